//! What a name is, in Markdown. For a rule: its type, its doc comment, what can start it, and its conflicts.

use std::sync::Arc;

use super::settings::Settings;
use super::starts::{self, MOST_SYMBOLS, Start};
use super::vocabulary::{DIRECTIVES, KEYWORDS, describe};
use crate::checks::{Checks, Outcome};
use crate::names::{Names, Target};
use crate::sketch::{Place, Rule};
use crate::workspace::{File, Workspace};

pub fn hover(names: &Names, offset: usize, workspace: &Workspace, checks: &Checks) -> Option<(Place, String)> {
    let file = &names.visible.file;
    let Some(occurrence) = names.at(offset) else {
        let token = file.sketch.token_before(offset + 1).filter(|token| token.place.contains(&offset))?;
        let (_, words) = DIRECTIVES.iter().chain(KEYWORDS).find(|(word, _)| *word == file.slice(&token.place))?;
        return Some((token.place.clone(), (*words).to_owned()));
    };
    let paragraphs = match occurrence.target.as_ref()? {
        Target::Rule(home, index) => rule(home, *index, workspace, checks),
        Target::Parameter(name) => vec![format!("The parameter `{}`.", file.slice(name))],
        Target::Label(name) => vec![format!("The label `{}`.", file.slice(name))],
        Target::Predefined(predefined) => {
            let ty =
                predefined.value_type(Settings::of(file, workspace).unit).map_or(String::new(), |ty| format!(": {ty}"));
            vec![fenced(&format!("{}{ty}", predefined.name())), format!("Predefined. {}", describe(*predefined))]
        }
    };
    Some((occurrence.place.clone(), paragraphs.join("\n\n")))
}

/// `pub name<X>`, and the type if one is written.
pub fn signature(file: &File, rule: &Rule) -> String {
    let lead = if rule.is_extern {
        "%extern "
    } else if rule.is_public {
        "pub "
    } else {
        ""
    };
    let parameters: Vec<&str> = rule.parameters.iter().map(|parameter| file.slice(parameter)).collect();
    let parameters = if parameters.is_empty() { String::new() } else { format!("<{}>", parameters.join(", ")) };
    let ty = rule.ty.iter().map(|ty| format!(": {}", file.slice(ty).split_whitespace().collect::<Vec<_>>().join(" ")));
    format!("{lead}{}{parameters}{}", file.slice(&rule.name), ty.collect::<String>())
}

pub fn documentation(file: &File, rule: &Rule) -> Option<String> {
    let line = |comment: &Place| {
        let words = &file.slice(comment)[if file.sketch.is_abnf { ";".len() } else { "///".len() }..];
        words.strip_prefix(' ').unwrap_or(words).trim_end()
    };
    (!rule.docs.is_empty()).then(|| rule.docs.iter().map(line).collect::<Vec<_>>().join("\n"))
}

fn rule(file: &Arc<File>, index: usize, workspace: &Workspace, checks: &Checks) -> Vec<String> {
    let rule = &file.sketch.rules[index];
    let Settings { has_tokens, has_tree, unit } = Settings::of(file, workspace);
    let outcomes: Vec<&Outcome> = checks.outcomes().filter(|outcome| outcome.is_sound_with(file)).collect();

    let mut signature = signature(file, rule);
    if rule.ty.is_none() {
        let yields_text = !has_tree || (has_tokens && starts::is_token(file, &rule.name));
        let text_type = yields_text.then_some(unit.text_type());
        let ty = outcomes.iter().find_map(|outcome| outcome.tree_type(file, &rule.name)).or(text_type);
        signature.extend(ty.map(|ty| format!(": {ty}")));
    }
    let mut paragraphs = Vec::from_iter([fenced(&signature)].into_iter().chain(documentation(file, rule)));
    if !rule.is_extern {
        paragraphs.extend([first_symbols(file, index, has_tokens, workspace), choices(file, index, &outcomes)]);
    }
    paragraphs
}

fn first_symbols(file: &Arc<File>, index: usize, has_tokens: bool, workspace: &Workspace) -> String {
    let starts = starts::of_rule(file, index, has_tokens, workspace);
    let parameters = &file.sketch.rules[index].parameters;
    let written = starts.symbols.iter().filter_map(|symbol| match symbol {
        Start::Written(text) => Some(text.as_str()),
        Start::Argument(number) => parameters.get(*number).map(|parameter| file.slice(parameter)),
    });
    let quoted = |text: &str| if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") };
    let list = written.map(quoted).collect::<Vec<_>>().join(", ");
    let more = if starts.symbols.len() == MOST_SYMBOLS { ", and perhaps more" } else { "" };
    match (list.is_empty(), starts.is_nullable) {
        (true, true) => "It is always empty.".to_owned(),
        (true, false) => "Nothing can start it.".to_owned(),
        (false, true) => format!("Starts with {list}{more}. It can be empty."),
        (false, false) => format!("Starts with {list}{more}."),
    }
}

fn choices(file: &File, index: usize, outcomes: &[&Outcome]) -> String {
    let of_part = |part: &Rule| Vec::from_iter(outcomes.iter().filter_map(|one| one.conflicts_in(file, &part.place)));
    let reached: Vec<Vec<&str>> = file.parts_of_rule(index).flat_map(of_part).collect();
    let mut conflicts = reached.concat();
    conflicts.sort_unstable();
    conflicts.dedup();
    if outcomes.is_empty() {
        "Its choices are analysed once the grammar has no errors.".to_owned()
    } else if reached.is_empty() {
        "No entry point reaches it, so its choices are not analysed.".to_owned()
    } else if conflicts.is_empty() {
        "Lookahead settles its choices, so they need no search.".to_owned()
    } else {
        let list: String = conflicts.iter().map(|subject| format!("\n- the choice {subject}")).collect();
        format!("It needs the search for:{list}")
    }
}

fn fenced(code: &str) -> String {
    format!("```mimico\n{code}\n```")
}
