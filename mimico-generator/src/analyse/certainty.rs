//! What is sure to match: always, or once its first symbol or its first byte has been seen.

use mimico_language::facts::{ByteSetExt, class_starts, literal_starts};
use mimico_language::grammar::{Alternative, Expr, Grammar, Item, Repeat, RuleId, Terminal, Unit, closes_block};
use mimico_language::graph::Graph;
use mimico_rt::internal::{ByteSet, Capture};

use super::first::FirstSets;

pub(super) struct Certainty {
    infallible_rules: Vec<bool>,
    is_strict: bool,
    single_bytes: Vec<Option<ByteSet>>,
}

impl Certainty {
    pub fn of(grammar: &Grammar) -> Self {
        let is_strict = grammar.settings.is_strict;
        let infallible_rules = Graph::of_uses(grammar).least_set(|id, rules| {
            !grammar[id].tails.has_cut()
                && Infallible { rules, is_strict }.alternatives(&grammar[id].heads.alternatives)
        });
        Self { infallible_rules, is_strict, single_bytes: vec![None; grammar.rules.len()] }
    }

    /// Whether it has a match at every place of every input.
    pub fn is_infallible(&self, expr: &Expr) -> bool {
        Infallible { rules: &self.infallible_rules, is_strict: self.is_strict }.expr(expr)
    }

    pub fn may_reject(&self, alternative: &Alternative) -> bool {
        Infallible { rules: &self.infallible_rules, is_strict: self.is_strict }.may_reject(alternative)
    }

    /// Whether it matches wherever one of its first symbols does.
    pub fn is_sure(&self, alternative: &Alternative, firsts: &mut FirstSets<'_>) -> bool {
        let rest = self.after_first_symbol(&alternative.items, firsts);
        !self.may_reject(alternative) && rest.is_some_and(|rest| rest.iter().all(|item| self.is_infallible(&item.expr)))
    }

    /// Whether it reaches a cut wherever one of its first symbols matches.
    pub fn commits(&self, alternative: &Alternative, firsts: &mut FirstSets<'_>) -> bool {
        self.after_first_symbol(&alternative.items, firsts)
            .is_some_and(|rest| matches!(rest, [Item { expr: Expr::Cut, .. }, ..]))
    }

    pub fn is_sure_expr(&self, expr: &Expr, firsts: &mut FirstSets<'_>) -> bool {
        match expr.core() {
            Expr::Group(choice) => choice.alternatives.iter().all(|branch| self.is_sure(branch, firsts)),
            Expr::Repeat(repeat) => {
                repeat.min == 1 && self.is_sure_expr(&repeat.body, firsts) && !repeat.body.is_cut_group()
            }
            _ => firsts.exact_start(expr).is_some(),
        }
    }

    fn after_first_symbol<'a>(&self, items: &'a [Item], firsts: &mut FirstSets<'_>) -> Option<&'a [Item]> {
        let items = if matches!(items.first()?.expr, Expr::Left) { &items[1..] } else { items };
        match firsts.exact_first_symbol(items) {
            Some((_, count)) => Some(&items[count..]),
            None => self.is_sure_expr(&items.first()?.expr, firsts).then(|| &items[1..]),
        }
    }

    /// The bytes at which its one match is the character that starts there, and nothing else
    /// happens. In text they hold all the bytes above ASCII, or none.
    pub fn single_bytes(&mut self, expr: &Expr, firsts: &mut FirstSets<'_>) -> ByteSet {
        match expr {
            Expr::Terminal(Terminal::Literal(literal)) if literal.text.len() == 1 && literal.is_unconditional() => {
                literal_starts(literal, firsts.unit()).and(ByteSet::ASCII)
            }
            Expr::Terminal(Terminal::Class(class)) if firsts.unit() == Unit::Byte => class_starts(class, Unit::Byte),
            Expr::Terminal(Terminal::Class(class)) => {
                let mut others = class.chars.clone();
                others.negate();
                let ascii = class_starts(class, Unit::Character).and(ByteSet::ASCII);
                if others.is_ascii() { ascii.or(ByteSet::ALL.without(ByteSet::ASCII)) } else { ascii }
            }
            Expr::Text(inner) | Expr::Described(inner, _) => self.single_bytes(inner, firsts),
            Expr::Group(choice) => self.single_bytes_of(&choice.alternatives, firsts),
            _ => expr.rule().map_or(ByteSet::EMPTY, |rule| self.single_bytes_of_rule(rule, firsts)),
        }
    }

    fn single_bytes_of_rule(&mut self, id: RuleId, firsts: &mut FirstSets<'_>) -> ByteSet {
        let rule = &firsts.grammar[id];
        let bytes = self.single_bytes[id.0].unwrap_or_else(|| {
            if rule.tails.is_empty() { self.single_bytes_of(&rule.heads.alternatives, firsts) } else { ByteSet::EMPTY }
        });
        *self.single_bytes[id.0].insert(bytes)
    }

    fn single_bytes_of(&mut self, alternatives: &[Alternative], firsts: &mut FirstSets<'_>) -> ByteSet {
        let (mut single, mut other) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for alternative in alternatives {
            let first = firsts.of_items(&alternative.items, 0);
            let starts = if first.is_nullable { ByteSet::ALL } else { firsts.bytes(&first.firsts) };
            let own = self.single_bytes_after_guards(alternative, firsts);
            // A byte that two alternatives take is a conflict, which may have to go on the tape.
            other = other.or(starts.without(own)).or(single.and(own));
            single = single.or(own);
        }
        whole_characters(single.without(other), firsts.unit())
    }

    fn single_bytes_after_guards(&mut self, alternative: &Alternative, firsts: &mut FirstSets<'_>) -> ByteSet {
        let Some((last, guards)) =
            alternative.items.split_last().filter(|_| alternative.final_actions().next().is_none())
        else {
            return ByteSet::EMPTY;
        };
        let mut guarded = ByteSet::EMPTY;
        for guard in guards {
            let Expr::Lookahead { expr, is_negative: true } = &guard.expr else { return ByteSet::EMPTY };
            let first = firsts.of_expr(expr, 0);
            guarded = guarded.or(if first.is_nullable { ByteSet::ALL } else { firsts.bytes(&first.firsts) });
        }
        whole_characters(self.single_bytes(&last.expr, firsts).without(guarded), firsts.unit())
    }
}

/// In text, a run may pass over the bytes above ASCII only if it passes over all characters there.
pub(super) fn whole_characters(bytes: ByteSet, unit: Unit) -> ByteSet {
    if unit == Unit::Byte {
        return bytes;
    }
    let of_characters = ByteSet::new(&[(0x80, 0xF4)]);
    let ascii = bytes.and(ByteSet::ASCII);
    if of_characters.without(bytes).is_empty() { ascii.or(ByteSet::ALL.without(ByteSet::ASCII)) } else { ascii }
}

/// Whether, after an iteration, the repetition may fail though what follows it cannot.
pub(super) fn may_insist(repeat: &Repeat) -> bool {
    repeat.min > 1 || repeat.body.is_cut_group()
}

struct Infallible<'a> {
    rules: &'a [bool],
    is_strict: bool,
}

impl Infallible<'_> {
    fn may_reject(&self, alternative: &Alternative) -> bool {
        self.is_strict && alternative.final_actions().any(|action| action.is_effect)
    }

    fn alternatives(&self, alternatives: &[Alternative]) -> bool {
        let is_infallible =
            |one: &Alternative| !self.may_reject(one) && one.items.iter().all(|item| self.expr(&item.expr));
        // A cut in an earlier alternative may keep the search from reaching it.
        alternatives.iter().find(|one| one.has_cut() || is_infallible(one)).is_some_and(is_infallible)
    }

    fn expr(&self, expr: &Expr) -> bool {
        match expr.core() {
            Expr::Terminal(Terminal::Line(line, _)) => closes_block(*line),
            Expr::Terminal(Terminal::Capture(step, _)) => *step != Capture::Same,
            Expr::Terminal(terminal) => matches!(terminal, Terminal::Empty | Terminal::ByteOrderMark),
            Expr::Group(choice) => self.alternatives(&choice.alternatives),
            Expr::Repeat(repeat) => repeat.min == 0 && !may_insist(repeat),
            Expr::Effect(_) => !self.is_strict,
            Expr::Cut | Expr::Left => true,
            other => other.rule().is_some_and(|rule| self.rules[rule.0]),
        }
    }
}
