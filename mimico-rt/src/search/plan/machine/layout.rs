//! The instructions of `indented`, `next_line` and `%same`. A block is a call, so its context ends with that.

use super::{Halt, Machine, go_on};
use crate::error::Expected;
use crate::layout::{Capture, Line, LineReader, Misfit, Verdict};
use crate::search::budget::BYTES_PER_STEP;
use crate::search::plan::Refusal;
use crate::search::plan::indentation::{DEEPER, SAME};
use crate::search::plan::program::RuleId;
use crate::search::plan::strategy::Strategy;
use crate::search::plan::thread::Thread;

impl<S: Strategy> Machine<'_, '_, '_, S> {
    #[inline(never)]
    pub(super) fn line(&mut self, thread: &mut Thread, line: Line, white_space: RuleId) -> Result<bool, Halt> {
        let earlier = self.search.scanner.saw_end.replace(false);
        let verdict = self.search.judge_line((line, white_space), (thread.pos, thread.registers.context));
        self.saw_end |= self.search.scanner.saw_end.get() && line != Line::Close;
        *self.search.scanner.saw_end.get_mut() |= earlier;
        match verdict.map_err(|_| Halt::Refused(Refusal::TooMuchWork(thread.pc)))? {
            Verdict::Taken { end, context } => {
                let gap_start = thread.gap_start;
                thread.advance_to(end);
                (thread.gap_start, thread.registers.context) = (gap_start, context);
                Ok(go_on(thread))
            }
            Verdict::Refused { pos, misfit } => {
                let expected = match (misfit, matches!(line, Line::Deeper | Line::Outermost)) {
                    (Misfit::Indentation, true) => DEEPER,
                    (Misfit::Indentation, false) => SAME,
                    (_, true) => "an indented block",
                    (Misfit::NoLineEnd, false) => "a line end",
                    (Misfit::NoMoreLines, false) => "another line",
                };
                thread.advance_to(pos);
                Ok(self.fail(thread, Some(Expected::Named(expected))))
            }
        }
    }

    #[inline(never)]
    pub(super) fn capture(&mut self, thread: &mut Thread, step: Capture, label: u32) -> bool {
        let (input, place) = (self.search.whole_input(), (thread.pos, thread.registers.context));
        let mut compared = 0;
        let after = self.search.tables().0.capture(input, (step, label), place, &mut compared);
        self.search.budget.spent += (compared / BYTES_PER_STEP) as u64;
        let Some((end, context)) = after else {
            self.saw_end |= self.search.scanner.sees_end_in(|scanner| scanner.differs_at(thread.pos + compared)).1;
            return self.fail(thread, Some(Expected::Named("the same text again")));
        };
        thread.advance_to(end);
        thread.registers.context = context;
        go_on(thread)
    }
}
