//! Short inputs that pass through each symbol of a grammar. Lookahead and precedence are left out, so some
//! will not parse.
//!
//! In `s = Name "<-" e`, the literal has the context `x ` before it and ` 1` after it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mimico_language::grammar::{Class, Expr, Grammar, Item, RuleId, Terminal};
use mimico_language::graph::Graph;
use mimico_language::source::Span;

const LONGEST: usize = 120;
/// How many of its shortest contexts each rule gets.
const CONTEXTS: usize = 3;
/// How often each rule's text is looked at again for a shorter one.
const PASSES: usize = 3;
/// Stands where white space may.
pub(super) const GAP: char = '\0';

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Context {
    pub entry: usize,
    pub before: String,
    pub after: String,
}

pub(super) struct Sentences<'a> {
    grammar: &'a Grammar,
    texts: Vec<Option<String>>,
}

impl<'a> Sentences<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let mut sentences = Self { grammar, texts: vec![None; grammar.rules.len()] };
        let mut shorten = |id: RuleId| {
            let texts = grammar[id].alternatives().filter_map(|one| sentences.items(&one.items));
            sentences.texts[id.0] = texts.min_by_key(String::len);
            sentences.texts[id.0].is_some()
        };
        Graph::of_uses(grammar).least_set(|id, _| shorten(id));
        (0..PASSES).flat_map(|_| (0..grammar.rules.len()).rev()).for_each(|id| _ = shorten(RuleId(id)));
        sentences
    }

    pub fn text(&self, rule: RuleId) -> Option<&str> {
        self.texts[rule.0].as_deref()
    }

    /// Visits each terminal and each token outside the tokens, roughly the shortest contexts first.
    pub fn each_symbol(&self, mut visit: impl FnMut(&'a Expr, Span, Context)) {
        let whole = |(entry, rule)| Reverse((0, rule, Context { entry, before: String::new(), after: String::new() }));
        let mut pending: BinaryHeap<_> = self.grammar.entry_rules().enumerate().map(whole).collect();
        let mut known: Vec<Vec<Context>> = vec![Vec::new(); self.texts.len()];
        while let Some(Reverse((_, rule, context))) = pending.pop() {
            if known[rule.0].len() == CONTEXTS || known[rule.0].contains(&context) {
                continue;
            }
            for alternative in self.grammar[rule].alternatives() {
                self.within_items(&alternative.items, &context, &mut |expr, span, inner| match expr {
                    Expr::Call(call) if known[call.rule.0].len() == CONTEXTS => {}
                    Expr::Call(call) => pending.push(Reverse((inner.len(), call.rule, inner))),
                    _ => visit(expr, span, inner),
                });
            }
            known[rule.0].push(context);
        }
    }

    fn within_items(&self, items: &'a [Item], outer: &Context, visit: &mut dyn FnMut(&'a Expr, Span, Context)) {
        let Some(texts) = items.iter().map(|item| self.expr(&item.expr)).collect::<Option<Vec<_>>>() else { return };
        let (all, mut start) = (texts.concat(), 0);
        for (item, text) in items.iter().zip(texts).filter(|_| all.len() + outer.len() <= LONGEST) {
            self.within(&item.expr, item.span, outer.around(&all[..start], &all[start + text.len()..]), visit);
            start += text.len();
        }
    }

    fn within(&self, expr: &'a Expr, span: Span, context: Context, visit: &mut dyn FnMut(&'a Expr, Span, Context)) {
        match expr {
            Expr::Terminal(_) | Expr::Token(_) | Expr::Call(_) => visit(expr, span, context),
            Expr::Group(choice) => {
                choice.alternatives.iter().for_each(|one| self.within_items(&one.items, &context, visit))
            }
            Expr::Repeat(repeat) => {
                let Some(iteration) =
                    self.expr(&repeat.body).filter(|one| one.len() * usize::from(repeat.min) <= LONGEST)
                else {
                    return;
                };
                let others = iteration.repeat(usize::from(repeat.min.saturating_sub(1)));
                self.within(&repeat.body, span, context.around("", &others), visit);
                repeat
                    .separator
                    .iter()
                    .for_each(|one| self.within(one, span, context.around(&iteration, &iteration), visit));
            }
            Expr::Lexeme(inner) => self.within(inner, span, context.around("", &GAP.to_string()), visit),
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
                self.within(inner, span, context, visit)
            }
            Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => {}
        }
    }

    fn items(&self, items: &[Item]) -> Option<String> {
        items
            .iter()
            .try_fold(String::new(), |all, item| Some(all + &self.expr(&item.expr)?).filter(|all| all.len() <= LONGEST))
    }

    fn expr(&self, expr: &Expr) -> Option<String> {
        Some(match expr {
            Expr::Terminal(Terminal::Literal(literal)) => literal.text.to_string(),
            Expr::Terminal(Terminal::Class(class)) => plain_member(class)?.to_string(),
            Expr::Terminal(Terminal::Number(_)) => "1".to_owned(),
            Expr::Terminal(Terminal::Empty | Terminal::End | Terminal::ByteOrderMark) => String::new(),
            Expr::Terminal(_) => return None,
            Expr::Call(_) | Expr::Token(_) => self.text(expr.rule()?)?.to_owned(),
            Expr::Group(choice) => {
                choice.alternatives.iter().filter_map(|one| self.items(&one.items)).min_by_key(String::len)?
            }
            Expr::Repeat(repeat) if repeat.min == 0 => String::new(),
            Expr::Repeat(repeat) => {
                let iterations = usize::from(repeat.min);
                self.expr(&repeat.body).filter(|iteration| iteration.len() * iterations <= LONGEST)?.repeat(iterations)
            }
            Expr::Lexeme(inner) => format!("{}{GAP}", self.expr(inner)?),
            Expr::Except(inner, words) => {
                let text = self.expr(inner)?;
                if words.iter().any(|word| word.text.eq_ignore_ascii_case(&text)) { text.repeat(2) } else { text }
            }
            Expr::Text(inner) | Expr::Described(inner, _) => self.expr(inner)?,
            Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => String::new(),
        })
    }
}

impl Context {
    fn len(&self) -> usize {
        self.before.len() + self.after.len()
    }

    fn around(&self, before: &str, after: &str) -> Self {
        Self { entry: self.entry, before: self.before.clone() + before, after: after.to_owned() + &self.after }
    }
}

fn plain_member(class: &Class) -> Option<char> {
    "x1X".chars().chain('!'..='~').find(|&c| class.contains(c)).or_else(|| Some(class.ranges().last()?.0))
}
