//! An alternative that goes on from a value, as one that yields a function of that value.
//!
//! `e "+" t {| e + t |}` becomes `"+" t {| Box::new(move |e: i64| -> i64 { e + t }) |}`. The action then
//! runs later than it did, which only an action with effects could tell.

use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Grammar, Item, Terminal, Value};
use mimico_language::rust::replace_ranges;

use crate::Error;
use crate::code::{
    block, bound_name, expression, free_names, named, pure, read, reads_extent, spell_value, standard, with_extent,
};
use crate::draft::Draft;
use crate::error::refuse;

/// What all the functions of one cycle take besides the value, and give.
#[derive(Clone, Copy, Default)]
pub(super) struct Signature {
    /// The text of the whole match and where it starts, for `$text` and `$span`.
    pub takes_extent: bool,
    /// A `Result`, for `?`.
    pub may_fail: bool,
}

/// Names that the user's actions leave free.
pub(super) struct Variables {
    pub head: String,
    pub tails: String,
    left: String,
    step: String,
    text: String,
    start: String,
    end: String,
}

impl Variables {
    pub fn new(draft: &mut Draft) -> Self {
        let [head, tails, left, step, text, start, end] =
            ["head", "tails", "left", "step", "text", "start", "end"].map(|wish| draft.fresh(wish));
        Self { head, tails, left, step, text, start, end }
    }
}

pub(super) struct Steps<'a> {
    pub grammar: &'a Grammar,
    pub variables: &'a Variables,
    pub nullable: &'a Nullable,
    pub signature: Signature,
}

impl Steps<'_> {
    /// The type of a function from `left` to `ty`.
    pub fn function_type(&self, left: &str, ty: &str) -> String {
        let text_type = self.grammar.settings.unit.text_type();
        let extent = if self.signature.takes_extent { format!(", {text_type}, usize") } else { String::new() };
        format!("{}<dyn 'input + FnOnce({left}{extent}) -> {}>", standard("Box", self.grammar), self.result(ty))
    }

    fn result(&self, ty: &str) -> String {
        if !self.signature.may_fail {
            return ty.to_owned();
        }
        let [result, boxed] = ["Result", "Box"].map(|name| standard(name, self.grammar));
        format!("{result}<{ty}, {boxed}<dyn std::error::Error + Send + Sync>>")
    }

    /// A head of a rule that yields `ty`, and goes on from a value of type `left` if it has one.
    pub fn head(&self, mut head: Alternative, left: Option<&str>, ty: &str) -> Result<Alternative, Error> {
        let Variables { head: first, step, left: value, .. } = self.variables;
        match (head.items.as_mut_slice(), left) {
            // A climb from a left corner: one call hands its value to the next.
            ([from, to], _) if from.binding == Binding::Left => {
                (from.binding, to.binding) = (named(first), named(step));
                let start = if left.is_some() { self.apply(first, value) } else { first.clone() };
                head.value = pure(self.whole(left, ty, &self.apply(step, &start)));
                Ok(head)
            }
            (_, Some(left)) => self.step(head, left, ty),
            (_, None) => Ok(head),
        }
    }

    /// The action of `head tails*`.
    pub fn fold(&self, left: Option<&str>, ty: &str) -> String {
        let Variables { head, tails, left: value, step, .. } = self.variables;
        let start = if left.is_some() { self.apply(head, value) } else { head.clone() };
        let (fold, check) = if self.signature.may_fail { ("try_fold", "?") } else { ("fold", "") };
        let call = self.apply(step, value);
        let call = call.trim_end_matches('?');
        self.whole(left, ty, &format!("{tails}.into_iter().{fold}({start}, |{value}, {step}| {call}){check}"))
    }

    /// Code that calls functions: as it is in a rule that starts a match, and else as a function itself.
    fn whole(&self, left: Option<&str>, ty: &str, code: &str) -> String {
        let Variables { left: value, text, start, .. } = self.variables;
        match left {
            Some(left) => self.closure(value, left, ty, "", code),
            None if self.signature.takes_extent => format!("let ({text}, {start}) = ($text, $span.start); {code}"),
            None => code.to_owned(),
        }
    }

    /// The function from `left` to `ty` that the alternative yields.
    pub fn step(&self, alternative: Alternative, left: &str, ty: &str) -> Result<Alternative, Error> {
        self.function(alternative, left, Yields::Rule(ty))
    }

    fn function(&self, mut alternative: Alternative, left: &str, yields: Yields) -> Result<Alternative, Error> {
        if alternative.final_actions().any(|action| action.is_effect) {
            return refuse("a left-recursive alternative has an action with effects, which cannot wait for the fold");
        }
        let mut code = spell_value(&mut alternative, self.grammar);
        let first = alternative.items.remove(0);
        let read_early = free_names(&alternative.items, &Value::Nothing);
        let is_extent = |item: &Item| matches!(&item.expr, Expr::Effect(action) if reads_extent(&action.spelled));
        if bound_name(&first).is_some_and(|name| read_early.contains(name)) || alternative.items.iter().any(is_extent) {
            return refuse("an action inside a left-recursive alternative reads what stands to its left");
        }
        let opening = self.opening(&first.expr, left, first.binding != Binding::Unread)?;
        let is_left = matches!(opening.core(), Expr::Terminal(Terminal::Empty));
        let variable = match &first.binding {
            Binding::Name { name, is_mutable: true, .. } => format!("mut {name}"),
            Binding::Name { name, .. } => name.clone(),
            _ => "_".to_owned(),
        };

        let Variables { left: value, step, text, start, end, .. } = self.variables;
        let mut before = String::new();
        if reads_extent(&code) {
            let is_empty = self.nullable.expr(&first.expr) && self.nullable.alternative(&alternative);
            if is_empty && self.skips_white_space() {
                return refuse("`$text` or `$span` is read after a left operand alone, and would take in white space");
            }
            code = with_extent(&code, &format!("(&{text}[..{end} - {start}])"), &format!("({start}..{end})"));
            before = format!("let {end} = $span.end; ");
        }
        if yields == Yields::Unread {
            code = format!("let _ = {};", self.catching_returns(&code));
        }
        let ty = if let Yields::Rule(ty) = yields { ty } else { "_" };
        let function = match is_left {
            true => self.closure(&variable, left, ty, "", &code),
            false => self.closure(value, left, ty, &format!("let {variable} = {}; ", self.apply(step, value)), &code),
        };
        alternative.value = pure(match yields {
            Yields::Rule(_) => before + &function,
            _ => format!("{before}{function} as {}", self.function_type(left, "_")),
        });
        let binding = if is_left { Binding::Unread } else { named(step) };
        let is_needed = !matches!(opening, Expr::Terminal(Terminal::Empty));
        alternative.items.splice(0..0, is_needed.then_some(Item { expr: opening, binding, span: first.span }));
        Ok(alternative)
    }

    /// What stands first in a step: nothing for the value itself, and else something that yields a function.
    fn opening(&self, expr: &Expr, left: &str, is_wanted: bool) -> Result<Expr, Error> {
        Ok(match expr {
            Expr::Left => Expr::Terminal(Terminal::Empty),
            Expr::Call(_) => expr.clone(),
            Expr::Lexeme(inner) => Expr::Lexeme(Box::new(self.opening(inner, left, is_wanted)?)),
            Expr::Group(choice) => {
                let yields = if is_wanted { Yields::Branch } else { Yields::Unread };
                let branches = choice.alternatives.iter().map(|branch| self.function(branch.clone(), left, yields));
                Expr::Group(Choice::of(branches.collect::<Result<_, _>>()?))
            }
            _ => return refuse("the text of a left operand is read"),
        })
    }

    fn closure(&self, parameter: &str, left: &str, ty: &str, statements: &str, code: &str) -> String {
        let Variables { text, start, .. } = self.variables;
        let mut body = if self.signature.may_fail { returning_ok(code, self.grammar) } else { code.to_owned() };
        if !statements.is_empty() {
            body = format!("{statements}{}", expression(&body));
        }
        let mentioned: Vec<String> =
            read(&body).into_iter().flat_map(|read| read.references).map(|one| one.name).collect();
        let [text, start] = [text, start].map(|name| if mentioned.contains(name) { name.as_str() } else { "_" });
        let text_type = self.grammar.settings.unit.text_type();
        let extent =
            if self.signature.takes_extent { format!(", {text}: {text_type}, {start}: usize") } else { String::new() };
        let boxed = standard("Box", self.grammar);
        format!("{boxed}::new(move |{parameter}: {left}{extent}| -> {} {})", self.result(ty), block(&body))
    }

    /// An expression with the code's value, even if the code has a `return`.
    fn catching_returns(&self, code: &str) -> String {
        match read(code).is_some_and(|read| !read.returns.is_empty()) {
            true if self.signature.may_fail => {
                format!("(|| -> {} {})()?", self.result("_"), block(&returning_ok(code, self.grammar)))
            }
            true => format!("(|| {})()", block(code)),
            false => expression(code),
        }
    }

    fn apply(&self, function: &str, value: &str) -> String {
        let Variables { text, start, .. } = self.variables;
        let extent = if self.signature.takes_extent { format!(", {text}, {start}") } else { String::new() };
        format!("{function}({value}{extent}){}", if self.signature.may_fail { "?" } else { "" })
    }

    fn skips_white_space(&self) -> bool {
        let mut found = false;
        self.grammar.rules.iter().for_each(|rule| rule.walk(&mut |expr| found |= matches!(expr, Expr::Lexeme(_))));
        found
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Yields<'a> {
    /// It is an alternative of a rule, whose type says what the function is.
    Rule(&'a str),
    Branch,
    /// It is a branch whose action runs for nothing but itself.
    Unread,
}

/// The code with `Ok` around its value, and around that of each `return`.
fn returning_ok(code: &str, grammar: &Grammar) -> String {
    let ok = standard("Ok", grammar);
    let returns = read(code).map(|read| read.returns).unwrap_or_default();
    let insert = |at: usize, text: &str| (at..at, text.to_owned());
    let edits = returns.into_iter().flat_map(|(keyword_end, value_end)| match value_end {
        Some(end) => vec![insert(keyword_end, &format!(" {ok}(")), insert(end, ")")],
        None => vec![insert(keyword_end, &format!(" {ok}(())"))],
    });
    format!("{ok}({})", expression(&replace_ranges(code, edits.collect())))
}

/// For a step that yields nothing: the alternative less the value that it goes on from.
pub(super) fn without_left(mut alternative: Alternative) -> Alternative {
    let drop_left = |items: &mut Vec<Item>| items.retain(|item| !matches!(item.expr, Expr::Left));
    drop_left(&mut alternative.items);
    alternative.walk_mut(&mut |expr| match expr {
        Expr::Group(choice) => choice.alternatives.iter_mut().for_each(|branch| drop_left(&mut branch.items)),
        Expr::Lexeme(inner) if matches!(**inner, Expr::Left) => *expr = Expr::skip(),
        _ => {}
    });
    // The climbs from a left corner hand on `()`.
    if matches!(alternative.value, Value::Parts) {
        alternative.value = Value::Nothing;
        alternative.items.iter_mut().for_each(|item| item.binding = Binding::Unread);
    }
    alternative
}
