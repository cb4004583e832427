//! Runs a deterministic automaton, which `mimico-build` makes of a rule that is a regular language.
//!
//! The table has a row for each state, and a state is the index at which its row starts. A row holds
//! the state's flags, then the next state for the end of the input and for each class of characters.
//! For `[0-9]+ ("." [0-9]+)?`:
//!
//! | State | Flags | End | Digit | `.` | Other |
//! |---|---|---|---|---|---|
//! | start | | over | whole | over | over |
//! | whole | `ACCEPTS` | over | whole | point | over |
//! | point | | over | fraction | over | over |
//! | fraction | `ACCEPTS` | over | fraction | over | over |
//! | over | `IS_OVER` | | | | |
//!
//! On `12.x` it reads as far as the `x`, and gives back all since the last state that accepted.

use super::{Scanner, Stop, Walk};
use crate::input::Input;

/// Sorted ranges of bytes that lead from a state to itself. The first is repeated to fill the array.
pub type Run = [(u8, u8); 5];

#[derive(Clone, Copy)]
pub struct Automaton<'a> {
    /// The column of each ASCII character.
    pub ascii: &'a [u8; 128],
    /// For each range of the other characters, in order, its first shifted left by 8, and its column.
    pub wide: &'a [u32],
    /// The start is state 0.
    pub table: &'a [u16],
    pub runs: &'a [Run],
}

impl Automaton<'_> {
    /// The column for the end of the input. Column 0 holds the flags.
    pub const END_COLUMN: usize = 1;

    /// The match ends here, unless a later state finds a better one.
    pub const ACCEPTS: u16 = 1;
    /// The same for the place before the last character, which a lookahead had to see.
    pub const ACCEPTS_BEFORE: u16 = 1 << 1;
    /// Whether the match ends before the last character depends on a lookahead that is still reading.
    pub const HOLDS: u16 = 1 << 2;
    /// The lookahead has agreed to the place that was held.
    pub const CONFIRMS: u16 = 1 << 3;
    /// Nothing more can match.
    pub const IS_OVER: u16 = 1 << 4;
    /// The bits from this one up count the state's run from 1, if it has one.
    pub const RUN_SHIFT: u16 = 5;
    pub const MOST_RUNS: usize = 8;

    /// Takes the match that the automaton was built to find: the first, or the longest.
    // Inlined beside a constant automaton, each run becomes a vector search for constants.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_match(&self, scanner: &mut Scanner<'_>) -> Walk<()> {
        const NOWHERE: usize = usize::MAX;
        let start = scanner.pos;
        let (mut pos, mut before, mut held, mut end) = (start, start, start, NOWHERE);
        let mut state = 0;
        loop {
            let flags = self.table[state];
            if flags > Self::ACCEPTS {
                if flags >> Self::RUN_SHIFT != 0 {
                    scanner.pos = pos;
                    self.run(flags >> Self::RUN_SHIFT, scanner);
                    pos = scanner.pos;
                } else {
                    end = if flags & Self::CONFIRMS != 0 { held } else { end };
                    end = if flags & Self::ACCEPTS_BEFORE != 0 { before } else { end };
                    held = if flags & Self::HOLDS != 0 { before } else { held };
                    if flags & Self::IS_OVER != 0 {
                        (end, scanner.pos) = if flags & Self::ACCEPTS != 0 { (pos, pos) } else { (end, before) };
                        // The last look may have been at the end.
                        scanner.byte_at(before);
                        break;
                    }
                }
            }
            end = if flags & Self::ACCEPTS != 0 { pos } else { end };
            let (column, width) = self.column_at(&scanner.input, pos);
            state = self.table[state + column].into();
            (before, pos) = (pos, pos + width);
        }
        match end {
            NOWHERE => scanner.rewind(start).and(Err(Stop::Mismatch)),
            _ if end == scanner.pos => Ok(()),
            _ => scanner.rewind(end),
        }
    }

    /// Runs `direct`, and answers where that cannot. It then notes a choice point, since a scanner that calls
    /// this one may need another of its matches.
    #[inline(always)]
    pub fn back_up(&self, scanner: &mut Scanner<'_>, direct: impl FnOnce(&mut Scanner<'_>) -> Walk<()>) -> Walk<()> {
        let (start, choice_points, depth) = (scanner.pos, scanner.choice_points, scanner.depth);
        let result = direct(scanner);
        // Within a recursion the direct scanner may be its own caller, and the outermost call answers.
        if scanner.unless_choice_is_open(result, choice_points) != Err(Stop::Unsure) || depth > 0 {
            return result;
        }
        scanner.rewind(start)?;
        scanner.choice_points = choice_points;
        self.first_match_out_of_line(scanner)?;
        scanner.note_choice_point();
        Ok(())
    }

    /// Where the match at the start of `input` ends, and how far the automaton read.
    pub fn find(&self, input: &str) -> (Option<usize>, usize) {
        let mut scanner = Scanner::new(input);
        (self.first_match_out_of_line(&mut scanner).ok().map(|()| scanner.pos), scanner.reach())
    }

    /// Whether all of `input` matches, for an automaton that was built to say so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, input: &str) -> bool {
        let (input, mut pos, mut state) = (&Input::from(input), 0, 0);
        while pos < input.len() {
            let (column, width) = self.column_at(input, pos);
            (state, pos) = (self.table[state + column].into(), pos + width);
        }
        self.table[usize::from(self.table[state + Self::END_COLUMN])] & Self::ACCEPTS_BEFORE != 0
    }

    #[inline(never)]
    fn first_match_out_of_line(&self, scanner: &mut Scanner<'_>) -> Walk<()> {
        self.first_match(scanner)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run(&self, number: u16, scanner: &mut Scanner<'_>) {
        macro_rules! each_apart {
            ($($index:literal)*) => {$(
                if let Some(ranges) = self.runs.get($index).filter(|_| number == $index + 1) {
                    return scanner.run(ranges);
                }
            )*};
        }
        each_apart!(0 1 2 3 4 5 6 7);
    }

    /// The column of the character at `pos`, and its length.
    #[inline(always)]
    fn column_at(&self, input: &Input<'_>, pos: usize) -> (usize, usize) {
        match input.as_bytes().get(pos) {
            Some(&byte @ ..0x80) => (self.ascii[usize::from(byte)].into(), 1),
            Some(_) => wide_column(self.wide, input, pos),
            None => (Self::END_COLUMN, 0),
        }
    }
}

#[cold]
#[inline(never)]
fn wide_column(ranges: &[u32], input: &Input<'_>, pos: usize) -> (usize, usize) {
    let (c, width) = input.char_at(pos).expect("a byte starts a character");
    let range = ranges[ranges.partition_point(|range| range >> 8 <= u32::from(c)) - 1];
    (usize::from(range as u8), width)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `"a"+ "b"`
    const AUTOMATON: Automaton<'static> = Automaton {
        ascii: &{
            let mut columns = [1; 128];
            (columns[b'a' as usize], columns[b'b' as usize]) = (2, 3);
            columns
        },
        wide: &[0x8001],
        table: [
            [0, 12, 4, 12],
            [1 << Automaton::RUN_SHIFT, 12, 4, 8],
            [Automaton::ACCEPTS | Automaton::IS_OVER, 12, 12, 12],
            [Automaton::IS_OVER, 12, 12, 12],
        ]
        .as_flattened(),
        runs: &[[(b'a', b'a'); 5]],
    };

    #[test]
    fn a_mismatch_says_how_far_it_read() {
        assert_eq!(AUTOMATON.find("aaabc"), (Some(4), 4));
        assert_eq!(AUTOMATON.find("aaaé"), (None, 3));
        assert_eq!(AUTOMATON.find("aa"), (None, 2));
    }

    #[test]
    fn failing_again_and_again_uses_up_the_ration() {
        let input = "a".repeat(10_000);
        let mut scanner = Scanner::new(&input);
        let mismatches = (0..input.len()).take_while(|_| AUTOMATON.first_match(&mut scanner) == Err(Stop::Mismatch));
        assert!((1..100).contains(&mismatches.count()));
    }

    #[test]
    fn it_backs_up_direct_code_only_where_that_is_unsure() {
        let outcome = |input, direct: fn(&mut Scanner<'_>) -> Walk<()>| {
            let mut scanner = Scanner::new(input);
            (AUTOMATON.back_up(&mut scanner, direct), scanner.pos, scanner.choice_points)
        };
        let doubting = |scanner: &mut Scanner<'_>| {
            scanner.literal("a")?;
            scanner.note_choice_point();
            scanner.literal("b")
        };
        assert_eq!(outcome("ab", |scanner| scanner.literal("ab")), (Ok(()), 2, 0));
        assert_eq!(outcome("aab", |_| Err(Stop::Unsure)), (Ok(()), 3, 1));
        assert_eq!(outcome("aab", doubting), (Ok(()), 3, 1));
        assert_eq!(outcome("aac", doubting), (Err(Stop::Mismatch), 0, 0));
    }
}
