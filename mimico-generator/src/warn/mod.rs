//! Without `%longest_match`, a literal or a name may lose to a shorter literal and whatever follows that.
//!
//! Each one that starts with a shorter literal is put into a few short inputs. There is a warning only if
//! such an input has a parse that reads it whole, and the parse that wins does not: with
//! `e = "-" e | "--" e | n`, the input is `--1`.

mod sentences;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use mimico_language::diagnostics::Warning;
use mimico_language::facts::{ByteSetExt, can_extend};
use mimico_language::grammar::{Expr, Grammar, Literal, RuleId, Terminal};
use mimico_language::source::Span;
use mimico_language::warn::Warnings;

use self::sentences::{Context, GAP, Sentences};
use crate::analyse::Analysis;
use crate::assemble::{Note, Purpose};
use crate::interpret::{Engine, Event, Interpreter, Observer};
use crate::transform::Outline;

/// How many inputs are tried for one text, and in all, and the work that each may take.
const MOST_EACH: usize = 6;
const MOST_INPUTS: usize = 300;
const MOST_WORK: u64 = 50_000;
/// Literals are compared in pairs, so only this many of them are.
const MOST_LITERALS: usize = 1_000;
/// How many texts are tried for one token.
const MOST_NAMES: usize = 8;

#[derive(Default)]
pub struct Suspects(Vec<Suspect>);

/// A text that starts with a shorter literal, at one place in the grammar.
struct Suspect {
    whole: String,
    /// The name of the token that it is, if it is no literal.
    token: Option<String>,
    context: Context,
    span: Span,
}

impl Suspects {
    /// For a grammar that has not been transformed.
    pub fn of(grammar: &Grammar) -> Self {
        if !grammar.settings.has_tokens || grammar.settings.longest_match.is_some() {
            return Self::default();
        }
        let mut literals = grammar.literals_of_rules();
        literals.truncate(MOST_LITERALS);
        let is_longer =
            |long: &&Literal| literals.iter().any(|short| starts_alike(short, long) && can_extend(short, long));
        let longer: HashSet<&Literal> = literals.iter().filter(is_longer).collect();
        let sentences = Sentences::of(grammar);
        let names: HashMap<RuleId, Vec<String>> =
            grammar.ids().map(|id| (id, longer_names(grammar, id, &literals, &sentences))).collect();
        if longer.is_empty() && names.values().all(Vec::is_empty) {
            return Self::default();
        }

        let (mut suspects, mut counts) = (Vec::new(), HashMap::new());
        sentences.each_symbol(|expr, span, context| {
            let (texts, token) = match expr {
                Expr::Terminal(Terminal::Literal(one)) if longer.contains(one) => (vec![one.text.to_string()], None),
                Expr::Token(token) => (names[&token.rule].clone(), Some(&grammar[token.rule].name)),
                _ => return,
            };
            for whole in texts {
                let count = counts.entry(whole.clone()).and_modify(|count| *count += 1).or_insert(1);
                if *count <= MOST_EACH {
                    suspects.push((*count, Suspect { whole, token: token.cloned(), context: context.clone(), span }));
                }
            }
        });
        suspects.sort_by_key(|(count, _)| *count);
        Self(suspects.into_iter().take(MOST_INPUTS).map(|(_, suspect)| suspect).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn split_readings(self, analysis: &Analysis) -> Warnings {
        if self.0.is_empty() {
            return Vec::new();
        }
        let mut interpreter = Interpreter::new(analysis, Purpose::Command);
        interpreter.max_work = MOST_WORK;
        let gap = [" ", "\t", "\n"].into_iter().find(|gap| interpreter.is_white_space(gap)).unwrap_or("");
        let (mut warnings, mut warned) = (Vec::new(), HashSet::new());
        for Suspect { whole, token, context, span } in self.0 {
            let subject = token.clone().unwrap_or_else(|| format!("{whole:?}"));
            let entry = analysis.grammar.entries[context.entry].rule;
            let before = context.before.trim_start_matches(GAP).replace(GAP, gap);
            let after = context.after.trim_end_matches(GAP);
            // The rest may be only the start of what follows, as the `-` of `<-` is of `-1`.
            for after in [after, after.trim_start_matches(GAP)] {
                let input = format!("{before}{whole}{}", after.replace(GAP, gap));
                if !warned.contains(&subject)
                    && let Some(first) = split(&interpreter, entry, &input, before.len()..before.len() + whole.len())
                {
                    warned.insert(subject.clone());
                    warnings.push(
                        Warning::SplitReading { input, whole: whole.clone(), first, token: token.clone() }.at(span),
                    );
                }
            }
        }
        warnings
    }
}

fn starts_alike(one: &Literal, other: &Literal) -> bool {
    let [one, other] = [one, other].map(|literal| literal.text.as_bytes()[0]);
    one.eq_ignore_ascii_case(&other) || !one.is_ascii()
}

/// If `%reserved` names the token: some of its texts that are a literal, and then what might follow one.
fn longer_names(grammar: &Grammar, token: RuleId, literals: &[Literal], sentences: &Sentences<'_>) -> Vec<String> {
    let (Some(name), Some(shortest)) = (grammar.reserving(token), sentences.text(token)) else { return Vec::new() };
    let (mut outline, mut names) = (Outline::of(grammar, name), Vec::new());
    for first in literals {
        let bytes = outline.bytes_after(first);
        if bytes.is_empty() || names.len() >= MOST_NAMES {
            continue;
        }
        let seconds = literals.iter().map(|second| &*second.text).chain([shortest, "1"]);
        let seconds = seconds.filter(|second| second.bytes().next().is_some_and(|byte| bytes.contains(byte)));
        let texts =
            seconds.flat_map(|second| [shortest, "1", ""].map(|third| format!("{}{second}{third}", first.text)));
        names.extend(texts.filter(|text| outline.allows(text)).take(MOST_NAMES / 2));
    }
    names
}

/// The literal that the winning parse has at the start of `whole`, if another parse reads all that as one symbol.
fn split(interpreter: &Interpreter<'_>, entry: RuleId, input: &str, whole: Range<usize>) -> Option<String> {
    let events: Vec<Event<'_>> = interpreter.parse_with(entry, input, Engine::Interpreted).ok()?.collect();
    let (Expr::Terminal(Terminal::Literal(first)), end) = symbol_at(&events, whole.start)? else { return None };
    if end >= whole.end {
        return None;
    }
    let mut search = WholeReading { whole, events: Vec::new(), is_found: false };
    interpreter.explore(entry, input, &mut search).ok()?;
    search.is_found.then(|| first.text.to_string())
}

/// What a parse has taken from `start` on, and where that ends.
fn symbol_at<'a>(events: &[Event<'a>], start: usize) -> Option<(&'a Expr, usize)> {
    events.windows(2).find_map(|pair| match pair[1].note {
        Note::Match(expr) if pair[0].pos == start && pair[1].pos > start => Some((expr, pair[1].pos)),
        _ => None,
    })
}

/// Looks for a parse in which this is one symbol.
struct WholeReading<'a> {
    whole: Range<usize>,
    events: Vec<Event<'a>>,
    is_found: bool,
}

impl<'a> Observer<'a> for WholeReading<'a> {
    fn event(&mut self, event: Event<'a>, kept: usize) {
        self.events.truncate(kept);
        self.events.push(event);
    }

    fn parse(&mut self) -> bool {
        self.is_found = symbol_at(&self.events, self.whole.start).is_some_and(|(_, end)| end == self.whole.end);
        !self.is_found
    }
}
