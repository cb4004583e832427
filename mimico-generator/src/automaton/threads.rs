//! Follows all the branches through the graph at once. A *thread* is one branch, and a list of threads is in
//! the order in which the search would try them.
//!
//! A lookahead does not wait. The thread goes on, with a *guard*: a list of its own that reads along,
//! and that must come to match, or must not. After the `*` of `(!"*/" Char)*`, the thread is back at
//! the loop with the guard "not `/`".
//!
//! An atomic node is the same in disguise. In `(x ~) y`, a thread leaves `x` for `y` wherever `x`
//! matches, with the guard that none of the threads before it in `x` matches later.

use std::rc::Rc;

use super::alphabet::Alphabet;
use super::interner::{Interner, NONE};
use super::nfa::{ACCEPT, FAIL, Nfa, Node, NodeId};

pub(super) type ListId = usize;
type GuardsId = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Thread {
    pub node: NodeId,
    pub guards: GuardsId,
    /// At an atomic node, the threads within it.
    inner: ListId,
    /// Within an `Except`, what is left of its words.
    words: ListId,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Guard {
    list: ListId,
    is_negative: bool,
}

/// What is asked of a list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Question {
    First,
    Longest,
    /// Only whether it matches.
    Any,
}

pub(super) struct Threads<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    lists: Interner<Thread>,
    guards: Interner<Guard>,
    /// By list, then by question and class.
    steps: Vec<Vec<Option<ListId>>>,
    /// Roughly, how many threads have been handled.
    pub work: usize,
}

/// Past this much work no thread is followed, and the automaton is given up.
pub(super) const MOST_WORK: usize = 1_000_000;

/// A list in the making.
pub(super) struct Pending {
    question: Question,
    pub threads: Vec<Thread>,
    seen: Vec<Thread>,
    /// A thread has matched for sure, and the later ones have no say.
    pub is_closed: bool,
}

impl Thread {
    pub fn at(node: NodeId, guards: GuardsId) -> Self {
        Self { node, guards, inner: NONE, words: NONE }
    }
}

impl Pending {
    pub fn new(question: Question) -> Self {
        Self { question, threads: Vec::new(), seen: Vec::new(), is_closed: false }
    }
}

impl<'a> Threads<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        Self { nfa, alphabet, lists: Interner::new(), guards: Interner::new(), steps: Vec::new(), work: 0 }
    }

    pub fn list(&self, id: ListId) -> Rc<[Thread]> {
        self.lists.values[id].clone()
    }

    /// The threads that wait for a character, or have matched, when the search comes to `thread`.
    pub fn start(&mut self, thread: Thread, question: Question) -> ListId {
        let mut out = Pending::new(question);
        self.follow(thread, &mut out);
        self.finish(out)
    }

    pub fn finish(&mut self, mut out: Pending) -> ListId {
        if out.question != Question::First {
            out.threads.sort();
        }
        self.lists.id(&out.threads)
    }

    /// Moves a thread that has not matched over a character.
    pub fn advance(&mut self, thread: Thread, class: usize, out: &mut Pending) {
        self.work += 1;
        let (node, inner) = match self.nfa.nodes[thread.node] {
            Node::Char { set, next } if self.alphabet.is_member[set][class] => (next, None),
            Node::Atomic { is_longest, .. } => {
                (thread.node, Some(self.step(thread.inner, class, question_within(is_longest))))
            }
            Node::Fail => (FAIL, None),
            _ => return,
        };
        let Some(guards) = self.step_guards(thread.guards, class) else { return };
        let moved = Thread { node, guards, inner: NONE, words: self.step(thread.words, class, Question::Longest) };
        match inner {
            Some(inner) => self.within(moved, inner, out),
            None if thread.node == FAIL && guards == NONE => {}
            None => self.follow(moved, out),
        }
    }

    /// What is left of the guards after a character. `None` if one is broken.
    pub fn step_guards(&mut self, guards: GuardsId, class: usize) -> Option<GuardsId> {
        if guards == NONE {
            return Some(NONE);
        }
        self.guards.values[guards].clone().iter().try_fold(NONE, |kept, guard| {
            let list = self.step(guard.list, class, Question::Any);
            self.guarded(kept, list, guard.is_negative)
        })
    }

    fn step(&mut self, list: ListId, class: usize, question: Question) -> ListId {
        if list == NONE {
            return NONE;
        }
        let slot = question as usize * self.alphabet.count + class;
        self.steps.resize(self.lists.values.len(), Vec::new());
        self.steps[list].resize(3 * self.alphabet.count, None);
        if let Some(known) = self.steps[list][slot] {
            return known;
        }
        let mut out = Pending::new(question);
        for &thread in self.list(list).iter() {
            if thread.node != ACCEPT {
                self.advance(thread, class, &mut out);
            } else if question == Question::Any
                && let Some(guards) = self.step_guards(thread.guards, class)
            {
                self.follow(Thread::at(ACCEPT, guards), &mut out);
            }
        }
        let next = self.finish(out);
        *self.steps[list][slot].insert(next)
    }

    /// Goes on from a thread for as long as no character is needed.
    fn follow(&mut self, thread: Thread, out: &mut Pending) {
        if !self.is_new(thread, out) {
            return;
        }
        let to = |node| Thread { node, ..thread };
        match self.nfa.nodes[thread.node] {
            // A thread that fails stays for one step, so that the automaton reads as far as the search.
            Node::Char { .. } | Node::Fail => out.threads.push(thread),
            Node::Accept => {
                out.is_closed = thread.guards == NONE && out.question != Question::Longest;
                if out.is_closed && out.question == Question::Any {
                    out.threads.clear();
                }
                out.threads.push(thread);
            }
            Node::Fork(ref branches) => branches.iter().for_each(|&branch| self.follow(to(branch), out)),
            Node::Lazy { stop, iteration } => {
                self.follow(to(stop), out);
                let stopped = match out.question {
                    Question::Longest => self.start(Thread { guards: NONE, ..to(stop) }, Question::Any),
                    _ => NONE,
                };
                if let Some(guards) = self.guarded(thread.guards, stopped, true) {
                    self.follow(Thread { guards, ..to(iteration) }, out);
                }
            }
            Node::Lookahead { body, is_negative, next } => {
                let list = self.start(Thread::at(body, NONE), Question::Any);
                let Some(guards) = self.guarded(thread.guards, list, is_negative) else {
                    return self.follow(Thread::at(FAIL, NONE), out);
                };
                // An error may lie within a positive lookahead, which is thus read to its end.
                if !is_negative && let Some(guards) = self.guarded(NONE, list, false).filter(|&own| own != NONE) {
                    self.follow(Thread::at(FAIL, guards), out);
                }
                self.follow(Thread { guards, ..to(next) }, out);
            }
            Node::Atomic { body, is_longest, .. } => {
                let inner = self.start(Thread::at(body, NONE), question_within(is_longest));
                self.within(thread, inner, out);
            }
            Node::Except { words, next } => {
                let words = self.start(Thread::at(words, NONE), Question::Longest);
                self.follow(Thread { words, ..to(next) }, out);
            }
            Node::EndExcept { .. } if self.has_matched(thread.words) => self.follow(Thread::at(FAIL, NONE), out),
            Node::EndExcept { next } => self.follow(Thread { words: NONE, ..to(next) }, out),
        }
    }

    /// Keeps a thread at its atomic node while `inner` reads on, and lets it leave where that has matched.
    fn within(&mut self, mut thread: Thread, inner: ListId, out: &mut Pending) {
        let Node::Atomic { is_longest, next, .. } = self.nfa.nodes[thread.node] else { unreachable!() };
        let mut inner = self.list(inner).to_vec();
        if is_longest {
            inner.sort_by_key(|one| one.node == ACCEPT);
        }
        for group in inner.split_inclusive(|one| one.node == ACCEPT) {
            let matched = group.last().filter(|last| last.node == ACCEPT);
            let rivals = self.lists.id(&group[..group.len() - usize::from(matched.is_some())]);
            if rivals != NONE && self.is_new(Thread { inner: rivals, ..thread }, out) {
                out.threads.push(Thread { inner: rivals, ..thread });
            }
            let Some(&matched) = matched else { return };
            // Where a rival's match would win in any case, there is no need to wait for it.
            let is_outranked = match out.question {
                Question::Longest => next == ACCEPT,
                _ => self.is_sure(next, thread.words),
            };
            let Some(guards) = self.guarded(thread.guards, if is_outranked { NONE } else { rivals }, true) else {
                return;
            };
            let mut both = [&self.guards.values[guards][..], &self.guards.values[matched.guards][..]].concat();
            both.sort();
            both.dedup();
            let leaving = Thread { node: next, guards: self.guards.id(&both), ..thread };
            self.follow(leaving, out);

            let own = self.lists.id(&[matched]);
            let Some(guards) = self.guarded(guards, own, true) else { return };
            thread.guards = guards;
        }
    }

    /// Whether all from `node` on is sure to match, at any later place.
    fn is_sure(&mut self, node: NodeId, words: ListId) -> bool {
        self.work += 1;
        match self.nfa.nodes[node] {
            _ if self.work > MOST_WORK => false,
            Node::Accept => true,
            Node::Fork(ref branches) => branches.iter().any(|&branch| self.is_sure(branch, words)),
            Node::Lazy { stop, .. } => self.is_sure(stop, words),
            Node::Atomic { body, next, .. } => self.is_sure(body, NONE) && self.is_sure(next, words),
            Node::EndExcept { next } => {
                self.list(words).iter().all(|one| one.node == ACCEPT) && self.is_sure(next, NONE)
            }
            _ => false,
        }
    }

    /// The guards with one more, unless that is decided already. `None` if it is broken.
    fn guarded(&mut self, guards: GuardsId, list: ListId, is_negative: bool) -> Option<GuardsId> {
        if list == NONE || self.has_matched(list) {
            return ((list == NONE) == is_negative).then_some(guards);
        }
        let (guard, mut all) = (Guard { list, is_negative }, self.guards.values[guards].to_vec());
        if let Err(place) = all.binary_search(&guard) {
            all.insert(place, guard);
        }
        self.work += all.len();
        Some(self.guards.id(&all))
    }

    fn has_matched(&self, list: ListId) -> bool {
        self.lists.values[list].contains(&Thread::at(ACCEPT, NONE))
    }

    fn is_new(&mut self, thread: Thread, out: &mut Pending) -> bool {
        self.work += 1 + out.seen.len() / 16;
        let is_new = !out.is_closed && self.work <= MOST_WORK && !out.seen.contains(&thread);
        out.seen.extend(is_new.then_some(thread));
        is_new
    }
}

fn question_within(is_longest: bool) -> Question {
    if is_longest { Question::Longest } else { Question::First }
}
