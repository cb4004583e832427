//! One HTML page with a railroad diagram for each rule, as it is written.
//!
//! This is a layer of Mímico, for the command and the playground. It may change in any release.

#![forbid(unsafe_code)]

mod track;

use std::collections::HashMap;
use std::fmt::{self, Display};

use mimico_generator::{Definition, Written};
use mimico_language::source::Span;
use mimico_language::syntax::{Alternative, DirectiveKind, Rule, SymbolKind, Text, walk_symbols};
use railroad::svg::encode_minimal as escape;
use track::Tracks;

/// The page fetches nothing and has no script, and all text from the grammar is escaped.
pub fn page(written: &Written) -> String {
    Page::of(written).to_string()
}

struct Page<'a> {
    written: &'a Written,
    /// In the order of the files.
    sections: Vec<Section<'a>>,
    /// For each use of a name, the index of the section that defines it. A predefined name has none.
    links: HashMap<Span, Option<usize>>,
}

/// A rule, a hand-written parser, or `%skip`.
struct Section<'a> {
    name: &'a Text,
    rule: Option<&'a Rule>,
    /// None for a hand-written parser.
    alternatives: &'a [Alternative],
    anchor: String,
    users: Vec<usize>,
    reserved: Vec<&'a str>,
}

impl<'a> Page<'a> {
    fn of(written: &'a Written) -> Self {
        let mut sections = sections(written);
        let by_name: HashMap<Span, usize> = sections.iter().enumerate().map(|(at, one)| (one.name.span, at)).collect();
        let definition = written.definitions();
        let section_of = |name: &str, used_at: Span| match definition(used_at.file, name)? {
            Definition::At(span) => Some(by_name.get(&span).copied()),
            Definition::Predefined => Some(None),
        };

        let mut links = HashMap::new();
        for user in 0..sections.len() {
            let parameters = sections[user].rule.map_or(&[][..], |rule| &rule.parameters);
            walk_symbols(sections[user].alternatives, &mut |symbol| {
                if let SymbolKind::Name(name, _) | SymbolKind::Word(name) = &symbol.kind
                    && parameters.iter().all(|parameter| parameter.text != *name)
                    && let Some(used) = section_of(name, symbol.span)
                {
                    links.insert(symbol.span, used);
                    if let Some(used) = used.filter(|&used| used != user && sections[used].users.last() != Some(&user))
                    {
                        sections[used].users.push(user);
                    }
                }
            });
        }
        for directive in written.files.iter().flat_map(|file| &file.directives) {
            if let DirectiveKind::Reserved { token, words } = &directive.kind
                && let Some(Some(token)) = section_of(&token.text, token.span)
            {
                sections[token].reserved.extend(words.iter().map(|word| written.sources.slice(word.span)));
            }
        }
        Self { written, sections, links }
    }

    fn section(&self, section: &Section<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Section { name, rule, alternatives, anchor, users, reserved } = section;
        let parameters: Vec<&str> = rule.iter().flat_map(|rule| &rule.parameters).map(|one| &*one.text).collect();
        let parameters = if parameters.is_empty() { String::new() } else { format!("<{}>", parameters.join(", ")) };
        let public = if rule.is_some_and(|rule| rule.is_public) { "pub " } else { "" };
        let place =
            format!("{}:{}", self.written.sources.file_name(name.span.file), self.written.sources.line(name.span));
        writeln!(f, "<section id=\"{}\">", escape(anchor))?;
        writeln!(
            f,
            "<h2>{public}{}{} <small>{}</small></h2>",
            self.link(section),
            escape(&parameters),
            escape(&place)
        )?;

        let docs = rule.map_or(&[][..], |rule| &rule.docs);
        for paragraph in docs.split(|line| line.trim().is_empty()).filter(|lines| !lines.is_empty()) {
            writeln!(f, "<p>{}</p>", with_code(paragraph.join("\n").trim()))?;
        }
        match alternatives.is_empty() {
            true => writeln!(f, "<p>A parser that is written by hand, in Rust.</p>")?,
            false => writeln!(f, "<figure>{}</figure>", Tracks { page: self }.diagram(alternatives))?,
        }
        if !reserved.is_empty() {
            writeln!(f, "<p class=\"aside\">Never <code>{}</code></p>", escape(&reserved.join(" ")))?;
        }
        if !users.is_empty() {
            let users: Vec<String> = users.iter().map(|&user| self.link(&self.sections[user])).collect();
            writeln!(f, "<p class=\"aside\">Used by {}</p>", users.join(", "))?;
        }
        writeln!(f, "</section>")
    }

    fn link(&self, section: &Section<'_>) -> String {
        format!("<a href=\"#{}\">{}</a>", escape(&section.anchor), escape(&section.name.text))
    }
}

impl Display for Page<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = escape(&self.written.sources.file_name(0)).into_owned();
        writeln!(f, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
        writeln!(f, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(f, "<title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>", include_str!("page.css"))?;
        writeln!(f, "<nav>\n<h1>{title}</h1>")?;
        self.sections.iter().try_for_each(|section| writeln!(f, "{}", self.link(section)))?;
        writeln!(f, "</nav>\n<main>")?;
        self.sections.iter().try_for_each(|section| self.section(section, f))?;
        writeln!(f, "</main>\n</body>\n</html>")
    }
}

fn sections(written: &Written) -> Vec<Section<'_>> {
    let mut parts: Vec<(&Text, Option<&Rule>, &[Alternative])> = Vec::new();
    for (id, file) in written.files.iter().enumerate() {
        parts.extend(file.rules.iter().map(|rule| (&rule.name, Some(rule), &rule.alternatives[..])));
        parts.extend(file.directives.iter().filter_map(|directive| match &directive.kind {
            DirectiveKind::Extern { name, .. } => Some((name, None, &[][..])),
            // Only the root's counts.
            DirectiveKind::Skip(alternatives) if id == 0 => Some((&directive.keyword, None, &alternatives[..])),
            _ => None,
        }));
    }
    let section = |(name, rule, alternatives)| Section {
        name,
        rule,
        alternatives,
        anchor: anchor(name),
        users: Vec::new(),
        reserved: Vec::new(),
    };
    parts.into_iter().map(section).collect()
}

/// Two files may define the same name, and no name holds a hyphen.
fn anchor(name: &Text) -> String {
    match name.span.file {
        0 => name.text.replace('%', "-"),
        file => format!("{}-{file}", name.text),
    }
}

/// Escapes a doc comment, and marks what stands between backticks as code.
fn with_code(text: &str) -> String {
    if text.matches('`').count() % 2 == 1 {
        return escape(text).into_owned();
    }
    let part = |(index, part)| match index % 2 {
        0 => escape(part).into_owned(),
        _ => format!("<code>{}</code>", escape(part)),
    };
    text.split('`').enumerate().map(part).collect()
}
