//! The formatter's promises, on the grammars of the other tests and on mutants of them, laid out at random.

use std::path::Path;

use fastrand::Rng;
use mimico_editor::{Unformatted, format};
use mimico_generator::{Compiled, Style};
use mimico_language::read::Disk;
use mimico_language::syntax::{SymbolKind, walk_symbols};
use mimico_model::Settings;

use crate::{corpus, is_small};

const PATH: &str = "g.mim";
/// Each has white space that a careless formatter would change.
const COMMENTS: [&str; 4] = ["/*  a | b  */", "/* /* c */\n\t d */", "//  e = \"f  {|", "///  g"];

#[test]
fn it_keeps_comments_actions_and_the_parser_and_is_idempotent() {
    let (corpus, settings) = (corpus(), Settings::from_env());
    let mut rng = Rng::with_seed(settings.seed);
    let (mut changed, mut failures) = (0, Vec::new());
    for index in 0..settings.mutants / 3 {
        let grammar = match index % 4 {
            0 => corpus.rewired(index),
            _ => rng.choice(corpus.originals()).unwrap().clone(),
        };
        if !is_small(&grammar) {
            continue;
        }
        let mut variants = (0..3).map(|_| disordered(&grammar, &mut rng)).chain([grammar.clone()]);
        let sound = variants.find_map(|text| Compiled::from_text(PATH, &text).ok().map(|compiled| (text, compiled)));
        let Some((text, compiled)) = sound else { continue };
        match check(&text, &compiled) {
            Ok(formatted) => changed += usize::from(formatted != text),
            Err(broken) => failures.push(format!("{broken}\n---- from\n{text}")),
        }
    }
    let shortest = failures.iter().min_by_key(|failure| failure.len());
    assert!(failures.is_empty(), "{} failed; in the smallest, {}", failures.len(), shortest.unwrap());
    assert!(changed > settings.mutants / 10, "too few grammars were tried: {changed}");
}

fn check(text: &str, before: &Compiled) -> Result<String, String> {
    let formatted =
        |text: &str| format(Path::new(PATH), text, &Disk).map_err(|refusal: Unformatted| refusal.to_string());
    let new = formatted(text)?;
    let after = Compiled::from_text(PATH, &new).map_err(|error| error.to_string())?;
    let solid = |text: &str| text.split_whitespace().collect::<String>();
    let comments = |compiled: &Compiled| COMMENTS.map(|comment| compiled.sources().text(0).matches(comment).count());
    let has_crlf = text.split_inclusive('\n').next().is_some_and(|line| line.ends_with("\r\n"));
    let promises = [
        ("only white space changes", solid(text) == solid(&new)),
        ("comments stay", comments(before) == comments(&after)),
        ("actions stay", actions(before) == actions(&after)),
        ("the parser stays", parser(before) == parser(&after)),
        ("line ends stay", new.matches("\r\n").count() == if has_crlf { new.matches('\n').count() } else { 0 }),
        ("it is idempotent", formatted(&new)? == new),
    ];
    match promises.iter().find(|(_, holds)| !holds) {
        Some((promise, _)) => Err(format!("it is not true that {promise}:\n{new}")),
        None => Ok(new),
    }
}

fn actions(compiled: &Compiled) -> Vec<String> {
    let file = compiled.written().files.remove(0);
    let mut all: Vec<String> = file.preludes.iter().map(|items| items.text.clone()).collect();
    for rule in &file.rules {
        let mut actions = Vec::from_iter(rule.alternatives.iter().flat_map(|alternative| &alternative.action));
        walk_symbols(&rule.alternatives, &mut |symbol| match &symbol.kind {
            SymbolKind::Group(branches) => actions.extend(branches.iter().flat_map(|branch| &branch.action)),
            SymbolKind::Effect(action) => actions.push(action),
            _ => {}
        });
        all.extend(actions.iter().map(|action| action.code.text.clone()));
    }
    all
}

/// The module, but for its comments that quote a rule or name a line of the grammar.
fn parser(compiled: &Compiled) -> String {
    let is_quote = |line: &str| line.starts_with("// ") || line == "//" || line.starts_with("/// `");
    let module = compiled.module(Style::Direct);
    let code = module.lines().filter(|line| !is_quote(line.trim_start()));
    code.map(|line| line.split(&format!("// {PATH}:")).next().unwrap()).collect::<Vec<_>>().join("\n")
}

/// With other white space here and there, and comments in it. That may change its meaning, or leave it none.
fn disordered(grammar: &str, rng: &mut Rng) -> String {
    let mut text = String::new();
    for c in grammar.chars().filter(|&c| c != '\r') {
        let comment = COMMENTS[rng.usize(..COMMENTS.len())];
        let line_end = if comment.starts_with("//") { "\n  " } else { " " };
        let indentation = " ".repeat(rng.usize(1..12));
        text += &match (c, rng.u8(..40)) {
            (' ', 0) => String::new(),
            (' ', 1..=3) => indentation,
            (' ', 4) => "\t".to_owned(),
            (' ', 5) => format!("\n{indentation}"),
            (' ', 6) => format!(" {comment}{line_end}"),
            ('\n', 0..=3) => format!("{indentation}\n\n\n"),
            ('\n', 4..=7) => format!(" {comment}\n"),
            ('\n', 8..=11) => format!("\n{indentation}{comment}\n"),
            ('(' | ')' | ',' | '<' | ':', 0..=3) => format!("{c} "),
            _ => c.to_string(),
        };
    }
    let text = if rng.u8(..3) == 0 { text.replace('\n', "\r\n") } else { text };
    if rng.u8(..4) == 0 { format!("\u{FEFF}{text}") } else { text }
}
