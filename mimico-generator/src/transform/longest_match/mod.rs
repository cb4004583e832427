//! Under `%longest_match`, gives each literal and each name the rivals that can match more at the same place.
//!
//! With `%reserved Name`, `Name = [a-z] [a-z\-]*` and `Text = "x"? "'" [^']* "'"`:
//!
//! ```text
//! "<"      loses to "<-"
//! "not"    loses to Name, which need be scanned only if a "-" follows
//! Name     loses to Text
//! "("      has no rival, and stays as it is
//! ```
//!
//! That a token takes the longest of its own matches is the job of `tokens`.

mod outline;

use std::collections::HashMap;
use std::rc::Rc;

use mimico_language::facts::{ByteSetExt, Nullable, can_extend, fold, implies};
use mimico_language::grammar::{
    Alternative, Expr, Grammar, Item, Literal, LongestMatch, Rivals, Rule, RuleId, Terminal,
};
use mimico_language::graph::Graph;
use mimico_rt::internal::ByteSet;
pub use outline::Outline;

pub(super) fn add_rivals(grammar: &mut Grammar) {
    let Some(longest) = grammar.settings.longest_match.clone() else { return };
    let opens_with_rule = opening_with_lowercase_rule(grammar);
    let competes = |id: &RuleId| !longest.excepted_tokens.contains(id) && !opens_with_rule[id.0];
    let tokens: Vec<RuleId> = grammar.tokens_of_rules().into_iter().filter(competes).collect();
    let names: Vec<RuleId> = longest.names.iter().copied().filter(competes).collect();
    add_to_literals(grammar, &longest, names);
    for &name in &longest.names {
        add_to_name(grammar, name, &tokens);
    }
}

fn add_to_literals(grammar: &mut Grammar, longest: &LongestMatch, names: Vec<RuleId>) {
    let literals = grammar.literals_of_rules();
    let mut outlines: Vec<Outline> = names.iter().map(|&name| Outline::of(grammar, name)).collect();
    let mut rivals: HashMap<&Literal, Rc<Rivals>> = HashMap::new();
    for literal in literals.iter().filter(|literal| !longest.excepts(&literal.text)) {
        let bytes = outlines.iter_mut().fold(ByteSet::EMPTY, |all, name| all.or(name.bytes_after(literal)));
        let own = Rivals {
            literals: least_longer(literal, &literals),
            name_bytes: Some(bytes).filter(|bytes| !bytes.is_empty()),
        };
        if !own.literals.is_empty() || own.name_bytes.is_some() {
            rivals.insert(literal, Rc::new(own));
        }
    }
    if rivals.values().any(|rivals| rivals.name_bytes.is_some()) {
        grammar.names = names;
    }
    for id in grammar.lowercase_rules() {
        grammar[id].walk_mut(&mut |expr| {
            if let Expr::Terminal(Terminal::Literal(literal)) = expr {
                literal.rivals = rivals.get(literal).cloned();
            }
        });
    }
}

/// Those of [`Grammar::literals_of_rules`] that can match more than `literal` at its place. Beside `"<<"`,
/// there is no need of `"<<="`.
fn least_longer(literal: &Literal, sorted: &[Literal]) -> Vec<Literal> {
    let prefix = fold(&literal.text);
    let from = sorted.partition_point(|other| fold(&other.text) < prefix);
    let mut longer: Vec<Literal> = Vec::new();
    for other in sorted[from..].iter().take_while(|other| fold(&other.text).starts_with(&prefix)) {
        if can_extend(literal, other) && !longer.iter().any(|known| implies(other, known)) {
            longer.push(other.clone());
        }
    }
    longer
}

fn add_to_name(grammar: &mut Grammar, name: RuleId, tokens: &[RuleId]) {
    let Some(unreserved) = grammar.ids().find(|&id| grammar.reserving(id) == Some(name)) else { return };
    let (outline, span) = (Outline::of(grammar, name), grammar[name].span);
    let rivals = tokens.iter().filter(|&&token| token != name && Outline::of(grammar, token).can_outrun(&outline));
    let unless = |&rival: &RuleId| Expr::Lookahead { expr: Box::new(Expr::piece(rival)), is_negative: true };
    let mut selection = Alternative::forwarding(Expr::piece(name), grammar[name].ty.is_some(), span);
    selection.items.extend(rivals.map(|rival| Item::unread(unless(rival), span)));
    if selection.items.len() > 1 {
        let unrivalled = grammar.add(Rule { is_longest: true, ..grammar[name].variant("unrivalled", vec![selection]) });
        grammar[unreserved].walk_mut(&mut |expr| {
            if let Expr::Token(token) = expr {
                token.rule = unrivalled;
            }
        });
    }
}

/// For each rule, whether it can start with a lowercase rule. Such a token is no rival, since it would be
/// asked about the very literals and names that it starts with.
fn opening_with_lowercase_rule(grammar: &Grammar) -> Vec<bool> {
    fn in_items(items: &[Item], nullable: &Nullable, found: &mut Vec<RuleId>) {
        items[..nullable.opening_count(items)].iter().for_each(|item| in_expr(&item.expr, nullable, found));
    }
    fn in_expr(expr: &Expr, nullable: &Nullable, found: &mut Vec<RuleId>) {
        found.extend(expr.rule());
        match expr {
            Expr::Group(choice) => choice.alternatives.iter().for_each(|one| in_items(&one.items, nullable, found)),
            Expr::Repeat(repeat) if !nullable.expr(&repeat.body) => in_expr(&repeat.body, nullable, found),
            _ => expr.children().into_iter().for_each(|child| in_expr(child, nullable, found)),
        }
    }
    let nullable = Nullable::of(grammar);
    let openings = Graph::of(grammar, |id| {
        let mut found = Vec::new();
        grammar[id].alternatives().for_each(|one| in_items(&one.items, &nullable, &mut found));
        found
    });
    let is_written = |id: &RuleId| grammar[*id].alternatives().any(|one| one.origin.is_some());
    openings.reversed().reach(grammar.lowercase_rules().into_iter().filter(is_written))
}
