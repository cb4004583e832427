//! Factors a rule whose alternatives start alike, however far down: `var "=" e | call`, where both
//! `var` and `call` can start with `prefix`. The shared rule is parsed once, and what comes after it
//! says what it was the start of.
//!
//! That keeps every derivation but not their order. So the result may be used only if lookahead
//! settles every choice within the factored rules, which leaves them one derivation at most.

use std::collections::BTreeSet;

use mimico_language::facts::{Nullable, Recovery};
use mimico_language::grammar::{Alternative, Choice, Expr, Grammar, Rule, RuleId};
use mimico_language::graph::Graph;
use mimico_language::source::Span;

use super::leading::leading_calls;
use super::left_corners::{self, Region};

/// How many rules may be taken apart, counted once for each rule that they are factored into.
const MOST_PIECES: usize = 400;

/// Factors each rule that it can but those `refused`, and gives the spans of those rules.
/// `written` are the rules as they were before their operators got their levels.
pub(super) fn factor(grammar: &mut Grammar, written: &[Rule], refused: &[Span]) -> Vec<Span> {
    let all: Vec<RuleId> = grammar.ids().collect();
    let leading =
        |rules: &[Rule]| Graph(rules.iter().map(|rule| leading_calls(&rule.heads.alternatives, &all)).collect());
    let (before, now) = (leading(written), leading(&grammar.rules));
    let survey = Survey { is_open: open_rules(grammar, &before), cycles: before.cycles(), leading: before, all: &all };

    let forks = |id: RuleId| !shared_corners(&grammar[id], id, &now, &all).is_empty();
    let mut families = now.cycles();
    let in_cycles: BTreeSet<RuleId> = families.concat().into_iter().collect();
    families.extend(all.iter().filter(|id| !in_cycles.contains(id)).map(|&id| vec![id]));
    families.retain(|family| family.iter().all(|&id| survey.is_open[id.0] && !refused.contains(&grammar[id].span)));
    families.retain(|family| family.iter().copied().any(forks));

    let recovery = Recovery::of(grammar);
    let (mut pieces, mut goals) = (0, Vec::new());
    for family in families {
        let regions: Vec<Region> = family.iter().map(|&goal| survey.region(&written[goal.0], goal)).collect();
        pieces += regions.iter().map(|region| region.rules.len()).sum::<usize>();
        if pieces > MOST_PIECES {
            break;
        }
        if family.iter().zip(&regions).all(|(&goal, region)| survey.keeps_recovery(written, goal, region, &recovery)) {
            for (&goal, region) in family.iter().zip(&regions) {
                goals.push((goal, left_corners::goals(grammar, written, region, &[goal]).remove(0)));
            }
        }
    }
    let spans = goals.iter().map(|(_, rule)| rule.span).collect();
    goals.into_iter().for_each(|(goal, rule)| grammar[goal] = rule);
    spans
}

struct Survey<'a> {
    all: &'a [RuleId],
    /// The leading calls as written, and their cycles.
    leading: Graph,
    cycles: Vec<Vec<RuleId>>,
    /// For each rule, whether it may be taken apart.
    is_open: Vec<bool>,
}

impl Survey<'_> {
    /// The rules between the goal and the first that two of its alternatives share.
    fn region(&self, rule: &Rule, goal: RuleId) -> Region {
        let shared = shared_corners(rule, goal, &self.leading, self.all);
        let is_tangled = |id: RuleId| self.cycles.iter().any(|cycle| cycle.len() > 1 && cycle.contains(&id));
        let leads_to_shared = self.leading.reversed().reach(shared.iter().copied().chain([goal]));

        let (mut rules, mut leaves) = (BTreeSet::new(), Vec::new());
        let mut pending = vec![goal];
        while let Some(id) = pending.pop() {
            if !rules.insert(id) {
                continue;
            }
            if !self.is_open[id.0] || (shared.contains(&id) && !is_tangled(id)) {
                leaves.push(id);
                continue;
            }
            // Below a shared rule, only the rest of its own cycle needs to be taken apart.
            let cycle = self.cycles.iter().find(|cycle| cycle.contains(&id));
            let is_needed = |led: &&RuleId| match shared.contains(&id) {
                true => cycle.is_some_and(|cycle| cycle.contains(led)),
                false => leads_to_shared[led.0],
            };
            pending.extend(self.leading.0[id.0].iter().filter(is_needed));
        }
        Region { rules: rules.into_iter().collect(), leaves }
    }

    /// An `error` covers its siblings only while they stay in one choice with it.
    fn keeps_recovery(&self, written: &[Rule], goal: RuleId, region: &Region, recovery: &Recovery) -> bool {
        let stays = |id: RuleId, alternative: &Alternative| {
            let is_base = leading_calls(std::slice::from_ref(alternative), &region.rules).is_empty();
            id == goal && is_base && !self.cycles.iter().any(|cycle| cycle.contains(&goal))
        };
        let mut opened = region.rules.iter().filter(|id| !region.leaves.contains(id));
        opened.all(|&id| written[id.0].alternatives().all(|one| !recovery.needs_error(one) || stays(id, one)))
    }
}

/// The other rules that two of the rule's alternatives can start with.
fn shared_corners(rule: &Rule, id: RuleId, leading: &Graph, all: &[RuleId]) -> BTreeSet<RuleId> {
    let (mut seen, mut shared) = (BTreeSet::new(), BTreeSet::new());
    let starts = rule.alternatives().map(|one| leading_calls(std::slice::from_ref(one), all));
    let starts: Vec<Vec<RuleId>> = starts.filter(|calls| !calls.is_empty()).collect();
    for mut pending in starts.clone().into_iter().filter(|_| starts.len() > 1) {
        let mut own = BTreeSet::from([id]);
        while let Some(led) = pending.pop() {
            if own.len() <= MOST_PIECES && own.insert(led) {
                shared.extend((!seen.insert(led)).then_some(led));
                pending.extend(&leading.0[led.0]);
            }
        }
    }
    shared
}

/// Where only a first match counts, order matters even without a conflict. Levels, cuts and labels
/// belong to the place where they are written.
fn open_rules(grammar: &Grammar, leading: &Graph) -> Vec<bool> {
    let mut first_matches: Vec<RuleId> = grammar.white_spaces().chain(grammar.partial_entry_rules()).collect();
    let mut is_open = vec![!grammar.settings.is_strict; grammar.rules.len()];
    let nullable = Nullable::of(grammar);
    for (id, rule) in grammar.ids().zip(&grammar.rules) {
        let mut has_cut = rule.heads.has_cut();
        rule.walk(&mut |expr| match expr {
            Expr::Group(choice) => has_cut |= Choice::has_cut(choice),
            Expr::Token(token) => first_matches.push(token.rule),
            Expr::Lookahead { expr, .. } => expr.walk(&mut |inner| first_matches.extend(inner.rule())),
            _ => {}
        });
        first_matches.extend(has_cut.then_some(id));
        for alternative in rule.alternatives() {
            is_open[id.0] &= alternative.level.is_none() && !nullable.alternative(alternative);
            for first in alternative.items.iter().take(1) {
                first.expr.walk(&mut |expr| is_open[id.0] &= !matches!(expr, Expr::Described(..)));
            }
        }
    }
    let is_first_match = Graph::of_uses(grammar).reach(first_matches);
    is_open.iter_mut().zip(is_first_match).for_each(|(is_open, is_first_match)| *is_open &= !is_first_match);
    for cycle in leading.cycles() {
        let are_open = cycle.iter().all(|id| is_open[id.0]);
        cycle.iter().for_each(|id| is_open[id.0] = are_open);
    }
    is_open
}
