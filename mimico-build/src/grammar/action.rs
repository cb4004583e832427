//! An action's code, and what lowering has found out about it.

use crate::rust::Placeholder;
use crate::source::Span;

#[derive(Default)]
pub struct Action {
    /// The code, with each name as its binding spells it.
    pub pieces: Vec<Piece>,
    /// The same, as it could stand in a grammar again.
    pub spelled: String,
    pub span: Span,
    pub is_effect: bool,
    pub may_fail: bool,
    pub returns: bool,
    pub is_plain_expression: bool,
    pub uses_state: bool,
    /// The bindings that it reads.
    pub reads: Vec<String>,
}

pub enum Piece {
    Code(String),
    Placeholder(Placeholder),
}

impl Action {
    pub fn uses(&self, placeholder: Placeholder) -> bool {
        self.pieces.iter().any(|piece| matches!(piece, Piece::Placeholder(used) if *used == placeholder))
    }

    pub fn code(&self, text: &str, span: &str) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Code(code) => code.clone(),
            Piece::Placeholder(Placeholder::Text) => text.to_owned(),
            Piece::Placeholder(Placeholder::Span) => span.to_owned(),
        };
        self.pieces.iter().map(spell).collect()
    }
}
