//! Runs the steps of the compiled search as they are, with no Rust compiled. It is what `emit/search` writes.

use std::cell::{Cell, OnceCell};

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{DecisionId, Literal, Region, RuleId, Terminal};
use mimico_language::stack::on_stack;
use mimico_rt::internal::{self as rt, Ends, LoopKind, Program, Rules, Scanner, Search, Walk};

use super::{Meter, Progress};
use crate::analyse::Analysis;
use crate::automaton::{Dfa, Goal};
use crate::search::{Choice, Loop, Operator, Step, StepId, Steps, Symbol, WhiteSpace};

pub(super) struct Evaluator<'a, M> {
    pub analysis: &'a Analysis,
    pub steps: &'a Steps,
    /// By rule, each built when it is first needed. With none, tokens are interpreted.
    pub automata: &'a [OnceCell<Option<Dfa>>],
    pub program: &'a Program<'a>,
    pub meter: &'a M,
}

impl<M: Meter> Rules for Evaluator<'_, M> {
    fn search(&self, p: &mut Search<'_, '_>, rule: u32, at: Ends) -> Ends {
        let rule = RuleId(rule as usize);
        let ends = self.rule(p, rule, at);
        // A memoized call has told of this itself.
        if ends == Ends::UNKNOWN && !matches!(self.steps.get(self.steps.of_rule(rule)), Step::Memoized { .. }) {
            self.tell(p, Progress::Handover { rule, pos: at.pos() });
        }
        ends
    }

    fn scan(&self, scanner: &mut Scanner<'_>, rule: u32) -> Walk<()> {
        let build = || {
            on_stack(self.analysis.grammar.stack_bytes(), || Dfa::of(self.analysis, RuleId(rule as usize), Goal::First))
        };
        let dfa = self.automata.get(rule as usize).and_then(|dfa| dfa.get_or_init(build).as_ref());
        let Some(dfa) = dfa else {
            self.meter.interpreted_token(RuleId(rule as usize));
            return Err(rt::Unsure);
        };
        dfa.automaton().first_match(scanner)
    }
}

impl<M: Meter> Evaluator<'_, M> {
    fn rule(&self, p: &mut Search<'_, '_>, rule: RuleId, at: Ends) -> Ends {
        self.tell(p, Progress::Call(rule));
        let ends = self.step(p, self.steps.of_rule(rule), at);
        self.tell(p, Progress::Return);
        ends
    }

    fn step(&self, p: &mut Search<'_, '_>, id: StepId, at: Ends) -> Ends {
        let of = |&id: &StepId| move |p: &mut Search<'_, '_>, at: Ends| self.step(p, id, at);
        match self.steps.get(id) {
            Step::Rule(rule) => self.rule(p, *rule, at),
            Step::Sequence(steps) => steps.iter().fold(at, |ends, step| p.each(ends, &of(step))),
            Step::Match { symbol, skips } => match (self.symbol(p, symbol, at), skips) {
                (Ok(end), Some(region)) => self.skip(p, at, end, *region),
                (Ok(end), None) => p.advance(at, end),
                (Err(none), _) => none,
            },
            Step::Line(line, region) => p.line(at, *line, self.on_empty_lines(*region)),
            Step::Block(line, region, lines) => p.block(at, *line, self.on_empty_lines(*region), &of(lines)),
            Step::Ahead { symbol, is_wanted } => {
                let found = self.symbol(p, symbol, at);
                p.only_if(at, found, *is_wanted)
            }
            Step::Run(bytes) => p.run(at, &bytes.ranges()),
            Step::Choice(choice) => self.choice(p, choice, at),
            Step::Loop(site) => p.repeat(at, &runtime_loop(site), &|p, at| self.iteration(p, site, at)),
            Step::UpTo(most, site) => {
                p.repeat_up_to(at, *most, &runtime_loop(site), &|p, at| self.iteration(p, site, at))
            }
            Step::Exactly(count, step) => p.repeat_exactly(at, *count, &of(step)),
            Step::Cut { before, after } => p.cut(at, &of(before), &of(after)),
            Step::First(step) => p.first(at, &of(step)),
            Step::Except { step, words } => p.except(at, &of(step), &self.program.words[*words as usize]),
            Step::Nested(step) => p.nested(at, of(step)),
            Step::Operand { min_power, step, is_last: false } => p.operand(at, *min_power, &of(step)),
            Step::Operand { min_power, step, is_last: true } => p.last_operand(at, *min_power, &of(step)),
            Step::LooserOperand(step) => p.looser_operand(at, &of(step)),
            Step::Followed => p.followed(at),
            Step::WholeExpression(step) => p.whole_expression(at, &of(step)),
            Step::Ban(level) => at.at_level(*level),
            Step::Memoized { step, unless: Some(set), .. } if at.sees(self.program.lookahead(*set)) => {
                self.step(p, *step, at)
            }
            Step::Memoized { rule, step, .. } => self.memoized(p, *rule, *step, at),
            Step::WithStack(step) => p.with_stack(at, of(step)),
            Step::Never => Ends::NONE,
            // No strict action can run here, so the steps have none of the others.
            Step::Unknown
            | Step::AheadOf { .. }
            | Step::Finished(..)
            | Step::Marked { .. }
            | Step::Anchored(..)
            | Step::Value(_)
            | Step::Certain
            | Step::Judge { .. } => Ends::UNKNOWN,
        }
    }

    fn memoized(&self, p: &mut Search<'_, '_>, rule: RuleId, body: StepId, at: Ends) -> Ends {
        let (pos, before, after_body) = (at.pos(), p.steps(), Cell::new(None));
        let ends = p.memoized_step(at, rule.0 as u32, &|p, at| {
            self.tell(p, Progress::Miss { rule, pos });
            let ends = self.step(p, body, at);
            self.tell(p, Progress::Close);
            after_body.set(Some(p.steps()));
            ends
        });
        // A miss costs one step before its body. Any others outside the body are the interpreter's.
        if p.steps() == before {
            self.tell(p, Progress::Hit { rule, pos });
        } else if p.steps() > after_body.get().unwrap_or(before + 1) {
            self.tell(p, Progress::Handover { rule, pos });
        }
        ends
    }

    /// Left-recursive alternatives are told of by the choice among them.
    fn iteration(&self, p: &mut Search<'_, '_>, site: &Loop, at: Ends) -> Ends {
        match site.kind {
            LoopKind::Greedy => self.attempt(p, (site.decision, 0), site.iteration, at),
            LoopKind::Lazy => self.attempt(p, (site.decision, 1), site.iteration, at),
            LoopKind::Tails(_) | LoopKind::Operators(_) => self.step(p, site.iteration, at),
        }
    }

    fn attempt(&self, p: &mut Search<'_, '_>, (decision, branch): (DecisionId, usize), step: StepId, at: Ends) -> Ends {
        self.tell(p, Progress::Attempt { decision, branch, pos: at.pos() });
        let ends = self.step(p, step, at);
        self.tell(p, Progress::Close);
        ends
    }

    fn tell(&self, p: &Search<'_, '_>, progress: Progress) {
        self.meter.hear(progress, p.steps());
    }

    fn choice(&self, p: &mut Search<'_, '_>, choice: &Choice, at: Ends) -> Ends {
        let mut open = p.choice(at, choice.conflicts);
        for (number, alternative) in choice.alternatives.iter().enumerate() {
            let start = open.start(number as u32);
            let start = match alternative.level {
                _ if !open.allows(self.program.lookahead(alternative.lookahead)) => continue,
                Some(Operator::Prefix(level)) if !p.allows_prefix(at, level) => continue,
                Some(Operator::InfixOrPostfix(level)) if !p.allows_operator(at, level) => continue,
                Some(Operator::InfixOrPostfix(level)) => start.at_level(level),
                _ => start,
            };
            let follow = self.program.lookahead(if alternative.is_alone { rt::ANYTHING } else { choice.follow });
            open.attempt(p, start, &|p, at| self.attempt(p, (choice.decision, number), alternative.step, at), follow);
            if alternative.has_cut {
                open.heed_cut(p);
            }
        }
        open.finish(p)
    }

    fn symbol(&self, p: &mut Search<'_, '_>, symbol: &Symbol, at: Ends) -> Result<usize, Ends> {
        self.tell(p, Progress::Symbol);
        match symbol {
            Symbol::Token { rule, .. } if self.analysis.reach.needs_context(*rule) => {
                p.token_once(at, |_| Err(rt::Unsure), rule.0 as u32)
            }
            Symbol::Token { rule, .. } => p.token(at, rule.0 as u32),
            Symbol::Terminal(terminal) => match terminal.name_bytes() {
                Some(bytes) => p.unless_name(at, |scanner| scan(terminal, scanner), &bytes.ranges(), &self.steps.names),
                None => p.terminal(at, |scanner| scan(terminal, scanner)),
            },
        }
    }

    fn on_empty_lines(&self, region: Region) -> u32 {
        self.analysis.grammar.on_empty_lines(region).0 as u32
    }

    fn skip(&self, p: &mut Search<'_, '_>, at: Ends, end: usize, region: Region) -> Ends {
        match self.steps.white_space.get(region.0) {
            Some(WhiteSpace::Run(ranges)) => p.advance_past_run(at, end, ranges),
            Some(WhiteSpace::Rule(rule)) => p.advance_past_white_space(at, end, rule.0 as u32),
            None => p.advance(at, end),
        }
    }
}

fn runtime_loop(site: &Loop) -> rt::Loop<'_> {
    let &Loop { ref lookahead, conflicts, kind, gives_back, has_cut, address, .. } = site;
    rt::Loop { lookahead, conflicts, kind, gives_back, has_cut, address }
}

fn scan_literal(literal: &Literal, scanner: &mut Scanner<'_>) -> Walk<()> {
    let own = |scanner: &mut Scanner<'_>| match (literal.ignores_case, literal.is_word) {
        (false, false) => scanner.literal(&literal.text),
        (false, true) => scanner.word(&literal.text),
        (true, false) => scanner.any_case(&literal.text),
        (true, true) => scanner.any_case_word(&literal.text),
    };
    scanner.unless_longer(own, |scanner| {
        literal.longer_literals().iter().any(|rival| scan_literal(rival, scanner).is_ok())
    })
}

fn scan(terminal: &Terminal, scanner: &mut Scanner<'_>) -> Walk<()> {
    match terminal {
        Terminal::Literal(literal) => scan_literal(literal, scanner),
        Terminal::Class(class) => scanner.char_if(|c| class.contains(c)).map(drop),
        Terminal::Number(_) => scanner.digits(),
        Terminal::End => scanner.end(),
        Terminal::ByteOrderMark => {
            scanner.byte_order_mark();
            Ok(())
        }
        Terminal::Empty => Ok(()),
        _ => scanner.never(),
    }
}
