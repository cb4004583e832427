//! No grammar makes the generator panic or hang, and what it writes is Rust.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use mimico_generator::{Compiled, Style};
use mimico_language::stack::on_large_stack;

#[cfg(fuzzing)]
compile_error!("pass `--no-cfg-fuzzing`, or `proc-macro2` keeps no spans");

fuzz_target!(|text: &str| -> Corpus {
    if may_import_a_file(text) {
        return Corpus::Reject;
    }
    match Compiled::from_text("fuzzed.mim", text) {
        Ok(compiled) => {
            assert!(!compiled.normalized().is_empty());
            for style in [Style::Direct, Style::Combinators] {
                let module = compiled.module(style);
                let mistake = on_large_stack(|| syn::parse_file(&module).err().map(|error| error.to_string()));
                assert_eq!(mistake, None, "the module in the style {style:?} is no Rust");
            }
        }
        Err(error) => assert!(error.to_string().starts_with("fuzzed.mim:"), "an error names no place: {error}"),
    }
    Corpus::Keep
});

/// A run must depend on its input alone, and open no path that the fuzzer has made up.
fn may_import_a_file(text: &str) -> bool {
    text.split("import").skip(1).any(|rest| !rest.trim_start().starts_with(char::is_alphabetic))
}
