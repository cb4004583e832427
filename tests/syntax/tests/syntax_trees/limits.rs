//! Hostile input: the work grows linearly, and a small stack is enough.

use std::thread;

use mimico_generator::Compiled;
use mimico_rt::ErrorKind;

use crate::parsers::{characters, statements};
use crate::shape::check;

const STATEMENTS: &str = include_str!("../../grammars/statements.mim");

/// From a size to a text.
type Input = fn(usize) -> String;

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

/// The same on each run.
fn noise(length: usize) -> String {
    let states =
        std::iter::successors(Some(1u64), |state| Some(state.wrapping_mul(6364136223846793005).wrapping_add(1)));
    String::from_utf8_lossy(&states.take(length).map(|state| (state >> 56) as u8).collect::<Vec<u8>>()).into_owned()
}

#[test]
fn four_times_the_mistakes_take_four_times_the_steps() {
    let characters = include_str!("../../grammars/characters.mim");
    let cases: [(&str, Input); 4] = [
        (STATEMENTS, |count| format!("{{ {} }}", "a = f(1, 2); b = 3 c = 4; if (d) { e = 5 +; } ) ) ) ".repeat(count))),
        (STATEMENTS, |count| format!("a = {}1;", "f(1) + 2 * 3 4 + 5 + ".repeat(count))),
        (STATEMENTS, |count| noise(40 * count)),
        (characters, |count| "ab,[c,d],,ef,".repeat(count) + "z"),
    ];
    for (grammar, input) in cases {
        let compiled = Compiled::from_text("limits.mim", grammar).unwrap();
        let interpreter = compiled.interpreter();
        let [few, many] = [50, 200].map(|count| {
            let input = input(count);
            let (tree, steps) = interpreter.syntax_tree_and_steps(compiled.entry(None), &input).ok().unwrap();
            check(&tree, &input);
            assert!(tree.errors().iter().all(|error| error.kind() == ErrorKind::Syntax), "{:?}", tree.errors().last());
            steps
        });
        assert!(3 * few < many && many < 5 * few, "{few} and {many} steps for {}", input(1));
    }
}

#[test]
fn each_of_many_mistakes_has_its_error() {
    on_small_stack(|| {
        let input = "a = f(1, 2); if (b) { c = 3 } d = 4;\n".repeat(1000);
        let tree = statements::syntax_tree(&input);
        check(&tree, &input);
        assert!(tree.errors().iter().map(|error| error.line()).eq(1..=1000));
        assert_eq!(tree.root().children().filter(|node| !node.is_trivia()).count(), 3000);
    });
}

#[test]
fn at_the_limit_of_depth_the_rest_is_one_error_node() {
    on_small_stack(|| {
        for (start, errors) in [("a = 1; b = ", 1), ("a 1; b = ", 2)] {
            let input = start.to_owned() + &"(".repeat(1_000_000);
            let tree = statements::syntax_tree(&input).clone();
            check(&tree, &input);
            let (last, rest) = (tree.errors().last().unwrap(), tree.root().children().last().unwrap());
            assert_eq!((tree.errors().len(), last.kind()), (errors, ErrorKind::TooDeep));
            assert!(rest.is_error() && rest.span().end == input.len() && rest.span().start < 5000);
            assert_eq!(tree.root().children().filter(|node| node.name() == "stmt").count(), 2);
        }
    });
}

#[test]
fn at_the_limit_of_work_the_rest_is_one_error_node() {
    let compiled = Compiled::from_text("hard.mim", "%max_work 1000\ns = s s s | s s | \"a\"\n").unwrap();
    let input = "a".repeat(300) + "b";
    let tree = compiled.syntax_tree(&input).ok().unwrap();
    check(&tree, &input);
    assert_eq!(tree.errors().last().unwrap().kind(), ErrorKind::TooMuchWork);
    assert!(tree.root().children().last().unwrap().is_error());
}

#[test]
fn deep_trees_are_built_closed_and_printed() {
    on_small_stack(|| {
        let (open, list) = ("{".repeat(4000), "a,".repeat(30_000));
        let tree = statements::syntax_tree(&open);
        assert_eq!(
            (tree.errors().len(), tree.root().descendants().filter(|node| node.is_missing()).count()),
            (1, 4000)
        );
        for (input, errors) in [(format!("{list}a"), 0), (format!("{list},a"), 1)] {
            let tree = characters::syntax_tree(&input);
            check(&tree, &input);
            assert!(tree.errors().len() == errors && tree.to_string().len() < 200 * tree.root().descendants().len());
        }
    });
}
