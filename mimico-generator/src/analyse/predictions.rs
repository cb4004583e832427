//! Settles a choice that one first symbol cannot, by a look at the next few.
//!
//! A branch's predictions match wherever the branch can succeed, and nowhere that a later branch can. They are
//! found by following the branch and its rivals move by move, until no rival is left.

use mimico_language::facts::{ByteSetExt, implies, one_byte};
use mimico_language::grammar::{DecisionId, Literal, Terminal};
use mimico_rt::internal::ByteSet;

use super::continuation::{Continuations, Move, Part, Rest, View};
use super::decisions::Decision;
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

/// Leaves those of `candidates` uncontested for which predictions can be found.
pub(super) fn settle(
    decisions: &mut [Decision],
    candidates: &[DecisionId],
    firsts: &mut FirstSets<'_>,
    exclusion: &mut Exclusion,
) {
    if candidates.is_empty() {
        return;
    }
    let white_space = firsts.white_space().firsts;
    let (places, white_space) = (&Continuations::of(firsts.grammar), firsts.bytes(&white_space));
    let mut prober = Prober { places, firsts, exclusion, white_space, fuel: 0 };
    let mut fuel = FUEL;
    for &id in candidates {
        let ration = fuel.min(FUEL_EACH);
        prober.fuel = ration;
        let decision = &mut decisions[id.0];
        if let Some(predictions) = prober.decision(decision, places.branches(id)) {
            decision
                .branches
                .iter_mut()
                .zip(predictions)
                .for_each(|(branch, predictions)| branch.predictions = predictions);
            decision.conflicting = ByteSet::EMPTY;
        }
        fuel -= ration - prober.fuel;
    }
}

/// Each method gives `None` where it cannot tell.
struct Prober<'a, 'b> {
    places: &'b Continuations<'a>,
    firsts: &'b mut FirstSets<'a>,
    exclusion: &'b mut Exclusion,
    /// The bytes that white space can start with.
    white_space: ByteSet,
    fuel: usize,
}

const PAST_WHITE_SPACE: View = View { is_past_white_space: true, opens_tokens: false };
const BY_CHARACTER: View = View { is_past_white_space: false, opens_tokens: true };

impl<'a> Prober<'a, '_> {
    fn decision(&mut self, decision: &Decision, rests: &[Rest<'a>]) -> Option<Vec<Vec<Prediction>>> {
        let order = decision.test_order();
        let mut predictions = vec![Vec::new(); rests.len()];
        for (turn, &branch) in order.iter().enumerate() {
            self.fuel = self.fuel.checked_sub(order.len() / 16)?;
            let bytes = decision.branches[branch].bytes;
            let rivals = order[turn + 1..].iter().filter(|&&rival| decision.branches[rival].bytes.meets(bytes));
            let shared = rivals.clone().fold(ByteSet::EMPTY, |all, &rival| all.or(decision.branches[rival].bytes));
            if !shared.is_empty() {
                let own = self.moves(vec![rests[branch].clone()], View::default())?;
                let rivals = self.moves(rivals.map(|&rival| rests[rival].clone()).collect(), View::default())?;
                predictions[branch] = self.predictions(own, &rivals, shared, MOST_TOKENS)?.1;
            }
        }
        Some(predictions)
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
        // The two would end at different places, so it must be that they never both match.
        for rest in own {
            let left = self.through(exact_text(start)?, &first_symbol.start, rest)?;
            self.moves_after(&rival_first_symbol, left).filter(Vec::is_empty)?;
        }
        Some(Vec::new())
    }

    /// What is left of `start` and `rest` after input that is `text`.
    fn through(&mut self, text: &str, start: &Start, rest: &Rest<'a>) -> Option<Vec<Rest<'a>>> {
        let mut rests = match start {
            Start::Terminal(Terminal::Literal(literal)) => vec![rest.after(Part::Literal(literal.clone()))],
            Start::Terminal(Terminal::Class(_)) if text.chars().count() == 1 => return Some(vec![rest.clone()]),
            Start::Token(rule) => vec![rest.after(Part::Rule(*rule))],
            _ => return None,
        };
        for c in text.chars() {
            let byte = one_byte(self.firsts.unit().first_byte(c));
            let view = View { is_past_white_space: !byte.meets(self.white_space), ..BY_CHARACTER };
            let mut next = Vec::new();
            for one in self.moves(rests, view)? {
                match &one.start {
                    _ if !self.all_bytes(std::slice::from_ref(&one)).meets(byte) => {}
                    Some(Start::Terminal(Terminal::Class(class))) => next.extend(class.contains(c).then_some(one.rest)),
                    start => match exact_text(start.as_ref()?)?.strip_prefix(c) {
                        Some("") => next.push(one.rest),
                        left => next.extend(left.map(|left| one.rest.after(Part::Literal(Literal::exact(left))))),
                    },
                }
            }
            rests = next;
        }
        Some(rests)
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
        self.places.moves(rests, view, self.firsts, &mut self.fuel)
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
        (Terminal::Class(class), _)
            if exact_text(start).is_some_and(|text| text.starts_with(|c| class.contains(c))) =>
        {
            true
        }
        _ => matches!(start, Start::Terminal(terminal) if terminal == guard),
    }
}
