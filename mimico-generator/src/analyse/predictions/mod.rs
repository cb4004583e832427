//! Settles a choice that one first symbol cannot, by a look at the next few.
//!
//! A branch's predictions match wherever the branch can succeed, and nowhere that a later branch can. They are
//! found by following the branch and its rivals move by move, until no rival is left.

mod characters;
mod shared_call;

use mimico_language::facts::{ByteSetExt, implies};
use mimico_language::grammar::{DecisionId, Literal, Terminal};
use mimico_rt::internal::ByteSet;

pub use self::shared_call::PastCall;
pub(super) use self::shared_call::settle_past_calls;
use super::Decision;
use super::continuation::{Continuations, Move, Part, Rest, View};
use super::exclusion::Exclusion;
use super::first::{FirstSets, FirstSymbol, Start};

const MOST_TOKENS: usize = 4;
/// How many places are looked at for one decision, and for a whole grammar.
const FUEL_EACH: usize = 30_000;
const FUEL: usize = 300_000;

#[derive(Clone)]
pub struct Prediction {
    pub first_symbol: FirstSymbol,
    pub bytes: ByteSet,
    /// What must come after the first symbol, if the first symbol alone does not tell.
    pub further: Option<Further>,
}

#[derive(Clone)]
pub struct Further {
    pub skips_white_space: bool,
    /// Any of these bytes will do, and so will any of the predictions.
    pub bytes: ByteSet,
    pub predictions: Vec<Prediction>,
}

/// Takes the conflicts from those of `candidates` for which predictions can be found, and marks possessive loops.
pub(super) fn settle(
    decisions: &mut [Decision],
    candidates: &[DecisionId],
    firsts: &mut FirstSets<'_>,
    exclusion: &mut Exclusion,
) {
    Predictor::visit(candidates, firsts, exclusion, |predictor, id| {
        let decision = &mut decisions[id.0];
        if let Some(predictions) = predictor.decision(decision, id, Predictor::branch) {
            for (branch, predictions) in decision.branches.iter_mut().zip(predictions) {
                branch.predictions = predictions;
            }
            decision.conflicting = ByteSet::EMPTY;
        }
    });
    // With fuel of its own, since the conflicts of a large grammar use up the other.
    Predictor::visit(candidates, firsts, exclusion, |predictor, id| {
        decisions[id.0].is_possessive = predictor.iteration_rules_out_stopping(id).is_some();
    });
}

/// Each method gives `None` where it cannot tell.
struct Predictor<'a, 'b> {
    continuations: &'b Continuations<'a>,
    firsts: &'b mut FirstSets<'a>,
    exclusion: &'b mut Exclusion,
    /// The bytes that white space can start with.
    white_space: ByteSet,
    fuel: usize,
}

/// A branch and its rivals, with the bytes that they can start with.
#[derive(Clone)]
struct Overlap<'a> {
    own: Rest<'a>,
    bytes: ByteSet,
    rivals: Vec<Rest<'a>>,
    rival_bytes: ByteSet,
}

const PAST_WHITE_SPACE: View = View { is_past_white_space: true, opens_tokens: false, stops_at: None };

impl<'a> Predictor<'a, '_> {
    /// Gives `work` each of the decisions, with its share of the fuel.
    fn visit(
        decisions: &[DecisionId],
        firsts: &mut FirstSets<'a>,
        exclusion: &mut Exclusion,
        mut work: impl FnMut(&mut Predictor<'a, '_>, DecisionId),
    ) {
        if decisions.is_empty() {
            return;
        }
        let white_space = firsts.white_space().firsts;
        let (continuations, white_space) = (&Continuations::of(firsts.grammar), firsts.bytes(&white_space));
        let mut predictor = Predictor { continuations, firsts, exclusion, white_space, fuel: 0 };
        let mut fuel = FUEL;
        for &id in decisions {
            let ration = fuel.min(FUEL_EACH);
            predictor.fuel = ration;
            work(&mut predictor, id);
            fuel -= ration - predictor.fuel;
        }
    }

    /// For each branch, what `tell_apart` finds to tell it from the later ones with which it shares a byte.
    fn decision<T: Default>(
        &mut self,
        decision: &Decision,
        id: DecisionId,
        tell_apart: impl Fn(&mut Self, Overlap<'a>) -> Option<T>,
    ) -> Option<Vec<T>> {
        let (order, rests) = (decision.test_order(), self.continuations.branches(id));
        let mut tests: Vec<T> = rests.iter().map(|_| T::default()).collect();
        for (turn, &branch) in order.iter().enumerate() {
            self.fuel = self.fuel.checked_sub(order.len() / 16)?;
            let bytes = decision.branches[branch].bytes;
            let rivals = order[turn + 1..].iter().filter(|&&rival| decision.branches[rival].bytes.meets(bytes));
            let rival_bytes = rivals.clone().fold(ByteSet::EMPTY, |all, &rival| all.or(decision.branches[rival].bytes));
            if !rival_bytes.is_empty() {
                let rivals = rivals.map(|&rival| rests[rival].clone()).collect();
                tests[branch] = tell_apart(self, Overlap { own: rests[branch].clone(), bytes, rivals, rival_bytes })?;
            }
        }
        Some(tests)
    }

    fn branch(&mut self, overlap: Overlap<'a>) -> Option<Vec<Prediction>> {
        let own = self.moves(vec![overlap.own], View::default())?;
        let rivals = self.moves(overlap.rivals, View::default())?;
        Some(self.predictions(own, &rivals, overlap.rival_bytes, MOST_TOKENS)?.1)
    }

    /// It does if it holds a whole prediction: in `x ("," x)* ","?`, nothing but an iteration starts with `"," x`.
    fn iteration_rules_out_stopping(&mut self, id: DecisionId) -> Option<()> {
        let own = self.moves(self.continuations.lone_iterations(id)?.to_vec(), View::default())?;
        let stop = self.moves(vec![self.continuations.branches(id).last()?.clone()], View::default())?;
        let shared = self.all_bytes(&stop);
        self.predictions(own, &stop, shared, MOST_TOKENS).map(drop)
    }

    /// A prediction for each of the branch's first symbols that starts with a `shared` byte, and the others' bytes.
    fn predictions(
        &mut self,
        own: Vec<Move<'a>>,
        rivals: &[Move<'a>],
        shared: ByteSet,
        depth: usize,
    ) -> Option<(ByteSet, Vec<Prediction>)> {
        let mut by_first_symbol: Vec<(FirstSymbol, Vec<Rest<'a>>)> = Vec::new();
        for Move { unless, start, rest } in own {
            let first_symbol = FirstSymbol { start: start?, unless: literals(&unless) };
            match by_first_symbol.iter_mut().find(|(known, _)| *known == first_symbol) {
                Some((_, rests)) => rests.push(rest),
                None => by_first_symbol.push((first_symbol, vec![rest])),
            }
        }
        let (mut plain, mut predictions) = (ByteSet::EMPTY, Vec::new());
        for (first_symbol, rests) in by_first_symbol {
            let bytes = self.bytes(&first_symbol);
            if !bytes.meets(shared) {
                plain = plain.or(bytes);
                continue;
            }
            let mut survivors = Vec::new();
            for rival in rivals {
                survivors.extend(self.survivors(rival, &first_symbol, &rests)?);
            }
            let survivors = self.moves_after(&first_symbol, survivors)?;
            let further = if survivors.is_empty() { None } else { Some(self.further(rests, survivors, depth - 1)?) };
            predictions.push(Prediction { first_symbol, bytes, further });
        }
        Some((plain, predictions))
    }

    fn further(&mut self, rests: Vec<Rest<'a>>, mut rivals: Vec<Move<'a>>, depth: usize) -> Option<Further> {
        let mut own = self.moves(rests, View::default()).filter(|_| depth > 0)?;
        let skips_white_space = own.iter().all(|one| one.start.is_none());
        if skips_white_space {
            own = self.moves(own.into_iter().map(|one| one.rest).collect(), PAST_WHITE_SPACE)?;
            // A rival that does not skip goes on only where there is nothing to skip.
            let (skipping, staying): (Vec<_>, Vec<_>) = rivals.into_iter().partition(|rival| rival.start.is_none());
            if self.all_bytes(&staying).meets(self.white_space) {
                return None;
            }
            rivals = [staying, self.moves(skipping.into_iter().map(|rival| rival.rest).collect(), PAST_WHITE_SPACE)?]
                .concat();
        }
        let shared = self.all_bytes(&rivals);
        let (bytes, predictions) = self.predictions(own, &rivals, shared, depth)?;
        Some(Further { skips_white_space, bytes, predictions })
    }

    /// What is left of a rival where `first_symbol` has matched. `own` is what is left of the first symbol's branch.
    fn survivors(&mut self, rival: &Move<'a>, first_symbol: &FirstSymbol, own: &[Rest<'a>]) -> Option<Vec<Rest<'a>>> {
        self.fuel = self.fuel.checked_sub(1)?;
        if rival.unless.iter().any(|guard| is_implied(guard, &first_symbol.start)) {
            return Some(Vec::new());
        }
        let Some(start) = &rival.start else {
            let is_empty_skip = !self.bytes(first_symbol).meets(self.white_space);
            let later = self.moves(vec![rival.rest.clone()], PAST_WHITE_SPACE).filter(|_| is_empty_skip)?;
            return later
                .iter()
                .map(|one| self.survivors(one, first_symbol, own))
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat());
        };
        if *start == first_symbol.start {
            return Some(vec![rival.rest.clone()]);
        }
        let rival_first_symbol = FirstSymbol { start: start.clone(), unless: literals(&rival.unless) };
        let (one, other) = (self.firsts.id_of(first_symbol.clone()), self.firsts.id_of(rival_first_symbol.clone()));
        if self.exclusion.excludes(self.firsts, one, other) {
            return Some(Vec::new());
        }
        if let Some(text) = exact_text(&first_symbol.start) {
            return self.through(text, start, &rival.rest);
        }
        if let (Start::Token(token), Start::Token(rival_token)) = (&first_symbol.start, start) {
            return self.token_rules_out(*token, rival.rest.after(Part::Rule(*rival_token))).map(|()| Vec::new());
        }
        // The two would end at different places, so it must be that they never both match.
        for rest in own {
            let left = self.through(exact_text(start)?, &first_symbol.start, rest)?;
            self.moves_after(&rival_first_symbol, left).filter(Vec::is_empty)?;
        }
        Some(Vec::new())
    }

    /// The moves right after `first_symbol`, less those that its guards rule out: after `!"[[" "["` no `"["`.
    fn moves_after(&mut self, first_symbol: &FirstSymbol, rests: Vec<Rest<'a>>) -> Option<Vec<Move<'a>>> {
        let beyond = |guard: &Literal| {
            let left = guard.text.strip_prefix(exact_text(&first_symbol.start)?).filter(|left| !left.is_empty())?;
            Some(Terminal::Literal(Literal { text: left.into(), ..guard.clone() }))
        };
        let rivals =
            if let Start::Terminal(Terminal::Literal(own)) = &first_symbol.start { own.longer_literals() } else { &[] };
        let guards = first_symbol.unless.iter().filter(|guard| guard.rivals.is_none()).chain(rivals);
        let guards: Vec<Terminal> = guards.filter_map(beyond).collect();
        let mut moves = self.moves(rests, View::default())?;
        moves
            .retain(|one| !guards.iter().any(|guard| one.start.as_ref().is_some_and(|start| is_implied(guard, start))));
        Some(moves)
    }

    fn moves(&mut self, rests: Vec<Rest<'a>>, view: View) -> Option<Vec<Move<'a>>> {
        Some(self.continuations.moves(rests, view, self.firsts, &mut self.fuel)?.0)
    }

    fn bytes(&mut self, first_symbol: &FirstSymbol) -> ByteSet {
        let id = self.firsts.id_of(first_symbol.clone());
        self.firsts.bytes_of(id)
    }

    fn all_bytes(&mut self, moves: &[Move<'a>]) -> ByteSet {
        let mut bytes = |start: &Start| self.bytes(&FirstSymbol { start: start.clone(), unless: Vec::new() });
        moves.iter().fold(ByteSet::EMPTY, |all, one| all.or(one.start.as_ref().map_or(ByteSet::ALL, &mut bytes)))
    }
}

fn literals(guards: &[Terminal]) -> Vec<Literal> {
    guards
        .iter()
        .filter_map(|guard| if let Terminal::Literal(literal) = guard { Some(literal.clone()) } else { None })
        .collect()
}

fn exact_text(start: &Start) -> Option<&str> {
    match start {
        Start::Terminal(Terminal::Literal(literal)) if !literal.ignores_case => Some(&literal.text),
        _ => None,
    }
}

/// Whether `guard` matches wherever `start` does.
fn is_implied(guard: &Terminal, start: &Start) -> bool {
    match (guard, start) {
        (Terminal::Literal(guard), Start::Terminal(Terminal::Literal(literal))) => implies(literal, guard),
        (_, Start::Terminal(terminal)) if terminal == guard => true,
        (Terminal::Class(class), _) => exact_text(start).is_some_and(|text| text.starts_with(|c| class.contains(c))),
        _ => false,
    }
}
