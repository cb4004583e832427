//! What matches input by itself.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use mimico_rt::internal::{ByteSet, Capture, Line, is_word_character, stand_in};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, HirKind};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Terminal {
    Literal(Literal),
    Class(Rc<Class>),
    /// A run of digits, and what errors call it.
    Number(&'static str),
    Extern(Rc<Extern>),
    Empty,
    End,
    /// One that is taken if it is there.
    ByteOrderMark,
    /// The predefined `error`, which matches only in recovery.
    Error,
    /// Matches nowhere. It stands where a value of this type would.
    Never(Rc<str>),
    /// `%error`: matches nowhere, and words the syntax error. If its value is read, it has whatever
    /// type is asked for.
    Message(Rc<str>),
    /// A part of `indented` or `next_line`, and whose white space an empty line may hold.
    Line(Line, Region),
    /// A part of `%same`, and the number of its label.
    Capture(Capture, u32),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Literal {
    pub text: Rc<str>,
    pub ignores_case: bool,
    /// It does not match before a letter, a digit or `_`.
    pub is_word: bool,
    /// Under `%longest_match`, it does not match where one of these matches more.
    pub rivals: Option<Rc<Rivals>>,
}

#[derive(PartialEq, Eq, Hash)]
pub struct Rivals {
    /// Each is longer than the literal, and has no rivals of its own.
    pub literals: Vec<Literal>,
    /// Only if one of these bytes follows the literal can one of [`super::Grammar::names`] be longer.
    pub name_bytes: Option<ByteSet>,
}

pub struct Class {
    /// As written, or the name of the predefined rule that it is.
    pub name: String,
    pub chars: ClassUnicode,
}

#[derive(PartialEq, Eq, Hash)]
pub struct Extern {
    pub name: String,
    pub ty: String,
    pub function: String,
}

impl Terminal {
    /// See [`Rivals::name_bytes`].
    pub fn name_bytes(&self) -> Option<ByteSet> {
        if let Terminal::Literal(literal) = self { literal.name_bytes() } else { None }
    }
}

impl Literal {
    /// Whether the everyday form takes this text for a whole word.
    pub fn is_wordlike(text: &str) -> bool {
        text.contains(char::is_alphabetic) && text.ends_with(is_word_character)
    }

    pub fn exact(text: &str) -> Self {
        Self { text: text.into(), ignores_case: false, is_word: false, rivals: None }
    }

    /// Whether it matches whatever follows it.
    pub fn is_unconditional(&self) -> bool {
        !self.is_word && self.rivals.is_none()
    }

    pub fn longer_literals(&self) -> &[Literal] {
        self.rivals.as_ref().map_or(&[], |rivals| &rivals.literals)
    }

    /// See [`Rivals::name_bytes`].
    pub fn name_bytes(&self) -> Option<ByteSet> {
        self.rivals.as_ref()?.name_bytes
    }
}

impl Class {
    /// Reads the `regex` crate's syntax. The error is its reason.
    pub fn parse(name: &str, pattern: &str) -> Result<Self, String> {
        let hir = regex_syntax::parse(pattern).map_err(reason)?;
        let chars = match hir.into_kind() {
            HirKind::Class(hir::Class::Unicode(chars)) => chars,
            // A class of one character is simplified to a literal, and one of none to bytes.
            HirKind::Literal(one) => {
                ClassUnicode::new(String::from_utf8_lossy(&one.0).chars().map(|c| ClassUnicodeRange::new(c, c)))
            }
            HirKind::Class(hir::Class::Bytes(_)) => ClassUnicode::empty(),
            _ => return Err("it is more than one class".to_owned()),
        };
        Ok(Self { name: name.to_owned(), chars })
    }

    /// The same under `%bytes`, where `\xFF` is a byte and `\w` is ASCII.
    pub fn parse_bytes(name: &str, pattern: &str) -> Result<Self, String> {
        let mut parser = regex_syntax::ParserBuilder::new().unicode(false).utf8(false).build();
        let bytes: Vec<u8> = match parser.parse(pattern).map_err(reason)?.into_kind() {
            HirKind::Class(hir::Class::Bytes(bytes)) => {
                bytes.iter().flat_map(|range| range.start()..=range.end()).collect()
            }
            HirKind::Literal(one) if one.0.len() == 1 => one.0.into(),
            _ => return Err("it is more than one class".to_owned()),
        };
        let chars = ClassUnicode::new(bytes.into_iter().map(stand_in).map(|c| ClassUnicodeRange::new(c, c)));
        Ok(Self { name: name.to_owned(), chars })
    }

    /// For the generator's own classes, which are well formed.
    pub fn known(name: &str, pattern: &str) -> Self {
        Self::parse(name, pattern).expect("a predefined class is well formed")
    }

    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> {
        self.chars.ranges().iter().map(|range| (range.start(), range.end()))
    }

    pub fn contains(&self, c: char) -> bool {
        let ranges = self.chars.ranges();
        ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
    }
}

fn reason(error: regex_syntax::Error) -> String {
    match error {
        regex_syntax::Error::Translate(error) if *error.kind() == hir::ErrorKind::UnicodeNotAllowed => {
            "under `%bytes` it matches one byte, so it holds only ASCII and escapes such as `\\xE9`".to_owned()
        }
        regex_syntax::Error::Parse(error) => error.kind().to_string(),
        regex_syntax::Error::Translate(error) => error.kind().to_string(),
        other => other.to_string(),
    }
}

/// A class's name decides its characters, and is much quicker to compare.
impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

/// The rules that skip one kind of white space. The first is that of `%skip`, and each other is made by a `skipping`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Region(pub usize);
