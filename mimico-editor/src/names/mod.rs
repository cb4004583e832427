//! Every name in a file, and what it means. It works from the sketch, so a file with mistakes has names too.
//!
//! ```text
//! pair<X>: Vec<X> = key:Name X X {| f(key, X_1, X_2) |}
//! ```
//!
//! Here the parameter `X` occurs six times, the label `key` twice, and the rule `Name` once.

mod rust;
mod visible;

use std::cell::OnceCell;
use std::sync::Arc;

use mimico_language::rust::{Position, Reference, Vocabulary};
pub use visible::{Target, Visible, in_mim, offered, offered_names};

use crate::sketch::{Alternative, Atom, Kind, Place, Rule, Symbol, unraw};
use crate::workspace::{File, Workspace};

/// In an action, these are Rust's even where a rule has their name.
const PRELUDE_VARIANTS: [&str; 4] = ["Some", "None", "Ok", "Err"];

pub struct Names {
    pub visible: Visible,
    /// In the order of the text.
    pub occurrences: Vec<Occurrence>,
    /// Each action, and the values that it sees.
    pub actions: Vec<(Place, Vec<Value>)>,
}

#[derive(Clone)]
pub struct Occurrence {
    pub place: Place,
    /// `None` if nothing has this name.
    pub target: Option<Target>,
    pub role: Role,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    Definition,
    Use,
    /// A variable of an action. The suffix is the `_2` of `e_2`, or empty.
    Variable {
        position: Position,
        suffix: String,
    },
}

/// What the value of a symbol goes by.
#[derive(Clone)]
pub struct Value {
    pub name: String,
    pub target: Option<Target>,
}

impl Names {
    pub fn of(file: &Arc<File>, workspace: &Workspace) -> Self {
        let visible = Visible::new(file, workspace);
        let mut finder = Finder {
            file,
            visible: &visible,
            parameters: &[],
            scopes: Vec::new(),
            hidden_scopes: 0,
            vocabulary: OnceCell::new(),
            occurrences: Vec::new(),
            actions: Vec::new(),
        };
        for (import, from) in visible.imports() {
            for name in import.names.iter().flatten() {
                finder.add(name, offered(import, from, file.slice(name)), Role::Use);
            }
        }
        file.sketch.directives.iter().for_each(|directive| finder.choice(&directive.alternatives));
        file.sketch.rules.iter().for_each(|rule| finder.rule(rule));
        let Finder { mut occurrences, actions, .. } = finder;
        occurrences.sort_by_key(|occurrence| occurrence.place.start);
        Self { visible, occurrences, actions }
    }

    /// The cursor may stand just after the name.
    pub fn at(&self, offset: usize) -> Option<&Occurrence> {
        let started = self.occurrences.partition_point(|occurrence| occurrence.place.start <= offset);
        self.occurrences[..started].last().filter(|occurrence| offset <= occurrence.place.end)
    }

    pub fn of_target<'a>(&'a self, target: &'a Target) -> impl Iterator<Item = &'a Occurrence> {
        self.occurrences.iter().filter(move |occurrence| occurrence.target.as_ref() == Some(target))
    }
}

struct Finder<'a> {
    file: &'a File,
    visible: &'a Visible,
    parameters: &'a [Place],
    /// For each alternative around the symbol, outermost first, the values to the left of it.
    scopes: Vec<Vec<Value>>,
    /// This many of them are outside a lookahead, whose actions never run.
    hidden_scopes: usize,
    vocabulary: OnceCell<Vocabulary>,
    occurrences: Vec<Occurrence>,
    actions: Vec<(Place, Vec<Value>)>,
}

impl<'a> Finder<'a> {
    fn rule(&mut self, rule: &'a Rule) {
        self.add(&rule.name, self.visible.get(self.file.slice(&rule.name)), Role::Definition);
        self.parameters = &rule.parameters;
        for parameter in &rule.parameters {
            self.add(parameter, self.parameter(parameter), Role::Definition);
        }
        for word in rule.ty.iter().flat_map(|ty| rust::words(&self.file.text, ty)) {
            if let Some(parameter) = self.parameter(&word) {
                self.add(&word, Some(parameter), Role::Use);
            }
        }
        self.choice(&rule.alternatives);
    }

    fn choice(&mut self, alternatives: &[Alternative]) {
        for alternative in alternatives {
            self.scopes.push(Vec::new());
            for symbol in &alternative.symbols {
                let value = self.symbol(symbol);
                self.scopes.last_mut().expect("a scope was just opened").extend(value);
            }
            self.scopes.pop();
        }
    }

    fn symbol(&mut self, symbol: &Symbol) -> Option<Value> {
        let hidden = self.hidden_scopes;
        if symbol.is_lookahead {
            self.hidden_scopes = self.scopes.len();
        }
        let value = self.atom(symbol).filter(|_| !symbol.is_lookahead);
        self.hidden_scopes = hidden;
        let Some(label) = &symbol.label else { return value };
        let name = self.name(label);
        let earlier = self.scopes.last().and_then(|scope| labelled(scope, name));
        let target = earlier.map_or(Some(Target::Label(label.clone())), |earlier| earlier.target.clone());
        self.add(label, target.clone(), Role::Definition);
        Some(Value { name: name.to_owned(), target })
    }

    fn atom(&mut self, symbol: &Symbol) -> Option<Value> {
        if let Some(separator) = &symbol.separator {
            self.symbol(separator);
        }
        match &symbol.atom {
            Atom::Name(name, arguments) => {
                arguments.iter().for_each(|argument| self.argument(argument));
                return Some(self.call(name, self.meaning(name)));
            }
            Atom::Word(word) => return self.meaning(word).map(|target| self.call(word, Some(target))),
            Atom::Group(branches) => self.choice(branches),
            Atom::Action(place) => self.action(place),
            Atom::Same(label) => {
                let value = self.scopes.iter().rev().find_map(|scope| labelled(scope, self.name(label)));
                self.add(label, value.and_then(|value| value.target.clone()), Role::Use);
            }
            Atom::Terminal(_) | Atom::Cut | Atom::Failure => {}
        }
        None
    }

    fn call(&mut self, name: &Place, target: Option<Target>) -> Value {
        self.add(name, target.clone(), Role::Use);
        Value { name: self.name(name).to_owned(), target }
    }

    /// An argument sees no value and no label around it.
    fn argument(&mut self, argument: &Symbol) {
        let around = (std::mem::take(&mut self.scopes), std::mem::take(&mut self.hidden_scopes));
        self.symbol(argument);
        (self.scopes, self.hidden_scopes) = around;
    }

    fn action(&mut self, place: &Place) {
        for variable in rust::variables(&self.file.text, place) {
            let found = self.scopes[self.hidden_scopes..].iter().rev().find_map(|scope| value_of(&variable, scope));
            if let Some(value) = found.filter(|_| !self.is_constructor(&variable)).cloned() {
                let suffix = variable.name[value.name.len()..].to_owned();
                self.add(&variable.range, value.target, Role::Variable { position: variable.position, suffix });
            }
        }
        self.actions.push((place.clone(), self.scopes.last().cloned().unwrap_or_default()));
    }

    /// The first `Name` of `Name(Name)` is an item of the user's, unless the rule's value is a function.
    fn is_constructor(&self, variable: &Reference) -> bool {
        let File { text, sketch, .. } = self.file;
        let preludes = sketch.tokens.iter().filter(|token| token.kind == Kind::Prelude).map(|token| &token.place);
        let vocabulary = || self.vocabulary.get_or_init(|| rust::vocabulary(text, preludes));
        let is_function = || match self.visible.get(&variable.name) {
            Some(Target::Rule(file, index)) => {
                let mut words = file.sketch.rules[index].ty.iter().flat_map(|ty| rust::words(&file.text, ty));
                words.any(|word| ["fn", "Fn", "FnMut", "FnOnce"].contains(&file.slice(&word)))
            }
            _ => false,
        };
        variable.is_called && vocabulary().may_be_constructor(&variable.name) && !is_function()
    }

    fn meaning(&self, name: &Place) -> Option<Target> {
        self.parameter(name).or_else(|| self.visible.get(self.file.slice(name)))
    }

    fn parameter(&self, name: &Place) -> Option<Target> {
        self.parameters.iter().find(|parameter| self.name(parameter) == self.name(name)).cloned().map(Target::Parameter)
    }

    fn name(&self, place: &Place) -> &'a str {
        unraw(self.file.slice(place))
    }

    fn add(&mut self, place: &Place, target: Option<Target>, role: Role) {
        self.occurrences.push(Occurrence { place: place.clone(), target, role });
    }
}

impl Value {
    pub fn is_labelled(&self) -> bool {
        matches!(self.target, Some(Target::Label(_)))
    }
}

fn labelled<'a>(scope: &'a [Value], name: &str) -> Option<&'a Value> {
    scope.iter().find(|value| value.is_labelled() && value.name == name)
}

/// By its label, else by its rule's name, else by that name and a number.
fn value_of<'a>(variable: &Reference, scope: &'a [Value]) -> Option<&'a Value> {
    let name = variable.name.as_str();
    let uses = |rule: &str| scope.iter().filter(|value| !value.is_labelled() && value.name == rule).collect::<Vec<_>>();
    labelled(scope, name).or_else(|| match uses(name)[..] {
        [] => {
            let (rule, number) = name.rsplit_once('_')?;
            uses(rule).get(number.parse::<usize>().ok()?.checked_sub(1)?).copied()
        }
        _ if PRELUDE_VARIANTS.contains(&name) => None,
        [_, _, ..] if variable.position == Position::FormatString => None,
        [first, ..] => Some(first),
    })
}
