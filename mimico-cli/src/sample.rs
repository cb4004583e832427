//! `mimico sample`: random sentences that the parser accepts.

use std::collections::HashSet;
use std::io::Write;

use anyhow::{Result, bail};
use mimico_generator::Compiled;
use mimico_generator::interpret::{Failure, Interpreter, Obstacle};
use mimico_language::grammar::{RuleId, Unit};
use mimico_rt::ErrorKind;
use mimico_rt::internal::byte_of;

use crate::arguments::Sample;
use crate::output::Output;
use crate::sentences::{MOST_TERMINALS, Sentences};
use crate::tree::bytes::for_json;
use crate::tree::{Tree, overflow};
use crate::words;

/// How many terminals a sentence may have beyond those of the shortest.
const MOST_SLACK: u64 = 100;
/// The search for one sentence ends at either of these.
const MOST_TRIES: usize = 10_000;
const MOST_WORK: u64 = 5_000_000;
/// The search's budget for one try.
const WORK_PER_TRY: u64 = 100_000;
/// A small language has few sentences, so after this many that are no news, one of them must do.
const MOST_DULL: usize = 20;
const MOST_REMEMBERED: usize = 100_000;

pub fn run(arguments: &Sample, out: &mut Output) -> Result<()> {
    let compiled = Compiled::from_file(&arguments.grammar)?;
    let mut interpreter = compiled.interpreter();
    interpreter.max_work = interpreter.max_work.min(WORK_PER_TRY);
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..));
    let mut sampler = Sampler {
        compiled: &compiled,
        sentences: Sentences::new(compiled.grammar(), &interpreter, seed),
        interpreter,
        entry: compiled.entry(None),
        printed: HashSet::new(),
        latest: None,
        obstacle: None,
    };
    for _ in 0..arguments.count {
        let Some(sentence) = sampler.next() else { bail!(sampler.excuse()) };
        let (bytes, unit) = (sentence.chars().filter_map(byte_of), compiled.grammar().settings.unit);
        match (arguments.json, unit) {
            (true, _) => writeln!(out, "{}", words::json_string(&for_json(&sentence, unit)))?,
            (false, Unit::Character) => writeln!(out, "{sentence}")?,
            (false, Unit::Byte) => out.write_all(&bytes.chain([b'\n']).collect::<Vec<u8>>())?,
        }
    }
    Ok(())
}

struct Sampler<'a> {
    compiled: &'a Compiled,
    interpreter: Interpreter<'a>,
    sentences: Sentences<'a>,
    entry: RuleId,
    printed: HashSet<String>,
    latest: Option<String>,
    /// What has kept the search from deciding a sentence.
    obstacle: Option<Obstacle<'a>>,
}

impl Sampler<'_> {
    /// A new sentence if it finds one, and else an earlier one.
    fn next(&mut self) -> Option<String> {
        let (most_work, mut dull) = (self.sentences.work + MOST_WORK, 0);
        for _ in 0..MOST_TRIES {
            if dull == MOST_DULL || self.sentences.work > most_work {
                break;
            }
            // Where long sentences are seldom accepted, short ones still get their turn.
            let most_slack = MOST_SLACK >> self.sentences.rng.u8(..4);
            let slack = self.sentences.rng.u64(0..=most_slack);
            let Some(drawn) = self.sentences.random(self.entry, slack) else { continue };
            let text = self.sentences.text(&drawn);
            let is_new = !self.printed.contains(&text);
            let Some(leaves) = self.leaves_if_accepted(&text) else { continue };
            self.latest = Some(text);
            // A sentence can parse otherwise than it was drawn, as when a comment swallows the rest.
            if is_new && leaves == drawn.pieces.iter().filter(|piece| !piece.text.is_empty()).count() {
                break;
            }
            dull += 1;
        }
        if self.printed.len() < MOST_REMEMBERED {
            self.printed.extend(self.latest.clone());
        }
        self.latest.clone()
    }

    fn leaves_if_accepted(&mut self, text: &str) -> Option<usize> {
        match self.interpreter.parse(self.entry, text) {
            Ok(events) => {
                let is_accepted = overflow(text, events.clone()).is_none();
                is_accepted.then(|| Tree::new(self.compiled.grammar(), text, events).leaf_count())
            }
            Err(Failure::NeedsRust { obstacle, .. }) => {
                self.obstacle = Some(obstacle);
                None
            }
            Err(Failure::Refused(error)) => {
                self.sentences.work += if error.kind() == ErrorKind::TooMuchWork { WORK_PER_TRY } else { 0 };
                None
            }
        }
    }

    fn excuse(&self) -> String {
        let sources = self.compiled.sources();
        let cause = match (self.sentences.shortest(self.entry), self.obstacle) {
            (None, _) => "the grammar has no sentence: each branch through it meets `error`".to_owned(),
            (_, Some(obstacle)) => format!(
                "found no sentence that can be checked without Rust: those that were drawn reach {}",
                words::obstacle(obstacle, sources)
            ),
            (Some(size), _) if size > MOST_TERMINALS => {
                format!("the shortest sentence has more than {MOST_TERMINALS} terminals")
            }
            _ => "found no sentence that the parser accepts\n  \
                  help: lookahead, cuts and tokens refused all that were drawn; the language may be empty"
                .to_owned(),
        };
        format!("{}: {cause}", sources.place(self.compiled.grammar()[self.entry].span))
    }
}
