//! The lookahead sets with which both searches prune. Their members are bytes, keywords, and a name
//! followed by either.
//!
//! With `s = "if" s | Name "=" s | "(" s ")"` and `%reserved Name = "if"`, the three sets are the keyword
//! `if`, a name before `=`, and the byte `(`. Where the input has the word `if`, the search sees the keyword
//! and not the letter `i`, so that only the first alternative is tried.

use std::collections::HashMap;

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Literal, Terminal};
use mimico_rt::internal::{ByteSet, FIRST_KEYWORD, KEYWORD_OR_NAME};

use super::after_name::{AFTER_JOINT, AFTER_PLAIN, AFTER_QUALIFIED, Progress};
use super::first::{First, FirstSet, FirstSets, Start, SymbolId};
use super::lexicon::{Lexicon, keyword_starts};

/// A bit for each thing that can come next. The bytes and the keywords stand once by themselves, then
/// as they follow a plain name, and then a qualified one, if the grammar has those.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Lookahead(pub Vec<u64>);

impl Lookahead {
    pub fn add(&mut self, other: &Lookahead) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        (0..other.0.len()).for_each(|index| self.0[index] |= other.0[index]);
    }

    pub fn meets(&self, other: &Lookahead) -> bool {
        self.0.iter().zip(&other.0).any(|(one, other)| one & other != 0)
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate().filter(|(_, word)| **word != 0);
        words.flat_map(|(index, word)| (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| index * 64 + bit))
    }

    fn set(&mut self, next: usize, is_member: bool) {
        self.0[next / 64] = self.0[next / 64] & !(1 << (next % 64)) | u64::from(is_member) << (next % 64);
    }
}

impl Lexicon {
    /// How many words a part of a set needs for the bytes and the keywords.
    pub fn part(&self) -> usize {
        if self.keywords.is_empty() && self.name.is_none() {
            4
        } else {
            (FIRST_KEYWORD + self.keywords.len()).div_ceil(64)
        }
    }

    pub fn nothing(&self) -> Lookahead {
        Lookahead(vec![0; self.part() * self.name.as_ref().map_or(1, |name| if name.joint.is_some() { 3 } else { 2 })])
    }

    /// All that starts with one of these bytes.
    pub fn starting_with(&self, bytes: ByteSet) -> Lookahead {
        let mut set = self.nothing();
        set.0[..4].copy_from_slice(&bytes.0);
        for (number, keyword) in self.keywords.iter().enumerate() {
            let first = keyword.text.as_bytes()[0];
            let cases = if keyword.ignores_case {
                [first.to_ascii_lowercase(), first.to_ascii_uppercase()]
            } else {
                [first; 2]
            };
            if bytes.contains(cases[0]) || bytes.contains(cases[1]) {
                set.set(FIRST_KEYWORD + number, true);
                set.set(KEYWORD_OR_NAME, true);
            }
        }
        if self.name.as_ref().is_some_and(|name| name.starts.meets(bytes)) {
            set.0[self.part()..].fill(u64::MAX);
        }
        set
    }

    fn of_first_symbol(&self, start: &Start, bytes: ByteSet) -> Lookahead {
        let mut set = self.starting_with(bytes);
        match start {
            Start::Terminal(Terminal::Literal(literal)) => {
                let is_keyword = self.is_keyword(literal);
                if is_keyword {
                    set.0[..4].fill(0);
                    set.0[self.part()..].fill(0);
                }
                for (number, keyword) in self.keywords.iter().enumerate() {
                    let starts_alike = keyword.text.as_bytes()[0].eq_ignore_ascii_case(&literal.text.as_bytes()[0]);
                    let is_member = starts_alike && can_match_at(literal, is_keyword, keyword);
                    set.set(FIRST_KEYWORD + number, is_member && keyword_starts(keyword).meets(bytes));
                }
            }
            Start::Token(token) => {
                self.reserved
                    .get(token)
                    .into_iter()
                    .flatten()
                    .for_each(|number| set.set(FIRST_KEYWORD + number, false));
                if self.name.as_ref().is_some_and(|name| name.rivals.contains(token)) {
                    set.0[self.part()..].fill(0);
                }
            }
            _ => {}
        }
        set
    }
}

/// Turns FIRST and FOLLOW sets into lookahead sets.
pub(super) struct Lookaheads<'a> {
    lexicon: &'a Lexicon,
    of_first_set: HashMap<SymbolId, Lookahead>,
    of_sets: HashMap<Vec<SymbolId>, Lookahead>,
}

impl<'a> Lookaheads<'a> {
    pub fn new(lexicon: &'a Lexicon) -> Self {
        Self { lexicon, of_first_set: HashMap::new(), of_sets: HashMap::new() }
    }

    /// Anything may come after a name in it.
    pub fn of(&mut self, set: &FirstSet, firsts: &FirstSets<'_>) -> Lookahead {
        self.of_ids(set.ids(), firsts)
    }

    /// That of an alternative, given what comes after a name that it starts with, and what follows it.
    pub fn of_alternative(
        &mut self,
        first: &First,
        after_name: &Progress,
        follow: &Lookahead,
        firsts: &FirstSets<'_>,
    ) -> Lookahead {
        let is_name = |id: &SymbolId| matches!(firsts.first_symbol(*id).start, Start::Token(token) if self.lexicon.is_name(token));
        let (names, others): (Vec<SymbolId>, Vec<SymbolId>) = first.firsts.ids().into_iter().partition(is_name);
        let mut set = self.of_ids(others, firsts);
        if !names.is_empty() {
            let (mut named, part) = (self.of_ids(names, firsts), self.lexicon.part());
            let (places, joint) = (after_name.places, self.lexicon.joint().map(|joint| joint.as_bytes()[0]));
            // What follows the alternative may go on with a name that it has begun.
            let takes_joint = joint.is_some_and(|byte| follow.members().any(|next| next == byte.into()));
            let is_open = places & AFTER_JOINT != 0 || (places & (AFTER_PLAIN | AFTER_QUALIFIED) != 0 && takes_joint);
            for (index, place) in [AFTER_PLAIN, AFTER_QUALIFIED].into_iter().enumerate().take(named.0.len() / part - 1)
            {
                let mut next = self.of(&after_name.after[index], firsts);
                if places & place != 0 {
                    next.add(follow);
                }
                if is_open && place == AFTER_QUALIFIED {
                    next.0.fill(u64::MAX);
                }
                named.0[(index + 1) * part..][..part].copy_from_slice(&next.0[..part]);
            }
            set.add(&named);
        }
        if first.is_nullable {
            set.add(follow);
        }
        set
    }

    fn of_ids(&mut self, ids: Vec<SymbolId>, firsts: &FirstSets<'_>) -> Lookahead {
        let unite = |ids: &Vec<SymbolId>| {
            let mut all = self.lexicon.nothing();
            for &id in ids {
                let of_first_symbol =
                    || self.lexicon.of_first_symbol(&firsts.first_symbol(id).start, firsts.bytes_of(id));
                all.add(self.of_first_set.entry(id).or_insert_with(of_first_symbol));
            }
            all
        };
        self.of_sets.entry(ids).or_insert_with_key(unite).clone()
    }
}

/// Whether the literal can match where the search sees `keyword`. It sees one that ignores case only in
/// the spellings that are no other keyword.
fn can_match_at(literal: &Literal, is_keyword: bool, keyword: &Literal) -> bool {
    let (text, word) = (literal.text.to_ascii_lowercase(), keyword.text.to_ascii_lowercase());
    match is_keyword {
        true if literal.ignores_case => text == word,
        true => !keyword.ignores_case && literal.text == keyword.text,
        false => text.starts_with(&word) || word.starts_with(&text),
    }
}
