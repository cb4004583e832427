//! A rule as a graph, with a copy of each rule that it calls. It is built from the end to the start,
//! so each function is given the node that comes next, and gives the node at which its part starts.

use std::collections::HashMap;

use mimico_language::grammar::{Alternative, Choice, Expr, Grammar, Item, Literal, Longest, Repeat, RuleId, Terminal};

use super::Goal;
use super::alphabet::{CharSet, END_OF_INPUT};
use super::single::{self, Singles};

const MOST_NODES: usize = 20_000;

pub(super) type NodeId = usize;
/// The end of the rule, and of each body that a node holds.
pub(super) const ACCEPT: NodeId = 0;
pub(super) const FAIL: NodeId = 1;

pub(super) enum Node {
    Accept,
    Fail,
    Char {
        set: usize,
        next: NodeId,
    },
    /// The branches, in the order in which the search tries them.
    Fork(Vec<NodeId>),
    Lazy {
        stop: NodeId,
        iteration: NodeId,
    },
    Lookahead {
        body: NodeId,
        is_negative: bool,
        next: NodeId,
    },
    /// Only one match of the body counts: the first, or the longest.
    Atomic {
        body: NodeId,
        is_longest: bool,
        next: NodeId,
    },
    /// What is taken from here to the `EndExcept` must be no match of `words`.
    Except {
        words: NodeId,
        next: NodeId,
    },
    EndExcept {
        next: NodeId,
    },
}

pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    pub sets: Vec<CharSet>,
    pub start: NodeId,
}

impl Nfa {
    pub fn of(grammar: &Grammar, rule: RuleId, goal: Goal) -> Option<Self> {
        let mut builder = Builder {
            grammar,
            nfa: Self { nodes: vec![Node::Accept, Node::Fail], sets: Vec::new(), start: FAIL },
            singles: Singles::new(grammar),
            set_ids: HashMap::new(),
            copies: HashMap::new(),
            open: HashMap::new(),
            place: Enclosure::default(),
        };
        let start = match goal {
            Goal::First => builder.rule(rule, ACCEPT),
            Goal::Longest => builder.longest(rule, ACCEPT),
            Goal::Whole => builder.terminal(&Terminal::End, ACCEPT).and_then(|end| builder.rule(rule, end)),
        }?;
        Some(Self { start, ..builder.nfa })
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Enclosure {
    /// How many bodies of lookaheads and atomic nodes are around it.
    depth: usize,
    is_in_except: bool,
    /// Every match of a token's pieces counts, and not only the first.
    opens_pieces: bool,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    nfa: Nfa,
    singles: Singles<'a>,
    set_ids: HashMap<CharSet, usize>,
    /// By the rule, the node after it, and whether its pieces are open.
    copies: HashMap<(RuleId, NodeId, bool), NodeId>,
    /// The rules that are being built: each one's start, the node after it, and its place.
    open: HashMap<RuleId, (NodeId, NodeId, Enclosure)>,
    place: Enclosure,
}

impl Builder<'_> {
    fn rule(&mut self, id: RuleId, next: NodeId) -> Option<NodeId> {
        match self.grammar[id].longest() {
            Some(Longest::OfCall(body)) => return self.longest(body, next),
            Some(Longest::Unrivalled) => return None,
            Some(Longest::OfHeads) | None => {}
        }
        // Its lexemes would be given the white space of `%skip`.
        if self.grammar[id].region.0 > 0 && !self.grammar.regions.contains(&id) {
            return None;
        }
        // A rule that calls itself last is a loop. Any other recursion nests.
        if let Some(&(start, after, place)) = self.open.get(&id) {
            return (after == next && place == self.place).then_some(start);
        }
        let key = (id, next, self.place.opens_pieces);
        if let Some(&start) = self.copies.get(&key) {
            return Some(start);
        }
        let (rule, start) = (&self.grammar[id], self.add(Node::Fail)?);
        self.open.insert(id, (start, next, self.place));
        let mut after_head = next;
        if !rule.tails.is_empty() {
            after_head = self.add(Node::Fail)?;
            let branches =
                vec![self.choice(&rule.tails, after_head)?, self.unless_cut(&rule.tails.alternatives, next)?];
            self.nfa.nodes[after_head] = Node::Fork(branches);
        }
        self.nfa.nodes[start] = if rule.is_longest && !self.place.opens_pieces {
            let body = self.body(|this| this.choice(&rule.heads, ACCEPT))?;
            Node::Atomic { body, is_longest: true, next: after_head }
        } else {
            Node::Fork(vec![self.choice(&rule.heads, after_head)?])
        };
        self.open.remove(&id);
        self.copies.insert(key, start);
        Some(start)
    }

    fn choice(&mut self, choice: &Choice, next: NodeId) -> Option<NodeId> {
        let mut branches = Vec::new();
        let singles: Vec<_> = choice.alternatives.iter().map(|one| self.singles.alternative(one)).collect();
        for (index, alternative) in choice.alternatives.iter().enumerate() {
            // Neighbours that each match one character are one branch.
            let branch = match &singles[index] {
                None => self.alternative(alternative, next)?,
                Some(_) if index > 0 && singles[index - 1].is_some() => continue,
                Some(_) => self.char(singles[index..].iter().map_while(Clone::clone).flatten().collect(), next)?,
            };
            branches.push(self.unless_cut(&choice.alternatives[..index], branch)?);
        }
        if let [only] = branches[..] { Some(only) } else { self.add(Node::Fork(branches)) }
    }

    fn alternative(&mut self, alternative: &Alternative, next: NodeId) -> Option<NodeId> {
        if alternative.level.is_some() {
            return None;
        }
        let mut segments = alternative.items.rsplit(is_cut);
        let last = self.items(segments.next()?, next)?;
        segments.try_fold(last, |next, items| self.first(next, |this| this.items(items, ACCEPT)))
    }

    /// `next`, where none of the earlier alternatives reaches a cut.
    fn unless_cut(&mut self, earlier: &[Alternative], next: NodeId) -> Option<NodeId> {
        earlier.iter().filter(|one| one.has_cut()).try_fold(next, |next, one| {
            let body = self.body(|this| this.items(one.items.split(is_cut).next()?, ACCEPT))?;
            self.add(Node::Lookahead { body, is_negative: true, next })
        })
    }

    fn items(&mut self, items: &[Item], next: NodeId) -> Option<NodeId> {
        items.iter().try_rfold(next, |next, item| self.expr(&item.expr, next))
    }

    fn expr(&mut self, expr: &Expr, next: NodeId) -> Option<NodeId> {
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, next),
            Expr::Call(call) if call.operand.is_some() => None,
            Expr::Call(call) => self.rule(call.rule, next),
            Expr::Token(piece) if self.place.opens_pieces && !piece.is_named => self.rule(piece.rule, next),
            Expr::Token(token) => self.first(next, |this| this.rule(token.rule, ACCEPT)),
            Expr::Group(choice) => self.choice(choice, next),
            Expr::Repeat(repeat) => self.repeat(repeat, next),
            Expr::Text(inner) | Expr::Described(inner, _) => self.expr(inner, next),
            Expr::Lexeme(inner) => {
                let white_space = self.grammar.white_space;
                let skip = white_space.map_or(Some(next), |rule| self.first(next, |this| this.rule(rule, ACCEPT)))?;
                self.expr(inner, skip)
            }
            Expr::Except(inner, words) => self.except(inner, words, next),
            Expr::Lookahead { expr, is_negative } => {
                let body = self.body(|this| this.expr(expr, ACCEPT))?;
                self.add(Node::Lookahead { body, is_negative: *is_negative, next })
            }
            Expr::Cut | Expr::Effect(_) | Expr::Left => Some(next),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, next: NodeId) -> Option<NodeId> {
        let stop = match repeat.body.core() {
            Expr::Group(choice) if choice.has_cut() && repeat.separator.is_some() => return None,
            Expr::Group(choice) if !repeat.is_lazy => self.unless_cut(&choice.alternatives, next)?,
            _ => next,
        };
        let fork =
            |iteration| if repeat.is_lazy { Node::Lazy { stop, iteration } } else { Node::Fork(vec![iteration, stop]) };
        let Some(max) = repeat.max else {
            let again = self.add(Node::Fail)?;
            let body = self.expr(&repeat.body, again)?;
            let later = repeat.separator.as_ref().map_or(Some(body), |separator| self.expr(separator, body))?;
            self.nfa.nodes[again] = fork(later);
            return match repeat.min {
                0 => self.add(fork(body)),
                min => (1..min).try_fold(body, |next, _| self.expr(&repeat.body, next)),
            };
        };
        let chosen = (repeat.min..max).try_fold(next, |next, _| {
            let iteration = self.expr(&repeat.body, next)?;
            self.add(fork(iteration))
        })?;
        (0..repeat.min).try_fold(chosen, |next, _| self.expr(&repeat.body, next))
    }

    fn except(&mut self, inner: &Expr, words: &[Literal], next: NodeId) -> Option<NodeId> {
        if std::mem::replace(&mut self.place.is_in_except, true) {
            return None;
        }
        let end = self.add(Node::EndExcept { next })?;
        let next = match inner {
            // A reserved word rules out the token, and does not leave a shorter match in its place.
            Expr::Token(piece) if self.place.opens_pieces => self.longest(piece.rule, end)?,
            _ => self.expr(inner, end)?,
        };
        self.place.is_in_except = false;
        let branches = words.iter().map(|word| self.text(word, ACCEPT)).collect::<Option<_>>()?;
        let words = self.add(Node::Fork(branches))?;
        self.add(Node::Except { words, next })
    }

    fn terminal(&mut self, terminal: &Terminal, next: NodeId) -> Option<NodeId> {
        match terminal {
            // What ends a word is left to the Unicode tables of the user's compiler.
            Terminal::Literal(literal) if !literal.is_unconditional() => None,
            Terminal::Literal(literal) => self.text(literal, next),
            Terminal::Class(class) => self.char(single::of_class(class), next),
            Terminal::Number(_) => self.first(next, |this| {
                let again = this.add(Node::Fail)?;
                let digit = this.char(vec![('0'.into(), '9'.into())], again)?;
                this.nfa.nodes[again] = Node::Fork(vec![digit, ACCEPT]);
                Some(digit)
            }),
            Terminal::Empty => Some(next),
            Terminal::End => {
                let body = self.char(vec![(END_OF_INPUT, END_OF_INPUT)], ACCEPT)?;
                self.add(Node::Lookahead { body, is_negative: false, next })
            }
            Terminal::Never(_) | Terminal::Message(_) => Some(FAIL),
            Terminal::Extern(_) | Terminal::ByteOrderMark | Terminal::Error => None,
            Terminal::Line(..) | Terminal::Capture(..) => None,
        }
    }

    fn text(&mut self, literal: &Literal, next: NodeId) -> Option<NodeId> {
        literal.text.chars().try_rfold(next, |next, c| self.char(single::of_char(c, literal.ignores_case)?, next))
    }

    fn char(&mut self, chars: CharSet, next: NodeId) -> Option<NodeId> {
        let sets = &mut self.nfa.sets;
        let set = *self.set_ids.entry(chars).or_insert_with_key(|chars| {
            sets.push(chars.clone());
            sets.len() - 1
        });
        self.add(Node::Char { set, next })
    }

    /// The first match of a body.
    fn first(&mut self, next: NodeId, build: impl FnOnce(&mut Self) -> Option<NodeId>) -> Option<NodeId> {
        let body = self.body(build)?;
        self.add(Node::Atomic { body, is_longest: false, next })
    }

    /// The longest text that a rule can match.
    fn longest(&mut self, rule: RuleId, next: NodeId) -> Option<NodeId> {
        let body = self.body(|this| {
            this.place.opens_pieces = true;
            this.rule(rule, ACCEPT)
        })?;
        self.add(Node::Atomic { body, is_longest: true, next })
    }

    fn body(&mut self, build: impl FnOnce(&mut Self) -> Option<NodeId>) -> Option<NodeId> {
        let outer = self.place;
        self.place = Enclosure { depth: outer.depth + 1, ..Enclosure::default() };
        let start = build(self);
        self.place = outer;
        start
    }

    fn add(&mut self, node: Node) -> Option<NodeId> {
        self.nfa.nodes.push(node);
        Some(self.nfa.nodes.len() - 1).filter(|&id| id < MOST_NODES)
    }
}

fn is_cut(item: &Item) -> bool {
    matches!(item.expr, Expr::Cut)
}
