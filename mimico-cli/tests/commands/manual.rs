//! Each transcript in `docs/command.md` is what the command prints.

use crate::piped;

const PAGE: &str = include_str!("../../../docs/command.md");

#[test]
fn the_grammars_are_those_of_the_tests() {
    let grammars = [include_str!("../grammars/statements.mim"), include_str!("../grammars/dangling-else.mim")];
    assert_eq!(fences("```mim\n"), grammars);
}

#[test]
fn the_transcripts_are_true() {
    let transcripts = fences("```text\n$ ");
    assert!(!transcripts.is_empty());
    for transcript in transcripts {
        let (call, shown) = transcript.split_once('\n').unwrap();
        let (echo, arguments) = call.split_once("mimico ").unwrap();
        let input = echo.split('\'').nth(1).map_or(String::new(), |line| format!("{line}\n"));
        let printed = piped(input, &arguments.split(' ').collect::<Vec<_>>()).exits(0).stdout;
        // A line of dots stands for the start or the end of the output.
        let is_true = match shown.split_once("...\n") {
            Some((start, end)) => printed.starts_with(start) && printed.ends_with(end),
            None => printed == shown,
        };
        assert!(is_true, "`{call}` prints:\n{printed}");
    }
}

fn fences(opening: &str) -> Vec<&'static str> {
    PAGE.split(opening).skip(1).map(|rest| rest.split_once("```").unwrap().0).collect()
}
