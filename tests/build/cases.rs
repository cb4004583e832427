//! Reads the conformance cases. `conformance/README.md` explains the keys.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub name: String,
    #[serde(default)]
    pub grammar: String,
    /// A file of the repository that holds the grammar.
    pub path: Option<String>,
    #[serde(default)]
    pub files: BTreeMap<String, String>,
    pub state: Option<String>,
    #[serde(default)]
    pub accepts: Vec<[String; 2]>,
    #[serde(default)]
    pub rejects: Vec<String>,
    #[serde(default)]
    pub errors: Vec<Vec<String>>,
    pub refused: Option<Vec<String>>,
    pub warns: Option<Vec<String>>,
    pub call: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    case: Vec<Case>,
}

pub fn read_all(directory: &Path) -> Result<Vec<Case>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(directory)? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension().is_some_and(|it| it == "toml"));
    paths.sort();

    let mut cases = Vec::new();
    let mut names = HashSet::new();
    for path in paths {
        let place = path.display();
        let file: File = toml::from_str(&fs::read_to_string(&path)?).with_context(|| format!("in {place}"))?;
        for mut case in file.case {
            if let Some(path) = &case.path {
                ensure!(case.grammar.is_empty(), "{place}: `{}` has both `path` and `grammar`", case.name);
                println!("cargo::rerun-if-changed=../{path}");
                case.grammar = fs::read_to_string(Path::new("..").join(path)).with_context(|| format!("in {place}"))?;
            }
            let name = &case.name;
            ensure!(names.insert(name.clone()), "{place}: there is another case named `{name}`");
            case.validate().with_context(|| format!("in the case `{name}` of {place}"))?;
            cases.push(case);
        }
    }
    Ok(cases)
}

impl Case {
    fn validate(&self) -> Result<()> {
        let in_name = |c| matches!(c, 'a'..='z' | '0'..='9' | '_');
        ensure!(
            self.name.starts_with(char::is_lowercase) && self.name.chars().all(in_name),
            "a name is a lowercase letter, then lowercase letters, digits and `_`"
        );
        ensure!(
            self.errors.iter().all(|error| error.len() >= 2),
            "each of `errors` needs an input and a `line:column`"
        );
        let inputs = self.accepts.len() + self.rejects.len() + self.errors.len();
        ensure!(self.refused.is_none() || inputs == 0, "a refused grammar cannot parse inputs");
        ensure!(self.refused.is_none() || self.warns.is_none(), "a refused grammar has no warnings");
        ensure!(self.refused.is_none() || self.state.is_none(), "a refused grammar has no state");
        ensure!(self.call.is_none() || !self.accepts.is_empty(), "`call` needs inputs in `accepts`");
        Ok(())
    }
}
