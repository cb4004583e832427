//! Compares branches character by character, where their tokens can end at different places.

use std::collections::HashSet;
use std::slice;

use mimico_language::facts::{ByteSetExt, one_byte};
use mimico_language::grammar::{Literal, RuleId, Terminal};
use mimico_rt::internal::ByteSet;

use super::{Predictor, exact_text};
use crate::analyse::continuation::{Move, Part, Rest, View};
use crate::analyse::first::Start;

impl<'a> Predictor<'a, '_> {
    /// What is left of `start` and `rest` after input that is `text`.
    pub(super) fn through(&mut self, text: &str, start: &Start, rest: &Rest<'a>) -> Option<Vec<Rest<'a>>> {
        let mut rests = match start {
            Start::Terminal(Terminal::Literal(literal)) => vec![rest.after(Part::Literal(literal.clone()))],
            Start::Terminal(Terminal::Class(_)) if text.chars().count() == 1 => return Some(vec![rest.clone()]),
            Start::Token(rule) => vec![rest.after(Part::Rule(*rule))],
            _ => return None,
        };
        for c in text.chars() {
            let byte = one_byte(self.firsts.unit().first_byte(c));
            let mut next = Vec::new();
            for one in self.moves(rests, self.by_character(byte))? {
                match &one.start {
                    _ if !self.all_bytes(slice::from_ref(&one)).meets(byte) => {}
                    Some(Start::Terminal(Terminal::Class(class))) => next.extend(class.contains(c).then_some(one.rest)),
                    start => match exact_text(start.as_ref()?)?.strip_prefix(c) {
                        Some("") => next.push(one.rest),
                        left => next.extend(left.map(|left| one.rest.after(Part::Literal(Literal::exact(left))))),
                    },
                }
            }
            rests = next;
        }
        Some(rests)
    }

    /// Whether `rival` fails within any match of `token`. In `(Float | Integer) ","` it does: no float starts with
    /// an integer and a comma, and no integer with a float.
    pub(super) fn token_rules_out(&mut self, token: RuleId, rival: Rest<'a>) -> Option<()> {
        let (mut pending, mut seen) = (vec![(Rest::Anything.after(Part::Rule(token)), rival)], HashSet::new());
        while let Some((own, rival)) = pending.pop() {
            if !seen.insert((own.key(), rival.key())) {
                continue;
            }
            // There are no moves to be had where the token can end, with the rival still alive.
            for one in self.moves(vec![own], self.by_character(ByteSet::ALL))? {
                let bytes = self.all_bytes(slice::from_ref(&one));
                for other in self.moves(vec![rival.clone()], self.by_character(bytes))? {
                    if self.all_bytes(slice::from_ref(&other)).meets(bytes) {
                        pending.push((after_character(&one)?, after_character(&other)?));
                    }
                }
            }
        }
        Some(())
    }

    /// The view at a character that starts with one of `bytes`.
    fn by_character(&self, bytes: ByteSet) -> View {
        View { is_past_white_space: !bytes.meets(self.white_space), opens_tokens: true, stops_at: None }
    }
}

fn after_character<'a>(one: &Move<'a>) -> Option<Rest<'a>> {
    let left = match one.start.as_ref()? {
        Start::Terminal(Terminal::Class(_)) => "",
        start => exact_text(start)?.strip_prefix(|_| true)?,
    };
    Some(if left.is_empty() { one.rest.clone() } else { one.rest.after(Part::Literal(Literal::exact(left))) })
}
