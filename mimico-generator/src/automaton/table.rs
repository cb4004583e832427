//! The states as the runtime reads them.

use std::cmp::Reverse;

use mimico_language::facts::ByteSetExt;
use mimico_rt::internal::{Automaton, ByteSet, Run};

use super::alphabet::{Alphabet, END_OF_INPUT, number_alike};
use super::states::State;

/// Owns what an [`Automaton`] borrows.
pub struct Dfa {
    ascii: [u8; 128],
    wide: Vec<u32>,
    table: Vec<u16>,
    runs: Vec<Run>,
}

impl Dfa {
    pub fn automaton(&self) -> Automaton<'_> {
        Automaton { ascii: &self.ascii, wide: &self.wide, table: &self.table, runs: &self.runs }
    }
}

/// `None` if a column does not fit in 8 bits, or a state in 16.
pub(super) fn lay_out(states: &[State], alphabet: &Alphabet) -> Option<Dfa> {
    // Classes that every state treats alike share a column. The end goes first, to get the column meant for it.
    let targets = |class: usize| states.iter().map(|state| state.next[class]).collect();
    let (numbers, count) = number_alike([alphabet.count - 1].into_iter().chain(0..alphabet.count).map(targets));
    let column = |class: usize| numbers[class + 1] + Automaton::END_COLUMN;
    let width = count + Automaton::END_COLUMN;
    if width > 1 << u8::BITS || states.len() * width > 1 << u16::BITS {
        return None;
    }

    let ascii_classes: [usize; 128] = std::array::from_fn(|code| alphabet.class_of(code as u32));
    let later = alphabet.ranges.iter().copied().filter(|range| (0x81..END_OF_INPUT).contains(&range.0));
    let mut wide: Vec<(u32, usize)> = [(0x80, alphabet.class_of(0x80))].into_iter().chain(later).collect();
    wide.dedup_by_key(|range| column(range.1));

    let loop_of = |(id, state): (usize, &State)| {
        let ascii =
            (0..128).filter(|&byte| state.next[ascii_classes[usize::from(byte)]] == id).map(|byte| (byte, byte));
        let others = wide.iter().all(|range| state.next[range.1] == id).then_some((0x80, 0xFF));
        // The other flags speak of the last character, which a run does not keep track of.
        run(ByteSet::new(&ascii.chain(others).collect::<Vec<_>>())).filter(|_| state.flags <= Automaton::ACCEPTS)
    };
    let loops: Vec<Option<Run>> = states.iter().enumerate().map(loop_of).collect();
    let mut runs: Vec<Run> = loops.iter().flatten().copied().collect();
    runs.sort_by_key(|run| (Reverse(ByteSet::new(run).0.map(u64::count_ones).iter().sum::<u32>()), *run));
    runs.dedup();
    runs.truncate(Automaton::MOST_RUNS);

    let mut table = vec![0; states.len() * width];
    for ((state, row), own) in states.iter().zip(table.chunks_mut(width)).zip(loops) {
        let number = runs.iter().position(|run| Some(*run) == own).map_or(0, |index| index as u16 + 1);
        row[0] = state.flags | number << Automaton::RUN_SHIFT;
        state.next.iter().enumerate().for_each(|(class, next)| row[column(class)] = (next * width) as u16);
    }
    let wide = wide.into_iter().map(|(start, class)| start << 8 | column(class) as u32).collect();
    Some(Dfa { ascii: ascii_classes.map(|class| column(class) as u8), wide, table, runs })
}

/// `None` if there are no bytes, or they lie in too many ranges.
fn run(bytes: ByteSet) -> Option<Run> {
    let ranges = bytes.ranges();
    let mut run: Run = [*ranges.first()?; 5];
    let padding = run.len().checked_sub(ranges.len())?;
    run[padding..].copy_from_slice(&ranges);
    Some(run)
}
