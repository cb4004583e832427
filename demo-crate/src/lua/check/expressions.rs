//! The walk over expressions.
//!
//! Where a function here yields a `bool`, it says whether luac may fold the expression into a constant.

use std::iter;

use super::scopes::Kind;
use super::{Checker, Limited};
use crate::lua::tree::{Args, BinOp, Call, Exp, Field, UnOp, Var};

/// How many items of a table luac gathers in registers before it stores them.
const ITEMS_PER_STORE: usize = 50;

impl<'a> Checker<'a> {
    pub(super) fn expression(&mut self, exp: &Exp<'a>) -> Limited<bool> {
        self.nested(1, |checker| checker.chain(exp))
    }

    pub(super) fn expressions<'t>(&mut self, exps: impl IntoIterator<Item = &'t Exp<'a>>) -> Limited
    where
        'a: 't,
    {
        exps.into_iter().try_for_each(|exp| self.expression(exp).map(drop))
    }

    /// Values that each take a register until the last is known. The `bool` is the last one's.
    pub(super) fn list<'t>(&mut self, exps: impl IntoIterator<Item = &'t Exp<'a>>) -> Limited<bool>
    where
        'a: 't,
    {
        self.holding(0, |checker| {
            exps.into_iter().try_fold(false, |_, exp| {
                let is_constant = checker.expression(exp)?;
                checker.reserve(1)?;
                Ok(is_constant)
            })
        })
    }

    /// Operators and suffixes that fold to the left are a loop here, as in luac: there may be any number.
    pub(super) fn chain(&mut self, exp: &Exp<'a>) -> Limited<bool> {
        let links: Vec<&Exp<'a>> = iter::successors(Some(exp), |exp| left_of(exp)).collect();
        links.into_iter().rev().try_fold(false, |is_left_constant, link| self.link(link, is_left_constant))
    }

    /// All of `exp` but what `left_of` gives.
    fn link(&mut self, exp: &Exp<'a>, is_left_constant: bool) -> Limited<bool> {
        match exp {
            Exp::Nil | Exp::False | Exp::True | Exp::Numeral(_) => return Ok(true),
            Exp::String(literal) => {
                self.escapes(literal);
                return Ok(true);
            }
            Exp::Var(Var::Name(name)) => return Ok(self.read(name)? == Kind::Folded),
            Exp::Parenthesized(inner) => return self.expression(inner),
            Exp::Unary(operator, operand) => return Ok(self.expression(operand)? && *operator != UnOp::Length),
            Exp::Binary(operator, operands) => {
                let held = usize::from(*operator == BinOp::Concat);
                let is_right_constant = self.holding(held, |checker| checker.expression(&operands.1))?;
                return Ok(is_left_constant && is_right_constant && folds(*operator));
            }
            Exp::Vararg(_) if self.function().is_vararg => {}
            Exp::Vararg(dots) => self.report(dots, "`...` outside a vararg function"),
            Exp::Function(body) => self.function_body(body, false)?,
            Exp::Table(fields) => self.table(fields)?,
            Exp::Var(Var::Index(pair)) => self.expressions([&pair.1])?,
            Exp::Var(Var::Field(..)) => {}
            Exp::Call(call) => self.arguments(call)?,
        }
        Ok(false)
    }

    pub(super) fn arguments(&mut self, call: &Call<'a>) -> Limited {
        let callee_and_self = 1 + usize::from(call.method.is_some());
        self.holding(callee_and_self, |checker| match &call.args {
            Args::List(values) => checker.list(values).map(drop),
            Args::Table(fields) => checker.table(fields),
            Args::String(literal) => {
                checker.escapes(literal);
                checker.reserve(1)
            }
        })
    }

    fn table(&mut self, fields: &[Field<'a>]) -> Limited {
        let mut items = 0;
        self.holding(1, |checker| {
            fields.iter().try_for_each(|field| {
                checker.holding(items % ITEMS_PER_STORE, |checker| match field {
                    Field::Keyed(key, value) => checker.expressions([key, value]),
                    Field::Named(_, value) => checker.expressions([value]),
                    Field::Positional(value) => {
                        items += 1;
                        checker.list([value]).map(drop)
                    }
                })
            })
        })
    }
}

fn left_of<'t, 'a>(exp: &'t Exp<'a>) -> Option<&'t Exp<'a>> {
    match exp {
        Exp::Binary(_, pair) | Exp::Var(Var::Index(pair)) => Some(&pair.0),
        Exp::Var(Var::Field(table, _)) => Some(table),
        Exp::Call(call) => Some(&call.callee),
        _ => None,
    }
}

fn folds(operator: BinOp) -> bool {
    use BinOp::{Concat, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    !matches!(operator, Concat | Less | Greater | LessOrEqual | GreaterOrEqual | NotEqual | Equal)
}
