//! Saves a grammar and builds its parser, without letting a failure end the build.

use std::panic;
use std::path::Path;

use mimico_build::Style;

pub use crate::save::save;

pub enum Failure {
    /// Mímico returned this error.
    Refused(String),
    /// Mímico panicked with this message.
    Panicked(String),
}

pub fn compile(path: &Path) -> Result<(), Failure> {
    compile_in(path, Style::Direct)
}

pub fn compile_in(path: &Path, style: Style) -> Result<(), Failure> {
    // Many of these grammars are odd on purpose.
    let config = mimico_build::internal::without_warnings(mimico_build::Config::new().style(style));
    match panic::catch_unwind(|| config.compile(path)) {
        Ok(result) => result.map_err(|error| Failure::Refused(format!("{error:#}"))),
        Err(payload) => {
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            let message = formatted.or(payload.downcast_ref::<&str>().copied());
            Err(Failure::Panicked(message.unwrap_or_default().to_string()))
        }
    }
}

/// The module that holds the parser built from `<stem>.mim`. It is `pub` so that the public items
/// of a `%{ %}` block are not dead code, while every lint still sees what Mímico wrote.
pub fn module(name: &str, stem: &str) -> String {
    module_with(name, stem, "")
}

pub fn module_with(name: &str, stem: &str, items: &str) -> String {
    format!("pub mod r#{name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{stem}.rs\")); {items} }}\n")
}

impl Failure {
    pub fn report(&self) -> String {
        match self {
            Failure::Refused(message) => format!("the grammar was refused:\n{message}"),
            Failure::Panicked(message) => format!("the generator panicked:\n{message}"),
        }
    }
}
