//! In the everyday form: a `%skip` that nothing uses, terminals that it always takes first, and phrases that it
//! reaches.

use std::collections::HashMap;
use std::slice;

use super::automaton::{Automaton, Bound};
use super::coverage::Coverage;
use super::{Survey, Warnings, walk_alternatives};
use crate::diagnostics::Warning;
use crate::grammar::{Alternative, Expr, Item, RuleId, Terminal};
use crate::syntax::{DirectiveKind, File, is_uppercase};

pub(super) fn find(survey: &Survey<'_>, root: &File) -> Warnings {
    let grammar = survey.grammar;
    let mut skips = false;
    survey.used.iter().for_each(|&id| grammar[id].walk(&mut |expr| skips |= matches!(expr, Expr::Lexeme(_))));
    let phrases = shared_phrases(survey);
    match grammar.white_space {
        _ if !phrases.is_empty() => phrases,
        Some(white_space) if skips => terminals(survey, white_space),
        _ => {
            let skip = root.directives.iter().filter(|directive| matches!(directive.kind, DirectiveKind::Skip(_)));
            skip.map(|directive| Warning::UnusedSkip.at(directive.keyword.span)).collect()
        }
    }
}

/// Lowercase rules that nest, and that both `%skip` and the rest of the grammar use, as in `%skip "#;" datum`.
fn shared_phrases(survey: &Survey<'_>) -> Warnings {
    let grammar = survey.grammar;
    let skips_nothing = survey.uses.reach(grammar.white_spaces());
    let users = survey.used.iter().filter(|id| !skips_nothing[id.0]);
    let shared: Vec<RuleId> = users.flat_map(|&id| grammar.uses(id)).chain(grammar.entry_rules()).collect();
    let is_suspect = |id: &RuleId| skips_nothing[id.0] && survey.is_recursive[id.0] && shared.contains(id);
    let warning = |id: RuleId| Warning::PhraseInSkip { rule: grammar[id].name.clone() }.at(grammar[id].span);
    grammar.ids().filter(|&id| !is_uppercase(&grammar[id].name)).filter(is_suspect).map(warning).collect()
}

fn terminals(survey: &Survey<'_>, white_space: RuleId) -> Warnings {
    let run = &survey.alternatives(white_space)[0].items[0];
    let piece = Item::unread(run.expr.children()[0].clone(), run.span);
    let branches = match &piece.expr {
        Expr::Except(once, _) => once.rule().map_or(Vec::new(), |once| sure_branches(survey, once)),
        _ => vec![slice::from_ref(&piece)],
    };
    let mut coverage = Coverage::new(survey);
    let branches: Vec<Automaton<'_>> =
        branches.into_iter().map(|items| coverage.automaton(items, Bound::Prefix, white_space)).collect();

    let (mut warnings, mut verdicts) = (Vec::new(), HashMap::new());
    let uses_skip = |id: &RuleId| survey.used.binary_search(id).is_ok() && survey.grammar[*id].region.0 == 0;
    for id in survey.grammar.lowercase_rules().into_iter().filter(uses_skip) {
        walk_alternatives(survey.alternatives(id), &mut |alternative| {
            for item in alternative.items.iter().filter(|item| is_terminal(&item.expr)) {
                let terminal = survey.sources.slice(item.span);
                // In a rule with parameters, one name may stand for several things.
                let is_skipped = *verdicts
                    .entry((terminal, survey.grammar[id].name.contains('<').then_some(id)))
                    .or_insert_with(|| {
                        let own = coverage.automaton(slice::from_ref(item), Bound::Upper { opens_tokens: true }, id);
                        branches.iter().any(|branch| coverage.covers(branch, &own, true))
                    });
                warnings.extend(
                    is_skipped.then(|| Warning::SkippedTerminal { terminal: terminal.to_owned() }.at(item.span)),
                );
            }
        });
    }
    warnings
}

/// The alternatives of `%skip` that no earlier one can keep from being tried.
fn sure_branches<'a>(survey: &Survey<'a>, once: RuleId) -> Vec<&'a [Item]> {
    let lets_others_try = |one: &&Alternative| !one.has_cut() && !survey.nullable.alternative(one);
    survey.alternatives(once).iter().take_while(lets_others_try).map(|one| one.items.as_slice()).collect()
}

/// A terminal or a token, or one or more of them.
fn is_terminal(expr: &Expr) -> bool {
    match expr.core() {
        Expr::Repeat(repeat) => repeat.min > 0 && is_terminal(&repeat.body),
        core => matches!(core, Expr::Terminal(Terminal::Literal(_) | Terminal::Class(_)) | Expr::Token(_)),
    }
}
