//! What the commands do differently for an ABNF file.

use std::path::Path;
use std::rc::Rc;

use anyhow::Result;
use mimico_language::diagnostics::Report;
use mimico_language::grammar::{Class, Expr, Grammar, Literal, Terminal};
use mimico_language::lower::{Names, Target, core_class};
use mimico_language::read::{Disk, read, read_text};
use mimico_language::source::Sources;

/// The rules that the first one reaches, as the text of a `.mim` file with the same language.
pub fn as_mim(path: &Path) -> Result<String> {
    let mut sources = Sources::of_root(path, &read_text(path)?);
    let loaded = mimico_language::load(&mut sources, &Disk);
    let mut grammar: Grammar = loaded.map_err(|errors| Report::of(errors, &sources))?.grammar;
    grammar.rules.iter_mut().for_each(|rule| rule.walk_mut(&mut spell_out));
    let rules = grammar.printed_rules().into_iter().zip(&grammar.rules).filter(|(_, rule)| rule.is_abnf);
    // With `r#`, a rule may be called `import` or `pub`.
    Ok(rules.map(|(text, _)| format!("r#{text}\n")).collect())
}

/// A `.mim` file has no core rules, and one of the rules may have taken the name `epsilon`.
fn spell_out(expr: &mut Expr) {
    let Expr::Terminal(terminal) = expr else { return };
    match terminal {
        Terminal::Class(class) => {
            let written = core_class(&class.name).unwrap_or(&class.name);
            *class = Rc::new(Class { name: written.to_owned(), chars: class.chars.clone() });
        }
        Terminal::Empty => *terminal = Terminal::Literal(Literal::exact("")),
        Terminal::Never(_) => *terminal = Terminal::Message("no text holds a surrogate".into()),
        _ => {}
    }
}

/// The name of a rule as its file defines it, from that name in any case and with `-` or `_`.
/// `None` if there is no such rule, or the file has mistakes: the command then says so.
pub fn defined_name(path: &Path, name: &str) -> Option<String> {
    let mut sources = Sources::of_root(path, &read_text(path).ok()?);
    let files = read(&mut sources, &Disk).ok()?;
    match Names::resolve(&files, &sources, &mut Vec::new()).get(0, &name.replace('-', "_"))? {
        Target::Rule(definition) => Some(definition.rule.name.text.clone()),
        _ => None,
    }
}
