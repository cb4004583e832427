//! The FIRST sets. Their members are first symbols: a terminal or a token that a match can start with.
//!
//! Assumes that no rule is left-recursive.

use std::collections::HashMap;

use mimico_language::facts::{ByteSetExt, class_starts, literal_starts, one_byte};
use mimico_language::grammar::{Alternative, Expr, Grammar, Item, Literal, RuleId, Terminal, Unit};
use mimico_rt::internal::{ByteSet, Capture, END, Line};

use super::Reach;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FirstSymbol {
    pub start: Start,
    /// It stands behind a `!` for each of these.
    pub unless: Vec<Literal>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Start {
    Terminal(Terminal),
    Token(RuleId),
    /// Something of which only the first byte is known.
    Bytes(ByteSet),
    /// A hand-written parser, which may match anything, and nothing too.
    Unknown,
}

pub type SymbolId = usize;

#[derive(Clone, Default, PartialEq)]
pub struct FirstSet(Vec<u64>);

#[derive(Clone, Default)]
pub struct First {
    pub firsts: FirstSet,
    /// It can match with no first symbol, and so start with whatever follows.
    pub is_nullable: bool,
}

pub struct FirstSets<'a> {
    pub grammar: &'a Grammar,
    pub reach: &'a Reach,
    all: Vec<(FirstSymbol, ByteSet)>,
    ids: HashMap<FirstSymbol, SymbolId>,
    rules: Vec<Option<First>>,
}

impl FirstSet {
    /// Says whether that added anything.
    pub fn add(&mut self, other: &FirstSet) -> bool {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let mut news = 0;
        for index in 0..other.0.len() {
            news |= other.0[index] & !self.0[index];
            self.0[index] |= other.0[index];
        }
        news != 0
    }

    pub fn ids(&self) -> Vec<SymbolId> {
        let mut ids = Vec::new();
        for (index, mut word) in self.0.iter().copied().enumerate() {
            while word != 0 {
                ids.push(index * 64 + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        ids
    }
}

impl First {
    pub fn empty() -> Self {
        Self { firsts: FirstSet::default(), is_nullable: true }
    }

    pub fn then(mut self, next: impl FnOnce() -> First) -> Self {
        if self.is_nullable {
            let next = next();
            self.firsts.add(&next.firsts);
            self.is_nullable = next.is_nullable;
        }
        self
    }

    pub fn or(mut self, other: First) -> Self {
        self.firsts.add(&other.firsts);
        Self { is_nullable: self.is_nullable || other.is_nullable, ..self }
    }

    fn optional(self) -> Self {
        self.or(Self::empty())
    }
}

impl<'a> FirstSets<'a> {
    pub fn new(grammar: &'a Grammar, reach: &'a Reach) -> Self {
        Self { grammar, reach, all: Vec::new(), ids: HashMap::new(), rules: vec![None; grammar.rules.len()] }
    }

    pub fn unit(&self) -> Unit {
        self.grammar.settings.unit
    }

    pub fn first_symbol(&self, id: SymbolId) -> &FirstSymbol {
        &self.all[id].0
    }

    pub fn bytes_of(&self, id: SymbolId) -> ByteSet {
        self.all[id].1
    }

    pub fn bytes(&self, firsts: &FirstSet) -> ByteSet {
        firsts.ids().into_iter().fold(ByteSet::EMPTY, |bytes, id| bytes.or(self.bytes_of(id)))
    }

    pub fn anything(&mut self) -> First {
        self.only(Start::Bytes(ByteSet::ALL), Vec::new())
    }

    pub fn has_unknown(&self, firsts: &FirstSet) -> bool {
        let unknown = self.ids.get(&FirstSymbol { start: Start::Unknown, unless: Vec::new() });
        unknown.is_some_and(|id| firsts.0.get(id / 64).is_some_and(|word| word >> (id % 64) & 1 == 1))
    }

    pub fn of_rule(&mut self, id: RuleId) -> First {
        if let Some(known) = &self.rules[id.0] {
            return known.clone();
        }
        let rule = &self.grammar[id];
        let first = self.of_alternatives(&rule.heads.alternatives, 0).then(|| self.of_tails(id));
        self.rules[id.0] = Some(first.clone());
        first
    }

    pub fn of_tails(&mut self, id: RuleId) -> First {
        self.grammar[id].tails.alternatives.iter().fold(First::empty(), |all, tail| all.or(self.of_tail(tail)))
    }

    pub fn of_tail(&mut self, tail: &Alternative) -> First {
        self.of_items(&tail.items, tail.level.map_or(0, |level| level.number))
    }

    fn of_alternatives(&mut self, alternatives: &[Alternative], prefix_power: u16) -> First {
        alternatives.iter().fold(First::default(), |all, one| all.or(self.of_items(&one.items, prefix_power)))
    }

    /// An operand at the very start opens with no prefix operator below `prefix_power`.
    pub fn of_items(&mut self, items: &[Item], prefix_power: u16) -> First {
        let mut first = First::empty();
        for (index, item) in items.iter().enumerate() {
            if !first.is_nullable {
                break;
            }
            first = first.then(|| match self.exact_first_symbol(&items[index..]) {
                Some((first_symbol, _)) => self.only(first_symbol.start, first_symbol.unless),
                None => self.of_expr(&item.expr, prefix_power),
            });
        }
        first
    }

    pub fn of_expr(&mut self, expr: &Expr, prefix_power: u16) -> First {
        if let Some(start) = self.exact_start(expr) {
            return self.only(start, Vec::new());
        }
        match expr {
            Expr::Terminal(Terminal::Never(_) | Terminal::Message(_) | Terminal::Error) => First::default(),
            Expr::Terminal(Terminal::Extern(_)) => self.only(Start::Unknown, Vec::new()),
            Expr::Terminal(Terminal::ByteOrderMark) => self.only(Start::Bytes(one_byte(0xEF)), Vec::new()).optional(),
            Expr::Terminal(Terminal::Line(line, region)) => self.of_line(*line, *region),
            Expr::Terminal(Terminal::Capture(Capture::Same, _)) => self.anything().optional(),
            Expr::Call(call) if call.operand.is_some() && prefix_power > 0 => {
                let heads = self.grammar[call.rule]
                    .heads
                    .alternatives
                    .iter()
                    .filter(|head| head.level.is_none_or(|level| level.number >= prefix_power));
                let first = heads.fold(First::default(), |all, head| all.or(self.of_items(&head.items, 0)));
                first.then(|| self.of_rule(call.rule))
            }
            Expr::Call(call) => self.of_rule(call.rule),
            Expr::Token(token) => self.of_rule(token.rule),
            Expr::Group(choice) => self.of_alternatives(&choice.alternatives, prefix_power),
            Expr::Repeat(repeat) => {
                let separator = |this: &mut Self| {
                    repeat
                        .separator
                        .as_ref()
                        .map_or(First::empty(), |separator| this.of_expr(separator, prefix_power).optional())
                };
                let first = self.of_expr(&repeat.body, prefix_power).then(|| separator(self));
                if repeat.min == 0 { first.optional() } else { first }
            }
            Expr::Lexeme(inner) => self.of_expr(inner, prefix_power).then(|| self.white_space()),
            Expr::Except(inner, words) if words.iter().any(|word| word.text.is_empty()) => {
                First { is_nullable: false, ..self.of_expr(inner, prefix_power) }
            }
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => self.of_expr(inner, prefix_power),
            Expr::Lookahead { expr, is_negative: false } => {
                Some(self.of_expr(expr, 0)).filter(|first| !first.is_nullable).unwrap_or_else(First::empty)
            }
            // A cut that is reached with nothing taken drops the other branches whatever comes next.
            Expr::Cut => self.anything(),
            Expr::Terminal(_) | Expr::Lookahead { .. } | Expr::Effect(_) | Expr::Left => First::empty(),
        }
    }

    /// That of any region.
    pub fn white_space(&mut self) -> First {
        let firsts = self.grammar.white_spaces().fold(First::default(), |all, rule| all.or(self.of_rule(rule))).firsts;
        self.only(Start::Bytes(self.bytes(&firsts)), Vec::new()).optional()
    }

    /// The first symbol that matches exactly where the first items do, and how many items those are.
    pub fn exact_first_symbol(&mut self, items: &[Item]) -> Option<(FirstSymbol, usize)> {
        let guard = |item: &Item| match &item.expr {
            Expr::Lookahead { expr, is_negative: true } => expr.core().literal().cloned(),
            _ => None,
        };
        let unless: Vec<Literal> = items.iter().map_while(guard).collect();
        let count = unless.len() + 1;
        Some((FirstSymbol { start: self.exact_start(&items.get(unless.len())?.expr)?, unless }, count))
    }

    pub fn exact_start(&mut self, expr: &Expr) -> Option<Start> {
        match expr.core() {
            Expr::Terminal(
                terminal @ (Terminal::Literal(_) | Terminal::Class(_) | Terminal::Number(_) | Terminal::End),
            ) => Some(Start::Terminal(terminal.clone())),
            Expr::Terminal(line @ Terminal::Line(Line::Next | Line::Deeper, _)) => Some(Start::Terminal(line.clone())),
            Expr::Token(token) if !self.reach.is_judged(token.rule) && !self.reach.needs_context(token.rule) => {
                let first = self.of_rule(token.rule);
                (!first.is_nullable && !self.has_unknown(&first.firsts)).then_some(Start::Token(token.rule))
            }
            _ => None,
        }
    }

    pub fn id_of(&mut self, first_symbol: FirstSymbol) -> SymbolId {
        self.ids.get(&first_symbol).copied().unwrap_or_else(|| {
            let bytes = self.first_bytes(&first_symbol);
            self.ids.insert(first_symbol.clone(), self.all.len());
            self.all.push((first_symbol, bytes));
            self.all.len() - 1
        })
    }

    pub(super) fn only(&mut self, start: Start, unless: Vec<Literal>) -> First {
        let id = self.id_of(FirstSymbol { start, unless });
        let mut words = vec![0; id / 64 + 1];
        words[id / 64] = 1 << (id % 64);
        First { firsts: FirstSet(words), is_nullable: false }
    }

    fn first_bytes(&mut self, first_symbol: &FirstSymbol) -> ByteSet {
        let bytes = match &first_symbol.start {
            Start::Terminal(Terminal::Literal(literal)) => literal_starts(literal, self.unit()),
            Start::Terminal(Terminal::Class(class)) => class_starts(class, self.unit()),
            Start::Terminal(Terminal::Number(_)) => ByteSet::new(&[(b'0', b'9')]),
            Start::Terminal(Terminal::Line(line, _)) => self.line_bytes(*line),
            Start::Terminal(_) => one_byte(END),
            Start::Token(rule) => {
                let firsts = self.of_rule(*rule).firsts;
                self.bytes(&firsts)
            }
            Start::Bytes(bytes) => *bytes,
            Start::Unknown => ByteSet::ALL,
        };
        let single_bytes =
            first_symbol.unless.iter().filter(|literal| literal.text.len() == 1 && literal.is_unconditional());
        single_bytes.fold(bytes, |bytes, literal| bytes.without(one_byte(literal.text.as_bytes()[0])))
    }
}
