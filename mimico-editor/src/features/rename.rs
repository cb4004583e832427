//! A new name for a rule, a parameter or a label, in every file and in the actions too.
//!
//! The edits are tried before they are handed out. If any name would then mean something else, as when an action
//! already has a variable of the new name, there are none.

use std::path::PathBuf;
use std::sync::Arc;

use mimico_language::rust::{Position, identifier};

use super::navigation::reach;
use crate::names::{Names, Occurrence, Role, Target, in_mim};
use crate::sketch::{Place, name_length, unraw};
use crate::workspace::{Edit, File, Workspace};

pub type FileEdits = (Arc<File>, Vec<Edit>);

/// A target, in terms that edits do not move.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Meaning {
    Rule(PathBuf, usize),
    /// The number of its defining occurrence.
    Local(usize),
    Predefined(&'static str),
}

/// What the cursor is on, and the part of it that is the name: the `e` of `e_1`. The error is for the user.
pub fn subject(names: &Names, offset: usize) -> Result<(&Target, Place), String> {
    let occurrence = names.at(offset).ok_or("there is no rule, parameter or label here")?;
    let Occurrence { place, target, role } = occurrence;
    let suffix = if let Role::Variable { suffix, .. } = role { suffix.len() } else { 0 };
    let place = place.start..place.end - suffix;
    let name = names.visible.file.slice(&place);
    match target {
        None => Err(format!("`{name}` is not defined")),
        Some(Target::Predefined(_)) => Err(format!("`{name}` is predefined")),
        Some(target) => Ok((target, place)),
    }
}

pub fn rename(names: &Names, offset: usize, new: &str, workspace: &Workspace) -> Result<Vec<FileEdits>, String> {
    let (target, _) = subject(names, offset)?;
    check_spelling(new, matches!(target, Target::Rule(home, _) if home.sketch.is_abnf))?;
    let before = reach(target, &names.visible.file, workspace);
    let (mut edits, mut trial) = (Vec::new(), workspace.clone());
    for names in &before {
        let file = &names.visible.file;
        let of_file: Vec<Edit> = names.of_target(target).map(|occurrence| edit(occurrence, file, new)).collect();
        trial.open(file.edited(&of_file));
        edits.extend((!of_file.is_empty()).then(|| (file.clone(), of_file)));
    }
    for names in &before {
        let file = &names.visible.file;
        if !trial.file(&file.path).is_ok_and(|edited| mean_the_same(names, &Names::of(&edited, &trial))) {
            return Err(format!("`{new}` already means something in {}: choose another name", file.name()));
        }
    }
    Ok(edits)
}

fn check_spelling(new: &str, is_abnf: bool) -> Result<(), String> {
    let is_of_abnf = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    match is_abnf {
        true if new.starts_with(|c: char| c.is_ascii_alphabetic()) && new.chars().all(is_of_abnf) => Ok(()),
        true => Err(format!("`{new}` is no name in ABNF: write a letter, and then letters, digits and hyphens")),
        // An action could not write the others.
        false if name_length(new) == Some(new.len()) && unraw(&identifier(unraw(new))) == unraw(new) => Ok(()),
        false => Err(format!("`{new}` is no name: write it as you would that of a variable in Rust")),
    }
}

fn edit(occurrence: &Occurrence, file: &File, new: &str) -> Edit {
    let text = match &occurrence.role {
        Role::Variable { position, suffix } => {
            let name = in_mim(new) + suffix;
            match position {
                Position::Expression => identifier(&name),
                Position::Shorthand => format!("{}: {}", file.slice(&occurrence.place), identifier(&name)),
                Position::FormatString => name,
            }
        }
        _ if file.sketch.is_abnf => new.replace('_', "-"),
        // It may stand in a type, which is Rust.
        _ if matches!(occurrence.target, Some(Target::Parameter(_))) => identifier(unraw(new)),
        _ => new.replace('-', "_"),
    };
    Edit { place: occurrence.place.clone(), text }
}

/// A name that meant nothing may come to mean the renamed rule: that mends a slip.
fn mean_the_same(before: &Names, after: &Names) -> bool {
    let rules = |names: &Names| {
        let rules = names.visible.all().into_values().filter(|target| matches!(target, Target::Rule(..)));
        let mut rules: Vec<_> = rules.filter_map(|target| meaning(&target, names)).collect();
        rules.sort();
        rules.dedup();
        rules
    };
    let is_kept = |(old, new): (&Occurrence, &Occurrence)| {
        let meaning = |occurrence: &Occurrence, names| meaning(occurrence.target.as_ref()?, names);
        old.target.is_none() || meaning(old, before) == meaning(new, after)
    };
    before.occurrences.len() == after.occurrences.len()
        && before.occurrences.iter().zip(&after.occurrences).all(is_kept)
        && rules(before) == rules(after)
}

fn meaning(target: &Target, names: &Names) -> Option<Meaning> {
    Some(match target {
        Target::Rule(file, index) => Meaning::Rule(file.id.clone(), *index),
        Target::Parameter(place) | Target::Label(place) => {
            Meaning::Local(names.occurrences.binary_search_by_key(&place.start, |other| other.place.start).ok()?)
        }
        Target::Predefined(predefined) => Meaning::Predefined(predefined.name()),
    })
}
