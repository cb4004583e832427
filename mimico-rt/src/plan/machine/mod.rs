//! The meaning of each instruction, whichever search keeps the calls and the choices.

mod choose;
mod first_match;
mod lookout;
mod terminal;

use alloc::vec::Vec;

pub(super) use lookout::{Cover, Lookout};
pub(crate) mod watch;

use super::Tape;
use super::budget::Budget;
use super::ledger::{Judge, Ledger, Verdict};
use super::open_comment::Comments;
use super::program::{Address, Op, Program};
use super::report::Report;
use super::search::{NO_WAY, Next, Search};
use super::thread::{End, Registers, Thread};
use crate::Error;
use crate::error::{Brackets, Expected};
use crate::scan::Scanner;

/// A call is first met at a depth that a later caller may undercut, so lines are followed this many
/// times past `%max_depth`.
const DEPTH_TOLERANCE: u32 = 8;

/// Why a search ended with no answer.
pub(super) enum Halt {
    /// Backtracking has wasted too much; the memoized search must take over.
    Wasteful,
    Refused(Error),
    /// The thread that was looked out for is in `sighting`.
    Sighted,
}

pub(super) struct Machine<'a, 'input, S> {
    pub program: &'a Program<'a>,
    pub scanner: Scanner<'input>,
    pub search: S,
    pub budget: Budget,
    /// Only a search that looks for an error keeps a report.
    pub report: Option<Report<'a>>,
    /// The furthest position at which a thread failed, outside tokens and lookahead.
    pub furthest: usize,
    /// Backtracking must go on however wasteful it is, since no memo can serve strict actions.
    pub is_strict: bool,
    /// Where a call first nested past the limit.
    pub too_deep_at: Option<usize>,
    /// How deep calls may nest before their line is given up, and the furthest place where one was.
    pub depth_cap: u32,
    pub capped_at: Option<usize>,
    /// Runs the strict actions. There is none under lookahead and in white space.
    pub judge: Option<&'a mut dyn Judge>,
    pub ledger: Ledger,
    watcher: Option<&'a mut dyn watch::Watcher>,
    /// How many goals are open. Each holds some of the native stack.
    goals: usize,
    /// How many of those are tokens, white space or lookahead.
    asides: usize,
    /// Noted only along with a report.
    pub brackets: Brackets,
    pub comments: Comments,
    pub lookout: Lookout,
    /// The mistakes that recovery has covered so far, by their start.
    pub covers: &'a [Cover],
    pub sighting: Option<(Thread, Tape)>,
    /// Whether every choice goes on the tape, and not only the contested ones.
    pub tapes_all: bool,
    /// The calls that the first thread is to start within, innermost first.
    pub descent: Vec<Thread>,
}

impl<'a, 'input, S: Search + Default> Machine<'a, 'input, S> {
    pub fn new(program: &'a Program<'a>, input: &'input str) -> Self {
        Self {
            program,
            scanner: Scanner::new(input),
            search: S::default(),
            budget: Budget::new(program.max_work, input.len()),
            report: None,
            furthest: 0,
            is_strict: false,
            too_deep_at: None,
            depth_cap: program.max_depth.saturating_mul(DEPTH_TOLERANCE),
            capped_at: None,
            judge: None,
            ledger: Ledger::default(),
            watcher: None,
            goals: 0,
            asides: 0,
            brackets: Brackets::default(),
            comments: Comments::new(),
            lookout: Lookout::Nothing,
            covers: &[],
            sighting: None,
            tapes_all: false,
            descent: Vec::new(),
        }
    }
}

impl<'a, 'input, S: Search> Machine<'a, 'input, S> {
    /// The first match of the code at the thread's `pc`.
    pub fn solve(&mut self, thread: Thread, depth: u32) -> Result<Option<End>, Halt> {
        let goal = self.search.begin(thread, depth);
        self.goals += 1;
        let result = self.pursue(&goal);
        self.goals -= 1;
        self.search.finish(goal);
        result
    }

    fn pursue(&mut self, goal: &S::Goal) -> Result<Option<End>, Halt> {
        loop {
            let mut thread = match self.search.next(goal, self.program.code, &mut self.budget.spent) {
                Next::Run(thread) => thread,
                Next::Retry(mut thread, way) => {
                    if !self.choose(&mut thread, way) {
                        continue;
                    }
                    thread
                }
                Next::Found(end) => return Ok(Some(end)),
                Next::Exhausted => return Ok(None),
            };
            if self.descent.is_empty() || self.descend(&mut thread) {
                while self.step(&mut thread)? {}
            }
            self.check_budget(&thread)?;
        }
    }

    pub fn single_step(&mut self, thread: &mut Thread) -> Result<bool, Halt> {
        self.step(thread)
    }

    /// Runs one instruction, and says whether the thread runs on.
    #[inline(always)]
    fn step(&mut self, thread: &mut Thread) -> Result<bool, Halt> {
        self.budget.spent += 1;
        thread.cost += 1;
        let program = self.program;
        let registers = thread.registers;
        Ok(match program.code[thread.pc as usize] {
            op @ (Op::Literal(_)
            | Op::Word(_)
            | Op::AnyCase(_)
            | Op::AnyCaseWord(_)
            | Op::Class(_)
            | Op::Digits(_)
            | Op::End
            | Op::Never
            | Op::ByteOrderMark) => self.terminal(thread, op),
            Op::Extern(name, parser) => self.external(thread, name, parser)?,
            Op::Unless => self.unless(thread),
            Op::Except(word) => self.except(thread, |taken| taken == word),
            Op::ExceptAnyCase(word) => self.except(thread, |taken| crate::scan::is_same_in_any_case(taken, word)),

            Op::Choose(..) | Op::ChooseOrCut(..) | Op::Operators(..) => {
                self.search.visit(thread) && self.is_new(thread) && self.choose(thread, 0)
            }
            // A second visit has a new choice of the repetition to drop, so it is not in vain.
            Op::ChooseInLoop(..) => self.choose(thread, 0),
            Op::Way(..) | Op::Operator(..) => unreachable!("a way is only read by its choice"),
            Op::Placeholder if self.ignores_cuts() => go_on(thread),
            Op::Placeholder => {
                self.search.open(thread, NO_WAY);
                go_on(thread)
            }
            Op::IfFewer(rounds, target) if registers.count < rounds => jump(thread, target),
            Op::IfDone(rounds, target) if registers.count >= rounds => jump(thread, target),
            Op::IfFewer(..) | Op::IfDone(..) => go_on(thread),
            Op::Count(most) => {
                thread.registers.count = registers.count.saturating_add(1).min(most);
                go_on(thread)
            }
            Op::Jump(target) => jump(thread, target),

            Op::Call(rule) => self.call(thread, program.rule(rule).start, registers.for_call(), false),
            Op::Nest(rule) => self.call(thread, program.rule(rule).start, registers.for_call(), true),
            Op::TailCall(rule) => {
                thread.registers = registers.for_call();
                jump(thread, program.rule(rule).start)
            }
            // This call's loop could take nothing after such an operand, which is a tail call.
            Op::LastOperand(rule, floor) if floor <= registers.floor => {
                thread.registers = operand(registers, floor);
                jump(thread, program.rule(rule).start)
            }
            Op::LastOperand(rule, floor) => {
                self.call(thread, program.rule(rule).start, operand(registers, floor), false)
            }
            Op::Operand(rule, floor, nests) => {
                self.call(thread, program.rule(rule).start, operand(registers, floor), nests)
            }
            Op::Part(target) => self.call(thread, target, Registers { count: 0, ..registers }, false),
            Op::Ban(level) => {
                thread.registers.banned = level;
                go_on(thread)
            }
            Op::EndOperand => {
                thread.registers.end_operand();
                go_on(thread)
            }
            Op::Return => self.is_new(thread) && self.search.leave(thread, program.code),

            Op::Token(rule) => self.token(thread, rule, true)?,
            Op::First(rule) => self.token(thread, rule, false)?,
            Op::Longest(count, is_taped) => self.longest(thread, count, is_taped)?,
            Op::Skip(rule) => self.skip(thread, rule)?,
            Op::Cut(part, _) if self.ignores_cuts() => self.call(thread, part, registers, false),
            Op::Cut(part, choices) => self.cut(thread, part, choices)?,
            Op::Ahead(rule) => self.ahead(thread, rule)?,
            Op::NotAhead(rule) => self.not_ahead(thread, rule)?,

            Op::Mark | Op::Anchor(_) | Op::Unmark(_) if self.judge.is_none() => go_on(thread),
            Op::Mark => with_history(self.ledger.mark(thread, None), thread),
            Op::Anchor(rule) => with_history(self.ledger.mark(thread, Some(rule)), thread),
            Op::Unmark(count) => with_history(self.ledger.unmark(thread, count), thread),
            Op::Judge(action) => self.judge(thread, action)?,

            op @ (Op::Open(_) | Op::Close | Op::Error(_)) => self.looked_out_for(thread, op)?,

            Op::Label(label) => {
                if self.is_reporting_at(thread.pos) {
                    self.fail(thread, Some(Expected::Named(label)));
                    thread.registers.labels = registers.labels.saturating_add(1);
                }
                go_on(thread)
            }
            Op::EndLabel => {
                thread.registers.labels = registers.labels.saturating_sub(1);
                go_on(thread)
            }
            Op::Note(number) => self.note(thread, number),
            Op::Abort(number) => return Err(self.abort(thread.pos, number)),
        })
    }

    fn judge(&mut self, thread: &mut Thread, action: u32) -> Result<bool, Halt> {
        let (Some(judge), Some(tape)) = (&mut self.judge, self.search.tape()) else { return Ok(go_on(thread)) };
        let trial = self.ledger.trial(thread, action);
        let verdict = judge.judge(&trial, &self.ledger, tape, &mut self.budget.spent);
        self.check_budget(thread)?;
        Ok(match verdict {
            Verdict::Rejected => self.fail(thread, None),
            Verdict::Accepted { changes_state } => with_history(self.ledger.accept(trial, changes_state), thread),
        })
    }

    #[inline(always)]
    fn call(&mut self, thread: &mut Thread, target: Address, registers: Registers, nests: bool) -> bool {
        if nests && self.search.depth(thread) >= self.program.max_depth {
            self.too_deep_at.get_or_insert(thread.pos);
            if self.search.depth(thread) >= self.depth_cap {
                self.capped_at = self.capped_at.max(Some(thread.pos));
                return false;
            }
        }
        self.search.call(thread, target, registers, nests)
    }

    #[inline(always)]
    fn is_new(&mut self, thread: &Thread) -> bool {
        self.judge.is_none() || self.ledger.is_new(*thread, self.search.call_number(thread))
    }

    /// Notes a failure, and gives the `false` that stops the thread.
    #[inline]
    fn fail(&mut self, thread: &Thread, expected: Option<Expected<'a>>) -> bool {
        if self.asides == 0 {
            self.furthest = self.furthest.max(thread.pos);
        }
        if let Some(report) = &mut self.report {
            let unlabelled = expected.filter(|_| thread.registers.labels == 0);
            report.add(thread.pos, self.search.depth(thread), unlabelled);
            self.note_failure(thread);
        }
        false
    }

    #[inline]
    fn can_memoize(&self) -> bool {
        !self.is_strict && self.lookout != Lookout::Script
    }

    #[inline]
    fn is_reporting_at(&self, pos: usize) -> bool {
        self.report.as_ref().is_some_and(|report| pos >= report.pos)
    }

    #[inline]
    fn check_budget(&mut self, thread: &Thread) -> Result<(), Halt> {
        const STACK_PER_GOAL: usize = 1024;
        if S::IS_RECKLESS && self.can_memoize() && self.budget.is_mostly_wasted(thread.cost) {
            return Err(Halt::Wasteful);
        }
        let strict = self.ledger.bytes_held();
        if !self.budget.is_exceeded(self.search.bytes_held() + strict + self.goals * STACK_PER_GOAL) {
            return Ok(());
        }
        if S::IS_RECKLESS && self.can_memoize() && self.budget.is_exceeded(0) {
            return Err(Halt::Wasteful);
        }
        let (code, pos) = self.search.most_ambiguous().unwrap_or((thread.pc, thread.pos));
        Err(Halt::Refused(Error::too_much_work(self.scanner.input, pos, self.program.name_at(code))))
    }
}

#[inline(always)]
fn go_on(thread: &mut Thread) -> bool {
    jump(thread, thread.pc + 1)
}

fn with_history(history: u32, thread: &mut Thread) -> bool {
    thread.history = history;
    go_on(thread)
}

#[inline(always)]
fn jump(thread: &mut Thread, target: Address) -> bool {
    thread.pc = target;
    true
}

#[inline]
fn operand(caller: Registers, floor: u16) -> Registers {
    Registers { floor, prefix_floor: caller.prefix_floor, ..caller.for_call() }
}
