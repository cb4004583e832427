//! The names in actions: which value each one means, and what its binding is called.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::Lowering;
use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::{Action, Binding, Piece};
use crate::rust::{Placeholder, Position, ReadAction, Reference, Vocabulary, identifier, read_action, replace_ranges};
use crate::syntax::{self, Text};

const PRELUDE_VARIANTS: [&str; 4] = ["Some", "None", "Ok", "Err"];

/// What a symbol's value goes by.
pub(super) enum ValueName<'a> {
    Label(&'a Text),
    Rule(&'a str),
}

/// The values of one alternative, a slot for each symbol.
pub(super) struct Scope {
    slots: Vec<Slot>,
    /// An action sees the slots before this one.
    pub visible: usize,
}

#[derive(Default)]
struct Slot {
    label: Option<String>,
    rule: Option<String>,
    /// The variable that holds the value.
    variable: String,
    is_read: bool,
    is_mutable: bool,
    /// A call of its name means an item of the user's, as the first `Name` in `Name(Name)` does.
    is_no_function: bool,
}

impl Scope {
    pub fn new(names: &[Option<ValueName<'_>>], vocabulary: &Vocabulary, errors: &mut Vec<Diagnostic>) -> Self {
        let variable_name = |name: &str| variable_name(name, vocabulary);
        let mut counts: HashMap<&str, usize> = HashMap::new();
        let mut labels: Vec<&str> = Vec::new();
        for name in names.iter().flatten() {
            match name {
                ValueName::Label(label) if labels.contains(&label.text.as_str()) => {
                    errors.push(Problem::LabelTwice { name: label.text.clone() }.at(label.span))
                }
                ValueName::Label(label) => labels.push(&label.text),
                ValueName::Rule(rule) => *counts.entry(rule).or_default() += 1,
            }
        }
        let mut ordinals: HashMap<&str, usize> = HashMap::new();
        let mut slot = |name: &Option<ValueName<'_>>| match *name {
            None => Slot::default(),
            Some(ValueName::Label(label)) => {
                Slot { label: Some(label.text.clone()), variable: variable_name(&label.text), ..Slot::default() }
            }
            Some(ValueName::Rule(rule)) => {
                let (&rule, &count) = counts.get_key_value(rule).expect("every rule was counted");
                let ordinal = ordinals.entry(rule).and_modify(|ordinal| *ordinal += 1).or_insert(1);
                let mut variable =
                    if count == 1 && !labels.contains(&rule) { rule.to_owned() } else { format!("{rule}_{ordinal}") };
                while variable != rule
                    && (labels.contains(&variable.as_str()) || counts.contains_key(variable.as_str()))
                {
                    variable.push('_');
                }
                Slot { rule: Some(rule.to_owned()), variable: variable_name(&variable), ..Slot::default() }
            }
        };
        Self { slots: names.iter().map(&mut slot).collect(), visible: names.len() }
    }

    pub fn mark_as_no_function(&mut self, index: usize) {
        self.slots[index].is_no_function = true;
    }

    pub fn variable(&self, index: usize) -> Option<&str> {
        Some(self.slots[index].variable.as_str()).filter(|variable| !variable.is_empty())
    }

    pub fn binding(&self, index: usize) -> Binding {
        let slot = &self.slots[index];
        if slot.is_read {
            Binding::Name { name: slot.variable.clone(), is_mutable: slot.is_mutable, is_part: false }
        } else {
            Binding::Unread
        }
    }

    /// The slot that a reference means. `plain_uses` counts those of each rule's bare name.
    fn find(&self, reference: &Reference, plain_uses: &mut HashMap<String, usize>) -> Result<Option<usize>, Problem> {
        let name = reference.name.as_str();
        let slots = &self.slots[..self.visible];
        let uses = |rule: &str| -> Vec<usize> {
            (0..slots.len()).filter(|&index| slots[index].rule.as_deref() == Some(rule)).collect()
        };
        let goes_by_name = |slot: &&Slot| slot.label.as_deref().or(slot.rule.as_deref()) == Some(name);
        if reference.is_called && slots.iter().find(goes_by_name).is_some_and(|slot| slot.is_no_function) {
            return Ok(None);
        }
        if let Some(labelled) = slots.iter().position(|slot| slot.label.as_deref() == Some(name)) {
            return Ok(Some(labelled));
        }
        match uses(name).as_slice() {
            [] => {}
            // `None = "none"` with the action `{| None |}` means Rust's.
            _ if PRELUDE_VARIANTS.contains(&name) => return Ok(None),
            [only] => return Ok(Some(*only)),
            _ if reference.position == Position::FormatString => return Ok(None),
            several => {
                let earlier = plain_uses.entry(name.to_owned()).and_modify(|count| *count += 1).or_insert(0);
                return several
                    .get(*earlier)
                    .copied()
                    .map(Some)
                    .ok_or(Problem::TooManyUses { name: name.to_owned(), count: several.len() });
            }
        }
        let Some((rule, Ok(ordinal))) = name.rsplit_once('_').map(|(rule, ordinal)| (rule, ordinal.parse::<usize>()))
        else {
            return Ok(None);
        };
        let uses = uses(rule);
        match ordinal.checked_sub(1).and_then(|index| uses.get(index)) {
            None if !uses.is_empty() && reference.position != Position::FormatString => {
                Err(Problem::NoSuchUse { name: name.to_owned(), rule: rule.to_owned(), count: uses.len() })
            }
            slot => Ok(slot.copied()),
        }
    }
}

impl Lowering<'_> {
    /// Marks the values that the action reads, and spells each as its binding does.
    pub(super) fn action(&mut self, written: &syntax::Action) -> Option<Rc<Action>> {
        let code = &written.code;
        let read = read_action(code, &mut self.grammar.vocabulary);
        let read = self.or_report(read)?;
        let may_fail = read.uses_try || (written.is_effect && self.grammar.settings.is_strict);
        let mut first_guess = None;
        let mut uses_state = false;
        let mut edits: Vec<(Range<usize>, String)> = Vec::new();
        let mut reads = Vec::new();
        let mut plain_uses = HashMap::new();
        for reference in &read.references {
            let found = self
                .variable(reference, &mut plain_uses)
                .map_err(|problem| problem.at(code.part(reference.range.clone())));
            let Some(Some(variable)) = self.or_report(found) else {
                uses_state |= written.is_effect && reference.name == "state";
                continue;
            };
            if reference.is_guess && plain_uses.contains_key(&reference.name) && first_guess.is_none() {
                first_guess = Some(Text { text: reference.name.clone(), span: code.part(reference.range.clone()) });
            }
            let spelled = &code.text[reference.range.clone()];
            let replacement = match reference.position {
                Position::FormatString => variable.trim_start_matches("r#").to_owned(),
                Position::Shorthand if spelled != variable => format!("{spelled}: {variable}"),
                _ => variable.clone(),
            };
            edits.push((reference.range.clone(), replacement));
            reads.push(variable);
        }
        Some(Rc::new(Action {
            spelled: replace_ranges(&code.text, edits.clone()),
            pieces: pieces(&code.text, &read, may_fail, edits),
            span: code.span,
            is_effect: written.is_effect,
            is_generated: self.sources.slice(code.span) != code.text,
            may_fail,
            uses_try: read.uses_try,
            calls_fail: read.calls_fail,
            returns: !read.returns.is_empty(),
            is_plain_expression: read.is_plain_expression,
            uses_state,
            reads,
            first_guess,
        }))
    }

    /// An action in a group also sees the values to the left of that group.
    fn variable(
        &mut self,
        reference: &Reference,
        plain_uses: &mut HashMap<String, usize>,
    ) -> Result<Option<String>, Problem> {
        for scope in self.scopes.iter_mut().rev() {
            if let Some(index) = scope.find(reference, plain_uses)? {
                let slot = &mut scope.slots[index];
                slot.is_read = true;
                slot.is_mutable |= reference.may_mutate;
                return Ok(Some(slot.variable.clone()));
            }
        }
        Ok(None)
    }
}

/// No `let` can bind the name of a variant, be it the prelude's or the user's.
fn variable_name(name: &str, vocabulary: &Vocabulary) -> String {
    if PRELUDE_VARIANTS.contains(&name) || vocabulary.may_be_constructor(name) {
        format!("{name}_")
    } else {
        identifier(name)
    }
}

fn pieces(code: &str, read: &ReadAction, may_fail: bool, names: Vec<(Range<usize>, String)>) -> Vec<Piece> {
    let mut edits: Vec<_> = names.into_iter().map(|(range, name)| (range, Piece::Code(name))).collect();
    let insert = |at: usize, text: &str| (at..at, Piece::Code(text.to_owned()));
    edits.extend(
        read.placeholders.iter().map(|(range, placeholder): &(Range<usize>, Placeholder)| {
            (range.clone(), Piece::Placeholder(*placeholder))
        }),
    );
    // In `return$text` only the `$` keeps two words apart.
    let touches_word = |at: &usize| code[..*at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
    edits.extend(read.placeholders.iter().map(|(range, _)| range.start).filter(touches_word).map(|at| insert(at, " ")));
    // With a `?` in it the action yields a `Result`, but its `return` gives a plain value.
    for &(keyword_end, value_end) in read.returns.iter().filter(|_| may_fail) {
        edits.push(insert(keyword_end, " ::core::result::Result::Ok("));
        edits.push(value_end.map_or_else(|| insert(keyword_end, "())"), |end| insert(end, ")")));
    }
    if read.needs_parentheses {
        edits.extend([insert(0, "("), insert(code.len(), if read.is_plain_expression { ")" } else { "\n)" })]);
    }
    edits.sort_by_key(|(range, _)| (range.start, range.end));

    let mut pieces = Vec::new();
    let mut done = 0;
    for (range, piece) in edits {
        pieces.extend([Piece::Code(code[done..range.start].to_owned()), piece]);
        done = range.end;
    }
    pieces.push(Piece::Code(code[done..].to_owned()));
    pieces
}
