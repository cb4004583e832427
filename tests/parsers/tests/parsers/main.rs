//! Each module tests the parsers that it includes, from `grammars/`.

mod allocation;
mod effects;
mod errors;
mod limits;
mod messages;
mod recovery;
mod stack;
mod work;

/// A module for the parser of `<stem>.mim`. With `steps`, it also counts the steps that its searches take.
macro_rules! parser {
    ($name:ident, $stem:literal) => {
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $stem, ".rs"));
        }
    };
    ($name:ident, $stem:literal, steps) => {
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $stem, ".rs"));

            /// The steps for the entry point of this rule: to the parse, or else to the error.
            pub fn steps(rule: &str, input: &str) -> u64 {
                let is_entry = |one: &&rt::Rule| {
                    let rest = &PROGRAM.code[one.start as usize..];
                    let mut own = rest.iter().take_while(|op| !matches!(op, rt::Op::Return));
                    one.name == rule && own.any(|op| matches!(op, rt::Op::End))
                };
                let entry = PROGRAM.rules.iter().position(|one| is_entry(&one)).unwrap();
                let mut search = rt::Search::new(&PROGRAM, input, rt::Taping::Conflicts);
                let _ = search.whole(entry as u32);
                search.steps()
            }
        }
    };
}
pub(crate) use parser;

parser!(json, "json");

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}
