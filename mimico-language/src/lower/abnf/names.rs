//! The names of ABNF rules, which ignore case: in their own file, and in one that imports them.

use std::collections::BTreeMap;

use super::core_rules::core_names;
use crate::lower::names::Definition;
use crate::lower::{Names, Predefined, Target};
use crate::source::{FileId, Sources};
use crate::syntax::{File, Files, Origin};

impl<'a> Names<'a> {
    /// Gives an ABNF file its own rules, and the core rules that those leave.
    pub(in crate::lower) fn define_abnf(&mut self, file: FileId, written: &'a File) {
        let own = written.rules.iter().map(|rule| (rule.name.text.as_str(), Target::Rule(Definition { file, rule })));
        let core = core_names().map(|name| (name, Target::Predefined(Predefined::Core(name))));
        self.any_case[file] = core.chain(own).map(|(name, target)| (name.to_ascii_lowercase(), target)).collect();
        self.files[file].clear();
    }

    /// Comes after the imports of all files.
    pub(in crate::lower) fn link_abnf(&mut self, files: &'a Files, sources: &Sources) {
        for (importer, written) in files.iter().enumerate() {
            let mut imported: BTreeMap<String, Vec<Target<'a>>> = BTreeMap::new();
            for import in &written.imports {
                let Origin::File(_, file) = import.origin else { continue };
                if !sources.is_abnf(file) {
                    continue;
                }
                let names: Vec<String> = match &import.names {
                    Some(listed) => listed.iter().map(|name| name.text.to_ascii_lowercase()).collect(),
                    None => self.any_case[file].keys().cloned().collect(),
                };
                for name in names {
                    let target = self.any_case[file].get(&name).copied();
                    imported.entry(name).or_default().extend(target);
                }
            }
            self.any_case[importer].extend(imported.into_iter().filter_map(|(name, all)| Some((name, sole(all)?))));
        }
        for (importer, written) in files.iter().enumerate() {
            for import in &written.imports {
                match import.origin {
                    Origin::File(_, file) if sources.is_abnf(file) => self.supply(file, importer),
                    _ => {}
                }
            }
        }
    }

    /// What an ABNF file leaves undefined, or defines in prose, it takes from the file that imports it.
    fn supply(&mut self, file: FileId, importer: FileId) {
        for (name, &target) in &self.files[importer] {
            let can_stand_in = match target {
                Target::Rule(definition) => definition.rule.parameters.is_empty() && !target.is_prose(),
                Target::Extern { .. } | Target::Predefined(Predefined::Core(_)) => true,
                Target::Predefined(_) => false,
            };
            let name = name.to_ascii_lowercase();
            if can_stand_in && self.any_case[file].get(&name).is_none_or(Target::is_prose) {
                self.any_case[file].insert(name, target);
            }
        }
    }
}

/// What a name means if several files offer it: a rule goes before prose, and that before a core rule.
/// Two rules whose names differ only in case must be spelled as they are defined.
fn sole(mut offers: Vec<Target<'_>>) -> Option<Target<'_>> {
    let rank = |target: &Target<'_>| (matches!(target, Target::Predefined(_)), target.is_prose());
    offers.sort_by_key(rank);
    let first = *offers.first()?;
    offers.iter().all(|other| other.is(&first) || rank(other) != rank(&first) || first.is_prose()).then_some(first)
}
