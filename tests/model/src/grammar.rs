//! A grammar as it is written. Actions are implied: each spells its own derivation.

use std::slice;

/// An index into [`Grammar::rules`]. Rule 0 is the entry point.
pub type RuleId = usize;

pub type Sequence = Vec<Symbol>;

#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub lexemes: Lexemes,
    /// The branches of `%skip`, which call no rules.
    pub skip: Option<Vec<Sequence>>,
    /// `%longest_match`, with the literals and the calls of tokens that it excepts.
    pub longest_match: Option<Vec<Symbol>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Lexemes {
    None,
    /// `%skip` alone. Tokens call only tokens in this model.
    Everyday,
    /// `%lexemes`, with literals and calls.
    Listed(Vec<Symbol>),
    /// `%lexeme_convention`.
    Convention,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// A typed rule yields a `String` that spells its derivation; any other yields its text.
    pub typed: bool,
    pub reserved: Vec<String>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub mark: Mark,
    pub symbols: Sequence,
    /// Whether the action also shows `$span` and `$text`.
    pub shows_extent: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// `|`
    None,
    /// `| .`
    Right,
    /// `| %nonassoc`
    NonAssoc,
    /// `|=`
    Same,
    /// `=|`
    SameRight,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Symbol {
    Literal(String),
    Class {
        negated: bool,
        members: String,
    },
    AnyChar,
    Epsilon,
    Eoi,
    Cut,
    Call(RuleId),
    Group(Vec<Sequence>),
    Repeat(Box<Symbol>, Repetition),
    /// `$x`
    Text(Box<Symbol>),
    /// `&x` if `wanted`, else `!x`.
    Lookahead {
        wanted: bool,
        inner: Box<Symbol>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Repetition {
    /// `x?`
    Optional,
    /// `x*` and `x+`
    Greedy { min: usize },
    /// `x*?` and `x+?`
    Lazy { min: usize },
    /// `x{2,4}` and `x{4}`
    Counted { min: usize, max: usize },
    /// `x ** s` and `x ++ s`, where `s` is a literal.
    Separated { min: usize, separator: Box<Symbol> },
}

impl Grammar {
    /// A grammar that skips nothing.
    pub fn new(rules: Vec<Rule>) -> Grammar {
        Grammar { rules, lexemes: Lexemes::None, skip: None, longest_match: None }
    }

    pub fn is_token(&self, rule: RuleId) -> bool {
        self.lexemes == Lexemes::Everyday && !self.rules[rule].is_lowercase()
    }

    /// Whether `%longest_match` is on, and does not except this literal or token.
    pub fn competes(&self, symbol: &Symbol) -> bool {
        self.longest_match.as_ref().is_some_and(|excepted| !excepted.contains(symbol))
    }

    /// Every symbol of every lowercase rule.
    pub fn phrase_symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.rules.iter().filter(|rule| rule.is_lowercase()).flat_map(Rule::symbols)
    }

    /// Every symbol of every rule, at any depth.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.rules.iter().flat_map(Rule::symbols)
    }
}

impl Rule {
    /// A typed rule with no marks.
    pub fn new(name: &str, sequences: Vec<Sequence>) -> Rule {
        Rule {
            name: name.to_string(),
            typed: true,
            reserved: Vec::new(),
            alternatives: sequences.into_iter().map(Alternative::new).collect(),
        }
    }

    pub fn is_lowercase(&self) -> bool {
        self.name.starts_with(char::is_lowercase)
    }

    pub fn sequences(&self) -> impl Iterator<Item = &[Symbol]> {
        self.alternatives.iter().map(|it| it.symbols.as_slice())
    }

    /// Every symbol of the rule, at any depth.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.sequences().flatten().flat_map(Symbol::descendants)
    }
}

impl Alternative {
    pub fn new(symbols: Sequence) -> Alternative {
        Alternative { mark: Mark::None, symbols, shows_extent: false }
    }
}

impl Symbol {
    pub fn literal(text: &str) -> Symbol {
        Symbol::Literal(text.to_string())
    }

    pub fn class(members: &str) -> Symbol {
        Symbol::Class { negated: false, members: members.to_string() }
    }

    pub fn repeated(self, repetition: Repetition) -> Symbol {
        Symbol::Repeat(Box::new(self), repetition)
    }

    pub fn is_character(&self) -> bool {
        matches!(self, Symbol::Class { .. } | Symbol::AnyChar)
    }

    pub fn is_terminal(&self) -> bool {
        self.is_character() || matches!(self, Symbol::Literal(_))
    }

    /// The branches of a group, or the one symbol under a prefix or a suffix.
    pub fn parts(&self) -> Vec<&[Symbol]> {
        match self {
            Symbol::Group(branches) => branches.iter().map(Vec::as_slice).collect(),
            Symbol::Repeat(inner, _) | Symbol::Text(inner) | Symbol::Lookahead { inner, .. } => {
                vec![slice::from_ref(inner)]
            }
            _ => Vec::new(),
        }
    }

    /// The symbol itself, then all that it holds.
    pub fn descendants(&self) -> Vec<&Symbol> {
        let mut all = vec![self];
        all.extend(self.parts().into_iter().flatten().flat_map(Symbol::descendants));
        if let Symbol::Repeat(_, Repetition::Separated { separator, .. }) = self {
            all.push(separator);
        }
        all
    }
}

impl Repetition {
    /// The least and the greatest number of items.
    pub fn bounds(&self) -> (usize, usize) {
        match *self {
            Repetition::Optional => (0, 1),
            Repetition::Counted { min, max } => (min, max),
            Repetition::Greedy { min } | Repetition::Lazy { min } | Repetition::Separated { min, .. } => {
                (min, usize::MAX)
            }
        }
    }
}
