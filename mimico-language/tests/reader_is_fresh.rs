//! `src/read/parser.rs` is what pest derives from `grammar.pest`. It is checked in, so that a user's build
//! need not compile the derive.

use std::fs;

const PARSER: &str = "src/read/parser.rs";
const HEADER: &str = "// @generated from grammar.pest by `cargo test -p mimico-language --test reader_is_fresh`.\n\n\
                      #![allow(bindings_with_variant_name, clippy::all)]\n\n\
                      pub struct ItemParser;\n\n";

#[test]
fn the_reader_is_what_pest_derives() {
    let input = r#"#[grammar = "read/grammar.pest"] pub struct ItemParser;"#;
    let derived = pest_generator::derive_parser(input.parse().unwrap(), false);
    let fresh = HEADER.to_owned() + &prettyplease::unparse(&syn::parse2(derived).unwrap()).replace("dead_code, ", "");
    if fs::read_to_string(PARSER).unwrap().replace("\r\n", "\n") != fresh {
        fs::write(PARSER, fresh).unwrap();
        panic!("{PARSER} was out of date, and has been written again: commit it");
    }
}
