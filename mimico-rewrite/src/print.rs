//! A written grammar as `.mim` text, in the standard notation. Reading that text gives it back.

use mimico_language::grammar::Literal;
use mimico_language::syntax::{
    Action, Alternative, Directive, DirectiveKind, File, Grouping, Import, Origin, Rule, Symbol, SymbolKind, Text,
};

/// A longer rule gets a line for each alternative.
const LINE_WIDTH: usize = 80;

pub(super) fn file(file: &File) -> String {
    let opening: Vec<String> = file.directives.iter().map(directive).chain(file.imports.iter().map(import)).collect();
    let opening = (!opening.is_empty()).then(|| opening.join("\n"));
    let preludes = file
        .preludes
        .iter()
        .map(|items| format!("%{{\n{}\n%}}", items.text.trim_start_matches(' ').trim_start_matches('\n')));
    let paragraphs: Vec<String> = opening.into_iter().chain(preludes).chain(file.rules.iter().map(rule)).collect();
    paragraphs.join("\n\n") + "\n"
}

fn directive(directive: &Directive) -> String {
    let rest = match &directive.kind {
        DirectiveKind::Skip(alternatives) => choice(alternatives, " "),
        DirectiveKind::Lexemes(symbols) => sequence(symbols),
        DirectiveKind::LongestMatch(excepted) if excepted.is_empty() => return directive.keyword.text.clone(),
        DirectiveKind::LongestMatch(excepted) => format!("except {}", sequence(excepted)),
        DirectiveKind::Reserved { token, words } => format!("{} = {}", token.text, sequence(words)),
        DirectiveKind::Extern { name, ty, function } => format!("{}: {} = {}", name.text, rust(ty), rust(function)),
        DirectiveKind::State(code) | DirectiveKind::Monad(code) => rust(code),
        DirectiveKind::MaxDepth(depth) => depth.to_string(),
        DirectiveKind::MaxWork(limit) | DirectiveKind::MaxRecord(limit) => limit.to_string(),
        DirectiveKind::Records(name) => name.text.clone(),
        DirectiveKind::Bare
        | DirectiveKind::NoLayout
        | DirectiveKind::LexemeConvention
        | DirectiveKind::Strict
        | DirectiveKind::Bytes
        | DirectiveKind::SyntaxTree
        | DirectiveKind::Prefix
        | DirectiveKind::Tree => return directive.keyword.text.clone(),
    };
    format!("{} {rest}", directive.keyword.text)
}

fn import(import: &Import) -> String {
    let names = import.names.as_ref().map_or(String::new(), |names| format!(" ({})", list(names)));
    match &import.origin {
        Origin::Predef => format!("import Predef{names};"),
        Origin::File(path, _) => format!("import {path:?}{names};"),
    }
}

fn rule(rule: &Rule) -> String {
    let docs: String = rule.docs.iter().map(|line| format!("///{line}\n")).collect();
    let public = if rule.is_public { "pub " } else { "" };
    let raw = if ["import", "pub"].contains(&rule.name.text.as_str()) { "r#" } else { "" };
    let parameters = if rule.parameters.is_empty() { String::new() } else { format!("<{}>", list(&rule.parameters)) };
    let ty = rule.ty.as_ref().map_or(String::new(), |ty| format!(": {}", rust(ty)));
    let head = format!("{public}{raw}{}{parameters}{ty}", rule.name.text);

    let line = format!("{head} = {}", choice(&rule.alternatives, " "));
    let has_actions = rule.alternatives.iter().any(|alternative| alternative.action.is_some());
    let is_short = line.chars().count() <= LINE_WIDTH && !(has_actions && rule.alternatives.len() > 1);
    if is_short { docs + &line } else { format!("{docs}{head}\n  = {}", choice(&rule.alternatives, "\n  ")) }
}

/// `gap` stands before each bar.
fn choice(alternatives: &[Alternative], gap: &str) -> String {
    join(alternatives, &alternatives.iter().map(|one| alternative(one, 0)).collect::<Vec<_>>(), gap)
}

/// A long group with actions gets a line for each branch. `depth` counts the groups around it.
fn group(branches: &[Alternative], depth: usize) -> String {
    let texts: Vec<String> = branches.iter().map(|branch| alternative(branch, depth + 1)).collect();
    let is_long = texts.iter().map(String::len).sum::<usize>() > LINE_WIDTH;
    if is_long && branches.len() > 1 && branches.iter().any(|branch| branch.action.is_some()) {
        let margin = format!("\n{}", "  ".repeat(depth + 2));
        return format!("({margin}    {}{margin})", join(branches, &texts, &format!("{margin}  ")));
    }
    format!("({})", join(branches, &texts, " "))
}

fn join(alternatives: &[Alternative], texts: &[String], gap: &str) -> String {
    let mut text = String::new();
    for (index, one) in alternatives.iter().enumerate() {
        let (bar, mark) = match (one.mark.joins, one.mark.grouping) {
            (true, Grouping::Right) => ("=|", ""),
            (true, Grouping::Left) => ("|=", ""),
            (true, Grouping::NonAssociative) => ("|=", "%nonassoc "),
            (false, Grouping::Right) => ("|", ". "),
            (false, Grouping::Left) => ("|", ""),
            (false, Grouping::NonAssociative) => ("|", "%nonassoc "),
        };
        if index > 0 {
            text += &format!("{gap}{bar} ");
        }
        text += &format!("{mark}{}", texts[index]);
    }
    text
}

fn alternative(alternative: &Alternative, depth: usize) -> String {
    let mut words: Vec<String> = alternative.symbols.iter().map(|one| nested(one, depth)).collect();
    // A closing `[| |]` is read as a symbol, and so stands before the name.
    let (effect, pure): (Vec<&Action>, Vec<&Action>) = alternative.action.iter().partition(|one| one.is_effect);
    words.extend(effect.into_iter().map(action));
    words.extend(alternative.variant.iter().map(|name| format!("#{}", name.text)));
    words.extend(pure.into_iter().map(action));
    words.join(" ")
}

fn action(action: &Action) -> String {
    let code = &action.code.text;
    let gap = if code.lines().last().is_some_and(|line| line.contains("//")) { "\n  " } else { " " };
    if action.is_effect { format!("[| {code}{gap}|]") } else { format!("{{| {code}{gap}|}}") }
}

fn sequence(symbols: &[Symbol]) -> String {
    symbols.iter().map(symbol).collect::<Vec<_>>().join(" ")
}

pub(super) fn symbol(whole: &Symbol) -> String {
    nested(whole, 0)
}

/// The symbol's parts nest as the reader nests them, so none needs brackets.
fn nested(whole: &Symbol, depth: usize) -> String {
    let symbol = |part: &Symbol| nested(part, depth);
    match &whole.kind {
        SymbolKind::Name(name, arguments) if !arguments.is_empty() => {
            format!("{name}<{}>", arguments.iter().map(symbol).collect::<Vec<_>>().join(", "))
        }
        SymbolKind::Name(text, _) | SymbolKind::Word(text) | SymbolKind::Class(text) => text.clone(),
        SymbolKind::Literal { text, ignores_case } => {
            Literal { ignores_case: *ignores_case, ..Literal::exact(text) }.to_string()
        }
        SymbolKind::Group(branches) => group(branches, depth),
        SymbolKind::Repeat(item, repetition) => symbol(item) + &repetition.suffix(),
        SymbolKind::Separated { item, separator, at_least_one } => {
            format!("{} {} {}", symbol(item), if *at_least_one { "++" } else { "**" }, symbol(separator))
        }
        SymbolKind::Text(inner) => format!("${}", symbol(inner)),
        SymbolKind::Ahead(inner) => format!("&{}", symbol(inner)),
        SymbolKind::NotAhead(inner) => format!("!{}", symbol(inner)),
        SymbolKind::Described(inner, label) => format!("{} <?> {label:?}", symbol(inner)),
        SymbolKind::Labelled(label, inner) => format!("{}:{}", label.text, symbol(inner)),
        SymbolKind::Same(label) => format!("%same {}", label.text),
        SymbolKind::Message(words) => format!("%error {words:?}"),
        SymbolKind::Cut => "~".to_owned(),
        SymbolKind::Effect(effect) => action(effect),
    }
}

fn list(names: &[Text]) -> String {
    names.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(", ")
}

/// A type or a path, none of whose later lines may pass for the start of an item.
fn rust(code: &Text) -> String {
    let indented =
        code.text.lines().enumerate().map(|(index, line)| match index == 0 || line.starts_with([' ', '\t']) {
            true => line.to_owned(),
            false => format!("  {line}"),
        });
    indented.collect::<Vec<_>>().join("\n")
}
