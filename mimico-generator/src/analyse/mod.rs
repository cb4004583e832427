//! Everything that is decided about a normalized grammar before any code is written.
//!
//! Above all, how each decision is made. FIRST and FOLLOW say what each of its branches can start with:
//!
//! ```text
//! stmt = "{" stmt* "}" | assign | call    the byte `{` settles the first branch, and `}` ends the loop
//! assign = Name "=" Name ";"              both start with `Name`, so a prediction looks on, at `=` or `(`
//! call = Name "(" Name ")" ";"
//! ```
//!
//! With `call = Name "=" Name "(" Name ")" ";"`, four tokens would still do. Where no such number does, the
//! decision has a conflict at the bytes that its branches share, and the walker asks the search there.

mod absorption;
mod after_name;
mod brackets;
mod certainty;
mod closers;
mod continuation;
mod decisions;
mod depth;
mod exclusion;
mod first;
mod follow;
mod guards;
mod inlining;
mod lexicon;
mod lines;
mod lookahead;
mod predictions;
mod reach;
mod roles;
mod trivia;

use std::cell::OnceCell;

pub use brackets::Brackets;
pub use closers::closers;
use decisions::Decided;
pub use depth::LONGEST_CHAIN;
pub use first::{FirstSets, Start};
pub use guards::Guard;
pub use lexicon::Lexicon;
pub use lookahead::Lookahead;
use mimico_language::facts::{ByteSetExt, Recovery};
use mimico_language::grammar::{Alternative, Call, DecisionId, Expr, Extent, Grammar, RuleId, Unit};
use mimico_language::source::Span;
use mimico_language::stack::on_stack;
use mimico_rt::internal::ByteSet;
pub use predictions::{Further, PastCall, Prediction};
pub use reach::Reach;
pub use roles::{Role, always_lexemes, is_walked};
pub use trivia::trivia;

pub struct Analysis {
    pub grammar: Grammar,
    pub reach: Reach,
    pub recovery: Recovery,
    pub lexicon: Lexicon,
    pub brackets: Brackets,
    pub white_space_starts: ByteSet,
    /// What may come after each rule.
    follows: Vec<Lookahead>,
    decisions: Vec<Decision>,
    roles: Vec<Role>,
    for_text: OnceCell<Box<Analysis>>,
}

pub fn analyse(mut grammar: Grammar) -> Analysis {
    let count = number_decisions(&mut grammar);
    let stack_checks = depth::mark(&mut grammar);
    let reach = Reach::of(&grammar);

    let recovery = Recovery::of(&grammar);
    let mut firsts = FirstSets::new(&grammar, &reach);
    let lexicon = Lexicon::of(&mut firsts, !recovery.is_used && grammar.regions.is_empty());
    let Decided { mut decisions, follows, predicted } =
        decisions::decide(&mut firsts, &lexicon, count, !recovery.is_used);
    let white_space = firsts.white_space().firsts;
    let white_space_starts = firsts.bytes(&white_space);
    if recovery.is_used {
        decide_without_errors(&grammar, &reach, &recovery, &lexicon, &mut decisions);
    }
    absorption::settle(&grammar, &reach, &mut decisions);
    // A builder of syntax trees notes what it takes, and so cannot go back over a rule.
    if !grammar.settings.has_syntax_tree {
        predictions::settle_past_calls(&mut decisions, predicted, &mut firsts);
    }
    let mut roles = roles::roles(&grammar, &reach, &recovery, &decisions);
    roles.iter_mut().zip(stack_checks).for_each(|(role, checks_stack)| role.checks_stack = checks_stack);
    roles
        .iter_mut()
        .zip(depth::recurring_min_powers(&grammar))
        .for_each(|(role, min_power)| role.recurring_min_power = min_power);
    inlining::mark(&grammar, &mut roles);
    let brackets = Brackets::of(&grammar);
    Analysis {
        grammar,
        reach,
        recovery,
        lexicon,
        brackets,
        white_space_starts,
        follows,
        decisions,
        roles,
        for_text: OnceCell::new(),
    }
}

/// Recovery puts every choice on the tape, so the walker's lookahead need only serve `parse`. A first
/// match is found the same way in both.
fn decide_without_errors(
    grammar: &Grammar,
    reach: &Reach,
    recovery: &Recovery,
    lexicon: &Lexicon,
    decisions: &mut [Decision],
) {
    let sound = recovery.without_errors(grammar);
    let mut sound = decisions::decide(&mut FirstSets::new(&sound, reach), lexicon, decisions.len(), true).decisions;
    for (rule, is_scanned) in grammar.rules.iter().zip(roles::scanned(grammar)) {
        for DecisionId(id) in rule.decisions().into_iter().filter(|_| !is_scanned) {
            decisions[id].narrow_to(std::mem::take(&mut sound[id]));
        }
    }
}

/// Gives how many there are.
fn number_decisions(grammar: &mut Grammar) -> usize {
    let mut count = 0;
    let mut next = || {
        count += 1;
        DecisionId(count - 1)
    };
    for rule in &mut grammar.rules {
        (rule.heads.decision, rule.tails.decision) = (next(), next());
        rule.walk_mut(&mut |expr| match expr {
            Expr::Group(choice) => choice.decision = next(),
            Expr::Repeat(repeat) => (repeat.iteration, repeat.later_iteration) = (next(), next()),
            _ => {}
        });
    }
    count
}

impl Analysis {
    /// The same, or under `%bytes` that for a text with a stand-in for each byte, on which the tools work.
    pub fn for_text(&self) -> &Analysis {
        if self.grammar.settings.unit == Unit::Character {
            return self;
        }
        self.for_text.get_or_init(|| {
            let mut grammar = self.grammar.clone();
            grammar.settings.unit = Unit::Character;
            on_stack(grammar.stack_bytes(), || Box::new(analyse(grammar)))
        })
    }

    pub fn decision(&self, id: DecisionId) -> &Decision {
        &self.decisions[id.0]
    }

    pub fn follow(&self, id: RuleId) -> &Lookahead {
        &self.follows[id.0]
    }

    pub fn role(&self, id: RuleId) -> &Role {
        &self.roles[id.0]
    }

    /// Whether valid input never needs a plan of the whole.
    pub fn is_one_pass(&self) -> bool {
        self.grammar
            .entries
            .iter()
            .filter(|entry| entry.extent != Extent::Records)
            .all(|entry| !self.role(entry.rule).reads_tape && !self.reach.has_effects(entry.rule))
    }

    /// Those of the rules written at `spans` that may need the search.
    pub fn planned_among(&self, spans: &[Span]) -> Vec<Span> {
        let planned = self.grammar.ids().filter(|&id| self.role(id).reads_tape).map(|id| self.grammar[id].span);
        planned.filter(|span| spans.contains(span)).collect()
    }

    /// The call that is the last thing that `expr` does in `rule`, if the search can jump to it.
    pub fn last_call(&self, rule: RuleId, expr: &Expr) -> Option<Call> {
        match expr {
            Expr::Call(call) if !self.reach.is_judged(rule) && !self.role(rule).covers_mistakes => Some(*call),
            Expr::Text(inner) => self.last_call(rule, inner),
            Expr::Lexeme(inner) if self.role(rule).is_always_lexeme => self.last_call(rule, inner),
            _ => None,
        }
    }

    /// The minimum binding power of the right operand that the alternative ends with. From a call with that minimum
    /// binding power or a higher one, it is a tail call: the rule's loop could take nothing after it.
    pub fn last_operand(&self, rule: RuleId, alternative: &Alternative) -> Option<u16> {
        let call = self.last_call(rule, &alternative.items.last()?.expr)?;
        call.operand.map(|operand| operand.min_power)
    }
}

/// The branches are the alternatives in order. Tails have stopping as one more. A repetition has an iteration
/// and stopping, in the order in which it tries them.
#[derive(Clone, Default)]
pub struct Decision {
    pub branches: Vec<Branch>,
    /// At these bytes only the search can tell the branch, and the walker reads it from the tape.
    pub conflicting: ByteSet,
    /// At these bytes a branch that matches may yet lose to a later one, if what follows it fails.
    pub doubtful: ByteSet,
    /// At these bytes a scanner gives up: a branch that fails may still rule out the later ones.
    pub unsure: ByteSet,
    /// For a repetition: the bytes that are each an iteration, with nothing else to do, unless they are
    /// conflicting or doubtful.
    pub run: ByteSet,
    /// For a repetition: the bytes that it could leave to a later run, and takes because it comes first.
    pub absorbed: ByteSet,
    /// For a loop: stopping cannot succeed where an iteration has matched, though both can start alike.
    pub is_possessive: bool,
    /// What may come after the choice.
    pub follow: Lookahead,
}

#[derive(Clone)]
pub struct Branch {
    /// The next byte is one of these, if the branch is to succeed.
    pub bytes: ByteSet,
    /// The same for the searches: with keywords, and with what only recovery adds.
    pub lookahead: Lookahead,
    /// It may match nothing, so that its first symbols do not tell it.
    pub is_nullable: bool,
    /// What tells it from the other branches where they share a byte.
    pub predictions: Vec<Prediction>,
    /// In place of predictions: the lookahead that must all hold for the walker to take it.
    pub guards: Vec<Guard>,
    /// In place of predictions: the rule that it and its rivals start with, and what must come after that.
    pub past_call: Option<PastCall>,
}

impl Decision {
    /// The branch that is taken when no other shows itself: the last that may be empty.
    pub fn fallback(&self) -> Option<usize> {
        self.branches.iter().rposition(|branch| branch.is_nullable)
    }

    /// Takes over what holds when no `error` matches. `sound` has no branches if only recovery comes here.
    fn narrow_to(&mut self, sound: Decision) {
        self.conflicting = sound.conflicting;
        self.branches.iter_mut().for_each(|branch| branch.predictions.clear());
        for (branch, sound) in self.branches.iter_mut().zip(sound.branches) {
            *branch = Branch { lookahead: std::mem::take(&mut branch.lookahead), ..sound };
        }
    }

    /// The part of `run` at which an iteration is sure to be right.
    pub fn sure_run(&self, unit: Unit) -> ByteSet {
        certainty::whole_characters(self.run.without(self.conflicting.or(self.doubtful)), unit)
    }

    /// The order in which the walker tests the branches.
    pub fn test_order(&self) -> Vec<usize> {
        let fallback = self.fallback();
        (0..self.branches.len()).filter(|&branch| Some(branch) != fallback).chain(fallback).collect()
    }
}
