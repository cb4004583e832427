//! A repetition, as a loop or an `if`.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Binding, DecisionId, Expr, Repeat};
use mimico_rt::internal::ByteSet;

use super::body::{Body, Variable};
use super::code::block;
use super::literals::{byte_ranges, next_is};
use super::writer::{Kind, Writer};
use crate::analyse::Decision;

/// The pieces that every shape of loop is made of.
struct Loop {
    iteration: Body,
    separator: Body,
    /// Takes the bytes that are each an iteration, many at a time.
    run: Option<String>,
    /// Makes room in the list, once it is known to get an item.
    opening: Option<String>,
    /// Whether to do an iteration, and whether to do a later one. `None` if the run leaves none to do.
    first: Option<String>,
    later: Option<String>,
}

impl Writer<'_> {
    pub(super) fn repeat(&mut self, repeat: &Repeat, variable: Option<&Variable>, out: &mut Body) {
        self.iterations(repeat, variable, out);
        let mut decisions = [repeat.iteration, repeat.later_iteration].into_iter().map(|id| self.analysis.decision(id));
        if self.is_scanner() && repeat.max != Some(repeat.min) && decisions.any(|one| !one.doubtful.is_empty()) {
            out.line(format!("{}.note_choice_point();", self.names.p));
        }
    }

    fn iterations(&mut self, repeat: &Repeat, variable: Option<&Variable>, out: &mut Body) {
        let names = self.names;
        let item = variable.map(|_| Variable::new(&self.temporary("item")));
        let mut iteration = Body::default();
        self.expr(&repeat.body, item.as_ref(), &mut iteration);
        let item = item.map(|item| iteration.take(&item.name));
        if repeat.is_option {
            return self.optional(repeat, iteration, item, variable, out);
        }

        // A name in the body could hide the list's own.
        let list = variable.map(|variable| {
            if has_names(&repeat.body) || repeat.separator.as_ref().is_some_and(has_names) {
                self.temporary("items")
            } else {
                variable.name.clone()
            }
        });
        if let (Some(list), Some(item)) = (&list, item) {
            let empty = if repeat.min > 0 { "with_room" } else { "Vec::new" };
            out.line(format!("let mut {list} = {}::{empty}();", names.rt));
            iteration.line(format!("{list}.push({item});"));
        }
        let mut separator = Body::default();
        repeat.separator.iter().for_each(|between| self.expr(between, None, &mut separator));

        let may_run = variable.is_none()
            && self.is_recovering().is_none()
            && !self.is_builder()
            && repeat.separator.is_none()
            && repeat.max.is_none()
            && repeat.min <= 1;
        let run = match self.analysis.decision(repeat.iteration) {
            _ if !may_run => ByteSet::EMPTY,
            decision if self.is_scanner() => decision.run,
            decision => decision.sure_run(self.analysis.grammar.settings.unit),
        };
        let is_white_space = self.analysis.grammar.white_spaces().any(|rule| rule == self.rule);
        let method = if is_white_space { "short_run" } else { "run" };
        let first = self.condition(repeat, repeat.iteration, run);
        let later = if repeat.separator.is_some() {
            self.condition(repeat, repeat.later_iteration, run)
        } else {
            first.clone()
        };
        let run = (!run.is_empty()).then(|| format!("{}.{method}({});", names.p, byte_ranges(run)));
        let opening = list.as_ref().map(|list| format!("{list} = {}::with_room();", names.rt));
        let pieces = Loop { iteration, separator, run, opening, first, later };
        if self.must_attempt(repeat) {
            self.attempted(repeat, pieces, out)
        } else {
            self.plain(repeat, pieces, out)
        }

        if let Some(list) = list.filter(|list| variable.is_some_and(|variable| variable.name != *list)) {
            out.evaluate(variable, list);
        }
    }

    fn optional(
        &mut self,
        repeat: &Repeat,
        mut iteration: Body,
        item: Option<String>,
        variable: Option<&Variable>,
        out: &mut Body,
    ) {
        let some = item.map(|item| format!("{}({item})", self.names.standard("Some")));
        if repeat.min == 1 {
            out.extend(iteration);
            return some.into_iter().for_each(|some| out.evaluate(variable, some));
        }
        let condition = self.condition(repeat, repeat.iteration, ByteSet::EMPTY).unwrap_or_else(|| "false".to_owned());
        let lines = if self.must_attempt(repeat) {
            vec![self.attempt(iteration) + ";"]
        } else {
            iteration.lines.extend(some);
            iteration.lines
        };
        let mut code = block(&format!("if {condition}"), &lines);
        if variable.is_some() {
            code += &block(" else", &[self.names.standard("None")]);
        }
        out.evaluate(variable, code);
    }

    fn plain(&mut self, repeat: &Repeat, pieces: Loop, out: &mut Body) {
        let Loop { mut iteration, separator, run, opening, first, later } = pieces;
        let or_false = |condition: Option<String>| condition.unwrap_or_else(|| "false".to_owned());
        if repeat.min > 1 || repeat.max.is_some() {
            let count = self.counter(out);
            iteration.line(format!("{count} += 1;"));
            return out.line(block(&format!("while {}", counted(repeat, &count, or_false(first))), &iteration.lines));
        }
        let unless = |condition: String| block(&format!("if {}", negated(&condition)), &["break;".to_owned()]);
        match (repeat.min, run, later) {
            (0, Some(run), None) => out.line(run),
            (0, Some(run), Some(condition)) => {
                out.line(block("loop", &[vec![run, unless(condition)], iteration.lines].concat()))
            }
            (0, None, condition) if repeat.separator.is_none() => {
                out.line(block(&format!("while {}", or_false(condition)), &iteration.lines))
            }
            (_, Some(run), None) => {
                iteration.line(run);
                out.extend(iteration);
            }
            (min, run, condition) => {
                let iterations = block(
                    "loop",
                    &[iteration.lines, run.into_iter().collect(), vec![unless(or_false(condition))], separator.lines]
                        .concat(),
                );
                match min {
                    0 => out
                        .line(block(&format!("if {}", or_false(first)), &[opening.as_slice(), &[iterations]].concat())),
                    _ => out.line(iterations),
                }
            }
        }
    }

    /// For an iteration that may start and yet fail, and must then be given back.
    fn attempted(&mut self, repeat: &Repeat, pieces: Loop, out: &mut Body) {
        let (Some(first), Some(later)) = (pieces.first.clone(), pieces.later.clone()) else {
            return self.plain(repeat, pieces, out);
        };
        let Loop { iteration, separator, run, .. } = pieces;
        if repeat.min == 0 && repeat.max.is_none() && repeat.separator.is_none() {
            out.lines.extend(run.clone());
            let attempt = self.attempt(iteration);
            return out.line(block(&format!("while {first} && {attempt}"), run.as_slice()));
        }
        let count = self.counter(out);
        let (mut whole, mut condition) = (Body::default(), first.clone());
        if repeat.separator.is_some() {
            whole.line(block(&format!("if {count} > 0"), &separator.lines));
            condition = format!("(if {count} == 0 {{ {first} }} else {{ {later} }})");
        }
        whole.extend(iteration);
        let head = format!("while ({}) && {}", counted(repeat, &count, condition), self.attempt(whole));
        out.line(block(&head, &[vec![format!("{count} += 1;")], run.into_iter().collect()].concat()));
        if repeat.min > 0 {
            out.line(block(&format!("if {count} < {}", repeat.min), &[self.names.stop("Mismatch") + ";"]));
        }
    }

    fn counter(&mut self, out: &mut Body) -> String {
        let count = self.temporary("iterations");
        out.line(format!("let mut {count} = 0usize;"));
        count
    }

    fn must_attempt(&self, repeat: &Repeat) -> bool {
        let may_fail = |id: DecisionId| {
            let Decision { branches, unsure, .. } = self.analysis.decision(id);
            self.is_scanner() && branches.len() == 2 && branches[0].bytes.without(*unsure).meets(branches[1].bytes)
        };
        !repeat.is_lazy
            && repeat.max != Some(repeat.min)
            && (may_fail(repeat.iteration) || may_fail(repeat.later_iteration))
    }

    /// Whether to do an iteration, where the next byte is not one of `run`. `None` if it never is so.
    fn condition(&self, repeat: &Repeat, id: DecisionId, run: ByteSet) -> Option<String> {
        let (names, decision) = (self.names, self.analysis.decision(id));
        let branch = repeat.iterating_branch();
        let (iteration, stop) = (&decision.branches[branch], &decision.branches[1 - branch]);
        let (p, conflicting) = (&names.p, decision.conflicting);
        let (undecided, ask) = match self.kind {
            Kind::Walker | Kind::Builder => (conflicting, format!("{p}.planned()? == {branch}")),
            Kind::Scanner => (decision.unsure, names.stop("Unsure")),
        };
        let mut bytes = iteration.bytes.without(undecided).without(run);
        if repeat.is_lazy && self.is_scanner() {
            bytes = bytes.without(stop.bytes);
        }
        let test = (!self.is_scanner()).then(|| self.test(iteration, bytes, stop.bytes)).flatten();
        let decided = next_is(bytes, names) + &test.map_or(String::new(), |test| format!(" && {test}"));
        if let Some(test) = self.is_recovering() {
            let or_conflicting =
                if undecided.is_empty() { String::new() } else { format!(" || {}", next_is(undecided, names)) };
            return Some(format!("(if {test}{or_conflicting} {{ {ask} }} else {{ {decided} }})"));
        }
        match undecided.is_empty() {
            true => (!bytes.is_empty()).then_some(decided),
            false if undecided == ByteSet::ALL && !self.is_scanner() => Some(ask),
            false if bytes.is_empty() && !self.is_scanner() => Some(format!("{} && {ask}", next_is(undecided, names))),
            false => Some(format!("(if {} {{ {ask} }} else {{ {decided} }})", next_is(undecided, names))),
        }
    }
}

/// The condition, within the least and the most iterations.
fn counted(repeat: &Repeat, count: &str, condition: String) -> String {
    let forced = (repeat.min > 0).then(|| format!("{count} < {}", repeat.min));
    let chosen = match repeat.max {
        Some(max) if max == repeat.min => None,
        Some(max) => Some(format!("{count} < {max} && {condition}")),
        None => Some(condition),
    };
    forced.into_iter().chain(chosen).collect::<Vec<_>>().join(" || ")
}

fn negated(condition: &str) -> String {
    match condition.split_once(".peek() == ") {
        _ if condition.contains(" && ") || condition.contains("? == ") => {
            format!("!({condition})")
        }
        Some((p, byte)) if !condition.starts_with(['(', 'm']) => format!("{p}.peek() != {byte}"),
        _ => format!("!{condition}"),
    }
}

fn has_names(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| {
        found |= !inner.actions().is_empty();
        found |= matches!(inner, Expr::Group(choice) if choice.alternatives.iter().flat_map(|branch| &branch.items).any(|item| matches!(item.binding, Binding::Name { .. })));
    });
    found
}
