//! Shifting and reducing. The input alternates between an operand, with the prefixes and opening
//! brackets before it, and an infix operator, with the closing brackets before it.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Reduction, Relation, Token};
use crate::Error;
use crate::boundary::Boundaries;
use crate::error::{Location, describe_found};

type Span = Range<usize>;

pub(super) struct Machine<'a, V, O> {
    input: &'a str,
    relation: &'a mut dyn FnMut(&O, &O) -> Option<Relation>,
    reduce: &'a mut dyn FnMut(Reduction<V, O>) -> V,
    /// The operators that wait for their right operands, innermost last.
    operators: Vec<Waiting<V, O>>,
    brackets: Vec<Bracket<O>>,
}

struct Waiting<V, O> {
    /// `None` for a prefix operator.
    left: Option<V>,
    operator: O,
    span: Span,
}

struct Bracket<O> {
    open: O,
    span: Span,
    /// How many of the waiting operators stand outside it.
    outside: usize,
}

impl<'a, V, O> Machine<'a, V, O> {
    pub fn new(
        input: &'a str,
        relation: &'a mut dyn FnMut(&O, &O) -> Option<Relation>,
        reduce: &'a mut dyn FnMut(Reduction<V, O>) -> V,
    ) -> Self {
        Self { input, relation, reduce, operators: Vec::new(), brackets: Vec::new() }
    }

    pub fn run(mut self, mut tokens: impl Iterator<Item = (Token<V, O>, Span)>) -> Result<V, Error> {
        let mut value = self.operand(&mut tokens)?;
        while let Some((token, span)) = tokens.next() {
            value = match token {
                Token::Infix(operator) | Token::PrefixOrInfix(_, operator) => {
                    self.shift_infix(value, operator, span)?;
                    self.operand(&mut tokens)?
                }
                Token::Close(close) => self.close(value, close, span)?,
                Token::Operand(_) | Token::Prefix(_) | Token::Open(_) => return Err(self.missing("an operator", span)),
            };
        }
        match self.brackets.last() {
            Some(Bracket { span, .. }) => Err(self.refuse(span, "is never closed")),
            None => Ok(self.reduce_all(value)),
        }
    }

    fn operand(&mut self, tokens: &mut impl Iterator<Item = (Token<V, O>, Span)>) -> Result<V, Error> {
        for (token, span) in tokens {
            match token {
                Token::Operand(value) => return Ok(value),
                Token::Prefix(operator) | Token::PrefixOrInfix(operator, _) => {
                    self.relation_to(&operator, &span)?;
                    self.operators.push(Waiting { left: None, operator, span });
                }
                Token::Open(open) => self.brackets.push(Bracket { open, span, outside: self.operators.len() }),
                Token::Infix(_) | Token::Close(_) => return Err(self.missing("an operand", span)),
            }
        }
        Err(self.missing("an operand", self.input.len()..self.input.len()))
    }

    fn shift_infix(&mut self, mut value: V, operator: O, span: Span) -> Result<(), Error> {
        while self.relation_to(&operator, &span)? != Relation::Yields {
            value = self.reduce_last(value);
        }
        self.operators.push(Waiting { left: Some(value), operator, span });
        Ok(())
    }

    fn close(&mut self, value: V, close: O, span: Span) -> Result<V, Error> {
        let inner = self.reduce_all(value);
        let bracket = self.brackets.pop().ok_or_else(|| self.refuse(&span, "closes no bracket"))?;
        if (self.relation)(&bracket.open, &close) != Some(Relation::Equal) {
            let (open, place) = self.cite(&bracket.span);
            return Err(self.refuse(&span, &format!("does not close the {open} at {place}")));
        }
        Ok((self.reduce)(Reduction::Brackets(bracket.open, inner, close)))
    }

    /// How what waits innermost stands to `right`. A bracket yields to all, as does the start.
    fn relation_to(&mut self, right: &O, span: &Span) -> Result<Relation, Error> {
        let Some(left) = self.operators[self.outside()..].last() else { return Ok(Relation::Yields) };
        (self.relation)(&left.operator, right).ok_or_else(|| {
            let (left, place) = self.cite(&left.span);
            self.refuse(span, &format!("cannot follow the {left} at {place} without brackets"))
        })
    }

    /// Reduces back to the innermost bracket.
    fn reduce_all(&mut self, mut value: V) -> V {
        while self.operators.len() > self.outside() {
            value = self.reduce_last(value);
        }
        value
    }

    fn reduce_last(&mut self, right: V) -> V {
        let Waiting { left, operator, .. } = self.operators.pop().expect("the caller saw an operator wait");
        (self.reduce)(match left {
            Some(left) => Reduction::Infix(left, operator, right),
            None => Reduction::Prefix(operator, right),
        })
    }

    fn outside(&self) -> usize {
        self.brackets.last().map_or(0, |bracket| bracket.outside)
    }

    fn missing(&self, what: &str, span: Span) -> Error {
        let message = format!("expected {what}, found {}", self.cite(&span).0);
        Error::worded(self.input, span, message, &[what])
    }

    fn refuse(&self, span: &Span, complaint: &str) -> Error {
        Error::worded(self.input, span.clone(), format!("{} {complaint}", self.cite(span).0), &[])
    }

    /// A token's text in quotes, and its place. A span that does not fit the input is cut to fit.
    fn cite(&self, span: &Span) -> (String, Location) {
        let start = self.input.boundary_before(span.start);
        let end = self.input.boundary_after(span.end.max(start + 1));
        (describe_found(&self.input[start..end]), Location::of(self.input, start))
    }
}
