//! Locals, upvalues and registers, and luac's limit on each.

use super::labels::Labels;
use super::{Checker, Limited};

const MOST_LOCALS: usize = 200;
const MOST_UPVALUES: usize = 255;
const MOST_REGISTERS: usize = 254;

/// A global is a field of the variable of this name.
const ENVIRONMENT: &str = "_ENV";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Variable,
    /// `<const>` or `<close>`.
    ReadOnly,
    /// A `<const>` whose value luac writes in its place. It needs no register and no upvalue.
    Folded,
}

#[derive(Default)]
pub(super) struct Function<'a> {
    pub is_vararg: bool,
    /// How many loops are open.
    pub loops: usize,
    /// The blocks that are open, outermost first.
    pub blocks: Vec<Labels<'a>>,
    locals: Vec<(&'a str, Kind)>,
    upvalues: Vec<(&'a str, Kind)>,
    /// How many are in use at least: those that hold the left operand of an operator or index are not counted.
    registers: usize,
}

/// What was in use when a scope began.
pub(super) struct Scope {
    locals: usize,
    registers: usize,
}

impl Function<'_> {
    pub fn main() -> Self {
        Self { upvalues: vec![(ENVIRONMENT, Kind::Variable)], ..Self::new(true) }
    }

    pub fn new(is_vararg: bool) -> Self {
        Self { is_vararg, ..Self::default() }
    }

    pub fn scope(&self) -> Scope {
        Scope { locals: self.locals.len(), registers: self.registers }
    }

    pub fn leave(&mut self, scope: Scope) {
        self.locals.truncate(scope.locals);
        self.registers = scope.registers;
    }

    fn find(&self, name: &str) -> Option<Kind> {
        self.locals.iter().rev().chain(&self.upvalues).find(|(known, _)| *known == name).map(|&(_, kind)| kind)
    }
}

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self, name: &'a str, kind: Kind) -> Limited {
        if self.function().locals.len() == MOST_LOCALS {
            return Err(self.in_statement(format!("too many local variables: luac's limit is {MOST_LOCALS}")));
        }
        self.function().locals.push((name, kind));
        self.reserve(usize::from(kind != Kind::Folded))
    }

    /// Finds the variable, and makes it an upvalue of each function between it and this use.
    pub(super) fn read(&mut self, name: &'a str) -> Limited<Kind> {
        let mut outwards = self.functions.iter().enumerate().rev();
        let Some((owner, kind)) = outwards.find_map(|(index, function)| Some((index, function.find(name)?))) else {
            return self.read(ENVIRONMENT).map(|_| Kind::Variable);
        };
        if kind != Kind::Folded {
            let inner = &mut self.functions[owner + 1..];
            if inner.iter().any(|function| function.upvalues.len() == MOST_UPVALUES) {
                return Err(self.in_statement(format!("too many upvalues: luac's limit is {MOST_UPVALUES}")));
            }
            inner.iter_mut().for_each(|function| function.upvalues.push((name, kind)));
        }
        Ok(kind)
    }

    pub(super) fn write(&mut self, name: &'a str) -> Limited {
        if self.read(name)? != Kind::Variable {
            self.report(name, format!("`{name}` is a constant, and cannot be assigned"));
        }
        Ok(())
    }

    pub(super) fn reserve(&mut self, registers: usize) -> Limited {
        self.function().registers += registers;
        if self.function().registers > MOST_REGISTERS {
            return Err(self.in_statement(format!("this needs too many registers: luac's limit is {MOST_REGISTERS}")));
        }
        Ok(())
    }

    /// Takes `registers` for the time of `walk`, and then frees them with all that it reserved.
    pub(super) fn holding<T>(&mut self, registers: usize, walk: impl FnOnce(&mut Self) -> Limited<T>) -> Limited<T> {
        let scope = self.function().scope();
        self.reserve(registers)?;
        let result = walk(self)?;
        self.function().leave(scope);
        Ok(result)
    }
}
