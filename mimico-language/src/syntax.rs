//! A grammar as it is written.

use std::ops::Range;

use crate::source::{FileId, Sources, Span};

/// The root file first, then the files that it imports.
pub type Files = Vec<File>;

/// The name of the first alternative of an ABNF rule that its file only adds to. It stands for what is added to.
pub const EXTENDS: &str = "=/";

#[derive(Clone, Default)]
pub struct File {
    pub directives: Vec<Directive>,
    pub imports: Vec<Import>,
    /// The Rust items between `%{` and `%}`.
    pub preludes: Vec<Text>,
    pub rules: Vec<Rule>,
}

/// A name, or a piece of Rust.
#[derive(Clone)]
pub struct Text {
    pub text: String,
    pub span: Span,
}

#[derive(Clone)]
pub struct Directive {
    pub kind: DirectiveKind,
    /// The keyword, with its `%`.
    pub keyword: Text,
}

#[derive(Clone)]
pub enum DirectiveKind {
    Bare,
    NoLayout,
    Skip(Vec<Alternative>),
    Lexemes(Vec<Symbol>),
    LexemeConvention,
    Reserved {
        token: Text,
        words: Vec<Symbol>,
    },
    /// With what stands after `except`.
    LongestMatch(Vec<Symbol>),
    Extern {
        name: Text,
        ty: Text,
        function: Text,
    },
    State(Text),
    /// The type, its bind and its return, with commas between them.
    Monad(Text),
    Strict,
    Tree,
    SyntaxTree,
    Bytes,
    Prefix,
    /// The name of a rule.
    Records(Text),
    MaxRecord(u64),
    MaxDepth(u32),
    MaxWork(u64),
}

#[derive(Clone)]
pub struct Import {
    pub origin: Origin,
    /// `None` takes every rule.
    pub names: Option<Vec<Text>>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Origin {
    Predef,
    /// The path as written, and the file once it has been read.
    File(String, FileId),
}

#[derive(Clone)]
pub struct Rule {
    pub docs: Vec<String>,
    pub is_public: bool,
    pub name: Text,
    pub parameters: Vec<Text>,
    pub ty: Option<Text>,
    pub alternatives: Vec<Alternative>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Alternative {
    pub mark: Mark,
    pub symbols: Vec<Symbol>,
    /// `#Name`, after the symbols: the variant that it is under `%tree`.
    pub variant: Option<Text>,
    pub action: Option<Action>,
    pub span: Span,
}

/// What an alternative says of its precedence.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Mark {
    /// `|=` or `=|`: it has the level of the alternative before.
    pub joins: bool,
    pub grouping: Grouping,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Grouping {
    #[default]
    Left,
    Right,
    NonAssociative,
}

#[derive(Clone)]
pub struct Action {
    pub code: Text,
    /// Written `[| |]`.
    pub is_effect: bool,
}

#[derive(Clone)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum SymbolKind {
    Name(String, Vec<Symbol>),
    /// A word under `%bare`: a rule if there is one of that name, and else a literal.
    Word(String),
    Literal {
        text: String,
        ignores_case: bool,
    },
    /// With its brackets.
    Class(String),
    Group(Vec<Alternative>),
    Repeat(Box<Symbol>, Repetition),
    Separated {
        item: Box<Symbol>,
        separator: Box<Symbol>,
        at_least_one: bool,
    },
    Text(Box<Symbol>),
    Ahead(Box<Symbol>),
    NotAhead(Box<Symbol>),
    Described(Box<Symbol>, String),
    Labelled(Text, Box<Symbol>),
    Cut,
    /// `%error "words"`
    Message(String),
    /// `%same label`
    Same(Text),
    Effect(Action),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Repetition {
    Optional,
    Many { min: u16, max: Option<u16>, is_lazy: bool },
}

impl File {
    /// Whether a directive says which symbols are lexemes.
    pub fn lists_lexemes(&self) -> bool {
        self.has_directive(|kind| matches!(kind, DirectiveKind::Lexemes(_) | DirectiveKind::LexemeConvention))
    }

    /// Whether it has `%skip` alone, so that Uppercase rules are tokens.
    pub fn is_everyday(&self) -> bool {
        self.has_directive(|kind| matches!(kind, DirectiveKind::Skip(_))) && !self.lists_lexemes()
    }

    pub fn has_directive(&self, is_it: impl Fn(&DirectiveKind) -> bool) -> bool {
        self.directives.iter().any(|directive| is_it(&directive.kind))
    }
}

impl Rule {
    /// Whether it is an ABNF rule that is only prose, as in `host = <host, see [URI]>`.
    pub fn is_prose(&self) -> bool {
        matches!(&self.alternatives[..], [only] if matches!(&only.symbols[..], [symbol] if symbol.is_prose()))
    }
}

impl Alternative {
    /// One with no mark and no action.
    pub fn plain(symbols: Vec<Symbol>, span: Span) -> Self {
        Self { mark: Mark::default(), symbols, variant: None, action: None, span }
    }

    /// Whether one of its own symbols is an `%error`, so that it never has a value.
    pub fn holds_message(&self) -> bool {
        self.symbols.iter().any(|symbol| matches!(symbol.kind, SymbolKind::Message(_)))
    }
}

impl Action {
    /// Whether it is written `{| |}` or `[| |]`, and not in plain braces.
    pub fn has_bars(&self, sources: &Sources) -> bool {
        let span = self.code.span;
        sources.text(span.file)[..span.start].trim_end().ends_with('|')
    }
}

impl Repetition {
    /// As a grammar writes it.
    pub fn suffix(self) -> String {
        let Repetition::Many { min, max, is_lazy } = self else { return "?".to_owned() };
        let greedy = match (min, max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if min == max => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
        if is_lazy { greedy + "?" } else { greedy }
    }
}

impl Text {
    /// The place of a range of the text. Rust that the generator wrote has only the place of its cause.
    pub fn part(&self, range: Range<usize>) -> Span {
        if self.span.end - self.span.start == self.text.len() { self.span.part(range) } else { self.span }
    }
}

impl Symbol {
    /// ABNF's `<words>` are a name that no rule has.
    pub fn is_prose(&self) -> bool {
        matches!(&self.kind, SymbolKind::Name(name, _) if name.starts_with('<'))
    }

    /// The symbol that this one is a suffix, a prefix or a label of.
    pub fn inner(&self) -> Option<&Symbol> {
        use SymbolKind::*;
        match &self.kind {
            Repeat(inner, _) | Separated { item: inner, .. } | Described(inner, _) | Labelled(_, inner) => Some(inner),
            Text(inner) | Ahead(inner) | NotAhead(inner) => Some(inner),
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Symbol] {
        if let SymbolKind::Name(_, arguments) = &self.kind { arguments } else { &[] }
    }

    /// Visits this symbol and all within it, arguments too.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Symbol)) {
        visit(self);
        if let Some(inner) = self.inner() {
            inner.walk(visit);
        }
        match &self.kind {
            SymbolKind::Name(_, arguments) => arguments.iter().for_each(|argument| argument.walk(visit)),
            SymbolKind::Group(branches) => walk_symbols(branches, visit),
            SymbolKind::Separated { separator, .. } => separator.walk(visit),
            _ => {}
        }
    }
}

pub fn walk_symbols<'a>(alternatives: &'a [Alternative], visit: &mut impl FnMut(&'a Symbol)) {
    for symbol in alternatives.iter().flat_map(|alternative| &alternative.symbols) {
        symbol.walk(visit);
    }
}

/// In the everyday form, such a rule is a token.
pub fn is_uppercase(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

pub fn capitalized(word: &str) -> String {
    let mut chars = word.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}
