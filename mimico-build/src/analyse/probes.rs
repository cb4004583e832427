//! Settles a choice that one lead cannot, by a look at the next few.
//!
//! A way's probes match wherever the way can succeed, and nowhere that a later way can. They are
//! found by following the way and its rivals move by move, until no rival is left.

use mimico_rt::internal::ByteSet;

use super::bytes::{ByteSetExt, one_byte};
use super::continuation::{Move, Part, Places, Rest, View};
use super::decisions::Decision;
use super::exclusion::{Exclusion, implies};
use super::leads::{Lead, Leads, Start};
use crate::grammar::{DecisionId, Literal, Terminal};

const MOST_LEADS: usize = 4;
/// How many places are looked at for one decision, and for a whole grammar.
const FUEL_EACH: usize = 30_000;
const FUEL: usize = 300_000;

#[derive(Clone)]
pub struct Probe {
    pub lead: Lead,
    pub bytes: ByteSet,
    /// What must come after the lead, if the lead alone does not tell.
    pub further: Option<Further>,
}

#[derive(Clone)]
pub struct Further {
    pub skips_white_space: bool,
    /// Any of these bytes will do, and so will any of the probes.
    pub bytes: ByteSet,
    pub probes: Vec<Probe>,
}

/// Leaves those of `candidates` uncontested for which probes can be found.
pub(super) fn settle(
    decisions: &mut [Decision],
    candidates: &[DecisionId],
    leads: &mut Leads<'_>,
    exclusion: &mut Exclusion,
) {
    if candidates.is_empty() {
        return;
    }
    let white_space = leads.white_space().leads;
    let (places, white_space) = (&Places::of(leads.grammar), leads.bytes(&white_space));
    let mut prober = Prober { places, leads, exclusion, white_space, fuel: 0 };
    let mut fuel = FUEL;
    for &id in candidates {
        let ration = fuel.min(FUEL_EACH);
        prober.fuel = ration;
        let decision = &mut decisions[id.0];
        if let Some(probes) = prober.decision(decision, places.ways(id)) {
            decision.ways.iter_mut().zip(probes).for_each(|(way, probes)| way.probes = probes);
            decision.contested = ByteSet::EMPTY;
        }
        fuel -= ration - prober.fuel;
    }
}

/// Each method gives `None` where it cannot tell.
struct Prober<'a, 'b> {
    places: &'b Places<'a>,
    leads: &'b mut Leads<'a>,
    exclusion: &'b mut Exclusion,
    /// The bytes that white space can start with.
    white_space: ByteSet,
    fuel: usize,
}

const PAST_WHITE_SPACE: View = View { is_past_white_space: true, opens_tokens: false };
const BY_CHARACTER: View = View { is_past_white_space: false, opens_tokens: true };

impl<'a> Prober<'a, '_> {
    fn decision(&mut self, decision: &Decision, rests: &[Rest<'a>]) -> Option<Vec<Vec<Probe>>> {
        let order = decision.test_order();
        let mut probes = vec![Vec::new(); rests.len()];
        for (turn, &way) in order.iter().enumerate() {
            self.fuel = self.fuel.checked_sub(order.len() / 16)?;
            let bytes = decision.ways[way].bytes;
            let rivals = order[turn + 1..].iter().filter(|&&rival| decision.ways[rival].bytes.meets(bytes));
            let shared = rivals.clone().fold(ByteSet::EMPTY, |all, &rival| all.or(decision.ways[rival].bytes));
            if !shared.is_empty() {
                let own = self.moves(vec![rests[way].clone()], View::default())?;
                let rivals = self.moves(rivals.map(|&rival| rests[rival].clone()).collect(), View::default())?;
                probes[way] = self.probes(own, &rivals, shared, MOST_LEADS)?.1;
            }
        }
        Some(probes)
    }

    /// A probe for each of the way's leads that starts with a `shared` byte, and the others' bytes.
    fn probes(
        &mut self,
        own: Vec<Move<'a>>,
        rivals: &[Move<'a>],
        shared: ByteSet,
        depth: usize,
    ) -> Option<(ByteSet, Vec<Probe>)> {
        let mut by_lead: Vec<(Lead, Vec<Rest<'a>>)> = Vec::new();
        for Move { unless, start, rest } in own {
            let lead = Lead { start: start?, unless: literals(&unless) };
            match by_lead.iter_mut().find(|(known, _)| *known == lead) {
                Some((_, rests)) => rests.push(rest),
                None => by_lead.push((lead, vec![rest])),
            }
        }
        let (mut plain, mut probes) = (ByteSet::EMPTY, Vec::new());
        for (lead, rests) in by_lead {
            let bytes = self.bytes(&lead);
            if !bytes.meets(shared) {
                plain = plain.or(bytes);
                continue;
            }
            let mut survivors = Vec::new();
            for rival in rivals {
                survivors.extend(self.survivors(rival, &lead, &rests)?);
            }
            let survivors = self.moves_after(&lead, survivors)?;
            let further = if survivors.is_empty() { None } else { Some(self.further(rests, survivors, depth - 1)?) };
            probes.push(Probe { lead, bytes, further });
        }
        Some((plain, probes))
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
        let (bytes, probes) = self.probes(own, &rivals, shared, depth)?;
        Some(Further { skips_white_space, bytes, probes })
    }

    /// What is left of a rival where `lead` has matched. `own` is what is left of the lead's way.
    fn survivors(&mut self, rival: &Move<'a>, lead: &Lead, own: &[Rest<'a>]) -> Option<Vec<Rest<'a>>> {
        self.fuel = self.fuel.checked_sub(1)?;
        if rival.unless.iter().any(|guard| is_implied(guard, &lead.start)) {
            return Some(Vec::new());
        }
        let Some(start) = &rival.start else {
            let is_empty_skip = !self.bytes(lead).meets(self.white_space);
            let later = self.moves(vec![rival.rest.clone()], PAST_WHITE_SPACE).filter(|_| is_empty_skip)?;
            return later
                .iter()
                .map(|one| self.survivors(one, lead, own))
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat());
        };
        if *start == lead.start {
            return Some(vec![rival.rest.clone()]);
        }
        let rival_lead = Lead { start: start.clone(), unless: literals(&rival.unless) };
        let (one, other) = (self.leads.id_of(lead.clone()), self.leads.id_of(rival_lead.clone()));
        if self.exclusion.excludes(self.leads, one, other) {
            return Some(Vec::new());
        }
        if let Some(text) = exact_text(&lead.start) {
            return self.through(text, start, &rival.rest);
        }
        // The two would end at different places, so it must be that they never both match.
        for rest in own {
            let left = self.through(exact_text(start)?, &lead.start, rest)?;
            self.moves_after(&rival_lead, left).filter(Vec::is_empty)?;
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
        for (at, c) in text.char_indices() {
            let byte = one_byte(text.as_bytes()[at]);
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

    /// The moves right after `lead`, less those that its guards rule out: after `!"[[" "["` no `"["`.
    fn moves_after(&mut self, lead: &Lead, rests: Vec<Rest<'a>>) -> Option<Vec<Move<'a>>> {
        let beyond = |guard: &Literal| {
            let left = guard.text.strip_prefix(exact_text(&lead.start)?).filter(|left| !left.is_empty())?;
            Some(Terminal::Literal(Literal { text: left.into(), ..guard.clone() }))
        };
        let rivals =
            if let Start::Terminal(Terminal::Literal(own)) = &lead.start { own.longer_literals() } else { &[] };
        let guards = lead.unless.iter().filter(|guard| guard.rivals.is_none()).chain(rivals);
        let guards: Vec<Terminal> = guards.filter_map(beyond).collect();
        let mut moves = self.moves(rests, View::default())?;
        moves
            .retain(|one| !guards.iter().any(|guard| one.start.as_ref().is_some_and(|start| is_implied(guard, start))));
        Some(moves)
    }

    fn moves(&mut self, rests: Vec<Rest<'a>>, view: View) -> Option<Vec<Move<'a>>> {
        self.places.moves(rests, view, self.leads, &mut self.fuel)
    }

    fn bytes(&mut self, lead: &Lead) -> ByteSet {
        let id = self.leads.id_of(lead.clone());
        self.leads.bytes_of(id)
    }

    fn all_bytes(&mut self, moves: &[Move<'a>]) -> ByteSet {
        let mut bytes = |start: &Start| self.bytes(&Lead { start: start.clone(), unless: Vec::new() });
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
        (Terminal::Class(class), _) if let Some(text) = exact_text(start) => text.starts_with(|c| class.contains(c)),
        _ => matches!(start, Start::Terminal(terminal) if terminal == guard),
    }
}
