//! `skipping`, `indented` and `next_line`. Each is lowered as if it stood within a block, in the region of
//! `%skip`; `crate::layout` then copies the rules for the other places.

use mimico_rt::internal::Line;

use super::instance::Argument;
use super::predefined::Predefined;
use super::symbol::text_if;
use super::value_type::ValueType;
use super::{Lowering, Position};
use crate::diagnostics::Problem;
use crate::grammar::{Alternative, Expr, Item, Region, Repeat, Rule, Terminal};
use crate::source::Span;
use crate::syntax::{Files, Symbol, SymbolKind};

impl<'a> Lowering<'a> {
    /// White space must be lowered first, but what a `skipping` skips may be a parameter, and so shows only
    /// as the rules are lowered. So a grammar that has one is lowered twice.
    pub(super) fn white_space_and_rules(&mut self, files: &'a Files) {
        let before = (self.grammar.clone(), self.errors.clone(), self.symbols);
        self.white_space();
        self.rules(files);
        if !self.regions.is_empty() {
            (self.grammar, self.errors, self.symbols) = before;
            self.made.clear();
            self.white_space();
            self.rules(files);
        }
    }

    pub(super) fn regions_white_space(&mut self) {
        for Argument { symbol, environment, .. } in self.regions.clone() {
            let (place, span) = (Position::in_white_space(environment), symbol.span);
            let alternatives = match &symbol.kind {
                SymbolKind::Group(branches) => {
                    branches.iter().map(|branch| self.rule_alternative(branch, None, &place)).collect()
                }
                _ => vec![Alternative::forwarding(self.symbol(symbol, false, &place), false, span)],
            };
            let run = Alternative::forwarding(self.skipped_run(alternatives, span), false, span);
            let region = Region(self.grammar.regions.len() + 1);
            let rule = self.grammar.add(Rule { region, ..Rule::new("%skip", span, None, vec![run]) });
            self.grammar.regions.push(rule);
        }
    }

    pub(super) fn layout(
        &mut self,
        predefined: Predefined,
        arguments: &'a [Symbol],
        span: Span,
        is_wanted: bool,
        place: &Position<'a>,
    ) -> Expr {
        self.grammar.settings.layout.get_or_insert(span);
        if self.in_white_space {
            self.errors.push(Problem::LayoutInWhiteSpace { name: predefined.name() }.at(span));
            return Expr::Terminal(Terminal::Error);
        }
        match arguments {
            [skipped, inner] => self.skipping(skipped, inner, span, is_wanted, place),
            [item] => self.indented(item, span, is_wanted, place),
            _ => text_if(is_wanted, line(Line::Next)),
        }
    }

    fn skipping(
        &mut self,
        skipped: &'a Symbol,
        inner: &'a Symbol,
        span: Span,
        is_wanted: bool,
        place: &Position<'a>,
    ) -> Expr {
        let skipped = self.argument(skipped, &place.environment);
        let index = self.regions.iter().position(|known| known.is_like(&skipped)).unwrap_or_else(|| {
            self.regions.push(skipped);
            self.regions.len() - 1
        });
        let ty = is_wanted.then(|| self.type_of_argument(inner, place));
        let mut entered = Alternative::forwarding(self.passed(inner, span, is_wanted, place), is_wanted, span);
        entered.items.insert(0, Item::unread(Expr::skip(), span));
        self.call_of(Rule { region: Region(index + 1), ..part("skipping", ty, entered, place) })
    }

    fn indented(&mut self, item: &'a Symbol, span: Span, is_wanted: bool, place: &Position<'a>) -> Expr {
        let ty = is_wanted.then(|| format!("Vec<{}>", self.type_of_argument(item, place)));
        let body = self.passed(item, span, is_wanted, place);
        let list = Expr::Repeat(Box::new(Repeat { separator: Some(line(Line::Next)), ..Repeat::new(body, 1) }));
        // In a rule of their own, the items are no right operands of the block's user.
        let lines = self.call_of(part("lines", ty.clone(), Alternative::forwarding(list, is_wanted, span), place));
        let mut block = Alternative::forwarding(lines, is_wanted, span);
        block.items.insert(0, Item::unread(line(Line::Deeper), span));
        block.items.push(Item::unread(line(Line::Close), span));
        self.call_of(part("indented", ty, block, place))
    }

    fn type_of_argument(&mut self, argument: &'a Symbol, place: &Position<'a>) -> String {
        let ValueType::Known(ty) = self.named_type(argument, &place.environment) else {
            self.errors.push(Problem::UntypedArgument { parameter: "x".to_owned() }.at(argument.span));
            return "()".to_owned();
        };
        ty
    }

    fn call_of(&mut self, rule: Rule) -> Expr {
        Expr::call(self.grammar.add(rule))
    }
}

fn line(line: Line) -> Expr {
    Expr::Terminal(Terminal::Line(line, Region::default()))
}

/// A rule for a part of the user's rule at `place`.
fn part(role: &str, ty: Option<String>, only: Alternative, place: &Position<'_>) -> Rule {
    Rule { role: role.to_owned(), ..Rule::new(&place.rule, only.span, ty, vec![only]) }
}
