//! The meaning of each instruction, whichever strategy keeps the calls and the choices.

mod call;
mod choose;
mod effects;
mod first_match;
mod layout;
mod longest;
mod objective;
mod open_comment;
mod terminal;
pub(crate) mod watch;

use alloc::vec::Vec;

use call::Manner;
pub(super) use objective::{Cover, Objective, Shortest};
use open_comment::Comments;

use super::Refusal;
use super::memo::Memo;
use super::program::{ANYTHING, Address, LookaheadId, Op, Program};
use super::report::Report;
use super::strategy::{NO_BRANCH, Next, Strategy};
use super::thread::{End, NO_RULE, Registers, Thread, UNFOLLOWED};
use crate::error::{Brackets, Error, Expected};
use crate::search::{Search, Tape};
use crate::stack::try_with_enough_stack;

/// A call is first met at a depth that a later caller may undercut, so paths are followed this many
/// times past `%max_depth`.
const DEPTH_TOLERANCE: u32 = 8;

const TAIL_ASKS: u32 = 256;

/// Why a search ended with no answer.
pub(super) enum Halt {
    Refused(Refusal),
    /// The compiled search has been given up, and the interpreter must start again alone.
    GivenUp,
    /// A path that was given up for its depth might have won, or failed further on.
    Capped,
    /// With an end in hand, it has come to a strict action.
    HeldBack,
    /// The thread that met the objective is in `sighting`.
    Sighted,
}

impl Halt {
    pub fn into_refusal(self) -> Refusal {
        match self {
            Halt::Refused(refusal) => refusal,
            _ => unreachable!("whoever can cause another halt handles it"),
        }
    }
}

pub(super) struct Machine<'s, 'a, 'input, S> {
    pub program: &'a Program<'a>,
    pub search: &'s mut Search<'a, 'input>,
    pub strategy: &'s mut S,
    /// Only a search that looks for an error keeps a report.
    pub report: Option<Report<'a>>,
    /// The furthest position at which a thread failed, outside tokens and lookahead, and within them too.
    pub furthest: usize,
    pub reach: usize,
    /// A path has looked past the end of the input, and not just for white space. See `plan/foresight.rs`.
    pub saw_end: bool,
    /// Where a call first nested past the limit.
    pub too_deep_at: Option<usize>,
    /// How deep calls may nest before their path is given up, and the furthest place where one was.
    pub depth_cap: u32,
    pub capped_at: Option<usize>,
    /// The ends that the compiled search has just given, and whether it has given any.
    answers: Vec<End>,
    has_asked: bool,
    /// How often it may yet ask in vain for a tail call. In a long list, each would search all the rest.
    pub tail_asks_left: u32,
    /// Whether the search needs no tape, and so may jump over iterations.
    pub takes_strides: bool,
    watcher: Option<&'s mut (dyn watch::Watcher + 's)>,
    /// How many goals are open. Each holds some of the native stack.
    goals: usize,
    /// How many of those are tokens, white space or lookahead.
    pub asides: usize,
    /// If the innermost goal is a longest match, one more than the matches that it has had.
    longest: Option<u32>,
    /// Noted only along with a report.
    pub brackets: Brackets,
    pub comments: Comments,
    pub objective: Objective,
    /// The mistakes that recovery has covered so far, by their start.
    pub covers: &'s [Cover],
    pub sighting: Option<(Thread, Tape)>,
    /// The calls that the first thread is to start within, innermost first.
    pub descent: Vec<Thread>,
}

impl<'s, 'a, 'input, S: Strategy> Machine<'s, 'a, 'input, S> {
    pub fn new(search: &'s mut Search<'a, 'input>, strategy: &'s mut S) -> Self {
        Self {
            program: search.program,
            depth_cap: search.program.max_depth.saturating_mul(DEPTH_TOLERANCE),
            search,
            strategy,
            report: None,
            furthest: 0,
            reach: 0,
            saw_end: false,
            too_deep_at: None,
            capped_at: None,
            answers: Vec::new(),
            has_asked: false,
            tail_asks_left: TAIL_ASKS,
            takes_strides: false,
            watcher: None,
            goals: 0,
            asides: 0,
            longest: None,
            brackets: Brackets::default(),
            comments: Comments::new(),
            objective: Objective::Nothing,
            covers: &[],
            sighting: None,
            descent: Vec::new(),
        }
    }

    /// The first match of an outermost goal. If `is_capped`, paths that nest far too deeply are given up.
    pub fn solve_whole(&mut self, thread: Thread, is_capped: bool) -> Result<Option<End>, Halt> {
        (self.furthest, self.depth_cap) = (thread.pos, if is_capped { self.depth_cap } else { u32::MAX });
        let end = self.solve(thread, ANYTHING, 0)?;
        self.refuse_for_cap(end.is_some())?;
        if self.capped_at.is_some() { Err(Halt::Capped) } else { Ok(end) }
    }

    /// Fails if a path was given up for its depth, and no other came further.
    pub fn refuse_for_cap(&self, is_found: bool) -> Result<(), Halt> {
        match self.capped_at.filter(|&last| !is_found && self.furthest <= last) {
            Some(last) => Err(Halt::Refused(Refusal::TooDeep(self.too_deep_at.unwrap_or(last)))),
            None => Ok(()),
        }
    }

    /// The first match of a goal within another search.
    #[inline(never)]
    pub fn subgoal_at(&mut self, thread: Thread, follow: LookaheadId, depth: u32) -> Result<Option<End>, Halt> {
        let outer = self.longest.take();
        let end = self.with_stack(thread.pos, |this| this.solve(thread, follow, depth));
        self.longest = outer;
        end
    }

    /// Runs a goal that starts at `pos` within another.
    #[inline]
    fn with_stack<T>(&mut self, pos: usize, goal: impl FnOnce(&mut Self) -> Result<T, Halt>) -> Result<T, Halt> {
        let input = self.search.scanner.input;
        try_with_enough_stack(|| goal(self))
            .unwrap_or_else(|_| Err(Halt::Refused(Refusal::Other(Error::out_of_stack(input, pos.min(input.len()))))))
    }

    /// The first match of the code at the thread's `pc`.
    pub fn solve(&mut self, thread: Thread, follow: LookaheadId, depth: u32) -> Result<Option<End>, Halt> {
        let goal = self.strategy.begin(thread, follow, depth);
        self.goals += 1;
        let result = self.pursue(&goal);
        self.goals -= 1;
        self.strategy.finish(goal);
        result
    }

    fn pursue(&mut self, goal: &S::Goal) -> Result<Option<End>, Halt> {
        loop {
            let mut thread = match self.strategy.next(goal, self.search) {
                Next::Run(thread) => thread,
                Next::Retry(mut thread, branch) => {
                    if self.is_retried_in_vain(&thread, branch) || !self.choose(&mut thread, branch) {
                        continue;
                    }
                    thread
                }
                Next::Found(end) => return Ok(Some(end)),
                Next::Exhausted => return Ok(None),
            };
            if self.descent.is_empty() || self.descend(&mut thread)? {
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
        self.search.budget.spent += 1;
        // One thread may run through the whole input, and leave a choice open at each byte.
        if self.search.budget.is_weighing_due() {
            self.search.budget.weigh(self.search.bytes_held());
            self.check_budget(thread)?;
        }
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
            Op::ByteExtern(name, parser) => self.external(thread, name, parser)?,
            Op::Begin => {
                thread.began = thread.pos;
                go_on(thread)
            }
            Op::Message(words) => self.message(thread, words),
            Op::Unless => self.unless(thread)?,
            Op::Except(words) => self.except(thread, &program.words[words as usize]),
            Op::Line(line, white_space) => self.line(thread, line, white_space)?,
            Op::Capture(step, label) => self.capture(thread, step, label),

            Op::Choose(..) | Op::ChooseOrCut(..) | Op::Operators(..) => {
                if self.takes_strides {
                    self.take_strides(thread);
                }
                self.strategy.visit(thread) && self.choose(thread, 0)
            }
            // A second visit has a new choice of the repetition to drop, so it is not in vain.
            Op::ChooseInLoop(..) => self.choose(thread, 0),
            Op::Branch(..) | Op::Operator(..) => unreachable!("a branch is only read by its choice"),
            Op::Placeholder if self.ignores_cuts() => go_on(thread),
            Op::Placeholder => {
                self.strategy.open(thread, NO_BRANCH);
                go_on(thread)
            }
            Op::IfFewer(iterations, target) if registers.count < iterations => jump(thread, target),
            Op::IfDone(iterations, target) if registers.count >= iterations => jump(thread, target),
            Op::IfFewer(..) | Op::IfDone(..) => go_on(thread),
            Op::Count(most) => {
                thread.registers.count = registers.count.saturating_add(1).min(most);
                go_on(thread)
            }
            Op::Jump(target) => jump(thread, target),

            Op::Call(rule) => self.call_rule(thread, rule, None, Manner::Plain)?,
            Op::Nest(rule) => self.call_rule(thread, rule, None, Manner::Nested)?,
            Op::TailCall(rule) => self.call_rule(thread, rule, None, Manner::Tail)?,
            Op::LastCall(rule) => {
                let manner = if self.is_plain_search(thread.pos) { Manner::Tail } else { Manner::Plain };
                self.call_rule(thread, rule, None, manner)?
            }
            // This call's loop could take nothing after such an operand.
            Op::LastOperand(rule, min_power) if min_power <= registers.min_power && registers.looser_than == 0 => {
                self.call_rule(thread, rule, Some(min_power), Manner::Jump)?
            }
            Op::LastOperand(rule, min_power) | Op::Operand(rule, min_power, false) => {
                self.call_rule(thread, rule, Some(min_power), Manner::Plain)?
            }
            Op::Operand(rule, min_power, true) => self.call_rule(thread, rule, Some(min_power), Manner::Nested)?,
            Op::Part(target) => self.call_part(thread, target, Registers { count: 0, ..registers })?,
            Op::Looser(_) => {
                thread.registers.max_power = UNFOLLOWED;
                go_on(thread)
            }
            Op::Followed => (registers.max_power != UNFOLLOWED || self.fail(thread, None)) && go_on(thread),
            Op::EndOperand if registers.looser_than > 0 => false,
            Op::Ban(level) => {
                thread.registers.banned = level;
                go_on(thread)
            }
            Op::EndOperand => {
                thread.registers.end_operand();
                go_on(thread)
            }
            Op::Return => self.leave(thread),

            Op::Token(rule) => self.token(thread, rule, true)?,
            Op::First(rule) => self.token(thread, rule, false)?,
            Op::Longest(count, is_taped) => self.longest(thread, count, is_taped)?,
            Op::LongestOf(part) => self.longest_of(thread, part)?,
            Op::Lazy => self.lazy(thread),
            Op::LazyIteration => self.longest.is_none_or(|matches| matches == thread.matches) && go_on(thread),
            Op::Unshared | Op::Leaf(..) | Op::Node(..) => go_on(thread),
            Op::Rivals(count) => self.with_rivals(thread, count)?,
            Op::Skip(rule) => self.skip(thread, rule)?,
            Op::Cut(part, _) if self.ignores_cuts() => self.call_part(thread, part, registers)?,
            Op::Cut(part, choices) => self.cut(thread, part, choices)?,
            Op::Ahead(rule) => self.ahead(thread, rule)?,
            Op::NotAhead(rule) => self.not_ahead(thread, rule)?,

            op @ (Op::Mark | Op::Anchor(..) | Op::Unmark(_) | Op::Read | Op::EndRead | Op::Judge(..)) => {
                self.effect(thread, op)?
            }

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

    /// Notes a failure, and gives the `false` that stops the thread.
    #[inline]
    fn fail(&mut self, thread: &Thread, expected: Option<Expected<'a>>) -> bool {
        self.reach = self.reach.max(thread.pos);
        if self.asides == 0 {
            self.furthest = self.furthest.max(thread.pos);
        }
        let opening = self.opening(thread);
        if let Some(report) = &mut self.report {
            let unlabelled = expected.filter(|_| thread.registers.labels == 0);
            report.add(thread.pos, self.strategy.depth(thread), unlabelled.map(|one| (one, opening)));
            self.note_failure(thread);
        }
        false
    }

    /// The name of the outermost rule that has begun where the thread stands.
    fn opening(&self, thread: &Thread) -> Option<&'a str> {
        (thread.registers.opening != NO_RULE).then(|| self.program.rule(thread.registers.opening).name)
    }

    #[inline]
    fn is_reporting_at(&self, pos: usize) -> bool {
        self.report.as_ref().is_some_and(|report| pos >= report.pos)
    }

    #[inline]
    fn check_budget(&mut self, thread: &Thread) -> Result<(), Halt> {
        const STACK_PER_GOAL: usize = 1024;
        let held = self.strategy.bytes_held() + self.search.bytes_held() + self.goals * STACK_PER_GOAL;
        if !self.search.budget.is_exceeded(held) {
            return Ok(());
        }
        // It may be that no path has failed yet.
        self.furthest = self.furthest.max(thread.pos.min(self.search.scanner.input.len()));
        Err(Halt::Refused(Refusal::TooMuchWork(self.strategy.most_ambiguous().unwrap_or(thread.pc))))
    }
}

impl Machine<'_, '_, '_, Memo> {
    /// The first match, and whether it is sure to be the last. In a strict search it mostly is, and to know
    /// that spares the callers a second look.
    pub fn solve_and_look_on(
        &mut self,
        thread: Thread,
        follow: LookaheadId,
        depth: u32,
    ) -> Result<Option<(End, bool)>, Halt> {
        let mut goal = self.strategy.begin(thread, follow, depth);
        let Some(end) = self.pursue(&goal)? else { return Ok(None) };
        if self.search.judge.is_none() {
            return Ok(Some((end, false)));
        }
        self.strategy.pass_end(&mut goal);
        self.search.hold(true);
        let next = self.pursue(&goal);
        self.search.hold(false);
        match next {
            Ok(None) => Ok(Some((end, true))),
            Ok(Some(_)) | Err(Halt::HeldBack) => Ok(Some((end, false))),
            Err(halt) => Err(halt),
        }
    }
}

#[inline(always)]
fn go_on(thread: &mut Thread) -> bool {
    jump(thread, thread.pc + 1)
}

#[inline(always)]
fn jump(thread: &mut Thread, target: Address) -> bool {
    thread.pc = target;
    true
}
