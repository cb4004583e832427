//! An action's code, and what lowering has found out about it.

use super::Grammar;
use crate::rust::Placeholder;
use crate::source::Span;
use crate::syntax::Text;

#[derive(Default)]
pub struct Action {
    /// The code, with each name as its binding spells it.
    pub pieces: Vec<Piece>,
    /// The same, as it could stand in a grammar again.
    pub spelled: String,
    pub span: Span,
    pub is_effect: bool,
    /// It stands on no line of the grammar: it is a default action, or builds a node of `%tree`.
    pub is_generated: bool,
    /// Its code yields a `Result`: it has a `?`, or is a strict effect.
    pub may_fail: bool,
    /// It has a `?` that leaves the action.
    pub uses_try: bool,
    /// It calls `fail!`, itself or through a macro of the `%{ %}` items.
    pub calls_fail: bool,
    pub returns: bool,
    pub is_plain_expression: bool,
    pub uses_state: bool,
    /// The bindings that it reads.
    pub reads: Vec<String>,
    /// The first plain name that got its number inside a macro whose syntax is unknown.
    pub first_guess: Option<Text>,
}

pub enum Piece {
    Code(String),
    Placeholder(Placeholder),
}

impl Action {
    /// Whether it runs during the search, and has a `?`.
    pub fn ends_search(&self, grammar: &Grammar) -> bool {
        grammar.settings.is_strict && self.is_effect && self.uses_try
    }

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
