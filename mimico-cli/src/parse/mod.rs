//! `mimico parse`: the tree of an input, with no Rust compiled.

mod all;
mod parts;
mod trace;

use std::io::{self, Write};

use anyhow::{Result, bail};
use mimico_generator::Compiled;
use mimico_generator::interpret::{Failure, Interpreter};
use mimico_language::diagnostics::{Report, nearest};
use mimico_language::grammar::{Origin, RuleId};
use mimico_rt::syntax;

use crate::arguments::{BadCall, Parse};
use crate::input::Input;
use crate::output::Output;
use crate::tree::{Labelled, Tree, overflow, write_json, write_text};

pub fn run(arguments: &Parse, out: &mut Output) -> Result<()> {
    let mut compiled = Compiled::from_file(&arguments.grammar)?;
    if let Some(rule) = &arguments.rule {
        compiled = starting_from(rule, &compiled)?;
    }
    let input = Input::read(&arguments.input, &compiled)?;
    let root = parts::root(arguments);
    let job = Job {
        compiled: &compiled,
        interpreter: compiled.interpreter(),
        entry: parts::entry(arguments, &compiled)?,
        root: root.as_ref(),
        input: &input,
        is_json: arguments.json,
    };
    if arguments.recover {
        return job.write_repaired(out);
    }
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
    let written = compiled.written();
    let (file, rules) = (written.sources.path(0).display(), &written.files[0].rules);
    match rules.iter().find(|rule| rule.name.text == name) {
        Some(rule) if rule.parameters.is_empty() => Ok(compiled.with_public(name)?),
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
    /// What stands above the trees of several records.
    root: Option<&'a Origin>,
    input: &'a Input,
    is_json: bool,
}

impl<'a> Job<'a> {
    fn winner(&self) -> Result<Tree<'a>> {
        let text = &self.input.text;
        let events = self.interpreter.parse(self.entry, text).map_err(|failure| self.error(failure))?;
        match overflow(text, events.clone()) {
            Some((span, cause)) => bail!(self.input.located(span, &cause.to_string())),
            None => Ok(Tree::new(self.compiled.grammar(), text, parts::under(self.root, events))),
        }
    }

    fn write_tree(&self, tree: &Tree<'_>, out: &mut Output) -> io::Result<()> {
        self.write(&tree.labelled(), out)
    }

    /// Fails after the tree if the input has errors.
    fn write_repaired(&self, out: &mut Output) -> Result<()> {
        let tree = self.interpreter.syntax_tree(self.entry, &self.input.text).map_err(|failure| self.error(failure))?;
        self.write(&tree, out)?;
        let messages: Vec<String> = tree.errors().iter().map(|error| self.input.rendered(error)).collect();
        if messages.is_empty() { Ok(()) } else { bail!(Report { messages, ..Report::default() }) }
    }

    fn write<K: Labelled>(&self, tree: &syntax::Tree<'_, K>, out: &mut Output) -> io::Result<()> {
        let (text, unit) = (&self.input.text, self.compiled.grammar().settings.unit);
        if self.is_json { write_json(tree, text, unit, out) } else { write_text(tree, text, unit, "", out) }
    }

    fn error(&self, failure: Failure<'_>) -> anyhow::Error {
        self.input.error(failure, self.compiled)
    }
}
