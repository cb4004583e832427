//! Left factoring: `x y | x z` becomes `x (y | z)`, and each action moves into its branch.
//!
//! That keeps the order of parses if `x` has at most one match and the alternatives are neighbours.

use std::collections::BTreeSet;

use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Item, RuleId, Terminal, Value};
use mimico_language::graph::Graph;
use mimico_language::rust::identifier;
use mimico_language::source::Span;

use super::{items_of, operator_spans, parts_of};
use crate::Error;
use crate::code::{actions, ascribe, bound_name, has_actions, named, reads_extent, rename, spell_value};
use crate::draft::{Draft, Order};
use crate::error::refuse;
use crate::shape::Detail;

/// Types to which no value is ever coerced, so that a branch need not be told.
const PLAIN_TYPES: &str = "() bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize String";

pub fn rule(draft: &mut Draft, name: &str) -> Result<Order, Error> {
    let id = draft.find(name)?;
    let mut rule = draft.grammar[id].clone();
    let mut is_token = false;
    for user in &draft.grammar.rules {
        user.walk(&mut |expr| is_token |= matches!(expr, Expr::Token(token) if token.rule == id));
    }
    let has_one_match = Graph::of_uses(&draft.grammar).least_set(|id, known| {
        matches!(draft.grammar[id].heads.alternatives.as_slice(), [only] if matches_once(&only.items, known))
    });
    let operators = operator_spans(draft);
    let mut factoring = Factoring { draft, id, has_one_match, operators, order: None, refusal: None };
    let yields = rule.ty.as_deref().map_or(Yields::Nothing, Yields::Type);
    factoring.choice(&mut rule.heads.alternatives, Host { yields, is_rule: true, is_token });

    match (factoring.order, factoring.refusal) {
        (None, Some(refusal)) => Err(refusal),
        (None, None) => Ok(Order::Kept),
        (Some(order), _) => {
            draft.replace(id, rule);
            Ok(order)
        }
    }
}

struct Factoring<'a, 'b> {
    draft: &'a mut Draft<'b>,
    id: RuleId,
    has_one_match: Vec<bool>,
    operators: BTreeSet<Span>,
    /// `None` until something is factored.
    order: Option<Order>,
    /// Why some alternatives were left as they are. It is the answer if all were.
    refusal: Option<Error>,
}

#[derive(Clone, Copy)]
struct Host<'a> {
    yields: Yields<'a>,
    is_rule: bool,
    is_token: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Yields<'a> {
    Nothing,
    Type(&'a str),
    /// A value whose type the branches decide.
    Inferred,
}

impl Factoring<'_, '_> {
    fn choice(&mut self, alternatives: &mut Vec<Alternative>, place: Host) {
        let start = |one: &Alternative| one.items.first().map(|first| Detail::Matches.expr(&first.expr));
        let mut starts: Vec<Option<String>> = alternatives.iter().map(start).collect();
        let mut index = 0;
        while index < alternatives.len() {
            let starts_alike = |&other: &usize| {
                starts[other] == starts[index] && shared_length(&[&alternatives[index], &alternatives[other]]) > 0
            };
            let set: Vec<usize> = (index..alternatives.len()).filter(starts_alike).collect();
            if set.len() > 1 && shared_length(&set.iter().map(|&one| &alternatives[one]).collect::<Vec<_>>()) > 0 {
                match self.check(alternatives, &set, place) {
                    Ok(()) => {
                        self.factor(alternatives, &set, place);
                        set[1..].iter().rev().for_each(|&gone| drop(starts.remove(gone)));
                    }
                    Err(refusal) => drop(self.refusal.get_or_insert(refusal)),
                }
            }
            items_of(&mut alternatives[index]).for_each(|(expr, is_wanted)| self.groups(expr, is_wanted));
            index += 1;
        }
    }

    fn groups(&mut self, expr: &mut Expr, is_wanted: bool) {
        if let Expr::Group(choice) = expr {
            let yields = if is_wanted { Yields::Inferred } else { Yields::Nothing };
            return self.choice(&mut choice.alternatives, Host { yields, is_rule: false, is_token: false });
        }
        parts_of(expr, is_wanted).into_iter().for_each(|(part, is_wanted)| self.groups(part, is_wanted));
    }

    fn check(&self, alternatives: &[Alternative], set: &[usize], place: Host) -> Result<(), Error> {
        let members = || set.iter().map(|&index| &alternatives[index]);
        let is_text = |one: &Alternative| matches!(one.value, Value::Text);
        let reads_extent = |one: &Alternative| {
            let effects = one
                .items
                .iter()
                .filter_map(|item| if let Expr::Effect(one) = &item.expr { Some(&**one) } else { None });
            effects.chain(one.final_actions()).any(|action| reads_extent(&action.spelled))
        };
        if place.is_token {
            refuse("the longest of a token's own alternatives wins, but the first of a group's")
        } else if members().any(|one| self.operators.contains(&one.span)) {
            refuse("its operators would lose their levels")
        } else if alternatives[set[0]..=set[set.len() - 1]].iter().any(Alternative::has_cut) {
            refuse("a cut would drop other choices than it does")
        } else if members().any(reads_extent) || (members().any(is_text) && !members().all(is_text)) {
            refuse("`$text` and `$span` would lose the part that is factored out")
        } else {
            Ok(())
        }
    }

    fn factor(&mut self, alternatives: &mut Vec<Alternative>, set: &[usize], place: Host) {
        let mut branches: Vec<Alternative> = set.iter().rev().map(|&index| alternatives.remove(index)).collect();
        branches.reverse();
        let (span, mark) = (branches[0].span, branches[0].mark);
        let length = shared_length(&branches.iter().collect::<Vec<_>>());
        let yields_text = matches!(branches[0].value, Value::Text);
        let is_wanted = place.yields != Yields::Nothing && !yields_text && place.yields != Yields::Type("()");
        for branch in &mut branches {
            if branch.items[..length].iter().any(|item| item.binding.is_part()) {
                spell_value(branch, &self.draft.grammar);
            }
            match place.yields {
                _ if yields_text => branch.value = Value::Nothing,
                Yields::Type(ty) if !PLAIN_TYPES.split(' ').any(|plain| plain == ty) => {
                    ascribe(branch, ty, &self.draft.grammar)
                }
                _ => {}
            }
        }
        let mut items: Vec<Item> = (0..length).map(|index| self.shared_item(&mut branches, index)).collect();

        // A rule's leading use of itself is no choice: its tails are tried after each match.
        let is_loop = place.is_rule && matches!(items[0].expr.core(), Expr::Call(call) if call.rule == self.id);
        let are_neighbours = set[set.len() - 1] - set[0] == set.len() - 1;
        let keeps_order = are_neighbours && matches_once(&items[usize::from(is_loop)..], &self.has_one_match);
        self.order = if keeps_order { self.order.or(Some(Order::Kept)) } else { Some(Order::Shuffled) };

        for branch in &mut branches {
            branch.items.drain(..length);
            branch.mark = Default::default();
        }
        let binding = if is_wanted { Binding::Part } else { Binding::Unread };
        let value = if is_wanted {
            Value::Parts
        } else if yields_text {
            Value::Text
        } else {
            Value::Nothing
        };
        items.push(Item { expr: Expr::Group(Choice::of(branches)), binding, span });
        alternatives.insert(set[0], Alternative { mark, ..Alternative::new(items, value, span) });
    }

    /// The item that all branches have at `index`, under one name for them all.
    fn shared_item(&mut self, branches: &mut [Alternative], index: usize) -> Item {
        let Some(read) = branches.iter().map(|one| &one.items[index]).find(|item| bound_name(item).is_some()) else {
            return branches[0].items[index].clone();
        };
        let (read, wish) = (read.clone(), bound_name(read).unwrap_or_default().to_owned());
        let is_free_in = |branch: &Alternative| {
            let mut words = actions(branch)
                .into_iter()
                .flat_map(|action| action.spelled.split(|c| !unicode_ident::is_xid_continue(c)));
            bound_name(&branch.items[index]) == Some(&wish) || !words.any(|word| word == wish)
        };
        let name = if branches.iter().all(is_free_in) { wish.clone() } else { self.draft.fresh(&wish) };
        for branch in branches {
            let (shared, rest) = branch.items.split_at_mut(index + 1);
            if let Some(old) = bound_name(&shared[index]).filter(|old| *old != name) {
                rename(rest, &mut branch.value, old, &identifier(&name));
                shared[index].binding = named(&identifier(&name));
            }
        }
        Item { binding: named(&identifier(&name)), ..read }
    }
}

/// How many items all of the alternatives start with.
fn shared_length(alternatives: &[&Alternative]) -> usize {
    let mut are_names_alike = true;
    let mut is_shared = |index: usize| {
        let items: Vec<&Item> = alternatives.iter().map(|one| one.items.get(index)).collect::<Option<_>>()?;
        let are_alike = |items: &[&Item], detail: Detail| {
            items.windows(2).all(|pair| detail.expr(&pair[0].expr) == detail.expr(&pair[1].expr))
        };
        let read: Vec<&Item> = items.iter().copied().filter(|item| item.binding != Binding::Unread).collect();
        // An action within may read the values before it.
        let is_alike = match items.iter().any(|item| has_actions(&item.expr)) {
            true => are_names_alike && are_alike(&items, Detail::Values),
            false => are_alike(&items, Detail::Matches) && are_alike(&read, Detail::Values),
        };
        are_names_alike &= items.windows(2).all(|pair| bound_name(pair[0]) == bound_name(pair[1]));
        (is_alike && !matches!(items.first()?.expr, Expr::Terminal(Terminal::Empty))).then_some(())
    };
    (0..).map_while(&mut is_shared).count()
}

/// Whether the items have at most one match at any place. `rules` says so of each rule.
fn matches_once(items: &[Item], rules: &[bool]) -> bool {
    let open = items.iter().rposition(|item| matches!(item.expr, Expr::Cut)).unwrap_or(0);
    items[open..].iter().all(|item| match item.expr.core() {
        Expr::Call(call) => rules[call.rule.0],
        Expr::Group(choice) => matches!(choice.alternatives.as_slice(), [only] if matches_once(&only.items, rules)),
        Expr::Repeat(_) | Expr::Except(..) => false,
        _ => true,
    })
}
