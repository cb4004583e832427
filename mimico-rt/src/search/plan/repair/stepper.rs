//! Runs single instructions of the outline. All but calls and choices mean what they do to the interpreter.

use crate::Error;
use crate::error::Expected;
use crate::input::Input;
use crate::search::Search;
use crate::search::plan::backtrack::Backtrack;
use crate::search::plan::machine::{Halt, Machine, Objective};
use crate::search::plan::program::{ANYTHING, Address, LookaheadId, Op, Program, RuleId};
use crate::search::plan::strategy::Strategy;
use crate::search::plan::thread::{Registers, Thread};
use crate::syntax::outline::{Outline, SymbolId};

pub(super) struct Stepper<'s, 'a, 'input> {
    pub machine: Machine<'s, 'a, 'input, Backtrack>,
    pub program: &'a Program<'a>,
    pub outline: &'s Outline<'s>,
    pub input: Input<'input>,
    /// The work of repair, which is counted apart from that of the compiled search.
    pub steps: u64,
}

/// The code that an instruction calls, and how.
#[derive(Clone, Copy)]
pub(super) struct Callee {
    /// `None` for a part of the current rule.
    pub rule: Option<RuleId>,
    pub start: Address,
    pub registers: Registers,
    pub follow: LookaheadId,
}

impl<'s, 'a, 'input> Stepper<'s, 'a, 'input> {
    pub fn new(search: &'s mut Search<'a, 'input>, outline: &'s Outline<'s>, frames: &'s mut Backtrack) -> Self {
        // Each instruction runs as if in this one call.
        frames.begin(Thread::new(0, 0, Registers::START), ANYTHING, 0);
        let (program, input) = (search.program, search.scanner.input);
        let mut machine = Machine::new(search, frames);
        machine.objective = Objective::Script;
        Self { machine, program, outline, input, steps: 0 }
    }

    #[inline(always)]
    pub fn op(&self, pc: Address) -> Op<'a> {
        self.program.code[pc as usize]
    }

    pub fn start_of(&self, rule: RuleId) -> Address {
        self.outline.rules[rule as usize].0
    }

    /// Runs one instruction, and says whether the thread runs on.
    pub fn step(&mut self, thread: &mut Thread) -> Result<bool, Error> {
        self.with_machine(thread, |machine, thread| machine.single_step(thread))
    }

    /// Where the white space of this rule from `pos` on ends.
    pub fn after_white_space(&mut self, rule: Option<RuleId>, pos: usize) -> Result<usize, Error> {
        let mut thread = Thread::new(0, pos, Registers::START);
        if let Some(rule) = rule {
            self.with_machine(&mut thread, |machine, thread| machine.skip(thread, rule))?;
        }
        Ok(thread.pos)
    }

    fn with_machine(
        &mut self,
        thread: &mut Thread,
        work: impl FnOnce(&mut Machine<'s, 'a, 'input, Backtrack>, &mut Thread) -> Result<bool, Halt>,
    ) -> Result<bool, Error> {
        let (call, spent) = (core::mem::take(&mut thread.call), self.machine.search.budget.spent);
        let runs_on = work(&mut self.machine, thread);
        thread.call = call;
        self.steps += core::mem::replace(&mut self.machine.search.budget.spent, spent) - spent;
        runs_on.map_err(|halt| halt.into_refusal().into_error(self.machine.search))
    }

    /// Takes the leaf that the thread stands at, and says whether it matches.
    pub fn take_leaf(&mut self, thread: &mut Thread) -> Result<bool, Error> {
        let after = self.leaf(thread.pc).1;
        if let Expected::Literal(text) = self.expected(thread.pc)
            && let (own @ ..0x80, next) = (text.as_bytes()[0], self.machine.search.byte_at(thread.pos))
            && !own.eq_ignore_ascii_case(&next)
        {
            return Ok(false);
        }
        thread.pc += 1;
        while thread.pc < after {
            if !self.step(thread)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The symbol of the `Leaf` at `pc`, and the address after the leaf.
    #[inline]
    pub fn leaf(&self, pc: Address) -> (SymbolId, Address) {
        let Op::Leaf(symbol, length) = self.op(pc) else { unreachable!("a leaf starts with its instruction") };
        (symbol, pc + 1 + length)
    }

    /// What errors call the leaf at `pc`.
    #[inline]
    pub fn expected(&self, pc: Address) -> Expected<'a> {
        match self.op(self.leaf(pc).1 - 1) {
            Op::Literal(text) | Op::Word(text) | Op::AnyCase(text) | Op::AnyCaseWord(text) => Expected::Literal(text),
            Op::Class(index) => Expected::Named(self.program.classes[index as usize].name),
            Op::Digits(name) => Expected::Number(name),
            Op::Extern(name, _) | Op::ByteExtern(name, _) => Expected::Named(name),
            Op::Token(rule) | Op::First(rule) => Expected::Named(self.program.rule(rule).name),
            Op::Capture(..) => Expected::Named("the same text again"),
            _ => Expected::Named("a hand-written parser's match"),
        }
    }

    /// The address after the lookahead at `pc`, if there is one.
    pub fn past_lookahead(&self, pc: Address) -> Option<Address> {
        match self.op(pc) {
            Op::Ahead(_) | Op::NotAhead(_) => Some(pc + 1),
            Op::Unless => Some(if let Op::Rivals(count) = self.op(pc + 1) { pc + 3 + count } else { pc + 2 }),
            _ => None,
        }
    }

    /// What the thread's instruction calls, if it is a call.
    #[inline]
    pub fn callee(&self, thread: &Thread) -> Option<Callee> {
        let part = |start, registers| Some(Callee { rule: None, start, registers, follow: ANYTHING });
        let (id, min_power) = match self.op(thread.pc) {
            Op::Call(id) | Op::Nest(id) | Op::TailCall(id) | Op::LastCall(id) => (id, None),
            Op::Operand(id, min_power, _) | Op::LastOperand(id, min_power) => (id, Some(min_power)),
            Op::Part(start) => return part(start, Registers { count: 0, ..thread.registers }),
            Op::Cut(start, _) => return part(start, thread.registers),
            _ => return None,
        };
        let (registers, follow) = (self.machine.registers_for(thread, id, min_power), self.program.rule(id).follow);
        Some(Callee { rule: Some(id), start: self.start_of(id), registers, follow })
    }

    /// Whether what the instruction at `pc` calls goes on with its caller's node.
    pub fn continues(&self, pc: Address) -> bool {
        let callee = self.callee(&Thread::new(pc, 0, Registers::START));
        callee.and_then(|callee| callee.rule).is_none_or(|rule| self.program.rule(rule).continues)
    }
}
