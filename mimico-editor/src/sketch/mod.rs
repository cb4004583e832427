//! A reading of one file that never fails.
//!
//! The language's reader drops comments, and drops the whole of a rule that has a mistake in it, which is just the
//! rule that is being typed. A sketch keeps every token, and as much of each rule as there is:
//!
//! ```text
//! sum = term ("+" te        the group is open, so it ends where a line looks like the head of a rule
//! term = Number             and this is still a rule
//! ```
//!
//! It judges nothing. What is a mistake, and what a grammar means, is for `mimico-language` to say.

mod abnf;
mod items;
mod lexical;
mod scanner;
mod symbols;

use std::collections::HashMap;
use std::ops::Range;

pub use lexical::{is_name_part, name_length, rust_token_length};
use scanner::{Notation, Scanner};

/// Some bytes of the file's text.
pub type Place = Range<usize>;

#[derive(Default)]
pub struct Sketch {
    /// All the text that is not white space.
    pub tokens: Vec<Token>,
    /// With the parsers of `%extern`.
    pub rules: Vec<Rule>,
    pub imports: Vec<Import>,
    pub directives: Vec<Directive>,
    /// The arguments of rules, but for those within other arguments.
    pub arguments: Vec<Place>,
    pub is_abnf: bool,
    by_name: HashMap<String, Vec<usize>>,
}

pub struct Token {
    pub kind: Kind,
    pub place: Place,
    /// It is the first of a rule, a directive, an import or a `%{ %}`.
    pub starts_item: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Comment,
    Doc,
    /// `pub`, `import`, `except`, `%error` and `%same`.
    Keyword,
    Directive,
    Name,
    /// A word under `%bare`, which may be a terminal.
    Word,
    Literal,
    Class,
    Variant,
    /// With its brackets, like the next.
    Action,
    Prelude,
    /// A type, or what follows a directive such as `%state`.
    Rust,
    Equals,
    Bar,
    /// What has a blank on either side: `**`, `<?>`, `~` and the marks of precedence.
    Operator,
    /// `$`, `&` and `!`.
    Prefix,
    /// `?`, `*`, `+` and their like.
    Suffix,
    Count,
    LabelColon,
    /// `,`, `;` and the `:` before a type.
    Punctuation,
    Open,
    OpenAngle,
    /// `)` or `>`.
    Close,
    Stray,
}

#[derive(Default)]
pub struct Rule {
    pub docs: Vec<Place>,
    pub is_public: bool,
    pub is_extern: bool,
    pub name: Place,
    pub parameters: Vec<Place>,
    pub ty: Option<Place>,
    pub alternatives: Vec<Alternative>,
    pub place: Place,
}

pub struct Import {
    /// `Predef`, or a path in its quotes.
    pub origin: Place,
    /// `None` for `Predef`.
    pub path: Option<String>,
    /// `None` takes every rule.
    pub names: Option<Vec<Place>>,
    pub place: Place,
}

pub struct Directive {
    pub keyword: Place,
    /// Whatever in it can name a rule.
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    /// With its action, if it has one.
    pub symbols: Vec<Symbol>,
}

pub struct Symbol {
    pub label: Option<Place>,
    pub atom: Atom,
    /// It is under `&` or `!`.
    pub is_lookahead: bool,
    pub is_optional: bool,
    /// It is repeated no times.
    pub is_left_out: bool,
    pub separator: Option<Box<Symbol>>,
}

pub enum Atom {
    /// With its arguments.
    Name(Place, Vec<Symbol>),
    /// Under `%bare`: a rule if there is one of that name, and else a literal.
    Word(Place),
    Terminal(Place),
    Group(Vec<Alternative>),
    /// With its brackets.
    Action(Place),
    /// The label after `%same`.
    Same(Place),
    Cut,
    /// `%error`, which never matches.
    Failure,
}

impl Sketch {
    pub fn of_mim(text: &str) -> Self {
        // `%bare` and `%no_layout` hold for the whole file, wherever they stand.
        let mut notation = Notation::default();
        loop {
            // Guessing where a rule ends could misread a sound file, so it is the second attempt.
            let sketch = [false, true].into_iter().find_map(|guesses| Scanner::new(text, notation, guesses).file());
            let sketch = sketch.expect("a scanner that guesses takes any text");
            let declared = Notation {
                is_bare: notation.is_bare || sketch.directive(text, "%bare").is_some(),
                is_free: notation.is_free || sketch.directive(text, "%no_layout").is_some(),
            };
            if declared == notation {
                return sketch.indexed(text);
            }
            notation = declared;
        }
    }

    pub fn of_abnf(text: &str) -> Self {
        Self { is_abnf: true, ..abnf::file(text) }.indexed(text)
    }

    fn indexed(mut self, text: &str) -> Self {
        for (index, rule) in self.rules.iter().enumerate() {
            let name = self.canonical(&text[rule.name.clone()]);
            self.by_name.entry(name).or_default().push(index);
        }
        self
    }

    /// The same for all spellings of the name of one of this file's rules.
    pub fn canonical(&self, name: &str) -> String {
        if self.is_abnf { name.to_ascii_lowercase().replace('-', "_") } else { unraw(name).to_owned() }
    }

    /// The first of that name.
    pub fn rule_named(&self, name: &str) -> Option<usize> {
        self.namesakes(name).first().copied()
    }

    pub fn namesakes(&self, name: &str) -> &[usize] {
        self.by_name.get(&self.canonical(name)).map_or(&[], Vec::as_slice)
    }

    pub fn directive(&self, text: &str, keyword: &str) -> Option<&Directive> {
        self.directives.iter().find(|directive| text[directive.keyword.clone()] == *keyword)
    }

    /// The last token that starts before `offset`.
    pub fn token_before(&self, offset: usize) -> Option<&Token> {
        self.tokens[..self.tokens.partition_point(|token| token.place.start < offset)].last()
    }
}

impl Kind {
    pub fn is_comment(self) -> bool {
        matches!(self, Kind::Comment | Kind::Doc)
    }
}

impl Symbol {
    fn of(atom: Atom) -> Self {
        Self { label: None, atom, is_lookahead: false, is_optional: false, is_left_out: false, separator: None }
    }
}

pub fn unraw(name: &str) -> &str {
    name.trim_start_matches("r#")
}
