//! From each instruction, the fewest literals with which its call can end where there is no input left.

use alloc::vec;
use alloc::vec::Vec;

use crate::search::plan::program::{Address, Op, Program};

/// Literals alone cannot do it.
const NEVER: u32 = u32::MAX;

pub(in crate::search::plan) struct Shortest {
    lengths: Vec<u32>,
    /// What a token or a class counts as.
    token: u32,
}

/// Whether it goes on or fails by the input alone, with no literal assumed.
pub(super) fn reads_input(op: Op<'_>) -> bool {
    matches!(op, Op::Class(_) | Op::Digits(_) | Op::Extern(..) | Op::ByteExtern(..) | Op::End | Op::ByteOrderMark)
        || matches!(op, Op::Token(_) | Op::First(_) | Op::Longest(..) | Op::LongestOf(_) | Op::Rivals(_))
        || matches!(op, Op::Unless | Op::Ahead(_) | Op::NotAhead(_) | Op::Line(..) | Op::Capture(..))
        || matches!(op, Op::Never | Op::Message(_) | Op::Error(_))
}

impl Shortest {
    /// `run` says where an instruction that reads the input goes on at its end, if it matches there.
    pub fn of<E>(
        program: &Program<'_>,
        token: u32,
        mut run: impl FnMut(Address) -> Result<Option<Address>, E>,
    ) -> Result<Self, E> {
        let next = |(pc, &op)| if reads_input(op) { run(pc) } else { Ok(Some(pc + 1)) };
        let nexts = (0..).zip(program.code).map(next).collect::<Result<Vec<_>, E>>()?;
        let mut shortest = Self { lengths: vec![NEVER; nexts.len()], token };
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for (pc, next) in nexts.iter().enumerate().rev() {
                let length = next.map_or(NEVER, |next| shortest.through(program, pc, next));
                has_changed |= core::mem::replace(&mut shortest.lengths[pc], length) != length;
            }
        }
        Ok(shortest)
    }

    pub fn from(&self, pc: Address) -> Option<u32> {
        Some(self.at(pc)).filter(|&length| length != NEVER)
    }

    fn at(&self, pc: Address) -> u32 {
        self.lengths[pc as usize]
    }

    fn through(&self, program: &Program<'_>, pc: usize, next: Address) -> u32 {
        let own = match program.code[pc] {
            op if op.branch_count().is_some() => {
                let branches = (next..).take(op.branch_count().unwrap_or(0) as usize);
                return branches.map(|branch| self.at(branch)).min().unwrap_or(NEVER);
            }
            Op::Branch(_, target) | Op::Operator(_, target, _) | Op::Jump(target) | Op::IfDone(_, target) => {
                return self.at(target);
            }
            Op::Return => return 0,
            // Such an operand must hold an operator, and the shortest holds none.
            Op::Looser(_) => return NEVER,
            Op::Literal(_) | Op::Word(_) | Op::AnyCase(_) | Op::AnyCaseWord(_) => 1,
            Op::Class(_) | Op::Digits(_) | Op::Extern(..) | Op::ByteExtern(..) | Op::Token(_) => self.token,
            Op::Call(rule)
            | Op::Nest(rule)
            | Op::TailCall(rule)
            | Op::LastCall(rule)
            | Op::Operand(rule, ..)
            | Op::LastOperand(rule, _) => self.at(program.rule(rule).start),
            Op::Part(part) => self.forced_iterations(program, part).unwrap_or(self.at(part)),
            Op::Cut(part, _) => self.at(part),
            _ => 0,
        };
        own.saturating_add(self.at(next))
    }

    /// If the part is a counted repetition. Within it, lengths reach only to the end of the iteration.
    fn forced_iterations(&self, program: &Program<'_>, part: Address) -> Option<u32> {
        let code = &program.code[part as usize..];
        let iterations = match *code {
            [Op::IfDone(..), Op::IfFewer(least, _), ..] | [Op::IfFewer(least, _) | Op::IfDone(least, _), ..] => least,
            _ => return None,
        };
        let iteration = code.iter().position(|op| matches!(op, Op::Count(_)))?;
        Some(self.at(part + iteration as Address).saturating_mul(iterations.into()))
    }
}
