//! A generated parser agrees with the interpreter. The first byte picks the grammar, and the rest is its input.

#![no_main]

use libfuzzer_sys::fuzz_target;
use mimico_rt::internal::{Program, Search, Taping};
use mimico_rt::{Error, ErrorKind};

#[path = "../../demo-crate/src/lua/tree.rs"]
pub mod tree;

pub struct Subject {
    name: &'static str,
    program: &'static Program<'static>,
    entry: u32,
    parse: fn(&str) -> Result<(), Error>,
    matches: fn(&str) -> bool,
    recover: Option<Recover>,
}

/// Whether `parse_recover` gives a value, and its errors.
type Recover = fn(&str) -> (bool, Vec<Error>);

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));

fuzz_target!(|data: &[u8]| {
    if let Some((&number, rest)) = data.split_first()
        && let Ok(input) = str::from_utf8(rest)
    {
        SUBJECTS[usize::from(number) % SUBJECTS.len()].check(input);
    }
});

impl Subject {
    fn check(&self, input: &str) {
        let case = format!("{} on {input:?}", self.name);
        let (parsed, matches) = ((self.parse)(input), (self.matches)(input));
        let recovered = self.recover.map(|recover| recover(input));
        let search = || Search::new(self.program, input, Taping::Conflicts);
        let [compiled, interpreted] = [search(), search().interpreted()].map(|mut search| {
            let found = search.whole(self.entry)?;
            Ok((search.tape(&found).collect::<Vec<_>>(), found.gap_start))
        });
        let errors = [parsed.as_ref().err(), compiled.as_ref().err(), interpreted.as_ref().err()];
        let errors = errors.into_iter().flatten().chain(recovered.iter().flat_map(|(_, errors)| errors));
        // Each engine counts its own work, so they need not reach a limit together.
        if errors.clone().any(|error| matches!(error.kind(), ErrorKind::TooDeep | ErrorKind::TooMuchWork)) {
            return;
        }
        errors.for_each(|error| assert!(error.render("input", input).starts_with("input:"), "{case}"));

        assert_eq!(format!("{compiled:?}"), format!("{interpreted:?}"), "the two searches disagree: {case}");
        assert_eq!(matches, interpreted.is_ok(), "`matches` disagrees: {case}");
        let syntax_error = parsed.as_ref().err().filter(|error| error.kind() == ErrorKind::Syntax);
        assert_eq!(format!("{syntax_error:?}"), format!("{:?}", interpreted.err()), "`parse` disagrees: {case}");
        if let Some((has_value, errors)) = recovered {
            assert_eq!(errors.is_empty(), parsed.is_ok(), "`parse_recover` disagrees: {case}");
            assert!(has_value || !errors.is_empty(), "`parse_recover` gives nothing: {case}");
            assert!(!errors.iter().any(is_impure), "the walker has left the recovered parse: {case}");
        }
        assert!(!parsed.as_ref().is_err_and(is_impure), "the walker has left the parse: {case}");
    }
}

/// The error for a walker that has failed where the search did not.
fn is_impure(error: &Error) -> bool {
    error.message().contains("two answers for the same input")
}
