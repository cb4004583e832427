//! The generator, from a grammar to its diagnostics and its module. The folders beside this one hold the data.

mod action_facts;
mod build_script;
mod combinator_style;
mod diagnostics;
mod formatting;
mod grammars;
mod import_circles;
mod layout;
mod limits;
mod mutation;
mod never_wins;
mod one_pass;
mod rustc_errors;
mod saved_files;
mod support;
