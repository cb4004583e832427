//! What `%bytes` changes in the code for terminals and texts.

use mimico_language::facts::{ByteSetExt, class_starts};
use mimico_language::grammar::{Class, Literal, Unit};

use super::Emitter;
use super::literals::{byte, string};

impl Emitter<'_> {
    pub(super) fn is_bytes(&self) -> bool {
        self.analysis.grammar.settings.unit == Unit::Byte
    }

    pub(super) fn input_type(&self) -> &'static str {
        self.analysis.grammar.settings.unit.text_type()
    }

    /// What the cursor has taken since `start`.
    pub(super) fn text_since(&self, start: &str) -> String {
        format!("{}.{}({start})", self.names.p, self.text_method())
    }

    pub(super) fn text_method(&self) -> &'static str {
        if self.is_bytes() { "bytes" } else { "text" }
    }

    /// The method of a scanner that matches the class.
    pub(super) fn byte_class(&self, class: &Class) -> String {
        let range = |(low, high)| if low == high { byte(low) } else { format!("{}..={}", byte(low), byte(high)) };
        let ranges: Vec<String> = class_starts(class, Unit::Byte).ranges().into_iter().map(range).collect();
        let name = self.names.fresh("byte");
        format!("byte_if(|{name}| matches!({name}, {}))", ranges.join(" | "))
    }

    /// The same for a literal, unless the one for text will do.
    pub(super) fn byte_literal(&self, Literal { text, ignores_case, is_word, .. }: &Literal) -> Option<String> {
        (self.is_bytes() && !text.is_ascii())
            .then(|| format!("byte_literal({}, {ignores_case}, {is_word})", string(text)))
    }
}
