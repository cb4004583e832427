//! Lookahead past a name, plain or qualified. Most conflicts of a real grammar start with one:
//!
//! ```text
//! stmt = Name ":" stmt | path "=" e | path "(" ")"      after a plain name: ":", then "=" or ".", then "(" or "."
//! path = Name ++ "."                                    after `a.b`: nothing, then "=" or ".", then "(" or "."
//! ```
//!
//! Each alternative is followed through `Name ("." Name)*`, noting FIRST of whatever it comes to after a name.

use mimico_language::grammar::{Action, Alternative, Expr, Repeat, RuleId, Terminal};
use mimico_rt::internal::Line;

use super::first::{FirstSet, FirstSets};
use super::lexicon::Lexicon;

/// The places in a qualified name, each a bit.
const START: u8 = 1;
pub(super) const AFTER_PLAIN: u8 = 2;
pub(super) const AFTER_JOINT: u8 = 4;
pub(super) const AFTER_QUALIFIED: u8 = 8;

/// How far a match can come within a name.
#[derive(Clone, Default)]
pub(super) struct Progress {
    /// The places at which it can end.
    pub places: u8,
    /// What it can go on with after a plain name, and after a qualified one.
    pub after: [FirstSet; 2],
}

pub(super) struct AfterName<'a> {
    lexicon: &'a Lexicon,
    /// For each rule, from each place.
    rules: Vec<[Option<Progress>; 4]>,
}

impl Progress {
    fn at(places: u8) -> Self {
        Self { places, ..Self::default() }
    }

    fn anything(firsts: &mut FirstSets<'_>) -> Self {
        Self { places: 0, after: [firsts.anything().firsts, firsts.anything().firsts] }
    }

    fn or(mut self, other: Self) -> Self {
        self.places |= other.places;
        self.after.iter_mut().zip(&other.after).for_each(|(own, other)| _ = own.add(other));
        self
    }

    fn then(self, next: impl FnOnce(u8) -> Self) -> Self {
        if self.places == 0 { self } else { next(self.places).or(Self { places: 0, ..self }) }
    }

    fn repeated(mut self, mut next: impl FnMut(u8) -> Self) -> Self {
        let mut done = 0;
        while self.places & !done != 0 {
            let new = self.places & !done;
            (self, done) = (self.or(next(new)), done | new);
        }
        self
    }
}

impl<'a> AfterName<'a> {
    pub fn new(lexicon: &'a Lexicon, firsts: &FirstSets<'_>) -> Self {
        Self { lexicon, rules: vec![Default::default(); firsts.grammar.rules.len()] }
    }

    pub fn of_alternative(&mut self, alternative: &Alternative, firsts: &mut FirstSets<'_>) -> Progress {
        self.start().then(|places| self.alternative(alternative, places, firsts))
    }

    /// An iteration, with its separator if it is a later one, and those after it.
    pub fn of_iteration(&mut self, repeat: &Repeat, is_later: bool, firsts: &mut FirstSets<'_>) -> Progress {
        self.start().then(|places| self.iterations(repeat, is_later, places, firsts))
    }

    /// Goes on with any number of the rule's left-recursive alternatives.
    pub fn then_tails(&mut self, progress: Progress, rule: RuleId, firsts: &mut FirstSets<'_>) -> Progress {
        progress.repeated(|places| self.choice(&firsts.grammar[rule].tails.alternatives, places, firsts))
    }

    fn start(&self) -> Progress {
        Progress::at(if self.lexicon.name.is_some() { START } else { 0 })
    }

    fn alternative(&mut self, alternative: &Alternative, places: u8, firsts: &mut FirstSets<'_>) -> Progress {
        let ends_search = |action: &Action| action.ends_search(firsts.grammar);
        let items = &alternative.items;
        if alternative.final_actions().chain(items.iter().flat_map(|item| item.expr.actions())).any(ends_search) {
            return Progress::anything(firsts);
        }
        items
            .iter()
            .fold(Progress::at(places), |so_far, item| so_far.then(|places| self.expr(&item.expr, places, firsts)))
    }

    fn choice(&mut self, alternatives: &[Alternative], places: u8, firsts: &mut FirstSets<'_>) -> Progress {
        alternatives.iter().fold(Progress::default(), |all, one| all.or(self.alternative(one, places, firsts)))
    }

    fn iterations(&mut self, repeat: &Repeat, is_later: bool, places: u8, firsts: &mut FirstSets<'_>) -> Progress {
        let mut once = |is_later: bool, places: u8| {
            let parts = repeat.separator.iter().filter(|_| is_later).chain([&repeat.body]);
            parts.fold(Progress::at(places), |so_far, part| so_far.then(|places| self.expr(part, places, firsts)))
        };
        let first = once(is_later, places);
        if repeat.can_repeat() { first.repeated(|places| once(true, places)) } else { first }
    }

    fn expr(&mut self, expr: &Expr, places: u8, firsts: &mut FirstSets<'_>) -> Progress {
        match expr {
            Expr::Lexeme(inner) if self.lexicon.is_part_of_name(inner.core()) => {
                self.symbol(inner.core(), places, firsts)
            }
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
                self.expr(inner, places, firsts)
            }
            Expr::Call(call) => {
                let each = (0..4).filter(|place| places >> place & 1 == 1);
                each.fold(Progress::default(), |all, place| all.or(self.rule(call.rule, place, firsts)))
            }
            Expr::Group(choice) => self.choice(&choice.alternatives, places, firsts),
            Expr::Repeat(repeat) => self
                .iterations(repeat, false, places, firsts)
                .or(Progress::at(if repeat.min == 0 { places } else { 0 })),
            Expr::Terminal(Terminal::Empty | Terminal::ByteOrderMark | Terminal::Line(Line::Close, _))
            | Expr::Lookahead { .. }
            | Expr::Effect(_)
            | Expr::Left => Progress::at(places),
            Expr::Terminal(Terminal::Never(_) | Terminal::Message(_) | Terminal::Error) => Progress::default(),
            _ if firsts.exact_start(expr).is_some() && !self.lexicon.is_part_of_name(expr) => {
                self.symbol(expr, places, firsts)
            }
            _ => Progress::anything(firsts),
        }
    }

    fn symbol(&self, symbol: &Expr, places: u8, firsts: &mut FirstSets<'_>) -> Progress {
        let moved = |from: u8, to: u8| if places & from != 0 { to } else { 0 };
        let after = [AFTER_PLAIN, AFTER_QUALIFIED]
            .map(|place| if places & place != 0 { firsts.of_expr(symbol, 0).firsts } else { FirstSet::default() });
        let places = match symbol {
            _ if !self.lexicon.is_part_of_name(symbol) => 0,
            Expr::Token(_) => moved(START, AFTER_PLAIN) | moved(AFTER_JOINT, AFTER_QUALIFIED),
            _ => moved(AFTER_PLAIN | AFTER_QUALIFIED, AFTER_JOINT),
        };
        Progress { places, after }
    }

    fn rule(&mut self, id: RuleId, place: usize, firsts: &mut FirstSets<'_>) -> Progress {
        if let Some(known) = &self.rules[id.0][place] {
            return known.clone();
        }
        // This stands for a call within itself, as in `path = Name "." path`.
        self.rules[id.0][place] = Some(Progress::anything(firsts));
        let heads = self.choice(&firsts.grammar[id].heads.alternatives, 1 << place, firsts);
        let progress = self.then_tails(heads, id, firsts);
        self.rules[id.0][place].insert(progress).clone()
    }
}
