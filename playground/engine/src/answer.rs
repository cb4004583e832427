//! The answer to each question. Each names its grammar, so that a new worker needs no history.

use std::path::Path;

use mimico_generator::{Compiled, Refused, Style};
use mimico_language::diagnostics::{Diagnostic, Words};
use mimico_language::read::{Provider, Unreadable};
use mimico_language::source::Sources;
use serde_json::{Value, json};

use crate::offsets::Offsets;
use crate::tree;

/// The page lays a diagram out on its own thread.
const MOST_DIAGRAM_BYTES: usize = 4 * 1024 * 1024;

#[derive(Default)]
pub struct Engine {
    /// The file name and the text of the latest grammar, and what became of it.
    latest: Option<(String, String, Result<Compiled, Refused>)>,
}

impl Engine {
    /// The error is a sentence for the user.
    pub fn answer(&mut self, question: &Value) -> Result<Value, String> {
        let field = |name: &str| question[name].as_str().expect("the page fills each field");
        let outcome = self.compile(format!("grammar.{}", field("notation")), field("grammar"));
        match (field("topic"), outcome) {
            ("check", _) => Ok(check(outcome, field("grammar"))),
            (_, Err(_)) => Err("The grammar has errors.".to_owned()),
            ("parse", Ok(compiled)) if question["crlf"] == true => {
                tree::parse(compiled, &field("input").replace('\n', "\r\n"))
            }
            ("parse", Ok(compiled)) => tree::parse(compiled, field("input")),
            ("diagram", Ok(compiled)) => match mimico_diagram::page(&compiled.written()) {
                page if page.len() > MOST_DIAGRAM_BYTES => {
                    Err("The diagram is too large to show here. `mimico diagram` writes it to a file.".to_owned())
                }
                page => Ok(page.into()),
            },
            ("rust", Ok(compiled)) => Ok(compiled.module(Style::Direct).into()),
            (topic, _) => unreachable!("the page does not ask for {topic}"),
        }
    }

    fn compile(&mut self, name: String, text: &str) -> &Result<Compiled, Refused> {
        self.latest.take_if(|(known_name, known_text, _)| *known_name != name || known_text != text);
        let (.., outcome) = self.latest.get_or_insert_with(|| {
            let outcome = Compiled::new(Path::new(&name), text, &NoFiles);
            (name, text.to_owned(), outcome)
        });
        outcome
    }
}

struct NoFiles;

impl Provider for NoFiles {
    fn text(&self, path: &Path) -> Result<String, Unreadable> {
        let mut missing = Unreadable::missing(path);
        missing.help = "the playground has only this one file, so paste the rules in";
        Err(missing)
    }
}

fn check(outcome: &Result<Compiled, Refused>, text: &str) -> Value {
    let problems = match outcome {
        Ok(compiled) => problems(compiled.diagnostics(), "warning", compiled.sources(), text),
        Err(refused) => problems(&refused.errors, "error", &refused.sources, text),
    };
    let is_one_pass = outcome.as_ref().is_ok_and(Compiled::is_one_pass);
    json!({ "problems": problems, "isValid": outcome.is_ok(), "isOnePass": is_one_pass })
}

/// In the order of the text, each once.
fn problems<K: Words>(diagnostics: &[Diagnostic<K>], severity: &str, sources: &Sources, text: &str) -> Vec<Value> {
    let mut sorted: Vec<&Diagnostic<K>> = diagnostics.iter().collect();
    sorted.sort_by_key(|diagnostic| diagnostic.span);
    sorted.dedup();
    // The reader drops a byte order mark.
    let (offsets, dropped) = (Offsets::of(text), text.len() - sources.text(0).len());
    let problem = |diagnostic: &Diagnostic<K>| {
        let (span, (message, help), code) = (diagnostic.span, diagnostic.problem.words(), diagnostic.code());
        let (from, to) = if span.file == 0 { offsets.span(span.start + dropped..span.end + dropped) } else { (0, 0) };
        json!({ "from": from, "to": to, "severity": severity, "message": message, "help": help, "code": code })
    };
    sorted.into_iter().map(problem).collect()
}
