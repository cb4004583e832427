//! The states: one for each list of threads that some input leads to.
//!
//! A thread that has matched, but whose guards are still reading, has its place *held* by the runtime.
//! Only one place can be held, so a rule that needs two at once gets no automaton.

use std::collections::HashMap;

use mimico_rt::internal::Automaton;

use super::Goal;
use super::alphabet::{Alphabet, number_alike};
use super::interner::NONE;
use super::nfa::{ACCEPT, Nfa, NodeId};
use super::threads::{ListId, MOST_WORK, Pending, Question, Thread, Threads};

const MOST_STATES: usize = 4_000;
/// Where a thread stands that matched at the held place.
const HELD: NodeId = NodeId::MAX;

pub(super) struct State {
    pub flags: u16,
    /// By class.
    pub next: Vec<usize>,
}

/// The start comes first.
pub(super) fn explore(nfa: &Nfa, alphabet: &Alphabet, goal: Goal) -> Option<Vec<State>> {
    let question = if goal == Goal::Whole { Question::Any } else { Question::First };
    let mut threads = Threads::new(nfa, alphabet);
    let start = threads.start(Thread::at(nfa.start, NONE), question);
    let mut out = Pending::new(question);
    out.threads = threads.list(start).to_vec();

    let mut keys = vec![key(&mut threads, out, 0)];
    let mut ids = HashMap::from([(keys[0], 0)]);
    let mut states = Vec::new();
    while let Some(&(list, flags)) = keys.get(states.len()) {
        let mut next = Vec::new();
        for class in 0..alphabet.count {
            let key = step(&mut threads, list, class, question)?;
            next.push(*ids.entry(key).or_insert_with(|| {
                keys.push(key);
                keys.len() - 1
            }));
        }
        if keys.len() > MOST_STATES || threads.work > MOST_WORK {
            return None;
        }
        states.push(State { flags, next });
    }
    Some(states)
}

fn step(threads: &mut Threads<'_>, list: ListId, class: usize, question: Question) -> Option<(ListId, u16)> {
    let (mut out, mut flags) = (Pending::new(question), 0);
    let mut is_still_held = false;
    for &thread in threads.list(list).iter() {
        if out.is_closed {
            break;
        }
        if !matches!(thread.node, ACCEPT | HELD) {
            threads.advance(thread, class, &mut out);
            continue;
        }
        let Some(guards) = threads.step_guards(thread.guards, class) else { continue };
        if guards == NONE {
            flags |= if thread.node == HELD { Automaton::CONFIRMS } else { Automaton::ACCEPTS_BEFORE };
            break;
        }
        is_still_held |= thread.node == HELD;
        flags |= if thread.node == HELD { 0 } else { Automaton::HOLDS };
        out.threads.push(Thread::at(HELD, guards));
    }
    (!is_still_held || flags & Automaton::HOLDS == 0).then(|| key(threads, out, flags))
}

/// A match that is sure leaves the list, and becomes a flag.
fn key(threads: &mut Threads<'_>, mut out: Pending, mut flags: u16) -> (ListId, u16) {
    if out.threads.pop_if(|last| *last == Thread::at(ACCEPT, NONE)).is_some() {
        flags |= Automaton::ACCEPTS;
    }
    if out.threads.is_empty() {
        flags |= Automaton::IS_OVER;
    }
    (threads.finish(out), flags)
}

/// Merges the states that no input tells apart, by splitting groups until each agrees on where it leads.
pub(super) fn minimize(states: Vec<State>) -> Vec<State> {
    /// Each iteration reads every state, and a long chain of states needs an iteration for each.
    const MOST_READ: usize = 4_000_000;
    let (mut groups, mut count) = number_alike(states.iter().map(|state| vec![state.flags.into()]));
    for _ in 0..MOST_READ / (states.len() * states[0].next.len()) {
        let behaviour = |(state, &group): (&State, &usize)| {
            let mut leads_to = state.next.clone();
            for next in &mut leads_to {
                *next = groups[*next];
            }
            leads_to.push(group);
            leads_to
        };
        let (split, split_count) = number_alike(states.iter().zip(&groups).map(behaviour));
        if split_count == count {
            return merged(&states, &groups);
        }
        (groups, count) = (split, split_count);
    }
    states
}

fn merged(states: &[State], groups: &[usize]) -> Vec<State> {
    let mut merged = Vec::new();
    for (state, &group) in states.iter().zip(groups) {
        if group == merged.len() {
            merged.push(State { flags: state.flags, next: state.next.iter().map(|&next| groups[next]).collect() });
        }
    }
    merged
}
