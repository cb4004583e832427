//! The rules that a file can name: its own, those that it imports, and the predefined ones.

use std::collections::BTreeMap;
use std::sync::Arc;

use mimico_language::lower::Predefined;

use crate::sketch::{Atom, Import, Place, Rule, unraw};
use crate::workspace::{File, Workspace};

const CORE_RULES: &str = "ALPHA BIT CHAR CR CRLF CTL DIGIT DQUOTE HEXDIG HTAB LF LWSP OCTET SP VCHAR WSP";

/// What a name means. A parameter or a label is the place of its definition, in the file of its use.
#[derive(Clone)]
pub enum Target {
    Rule(Arc<File>, usize),
    Parameter(Place),
    Label(Place),
    Predefined(Predefined),
}

/// Of several that have one name, the first here counts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Rule,
    /// ABNF's `host = <host, see RFC 3986>`.
    Prose,
    Other,
}

pub struct Visible {
    pub file: Arc<File>,
    /// For each import, its file if it has one.
    imported: Vec<Option<Arc<File>>>,
    predefined: Vec<Predefined>,
    /// For ABNF, the rules of the files that import it, by their canonical names.
    supplied: BTreeMap<String, Target>,
}

impl Visible {
    pub fn new(file: &Arc<File>, workspace: &Workspace) -> Self {
        let imported = file.sketch.imports.iter().map(|import| workspace.file(&file.path_of(import)?).ok());
        let importers = if file.sketch.is_abnf { workspace.importers().of(file).to_vec() } else { Vec::new() };
        let offers = importers.iter().flat_map(|importer| Self::new(importer, workspace).all());
        let offers = offers.filter(|(_, target)| target.rank() == Rank::Rule);
        let supplied = offers.map(|(name, target)| (file.sketch.canonical(&name), target)).collect();
        let predefined = match file.sketch.directive(&file.text, "%bare") {
            _ if file.sketch.is_abnf => core_rules().collect(),
            Some(_) => Predefined::ALWAYS.into(),
            None => Predefined::ALWAYS.into_iter().chain(Predefined::LAYOUT).collect(),
        };
        Self { file: file.clone(), imported: imported.collect(), predefined, supplied }
    }

    pub fn imports(&self) -> impl Iterator<Item = (&Import, Option<&Arc<File>>)> {
        self.file.sketch.imports.iter().zip(self.imported.iter().map(Option::as_ref))
    }

    pub fn get(&self, name: &str) -> Option<Target> {
        if self.file.sketch.is_abnf {
            let own = rule_of(&self.file, name);
            let supplied = self.supplied.get(&self.file.sketch.canonical(name)).cloned();
            let is_open = own.as_ref().is_none_or(|target| target.rank() == Rank::Prose);
            return supplied.filter(|_| is_open).or(own);
        }
        let takes = |(import, from): &(&Import, Option<&Arc<File>>)| {
            let canonical = |name| from.map_or(&self.file, |from| from).sketch.canonical(name);
            let is_it = |listed: &Place| canonical(self.file.slice(listed)) == canonical(name);
            import.names.as_ref().is_none_or(|names| names.iter().any(is_it))
        };
        let imported = || {
            let offers = self.imports().filter(takes).filter_map(|(import, from)| offered(import, from, name));
            offers.min_by_key(Target::rank)
        };
        rule_of(&self.file, name).or_else(imported).or_else(|| among(&self.predefined, name))
    }

    /// By the name that this file would write.
    pub fn all(&self) -> BTreeMap<String, Target> {
        let own = self.file.sketch.rules.iter().map(|rule| unraw(self.file.slice(&rule.name)).to_owned());
        let imported = self.imports().flat_map(|(import, from)| offered_names(import, from));
        let names = own.chain(imported).chain(self.predefined.iter().map(|one| one.name().to_owned()));
        names.filter_map(|name| self.get(&name).map(|target| (name, target))).collect()
    }
}

/// What the name would mean in the list of this import, whose file is `from`.
pub fn offered(import: &Import, from: Option<&Arc<File>>, name: &str) -> Option<Target> {
    match import.path {
        Some(_) => rule_of(from?, name),
        None => among(&Predefined::IMPORTED, name),
    }
}

pub fn offered_names(import: &Import, from: Option<&Arc<File>>) -> Vec<String> {
    match (from, &import.path) {
        (Some(from), _) => from.sketch.rules.iter().map(|rule| in_mim(from.slice(&rule.name))).collect(),
        (None, None) => Predefined::IMPORTED.iter().map(|one| one.name().to_owned()).collect(),
        (None, Some(_)) => Vec::new(),
    }
}

/// How a `.mim` file writes the name of a rule, which may be one of ABNF.
pub fn in_mim(name: &str) -> String {
    unraw(name).replace('-', "_")
}

fn rule_of(file: &Arc<File>, name: &str) -> Option<Target> {
    let core = || core_rules().find(|core| file.sketch.is_abnf && core.name().eq_ignore_ascii_case(name));
    let own = file.sketch.rule_named(name).map(|index| Target::Rule(file.clone(), index));
    own.or_else(|| core().map(Target::Predefined))
}

fn core_rules() -> impl Iterator<Item = Predefined> {
    CORE_RULES.split(' ').map(Predefined::Core)
}

fn among(predefined: &[Predefined], name: &str) -> Option<Target> {
    predefined.iter().find(|one| one.name() == unraw(name)).copied().map(Target::Predefined)
}

impl Target {
    fn rank(&self) -> Rank {
        let Self::Rule(file, index) = self else { return Rank::Other };
        let is_prose = |rule: &Rule| {
            let mut symbols = rule.alternatives.iter().flat_map(|alternative| &alternative.symbols);
            symbols.all(|symbol| matches!(&symbol.atom, Atom::Terminal(place) if file.slice(place).starts_with('<')))
        };
        if file.sketch.is_abnf && file.parts_of_rule(*index).all(is_prose) { Rank::Prose } else { Rank::Rule }
    }
}

impl PartialEq for Target {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rule(file, index), Self::Rule(other_file, other)) => index == other && file.id == other_file.id,
            (Self::Parameter(one), Self::Parameter(other)) | (Self::Label(one), Self::Label(other)) => one == other,
            (Self::Predefined(one), Self::Predefined(other)) => one == other,
            _ => false,
        }
    }
}
