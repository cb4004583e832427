//! Compares a parser with the oracle over many random grammars of one kind.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use mimico_model::{Derivation, Grammar, Kind, Oracle, Settings, Verdict};
use mimico_rt::Error;
use mimico_rt::internal::{Program, Search, Taping};

/// Inputs that cost the oracle more than this are skipped.
const ORACLE_STEPS: usize = 20_000;

/// A generated `parse_all`.
pub type ParseAll = for<'input> fn(&'input str) -> Box<dyn Iterator<Item = Result<String, Error>> + 'input>;

/// A grammar, and the oracle's verdict on each of its inputs.
pub struct Trial<'a> {
    pub index: usize,
    pub grammar: &'a Grammar,
    inputs: Vec<(String, Option<Derivation>)>,
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    rejected: usize,
    skipped: usize,
}

/// A test for each [`Kind`], which calls the function with it.
#[macro_export]
macro_rules! test_each_kind {
    ($check:ident) => {
        $crate::test_each_kind!(
            $check: bnf Bnf, ebnf Ebnf, operators Operators, lookahead Lookahead, white_space WhiteSpace,
            lexemes Lexemes, cuts Cuts, indirect Indirect, corners Corners, longest_match LongestMatch
        );
    };
    ($check:ident: $($test:ident $kind:ident),*) => {
        $(#[test]
        fn $test() {
            $check(::mimico_model::Kind::$kind);
        })*
    };
}

/// Runs `check` on the first `count` grammars. There is no shrinking: all of them are tried, and
/// the shortest report is shown.
pub fn for_each_grammar(
    settings: Settings,
    kind: Kind,
    count: usize,
    mut check: impl FnMut(&Trial) -> Result<(), String>,
) {
    let mut tally = Tally::default();
    let mut reports = Vec::new();
    for index in 0..count {
        let grammar = &settings.grammar(kind, index);
        let inputs = tally.judge(grammar, settings.inputs(grammar, index));
        if let Err(report) = catching(|| check(&Trial { index, grammar, inputs })).flatten() {
            reports.push(format!("grammar {index} of seed {}:\n\n{grammar}\n{report}", settings.seed));
        }
    }
    println!("{}: {count} grammars, {tally:?}", kind.name());
    if let Some(shortest) = reports.iter().min_by_key(|report| report.len()) {
        panic!("{} of {count} grammars failed; the smallest is {shortest}\n", reports.len());
    }
    tally.assert_fair();
}

impl Trial<'_> {
    /// Checks that `parse` accepts the inputs that the oracle does, with the result that `expect`
    /// reads off the oracle's derivation, and rejects all others.
    pub fn compare(
        &self,
        subject: impl Display,
        parse: impl Fn(&str) -> Result<String, Error>,
        expect: impl Fn(&Derivation) -> String,
    ) -> Result<(), String> {
        for (input, derivation) in &self.inputs {
            let expected = derivation.as_ref().map(&expect);
            let actual = match catching(|| parse(input)) {
                Ok(result) if result.as_ref().ok() == expected.as_ref() => continue,
                Ok(Ok(value)) => value,
                Ok(Err(error)) => format!("rejected: {error}"),
                Err(panic) => panic,
            };
            let expected = expected.as_deref().unwrap_or("rejected");
            return Err(format!("input: {input:?}\noracle: {expected}\n{subject}: {actual}"));
        }
        Ok(())
    }

    /// Checks that `parse_all` gives the values of the oracle's parses, in their order, or else one error.
    pub fn compare_all(&self, parse_all: ParseAll) -> Result<(), String> {
        let oracle = Oracle::new(self.grammar, ORACLE_STEPS);
        for (input, _) in &self.inputs {
            let (parses, is_complete) = oracle.parse_all(input);
            let mut expected: Vec<Option<String>> = parses.into_iter().map(|parse| Some(parse.value)).collect();
            if expected.is_empty() {
                expected.push(None);
            }
            let most = expected.len() + usize::from(is_complete);
            let actual = catching(|| parse_all(input).take(most).map(Result::ok).collect::<Vec<_>>());
            if actual.as_ref() != Ok(&expected) {
                return Err(format!("input: {input:?}\noracle: {expected:#?}\nparse_all: {actual:#?}"));
            }
        }
        Ok(())
    }
}

impl Tally {
    /// Pairs each input with its derivation, if it has one. Drops those the oracle gives up on.
    fn judge(&mut self, grammar: &Grammar, inputs: Vec<String>) -> Vec<(String, Option<Derivation>)> {
        let oracle = Oracle::new(grammar, ORACLE_STEPS);
        let mut judged = Vec::new();
        for input in inputs {
            match oracle.parse(&input) {
                Verdict::Accepted(derivation) => {
                    self.accepted += 1;
                    judged.push((input, Some(derivation)));
                }
                Verdict::Rejected => {
                    self.rejected += 1;
                    judged.push((input, None));
                }
                Verdict::GaveUp => self.skipped += 1,
            }
        }
        judged
    }

    /// A test that compares next to nothing must not pass.
    fn assert_fair(&self) {
        let total = self.accepted + self.rejected + self.skipped;
        assert!(self.accepted > total / 10, "too few inputs were accepted: {self:?}");
        assert!(self.rejected > total / 10, "too few inputs were rejected: {self:?}");
        assert!(self.skipped < total / 5, "too many inputs were skipped: {self:?}");
    }
}

/// Turns a panic into a report, so that it is shown with its grammar and input.
fn catching<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(run)).map_err(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(payload.downcast_ref::<&str>().copied());
        format!("panicked: {}", message.unwrap_or_default())
    })
}

/// The tape or the error of a generated parser's compiled search, and that of its interpreter alone.
pub fn tapes(program: &Program<'_>, entry: u32, input: &str) -> [String; 2] {
    let search = || Search::new(program, input, Taping::Conflicts);
    [search(), search().interpreted()].map(|mut search| {
        let found = search.whole(entry);
        format!("{:?}", found.map(|found| (search.tape(&found).collect::<Vec<_>>(), found.gap_start)))
    })
}
