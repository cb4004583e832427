//! The texts that a token may match, as a nondeterministic automaton. It may allow more than the token
//! does: lookahead, cuts and laziness are left out, and what nests stands for any text.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use mimico_language::facts::{ByteSetExt, class_starts, one_byte};
use mimico_language::grammar::{Choice, Class, Expr, Grammar, Literal, Repeat, RuleId, Terminal, Unit};
use mimico_rt::internal::{ByteSet, Capture, stand_in};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

const MOST_NODES: usize = 20_000;
const MOST_COPIES: u16 = 16;
/// Past this many pairs of states, two tokens are taken to be rivals.
const MOST_PAIRS: usize = 2_000;
const ACCEPT: usize = 0;

enum Node {
    Char(Rc<Class>, usize),
    Fork(Vec<usize>),
}

/// Sorted nodes, each of which waits for a character or is `ACCEPT`.
type State = Vec<usize>;

pub struct Outline {
    nodes: Vec<Node>,
    start: usize,
    /// It allows no more than the token does.
    is_exact: bool,
    unit: Unit,
    /// The rules that are being built.
    open: Vec<RuleId>,
    /// By the state, and by whether the characters of a word are left out.
    next_bytes: HashMap<(State, bool), ByteSet>,
}

impl Outline {
    /// For a rule of a lowered grammar.
    pub fn of(grammar: &Grammar, token: RuleId) -> Self {
        let nodes = vec![Node::Fork(Vec::new())];
        let mut outline = Self {
            nodes,
            start: ACCEPT,
            is_exact: true,
            unit: grammar.settings.unit,
            open: Vec::new(),
            next_bytes: HashMap::new(),
        };
        outline.start = outline.expr(grammar, &Expr::call(token), ACCEPT);
        outline
    }

    /// The bytes with which the token may go on where the literal has matched.
    pub fn bytes_after(&mut self, literal: &Literal) -> ByteSet {
        let key = (self.state_after(literal), literal.is_word);
        if let Some(&known) = self.next_bytes.get(&key) {
            return known;
        }
        let mut chars = self.next_chars(&key.0);
        if literal.is_word && !chars.ranges().is_empty() {
            chars.difference(&Class::known("", r"[\p{Alphabetic}\p{N}_]").chars);
        }
        // Stand-ins count as they would in either unit, since the tools read them as text.
        let chars = unnamed(chars);
        let bytes = class_starts(&chars, Unit::Character).or(self.stand_ins_among(&chars));
        *self.next_bytes.entry(key).or_insert(bytes)
    }

    fn stand_ins_among(&self, class: &Class) -> ByteSet {
        let bytes = (0x80..=u8::MAX).filter(|&byte| self.unit == Unit::Byte && class.contains(stand_in(byte)));
        bytes.map(one_byte).fold(ByteSet::EMPTY, ByteSet::or)
    }

    /// Whether the token may match exactly this text.
    pub fn allows(&self, text: &str) -> bool {
        self.state_after(&Literal::exact(text)).contains(&ACCEPT)
    }

    /// Whether this token may match more than `name` at a place where that matches.
    pub fn can_outrun(&self, name: &Outline) -> bool {
        let start = (self.closure(vec![self.start]), name.closure(vec![name.start]), false);
        let (mut seen, mut pending) = (HashSet::from([start.clone()]), vec![start]);
        while let Some((own, other, had_matched)) = pending.pop() {
            let matches = other.contains(&ACCEPT);
            let has_matched = had_matched || matches;
            let is_ahead = own.contains(&ACCEPT) && !(matches && name.is_exact);
            if (had_matched && (is_ahead || other.is_empty())) || seen.len() > MOST_PAIRS {
                return true;
            }
            for c in samples(self.next_chars(&own), self.classes(&own).chain(name.classes(&other))) {
                let next = (
                    self.step(&own, |class| class.contains(c)),
                    name.step(&other, |class| class.contains(c)),
                    has_matched,
                );
                if (has_matched || !next.1.is_empty()) && seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        false
    }

    fn state_after(&self, literal: &Literal) -> State {
        literal.text.chars().fold(self.closure(vec![self.start]), |state, c| {
            self.step(&state, |class| match literal.ignores_case {
                true => {
                    !c.is_ascii() || class.contains(c.to_ascii_lowercase()) || class.contains(c.to_ascii_uppercase())
                }
                false => class.contains(c),
            })
        })
    }

    fn classes<'a>(&'a self, state: &'a State) -> impl Iterator<Item = &'a Class> {
        state
            .iter()
            .filter_map(|&node| if let Node::Char(class, _) = &self.nodes[node] { Some(&**class) } else { None })
    }

    fn next_chars(&self, state: &State) -> ClassUnicode {
        let mut chars = ClassUnicode::empty();
        self.classes(state).for_each(|class| chars.union(&class.chars));
        chars
    }

    fn step(&self, state: &State, takes: impl Fn(&Class) -> bool) -> State {
        let next = |&node: &usize| match &self.nodes[node] {
            Node::Char(class, next) if takes(class) => Some(*next),
            _ => None,
        };
        self.closure(state.iter().filter_map(next).collect())
    }

    fn closure(&self, mut pending: Vec<usize>) -> State {
        let (mut state, mut seen) = (Vec::new(), HashSet::new());
        while let Some(node) = pending.pop() {
            match &self.nodes[node] {
                _ if !seen.insert(node) => {}
                Node::Fork(branches) if node != ACCEPT => pending.extend(branches),
                _ => state.push(node),
            }
        }
        state.sort();
        state
    }

    /// Each of these is given the node that comes next, and gives the one at which its part starts.
    fn expr(&mut self, grammar: &Grammar, expr: &Expr, next: usize) -> usize {
        self.is_exact &= matches!(
            expr,
            Expr::Terminal(_) | Expr::Call(_) | Expr::Group(_) | Expr::Repeat(_) | Expr::Text(_) | Expr::Described(..)
        );
        match expr {
            _ if self.nodes.len() > MOST_NODES => self.any_text(next),
            Expr::Terminal(terminal) => self.terminal(terminal, next),
            Expr::Call(_) | Expr::Token(_) => match expr.rule().filter(|rule| !self.open.contains(rule)) {
                Some(rule) => {
                    self.open.push(rule);
                    let start = self.choice(grammar, &grammar[rule].heads, next);
                    self.open.pop();
                    start
                }
                None => self.any_text(next),
            },
            Expr::Group(choice) => self.choice(grammar, choice, next),
            Expr::Repeat(repeat) => self.repeat(grammar, repeat, next),
            Expr::Lexeme(inner) => {
                let white_space = self.any_text(next);
                self.expr(grammar, inner, white_space)
            }
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => self.expr(grammar, inner, next),
            Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => next,
        }
    }

    fn choice(&mut self, grammar: &Grammar, choice: &Choice, next: usize) -> usize {
        let mut branches = Vec::new();
        for alternative in &choice.alternatives {
            branches.push(alternative.items.iter().rfold(next, |next, item| self.expr(grammar, &item.expr, next)));
        }
        self.add(Node::Fork(branches))
    }

    fn repeat(&mut self, grammar: &Grammar, repeat: &Repeat, next: usize) -> usize {
        self.is_exact &= !repeat.is_lazy && repeat.max.unwrap_or(repeat.min) <= MOST_COPIES;
        let (min, body) = (repeat.min.min(MOST_COPIES), &repeat.body);
        let Some(max) = repeat.max.filter(|&max| max <= MOST_COPIES) else {
            let again = self.add(Node::Fork(Vec::new()));
            let iteration = self.expr(grammar, body, again);
            let later =
                repeat.separator.as_ref().map_or(iteration, |separator| self.expr(grammar, separator, iteration));
            self.nodes[again] = Node::Fork(vec![later, next]);
            let first = if min == 0 { self.add(Node::Fork(vec![iteration, next])) } else { iteration };
            return (1..min).fold(first, |next, _| self.expr(grammar, body, next));
        };
        (0..max).rev().fold(next, |later, done| {
            let iteration = self.expr(grammar, body, later);
            if done < min { iteration } else { self.add(Node::Fork(vec![iteration, next])) }
        })
    }

    fn terminal(&mut self, terminal: &Terminal, next: usize) -> usize {
        match terminal {
            Terminal::Literal(literal) => literal.text.chars().rfold(next, |next, c| match literal.ignores_case {
                false => self.char(&[(c, c)], next),
                true if c.is_ascii() => {
                    self.char(&[c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(|c| (c, c)), next)
                }
                true => {
                    self.is_exact = false;
                    self.char(&[('\u{80}', char::MAX)], next)
                }
            }),
            Terminal::Class(class) => self.add(Node::Char(class.clone(), next)),
            Terminal::Number(_) => {
                let later_digits = self.any_text(next);
                self.char(&[('0', '9')], later_digits)
            }
            Terminal::Line(..) | Terminal::Capture(Capture::Same, _) => self.any_text(next),
            Terminal::Empty | Terminal::Capture(..) => next,
            Terminal::Error | Terminal::Never(_) | Terminal::Message(_) => self.add(Node::Fork(Vec::new())),
            Terminal::End | Terminal::Extern(_) | Terminal::ByteOrderMark => self.any_text(next),
        }
    }

    fn any_text(&mut self, next: usize) -> usize {
        self.is_exact = false;
        let again = self.add(Node::Fork(Vec::new()));
        let iteration = self.char(&[('\0', char::MAX)], again);
        self.nodes[again] = Node::Fork(vec![iteration, next]);
        again
    }

    fn char(&mut self, ranges: &[(char, char)], next: usize) -> usize {
        let chars = ClassUnicode::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)));
        self.add(Node::Char(Rc::new(unnamed(chars)), next))
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

fn unnamed(chars: ClassUnicode) -> Class {
    Class { name: String::new(), chars }
}

/// One character from each part of `chars` that the classes tell apart.
fn samples<'a>(chars: ClassUnicode, classes: impl Iterator<Item = &'a Class>) -> Vec<char> {
    let mut parts = vec![chars];
    for class in classes {
        let split = |mut outside: ClassUnicode| {
            let mut inside = outside.clone();
            inside.intersect(&class.chars);
            outside.difference(&inside);
            [inside, outside]
        };
        parts = parts.into_iter().flat_map(split).filter(|part| !part.ranges().is_empty()).collect();
    }
    parts.iter().filter_map(|part| Some(part.ranges().first()?.start())).collect()
}
