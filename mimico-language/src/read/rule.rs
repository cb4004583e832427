//! Rules, their alternatives and their actions.

use super::file::{Node, Pair, Read, Reader};
use crate::diagnostics::{Limit, Mistake, Problem};
use crate::syntax::{Action, Alternative, Grouping, Mark, Rule, Symbol, SymbolKind, Text};

impl Reader<'_> {
    pub(super) fn rule(&self, pair: Pair<'_>, docs: Vec<String>) -> Read<Rule> {
        let span = self.span_of(&pair);
        let name = Text { text: String::new(), span };
        let mut rule =
            Rule { docs, is_public: false, name, parameters: Vec::new(), ty: None, alternatives: Vec::new(), span };
        for part in pair.into_inner() {
            match part.as_rule() {
                Node::public => rule.is_public = true,
                Node::name => rule.name = self.name(&part),
                Node::parameters => rule.parameters = part.into_inner().map(|name| self.name(&name)).collect(),
                Node::rust_type => rule.ty = Some(self.text_of(&part)),
                _ => rule.alternatives = self.choice(part)?,
            }
        }
        match rule.parameters.get(Limit::Parameters.most()) {
            Some(past_limit) => Err(Limit::Parameters.at(past_limit.span)),
            None => Ok(rule),
        }
    }

    pub(super) fn choice(&self, pair: Pair<'_>) -> Read<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        let mut bar = "|";
        for part in pair.into_inner() {
            match part.as_rule() {
                Node::bar => bar = part.as_str(),
                _ => alternatives.push(self.alternative(part, bar)?),
            }
        }
        match alternatives.get(Limit::Alternatives.most()) {
            Some(past_limit) => Err(Limit::Alternatives.at(past_limit.span)),
            None => Ok(alternatives),
        }
    }

    fn alternative(&self, pair: Pair<'_>, bar: &str) -> Read<Alternative> {
        let grouping = if bar == "=|" { Grouping::Right } else { Grouping::Left };
        let mark = Mark { joins: bar != "|", grouping };
        let mut alternative =
            Alternative { mark, symbols: Vec::new(), variant: None, action: None, span: self.span_of(&pair) };
        for part in pair.into_inner() {
            match (part.as_rule(), part.as_str()) {
                (Node::mark, ".") => alternative.mark.grouping = Grouping::Right,
                (Node::mark, _) if bar == "=|" => return Err(Problem::TwoGroupings.at(self.span_of(&part))),
                (Node::mark, _) => alternative.mark.grouping = Grouping::NonAssociative,
                (Node::variant, _) => alternative.variant = part.into_inner().next().map(|name| self.name(&name)),
                (Node::action, _) => alternative.action = Some(self.action(part)?),
                (Node::symbol, _) => alternative.symbols.push(self.symbol(part)?),
                _ => alternative.symbols.push(self.primary(part)?),
            }
        }
        if let Some(past_limit) = alternative.symbols.get(Limit::Sequence.most()) {
            return Err(Limit::Sequence.at(past_limit.span));
        }
        if alternative.action.is_none() {
            match alternative.symbols.pop() {
                Some(Symbol { kind: SymbolKind::Effect(last), .. }) => alternative.action = Some(last),
                Some(last) => alternative.symbols.push(last),
                None => return Err(Mistake::EmptyAlternative.at(alternative.span)),
            }
        }
        Ok(alternative)
    }

    /// `{| code |}`, `{ code }` or `[| code |]`.
    pub(super) fn action(&self, pair: Pair<'_>) -> Read<Action> {
        let is_effect = pair.as_rule() == Node::effect;
        let span = self.span_of(&pair);
        let whole = pair.as_str();
        let inside = &whole[1..whole.len() - 1];
        let (skipped, code) = match inside.strip_prefix('|').and_then(|rest| rest.strip_suffix('|')) {
            Some(code) => (2, code),
            None if is_effect => return Err(Mistake::Unclosed { opener: "[|", closer: "|]" }.at(span.part(0..2))),
            // With a second bar it is a closure.
            None if inside.rfind('|') == Some(0) => {
                return Err(Mistake::Unclosed { opener: "{|", closer: "|}" }.at(span.part(0..2)));
            }
            None if inside.ends_with('|') => {
                return Err(Mistake::Unopened { opener: "{|", closer: "|}" }.at(span.part(inside.len()..whole.len())));
            }
            None => (1, inside),
        };
        let start = skipped + code.len() - code.trim_start().len();
        let text = code.trim().to_owned();
        Ok(Action { code: Text { span: span.part(start..start + text.len()), text }, is_effect })
    }
}
