//! The meaning of a grammar, taken literally: a depth-first search for the first whole parse.
//!
//! Each function matches something in every way it can, in order, and hands each result to a
//! continuation. Returning `Continue` is backtracking; a `Break` unwinds past the open choices.
//! Nothing is remembered, so the search may take exponential time, and gives up past a limit.

mod longest_match;
mod rules;
mod symbols;
mod white_space;

use std::cell::Cell;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use self::rules::Operand;
use crate::analysis::Analysis;
use crate::forms::{Form, forms};
use crate::grammar::{Grammar, Lexemes, Symbol};
use crate::value::{Derivation, Tree, derivation};

/// Continuations keep every matched symbol on the stack.
const MAX_DEPTH: usize = 250;

pub struct Oracle<'g> {
    analysis: Analysis<'g>,
    forms: Vec<Vec<Form<'g>>>,
    max_steps: usize,
}

#[derive(Debug)]
pub enum Verdict {
    Accepted(Derivation),
    Rejected,
    GaveUp,
}

impl<'g> Oracle<'g> {
    /// The grammar must be one that Mímico accepts. `max_steps` is for each input.
    pub fn new(grammar: &'g Grammar, max_steps: usize) -> Oracle<'g> {
        let analysis = Analysis::new(grammar);
        let forms = (0..grammar.rules.len()).map(|rule| forms(&analysis, rule)).collect();
        Oracle { analysis, forms, max_steps }
    }

    pub fn parse(&self, input: &str) -> Verdict {
        let search = self.search(input);
        match search.first_match(|found| search.whole_input(found)) {
            Continue(Some((_, tree))) => Verdict::Accepted(derivation(search.grammar, input, &tree)),
            Continue(None) => Verdict::Rejected,
            Break(Stop::GaveUp) => Verdict::GaveUp,
            Break(Stop::Cut(_)) => unreachable!("a cut ends at the scope that it names"),
        }
    }

    /// The parses in order, as far as the search came, and whether those are all.
    pub fn parse_all(&self, input: &str) -> (Vec<Derivation>, bool) {
        let (search, mut parses) = (self.search(input), Vec::new());
        let flow = search.whole_input(&mut |_, tree| {
            parses.push(derivation(search.grammar, input, &tree));
            Continue(())
        });
        (parses, flow.is_continue())
    }

    fn search<'a>(&'a self, input: &'a str) -> NaiveSearch<'a> {
        NaiveSearch {
            grammar: self.analysis.grammar,
            analysis: &self.analysis,
            forms: &self.forms,
            input,
            steps_left: Cell::new(self.max_steps),
            depth: Cell::new(0),
            scopes: Cell::new(0),
            token_matches: Cell::new(0),
        }
    }
}

struct NaiveSearch<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis<'a>,
    forms: &'a [Vec<Form<'a>>],
    input: &'a str,
    steps_left: Cell<usize>,
    depth: Cell<usize>,
    scopes: Cell<Scope>,
    /// How many matches have been found of the token whose longest is sought.
    token_matches: Cell<usize>,
}

type Flow<T = ()> = ControlFlow<Stop, T>;
type Match = (Cursor, Rc<Tree>);
/// The rest of the search.
type Then<'t> = &'t mut dyn FnMut(Cursor, Rc<Tree>) -> Flow;
/// Names one entry into a rule, a group or a turn of a loop.
type Scope = usize;

enum Stop {
    /// Drop every choice opened since this scope began.
    Cut(Scope),
    GaveUp,
}

/// What flows from left to right.
#[derive(Clone, Copy)]
struct Cursor {
    offset: usize,
    /// The end of the last terminal: `offset`, less any white space skipped since.
    solid: usize,
    /// The lowest binding power among the right operands that stopped here. They passed over the operators
    /// from that level up, so no enclosing loop may take one.
    max_power: usize,
    /// A looser operand stopped here, so its alternative must not.
    is_unfollowed: bool,
}

/// What flows from a rule down to its symbols.
#[derive(Clone, Copy)]
struct Context<'a> {
    lexemes: &'a Lexemes,
    /// Where a cut reaches back to.
    scope: Scope,
    /// The symbol written after this one.
    next: Option<&'a Symbol>,
    /// Set where a use of the rule would be an operand, and not a whole expression.
    operand: Option<Operand>,
    /// Set at the start of an operator: the length of the longest one that matches there.
    longest_operator: usize,
}

impl NaiveSearch<'_> {
    fn whole_input(&self, found: Then) -> Flow {
        let entry = Symbol::Call(0);
        let context = Context::new(&self.grammar.lexemes);
        let mut start = Cursor::after(0);
        if *context.lexemes == Lexemes::Everyday || self.is_lexeme(&entry, context) {
            start = self.skip(start)?;
        }
        self.symbol(&entry, context, start, &mut |end, tree| {
            if end.offset == self.input.len() { found(end, tree) } else { Continue(()) }
        })
    }

    /// Runs `search` in a new scope. A cut to that scope is, from outside, a plain failure.
    fn scoped(&self, search: impl FnOnce(Scope) -> Flow) -> Flow {
        let scope = self.scopes.get() + 1;
        self.scopes.set(scope);
        match search(scope) {
            Break(Stop::Cut(target)) if target == scope => Continue(()),
            flow => flow,
        }
    }

    fn first_match(&self, search: impl FnOnce(Then) -> Flow) -> Flow<Option<Match>> {
        let mut first = None;
        self.scoped(|scope| {
            search(&mut |end, tree| {
                first = Some((end, tree));
                Break(Stop::Cut(scope))
            })
        })?;
        Continue(first)
    }

    /// Runs `step` unless the search has grown too long or too deep.
    fn metered(&self, step: impl FnOnce() -> Flow) -> Flow {
        let (steps_left, depth) = (self.steps_left.get(), self.depth.get());
        if steps_left == 0 || depth > MAX_DEPTH {
            return Break(Stop::GaveUp);
        }
        self.steps_left.set(steps_left - 1);
        self.depth.set(depth + 1);
        let flow = step();
        self.depth.set(depth);
        flow
    }
}

impl Cursor {
    /// Just after a terminal.
    fn after(offset: usize) -> Cursor {
        Cursor { offset, solid: offset, max_power: usize::MAX, is_unfollowed: false }
    }

    /// The tree of what was matched from `start` up to here.
    fn tree(self, start: usize, choice: usize, children: Vec<Rc<Tree>>) -> Rc<Tree> {
        Rc::new(Tree { choice, span: start..self.solid.max(start), children, late: 0 })
    }
}

impl<'a> Context<'a> {
    fn new(lexemes: &'a Lexemes) -> Context<'a> {
        Context { lexemes, scope: 0, next: None, operand: None, longest_operator: 0 }
    }
}
