//! Alternatives, with the fewest labels under which each name in an action means what it did.

use mimico_language::grammar::{Alternative, Expr, Item, Rule, RuleId, Terminal, Unit, Value};
use mimico_language::syntax::{self, Symbol, SymbolKind};

use super::symbol::{has_value, symbol};
use super::{Raiser, text};
use crate::Error;
use crate::code::{Names, actions, bound_name, mentions, spell_value};

impl Raiser<'_> {
    /// `rule` is `None` for a branch of a group.
    pub(super) fn alternative(
        &self,
        alternative: &Alternative,
        rule: Option<&Rule>,
        host: RuleId,
    ) -> Result<syntax::Alternative, Error> {
        let mut alternative = alternative.clone();
        let raise = |item: &Item| self.symbol(&item.expr, host);
        let mut symbols: Vec<Symbol> = alternative.items.iter().map(raise).collect::<Result<_, _>>()?;
        let action =
            (!goes_without_saying(&alternative, &symbols, rule, self.draft.grammar.settings.unit)).then(|| {
                let code = text(&spell_value(&mut alternative, &self.draft.grammar));
                syntax::Action { code, is_effect: matches!(&alternative.value, Value::Action(one) if one.is_effect) }
            });
        add_labels(&alternative, &mut symbols);

        let mut spaced = Vec::new();
        for (item, symbol) in alternative.items.iter().zip(symbols) {
            let needs_spaces = self.needs_spaces(&item.expr)?;
            let is_only_spaces = needs_spaces && matches!(item.expr.core(), Expr::Terminal(Terminal::Empty));
            spaced.extend((!is_only_spaces || bound_name(item).is_some()).then_some(symbol));
            spaced.extend(needs_spaces.then(|| self.predefined("spaces")).transpose()?);
        }
        // An effect at the very end would be read as the action.
        if spaced.last().is_none_or(|last| action.is_none() && matches!(last.kind, SymbolKind::Effect(_))) {
            spaced.push(self.predefined("epsilon")?);
        }
        let (mark, span) = (alternative.mark, alternative.span);
        Ok(syntax::Alternative { mark, symbols: spaced, variant: None, action, span })
    }
}

/// Whether the alternative yields its value without an action.
fn goes_without_saying(alternative: &Alternative, symbols: &[Symbol], rule: Option<&Rule>, unit: Unit) -> bool {
    let are_parts =
        || alternative.items.iter().zip(symbols).all(|(item, one)| item.binding.is_part() == has_value(one));
    let is_lone_part = || matches!(symbols, [only] if has_value(only));
    match (&alternative.value, rule.map(Rule::value_type)) {
        (Value::Nothing, _) => true,
        (Value::Parts, _) if symbols.iter().any(|one| matches!(one.kind, SymbolKind::Message(_))) => true,
        // Labels for the actions within would count as values.
        (Value::Parts | Value::Text, None) if alternative.items.iter().any(|item| bound_name(item).is_some()) => false,
        (Value::Parts | Value::Text, None) => are_parts(),
        (Value::Parts, Some(ty)) => is_lone_part() && !ty.contains("str") && !ty.contains("[u8]") && ty != "()",
        (Value::Text, Some(ty)) => ty == unit.text_type() && !symbols.iter().any(has_value),
        _ => false,
    }
}

fn add_labels(alternative: &Alternative, symbols: &mut [Symbol]) {
    let mentioned: Names = actions(alternative).into_iter().flat_map(mentions).collect();
    let bound: Vec<Option<&str>> = alternative.items.iter().map(bound_name).collect();
    let rules: Vec<Option<String>> = symbols.iter().map(rule_name).collect();
    let mut labels: Vec<Option<String>> = bound.iter().map(|name| name.map(str::to_owned)).collect();

    for rule in rules.iter().flatten().collect::<std::collections::BTreeSet<_>>() {
        let uses: Vec<usize> = (0..rules.len()).filter(|&index| rules[index].as_ref() == Some(rule)).collect();
        let own_name = |ordinal: usize| if uses.len() == 1 { rule.clone() } else { format!("{rule}_{}", ordinal + 1) };
        let is_its = |name: &str| is_name_of(name, rule);
        let go_by_own_names =
            uses.iter().enumerate().all(|(at, &index)| bound[index].is_none_or(|one| one == own_name(at)));
        let is_bound_by = |name: &str, indices: &[usize]| indices.iter().any(|&index| bound[index] == Some(name));
        let has_rivals = (0..rules.len()).filter(|index| !uses.contains(index)).any(|index| {
            bound[index].is_some_and(is_its) || (uses.len() > 1 && rules[index].as_deref().is_some_and(is_its))
        });
        let its_mentions = || mentioned.iter().filter(|name| is_its(name));

        if go_by_own_names && !has_rivals && its_mentions().all(|name| is_bound_by(name, &uses)) {
            uses.iter().for_each(|&index| labels[index] = None);
        } else if its_mentions().any(|name| !bound.contains(&Some(name))) {
            // A use that nothing reads must not take a name that means something else.
            for &index in &uses {
                labels[index].get_or_insert_with(|| format!("_{rule}_{index}"));
            }
        }
    }
    for (one, label) in symbols.iter_mut().zip(labels) {
        if let Some(label) = label {
            *one = symbol(SymbolKind::Labelled(text(&label), Box::new(one.clone())));
        }
    }
}

/// The name that its value goes by without a label.
fn rule_name(symbol: &Symbol) -> Option<String> {
    match &symbol.kind {
        SymbolKind::Name(name, _) if has_value(symbol) => name.split('<').next().map(str::to_owned),
        SymbolKind::Ahead(_) | SymbolKind::NotAhead(_) => None,
        _ => rule_name(symbol.inner()?),
    }
}

/// Whether it is `e`, `e_1`, `e_2`, ... for the rule `e`.
fn is_name_of(name: &str, rule: &str) -> bool {
    let is_ordinal = |rest: &str| rest.strip_prefix('_').is_some_and(|number| number.parse::<usize>().is_ok());
    name.strip_prefix(rule).is_some_and(|rest| rest.is_empty() || is_ordinal(rest))
}
