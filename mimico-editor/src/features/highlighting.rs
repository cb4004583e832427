//! The colour of each token. In an action only the values have one, so that the editor's own colours for Rust stay.

use lsp_types::{SemanticTokenModifier as Modifier, SemanticTokenType as Type};

use super::starts::is_token;
use crate::names::{Names, Occurrence, Role, Target};
use crate::sketch::{Kind, Place, Token};

pub const TYPES: [Type; 12] = [
    Type::COMMENT,
    Type::KEYWORD,
    Type::STRING,
    Type::REGEXP,
    Type::NUMBER,
    Type::OPERATOR,
    Type::FUNCTION,
    Type::CLASS,
    Type::TYPE,
    Type::PARAMETER,
    Type::VARIABLE,
    Type::ENUM_MEMBER,
];
pub const MODIFIERS: [Modifier; 3] = [Modifier::DECLARATION, Modifier::DOCUMENTATION, Modifier::DEFAULT_LIBRARY];

pub struct Highlight {
    pub place: Place,
    pub ty: Type,
    pub modifier: Option<Modifier>,
}

/// In the order of the text. They do not overlap, but one may span lines.
pub fn highlights(names: &Names) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    let mut occurrences = names.occurrences.iter().peekable();
    for token in &names.visible.file.sketch.tokens {
        let mut done = token.place.start;
        while let Some(occurrence) = occurrences.next_if(|occurrence| occurrence.place.start < token.place.end) {
            highlights.extend(of_token(token, done..occurrence.place.start));
            highlights.push(of_name(occurrence));
            done = occurrence.place.end;
        }
        highlights.extend(of_token(token, done..token.place.end));
    }
    highlights
}

fn of_token(token: &Token, part: Place) -> Option<Highlight> {
    let ty = match token.kind {
        _ if part.is_empty() => return None,
        Kind::Comment | Kind::Doc => Type::COMMENT,
        Kind::Keyword | Kind::Directive => Type::KEYWORD,
        Kind::Literal | Kind::Word => Type::STRING,
        Kind::Class => Type::REGEXP,
        Kind::Count => Type::NUMBER,
        Kind::Equals | Kind::Bar | Kind::Operator | Kind::Prefix | Kind::Suffix => Type::OPERATOR,
        Kind::Rust => Type::TYPE,
        Kind::Variant => Type::ENUM_MEMBER,
        _ => return None,
    };
    Some(Highlight { place: part, ty, modifier: (token.kind == Kind::Doc).then_some(Modifier::DOCUMENTATION) })
}

fn of_name(Occurrence { place, target, role }: &Occurrence) -> Highlight {
    let ty = match (target, role) {
        (Some(Target::Label(_)), _) | (_, Role::Variable { .. }) => Type::VARIABLE,
        (Some(Target::Parameter(_)), _) => Type::PARAMETER,
        (Some(Target::Rule(file, index)), _) if is_token(file, &file.sketch.rules[*index].name) => Type::CLASS,
        _ => Type::FUNCTION,
    };
    let modifier = match (target, role) {
        (_, Role::Definition) => Some(Modifier::DECLARATION),
        (Some(Target::Predefined(_)), Role::Use) => Some(Modifier::DEFAULT_LIBRARY),
        _ => None,
    };
    Highlight { place: place.clone(), ty, modifier }
}
