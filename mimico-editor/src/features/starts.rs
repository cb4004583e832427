//! What can start a rule, in the grammar's own words.
//!
//! This is FIRST over the sketch, and not the generator's: that one is of the normal form, in which the rule may be
//! gone, and needs a grammar with no mistake.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use mimico_language::diagnostics::Limit;
use mimico_language::lower::Predefined;
use mimico_language::syntax::is_uppercase;

use crate::names::{Target, Visible};
use crate::sketch::{Alternative, Atom, Place, Symbol, unraw};
use crate::workspace::{File, Workspace};

/// A rule that is called within more choices than this is shown by its name.
const MOST_DEPTH: usize = 2_000;
/// No more are looked for.
pub const MOST_SYMBOLS: usize = 100;

#[derive(Clone, Default)]
pub struct Starts {
    /// In the order of the text.
    pub symbols: Vec<Start>,
    pub is_nullable: bool,
}

#[derive(Clone, PartialEq)]
pub enum Start {
    /// A terminal or a token.
    Written(String),
    /// Whatever starts the argument with this number.
    Argument(usize),
}

/// A rule, and which of its arguments can be empty.
type Instance = (PathBuf, usize, Vec<bool>);

/// Where a symbol stands.
struct Context<'a> {
    visible: &'a Visible,
    parameters: &'a [Place],
    nullable_arguments: &'a [bool],
    names_tokens: bool,
}

struct Solver<'a> {
    workspace: &'a Workspace,
    has_tokens: bool,
    visible: HashMap<PathBuf, Rc<Visible>>,
    known: HashMap<Instance, Starts>,
    visited: HashSet<Instance>,
    has_grown: bool,
    depth: usize,
}

/// With `has_tokens`, a lowercase rule starts with the names of tokens, and not with their characters.
pub fn of_rule(file: &Arc<File>, index: usize, has_tokens: bool, workspace: &Workspace) -> Starts {
    let (visible, known, visited) = Default::default();
    let mut solver = Solver { workspace, has_tokens, visible, known, visited, has_grown: false, depth: 0 };
    // A rule that leads back to itself sees what the last round found.
    loop {
        let starts = solver.rule(file, index, vec![false; file.sketch.rules[index].parameters.len()]);
        if !std::mem::take(&mut solver.has_grown) {
            return starts;
        }
        solver.visited.clear();
    }
}

impl Solver<'_> {
    fn rule(&mut self, file: &Arc<File>, index: usize, nullable_arguments: Vec<bool>) -> Starts {
        let instance = (file.id.clone(), index, nullable_arguments);
        let mut starts = self.known.get(&instance).cloned().unwrap_or_default();
        if !self.visited.insert(instance.clone()) {
            return starts;
        }
        let visible = self.visible.entry(file.id.clone()).or_insert_with(|| Visible::new(file, self.workspace).into());
        let (visible, earlier) = (visible.clone(), (starts.symbols.len(), starts.is_nullable));
        for rule in file.parts_of_rule(index) {
            let names_tokens = self.has_tokens && !is_token(file, &rule.name) && !file.sketch.is_abnf;
            let context = Context {
                visible: &visible,
                parameters: &rule.parameters,
                nullable_arguments: &instance.2,
                names_tokens,
            };
            starts.or(self.choice(&rule.alternatives, &context));
        }
        self.has_grown |= earlier != (starts.symbols.len(), starts.is_nullable);
        self.known.insert(instance, starts.clone());
        starts
    }

    fn choice(&mut self, alternatives: &[Alternative], context: &Context<'_>) -> Starts {
        let mut starts = Starts::default();
        self.depth += 1;
        for alternative in alternatives {
            let mut sequence = Starts::empty();
            for symbol in &alternative.symbols {
                if !std::mem::take(&mut sequence.is_nullable) {
                    break;
                }
                sequence.or(self.symbol(symbol, context));
            }
            starts.or(sequence);
        }
        self.depth -= 1;
        starts
    }

    fn symbol(&mut self, symbol: &Symbol, context: &Context<'_>) -> Starts {
        let file = &context.visible.file;
        let mut starts = match &symbol.atom {
            _ if symbol.is_lookahead || symbol.is_left_out => return Starts::empty(),
            Atom::Name(name, arguments) => self.call(name, arguments, context),
            Atom::Word(word) => self.call(word, &[], context),
            Atom::Terminal(place) if file.slice(place) == "\"\"" => Starts::empty(),
            Atom::Terminal(place) => Starts::written(file.slice(place)),
            Atom::Group(branches) => self.choice(branches, context),
            Atom::Same(label) => Starts::written(&format!("%same {}", file.slice(label))),
            Atom::Action(_) | Atom::Cut => Starts::empty(),
            Atom::Failure => Starts::default(),
        };
        if let Some(separator) = symbol.separator.as_ref().filter(|_| starts.is_nullable) {
            starts.or(self.symbol(separator, context));
        }
        starts.is_nullable |= symbol.is_optional;
        starts
    }

    fn call(&mut self, name: &Place, arguments: &[Symbol], context: &Context<'_>) -> Starts {
        let caller = &context.visible.file;
        let name = unraw(caller.slice(name));
        if let Some(number) = context.parameters.iter().position(|parameter| unraw(caller.slice(parameter)) == name) {
            let is_nullable = context.nullable_arguments.get(number) == Some(&true);
            return Starts { symbols: vec![Start::Argument(number)], is_nullable };
        }
        let is_too_far = self.depth > MOST_DEPTH || self.visited.len() > Limit::Rules.most();
        match context.visible.get(name) {
            Some(Target::Rule(file, index)) if !file.sketch.rules[index].is_extern && !is_too_far => {
                let arguments: Vec<Starts> = arguments.iter().map(|argument| self.symbol(argument, context)).collect();
                let called = self.rule(&file, index, arguments.iter().map(|one| one.is_nullable).collect());
                match context.names_tokens && is_token(&file, &file.sketch.rules[index].name) {
                    true => Starts { is_nullable: called.is_nullable, ..Starts::written(name) },
                    false => called.given(&arguments),
                }
            }
            Some(Target::Predefined(Predefined::Epsilon | Predefined::Spaces | Predefined::NextLine)) => {
                Starts::empty()
            }
            Some(Target::Predefined(Predefined::Skipping | Predefined::Indented)) if !arguments.is_empty() => {
                self.symbol(&arguments[arguments.len() - 1], context)
            }
            Some(Target::Predefined(Predefined::Error)) => Starts::default(),
            _ => Starts::written(name),
        }
    }
}

pub fn is_token(file: &File, name: &Place) -> bool {
    !file.sketch.is_abnf && is_uppercase(unraw(file.slice(name)))
}

impl Starts {
    fn empty() -> Self {
        Self { symbols: Vec::new(), is_nullable: true }
    }

    fn written(text: &str) -> Self {
        Self { symbols: vec![Start::Written(text.to_owned())], is_nullable: false }
    }

    fn or(&mut self, other: Starts) {
        self.is_nullable |= other.is_nullable;
        for symbol in other.symbols {
            if self.symbols.len() < MOST_SYMBOLS && !self.symbols.contains(&symbol) {
                self.symbols.push(symbol);
            }
        }
    }

    /// With the starts of the arguments in place of their numbers.
    fn given(self, arguments: &[Starts]) -> Self {
        if arguments.is_empty() {
            return self;
        }
        let mut starts = Self { symbols: Vec::new(), is_nullable: self.is_nullable };
        for symbol in self.symbols {
            let symbols = match symbol {
                Start::Argument(number) => arguments.get(number).map_or(Vec::new(), |one| one.symbols.clone()),
                written => vec![written],
            };
            starts.or(Self { symbols, is_nullable: false });
        }
        starts
    }
}
