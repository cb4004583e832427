//! `mimico parse`: the tree of an input, with no Rust compiled.

mod all;
mod input;
mod trace;

use std::io::{self, Write};

use anyhow::{Result, anyhow, bail};
use input::Input;
use mimico_build::internal::grammar::RuleId;
use mimico_build::internal::{Compiled, Failure, Interpreter, nearest};

use crate::arguments::{BadCall, Parse};
use crate::output::Output;
use crate::tree::Tree;
use crate::words;

pub fn run(arguments: &Parse, out: &mut Output) -> Result<()> {
    let mut compiled = Compiled::from_file(&arguments.grammar)?;
    if let Some(rule) = &arguments.rule {
        compiled = starting_from(rule, &compiled)?;
    }
    let input = Input::read(&arguments.input)?;
    let job = Job {
        compiled: &compiled,
        interpreter: compiled.interpreter(),
        entry: compiled.entry(arguments.rule.as_deref()),
        input: &input,
        is_json: arguments.json,
    };
    if arguments.trace {
        trace::write(&job, out)?;
        writeln!(out)?;
    }
    // Also for `--all`: an error is the compiled parser's own, and found in its time.
    let winner = job.winner()?;
    if arguments.all { all::write(&job, out) } else { Ok(job.write_tree(&winner, out)?) }
}

/// The grammar with this rule as an entry point, whether it is `pub` or not.
fn starting_from(name: &str, compiled: &Compiled) -> Result<Compiled> {
    let written = compiled.written()?;
    let (file, rules) = (written.sources.path(0).display(), &written.files[0].rules);
    match rules.iter().find(|rule| rule.name.text == name) {
        Some(rule) if rule.parameters.is_empty() => compiled.with_public(name),
        Some(_) => bail!(BadCall(format!("--rule: `{name}` takes arguments, so no parse can start from it"))),
        None => {
            let near = nearest(name, rules.iter().map(|rule| rule.name.text.as_str()));
            let help = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
            bail!(BadCall(format!("--rule: {file} defines no rule {name:?}{help}")))
        }
    }
}

/// One input to parse with one grammar.
struct Job<'a> {
    compiled: &'a Compiled,
    interpreter: Interpreter<'a>,
    entry: RuleId,
    input: &'a Input,
    is_json: bool,
}

impl<'a> Job<'a> {
    fn winner(&self) -> Result<Tree<'a>> {
        let Input { name, text } = self.input;
        let events = self.interpreter.parse(self.entry, text).map_err(|failure| self.error(failure))?;
        let tree = Tree::new(self.compiled.grammar(), text, events);
        match tree.overflow() {
            Some((span, cause)) => bail!(words::located(name, text, span, &cause.to_string())),
            None => Ok(tree),
        }
    }

    fn write_tree(&self, tree: &Tree<'_>, out: &mut Output) -> io::Result<()> {
        if self.is_json { tree.write_json(out) } else { tree.write_text("", out) }
    }

    fn error(&self, failure: Failure<'_>) -> anyhow::Error {
        let Input { name, text } = self.input;
        match failure {
            Failure::Refused(error) => anyhow!(error.render(name, text)),
            Failure::NeedsRust { obstacle, pos } => {
                let obstacle = words::obstacle(obstacle, self.compiled.sources());
                let cause = format!("this input needs Rust: the search has reached {obstacle}");
                let help = "`mimico parse` compiles no Rust, so only the generated parser can decide this input";
                anyhow!("{}\n  help: {help}", words::located(name, text, pos..pos, &cause))
            }
        }
    }
}
