//! The entry points for `%prefix` and `%records`. Each is made from the one for a whole input.

use super::Lowering;
use super::names::{Definition, Target};
use crate::diagnostics::Problem;
use crate::grammar::{Alternative, Binding, Entry, Expr, Extent, Item, RuleId, Terminal, Unit, Value};
use crate::source::Span;
use crate::syntax::{Directive, DirectiveKind, File, Text, is_uppercase};

impl<'a> Lowering<'a> {
    pub(super) fn partial_entries(&mut self, root: &'a File) {
        for Directive { kind, keyword } in &root.directives {
            match kind {
                DirectiveKind::Prefix => self.prefix(root, keyword),
                DirectiveKind::Records(name) => self.records(name),
                _ => {}
            }
        }
    }

    fn prefix(&mut self, root: &'a File, keyword: &Text) {
        if root.rules.iter().any(|rule| rule.is_public && rule.name.text == "prefix") {
            let (first, second) = ("pub prefix".to_owned(), keyword.text.clone());
            self.errors.push(Problem::ClashingDirectives { first, second }.at(keyword.span));
        }
        // If it has parameters, that has been reported.
        if root.rules[0].parameters.is_empty() {
            let rule = self.first_match(Definition { file: 0, rule: &root.rules[0] }, "prefix");
            self.add_entry("parse_prefix", rule, Extent::Prefix);
        }
    }

    fn records(&mut self, name: &Text) {
        let error = match self.names.get(0, &name.text) {
            Some(Target::Rule(definition)) if definition.rule.parameters.is_empty() => {
                let one = self.first_match(definition, "record");
                if self.grammar.settings.has_tokens && is_uppercase(&name.text) {
                    self.take_as_token(one, definition);
                }
                let all = self.any_number_of(one, name.span);
                self.add_entry("read_records", one, Extent::Record);
                return self.add_entry("par_records", all, Extent::Records);
            }
            Some(_) => Problem::RecordsNeedRule { name: name.text.clone() }.at(name.span),
            None => self.names.unknown(&name.text, name.span, &[], true),
        };
        self.errors.push(error);
    }

    /// The rule for a whole input, less the end of the input.
    fn first_match(&mut self, definition: Definition<'a>, role: &str) -> RuleId {
        let id = self.whole_input(definition);
        self.grammar[id].heads.alternatives[0].items.pop();
        self.grammar[id].role = role.to_owned();
        id
    }

    /// An entry point that is a token skips nothing, but records are used as a lowercase rule would use them.
    fn take_as_token(&mut self, one: RuleId, definition: Definition<'a>) {
        let span = definition.rule.span;
        let id = self.instance(definition, Vec::new(), span);
        let rule = self.without_reserved(&Target::Rule(definition), id, true);
        let token = if self.grammar[id].is_abnf { Expr::call(rule) } else { Expr::token(rule) };
        let value = if self.grammar[id].ty.is_some() { token } else { Expr::Text(Box::new(token)) };
        let mark = (self.unit() == Unit::Character).then_some(Expr::Terminal(Terminal::ByteOrderMark));
        let opening = mark.into_iter().chain([Expr::skip()]).map(|expr| Item::unread(expr, span));
        let record = Item { expr: Expr::Lexeme(Box::new(value)), binding: Binding::Part, span };
        self.grammar[one].heads.alternatives[0].items = opening.chain([record]).collect();
    }

    /// `(name ~)* eoi`, after the same white space as one record. It has no value: it is searched for errors.
    fn any_number_of(&mut self, one: RuleId, span: Span) -> RuleId {
        let items = self.grammar[one].heads.alternatives[0].items.iter();
        let (record, mut opening): (Vec<Item>, Vec<Item>) =
            items.cloned().partition(|item| item.binding == Binding::Part);
        let unread = |expr: Expr| Item::unread(expr, span);
        let iteration = record.into_iter().map(|item| item.expr).chain([Expr::Cut]).map(unread).collect();
        let repeat = Expr::many(Expr::sequence(Alternative::new(iteration, Value::Nothing, span)), 0);
        opening.extend([repeat, Expr::Terminal(Terminal::End)].map(unread));

        let mut all = self.grammar[one].variant("", vec![Alternative::new(opening, Value::Nothing, span)]);
        (all.role, all.ty) = ("records".to_owned(), None);
        self.grammar.add(all)
    }

    fn add_entry(&mut self, function: &str, rule: RuleId, extent: Extent) {
        self.grammar.entries.push(Entry { function: function.to_owned(), rule, extent });
    }
}
