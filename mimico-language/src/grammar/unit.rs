//! What the input is made of. Under `%bytes`, literals and classes hold the runtime's stand-ins for the bytes
//! above ASCII, so that most stages need not know.

use mimico_rt::internal::{byte_of, spelled};

use super::TEXT_TYPE;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Unit {
    #[default]
    Character,
    Byte,
}

impl Unit {
    /// The type of the input, and of `$text`.
    pub fn text_type(self) -> &'static str {
        if self == Self::Byte { "&'input [u8]" } else { TEXT_TYPE }
    }

    /// The type that a class yields.
    pub fn character_type(self) -> &'static str {
        if self == Self::Byte { "u8" } else { "char" }
    }

    /// A literal's text, with one character for each unit that it matches.
    pub fn spell(self, text: &str) -> String {
        let of_character = |c: char| match byte_of(c) {
            None if self == Self::Byte => spelled(c.encode_utf8(&mut [0; 4]).as_bytes()),
            _ => c.to_string(),
        };
        text.chars().map(of_character).collect()
    }

    /// The byte with which a character starts in the input.
    pub fn first_byte(self, c: char) -> u8 {
        byte_of(c).filter(|_| self == Self::Byte).unwrap_or_else(|| c.encode_utf8(&mut [0; 4]).as_bytes()[0])
    }
}
