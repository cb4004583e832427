//! What the keys of a conformance case assert. The build script writes the calls.

use std::fmt::Debug;

use mimico_rt::Error;

/// A generated parser, with its types erased.
pub struct Parser(pub fn(&str) -> Run);

/// One call of a parser.
pub struct Run {
    /// The value, and the state if there is one, as `{:?}` prints them.
    result: Result<String, Error>,
    /// The state, if it is no longer its default.
    changed_state: Option<String>,
}

impl Parser {
    pub fn accepts(&self, input: &str, expected: &str) -> &Self {
        match self.0(input).result {
            Ok(value) if value == expected => self,
            Ok(value) => panic!("{input:?} must give {expected}, but gave {value}"),
            Err(error) => panic!("{input:?} must give {expected}, but was rejected: {error}"),
        }
    }

    pub fn rejects(&self, input: &str) -> &Self {
        let run = self.0(input);
        if let Ok(value) = run.result {
            panic!("{input:?} must be rejected, but gave {value}");
        }
        if let Some(state) = run.changed_state {
            panic!("{input:?} was rejected, but changed the state to {state}");
        }
        self
    }

    pub fn fails_at(&self, input: &str, place: &str, words: &[&str]) -> &Self {
        let error = match self.0(input).result {
            Ok(value) => panic!("{input:?} must fail at {place}, but gave {value}"),
            Err(error) => error,
        };
        let message = error.to_string();
        let Some(message) = message.strip_prefix(&format!("{place}: ")) else {
            panic!("{input:?} must fail at {place}, but the error is {message}");
        };
        assert_eq!(format!("{}:{}", error.line(), error.column()), place, "for {input:?}");
        assert_holds(&format!("the error for {input:?}"), message, words);
        self
    }
}

impl Run {
    pub fn stateless<T: Debug>(result: Result<T, Error>) -> Run {
        Run { result: result.map(|value| format!("{value:?}")), changed_state: None }
    }

    pub fn stateful<S: Debug + Default, T: Debug>(parse: impl FnOnce(&mut S) -> Result<T, Error>) -> Run {
        let mut state = S::default();
        let before = format!("{state:?}");
        let result = parse(&mut state);
        let after = format!("{state:?}");
        Run {
            result: result.map(|value| format!("({value:?}, {after})")),
            changed_state: (after != before).then_some(after),
        }
    }

    /// Checks that the combinator style has done just the same.
    pub fn same_as(self, combinators: Run) -> Run {
        let outcome = |run: &Run| {
            let error = |error: &Error| (format!("{error:?}"), error.span(), error.expected().to_vec());
            (run.result.as_ref().cloned().map_err(error), run.changed_state.clone())
        };
        assert_eq!(outcome(&self), outcome(&combinators), "the direct style (left) and the combinators differ");
        self
    }
}

/// Checks the message with which a grammar was refused.
pub fn refused(message: &str, words: &[&str]) {
    assert_holds("the refusal", message, words);
}

/// Checks the warnings with which a grammar was built. With no words, there must be none.
pub fn warned(warnings: &str, words: &[&str]) {
    assert!(!words.is_empty() || warnings.is_empty(), "there must be no warning, but there is:\n{warnings}");
    assert_holds("the warnings", warnings, words);
}

/// Checks what a case's own expression gives for each input.
pub fn calls(call: fn(&str) -> String, accepts: &[[&str; 2]]) {
    for [input, expected] in accepts {
        assert_eq!(call(input), *expected, "for {input:?}");
    }
}

/// Reports what went wrong while the case was built.
pub fn fail(message: &str) {
    panic!("{message}");
}

fn assert_holds(subject: &str, message: &str, words: &[&str]) {
    for word in words {
        assert!(message.contains(word), "{subject} must hold {word:?}, but is:\n{message}");
    }
}
