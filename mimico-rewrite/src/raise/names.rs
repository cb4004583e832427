//! What each rule of the result is called.

use std::collections::{HashMap, HashSet};

use mimico_language::grammar::RuleId;
use mimico_language::syntax::DirectiveKind;

use crate::Error;
use crate::draft::{Draft, is_instance, numbered};
use crate::error::refuse;

pub(super) struct Names {
    names: HashMap<RuleId, String>,
    /// The names of the result's rules and hand-written parsers.
    taken: HashSet<String>,
    /// The names of the user's rules that the result does not have.
    gone: HashSet<String>,
}

impl Names {
    /// The user's rules keep their names, those of the root before those of an import.
    pub fn new(draft: &Draft, kept: &[RuleId], keeps_parameters: bool) -> Result<Self, Error> {
        let grammar = &draft.grammar;
        let directives = || draft.source.files.iter().flat_map(|file| &file.directives).map(|one| &one.kind);
        let externs = directives().filter_map(|kind| match kind {
            DirectiveKind::Extern { name, .. } => Some(name.text.clone()),
            _ => None,
        });
        let with_parameters = draft.source.root().rules.iter().filter(|rule| !rule.parameters.is_empty());
        let with_parameters = with_parameters.filter(|_| keeps_parameters).map(|rule| rule.name.text.clone());
        let mut taken: HashSet<String> = externs.chain(with_parameters).collect();

        let is_own = |id: &RuleId| id.0 < draft.first_new && !is_instance(&grammar[*id]);
        let (own, made): (Vec<RuleId>, Vec<RuleId>) = kept.iter().partition(|id| is_own(id));
        let in_white_space = draft.in_white_space();
        let mut names = HashMap::new();
        let mut renamed = Vec::new();
        for id in own {
            let name = &grammar[id].name;
            if taken.insert(name.clone()) {
                names.insert(id, name.clone());
                continue;
            }
            // Directives stay as they are written.
            let reserves =
                |kind: &DirectiveKind| matches!(kind, DirectiveKind::Reserved { token, .. } if token.text == *name);
            if in_white_space[id.0] || directives().any(reserves) {
                return refuse(format!("two files have a rule `{name}`, and a directive depends on that name"));
            }
            renamed.push(id);
        }
        for id in renamed.into_iter().chain(made) {
            let name = match keeps_parameters && id.0 < draft.first_new {
                true => grammar[id].name.clone(),
                false => numbered(&grammar[id].identifier(), |name| taken.insert(name.to_owned())),
            };
            names.insert(id, name);
        }
        let gone = draft.written.iter().map(|&id| grammar[id].name.clone()).filter(|name| !taken.contains(name));
        Ok(Self { names, gone: gone.collect(), taken })
    }

    /// `None` for the generator's own rules.
    pub fn of(&self, id: RuleId) -> Option<&str> {
        self.names.get(&id).map(String::as_str)
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    pub fn is_gone(&self, name: &str) -> bool {
        self.gone.contains(name)
    }
}
