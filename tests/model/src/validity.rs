//! Which random grammars are fit for a test: those that Mímico must accept, and whose meaning
//! the language fixes.

use std::slice;

use crate::analysis::{Analysis, Reach, rules_where};
use crate::forms::{Form, forms, has_cut_loop, is_expanded_in, recursion};
use crate::grammar::{Lexemes, Repetition, RuleId, Symbol};

pub fn is_fit(analysis: &Analysis) -> bool {
    let mut rules = 0..analysis.grammar.rules.len();
    !is_refused(analysis) && !has_unused_rule(analysis) && rules.all(|rule| is_settled(analysis, rule))
}

fn is_refused(analysis: &Analysis) -> bool {
    rules_where(analysis.grammar, is_productive).contains(&false)
        || has_empty_loop(analysis)
        || has_hidden_left_recursion(analysis)
        || derives_itself(analysis)
        || repeats_a_class_while_skipping(analysis)
}

fn is_productive(symbol: &Symbol, rules: &[bool]) -> bool {
    let all_productive = |part: &&[Symbol]| part.iter().all(|it| is_productive(it, rules));
    match symbol {
        Symbol::Call(rule) => rules[*rule],
        Symbol::Repeat(_, repetition) if repetition.bounds().0 == 0 => true,
        _ => symbol.parts().is_empty() || symbol.parts().iter().any(all_productive),
    }
}

fn has_empty_loop(analysis: &Analysis) -> bool {
    analysis.grammar.symbols().any(|symbol| match symbol {
        Symbol::Repeat(_, Repetition::Optional) => false,
        Symbol::Repeat(item, _) => analysis.is_nullable(slice::from_ref(item)),
        _ => false,
    })
}

/// Left recursion through anything but a bare call, with only symbols before it that can always be empty.
fn has_hidden_left_recursion(analysis: &Analysis) -> bool {
    analysis.grammar.rules.iter().enumerate().any(|(id, rule)| {
        rule.sequences().any(|symbols| {
            let index = recursion(analysis, id, symbols);
            let calls = analysis.first_calls(symbols).into_iter().filter(|&call| analysis.share_a_cycle(id, call));
            calls.count() > usize::from(index.is_some())
                || !symbols[..index.unwrap_or(0)].iter().all(|symbol| is_plainly_optional(analysis, symbol))
        })
    })
}

/// `x?`, `x*`, `x*?`, or a rule of literals and `epsilon` after which nothing is skipped.
fn is_plainly_optional(analysis: &Analysis, symbol: &Symbol) -> bool {
    let grammar = analysis.grammar;
    match symbol {
        Symbol::Repeat(item, _) => item.is_terminal(),
        Symbol::Call(rule) => {
            matches!(grammar.lexemes, Lexemes::None | Lexemes::Everyday)
                && !grammar.is_token(*rule)
                && grammar.rules[*rule].symbols().all(|it| it.is_terminal() || *it == Symbol::Epsilon)
        }
        _ => false,
    }
}

/// With other left recursion ruled out, only bare calls can close such a cycle.
fn derives_itself(analysis: &Analysis) -> bool {
    let alone = Reach::new(analysis.grammar, |symbols| {
        let is_alone = |at: usize| analysis.is_nullable(&symbols[..at]) && analysis.is_nullable(&symbols[at + 1..]);
        let call = |(at, symbol): (usize, &Symbol)| match symbol {
            Symbol::Call(rule) if is_alone(at) => Some(*rule),
            _ => None,
        };
        symbols.iter().enumerate().filter_map(call).collect()
    });
    (0..analysis.grammar.rules.len()).any(|rule| alone.leads(rule, rule))
}

fn repeats_a_class_while_skipping(analysis: &Analysis) -> bool {
    fn is_lone_character(symbol: &Symbol) -> bool {
        let is_lone = |part: &&[Symbol]| matches!(part, [only] if is_lone_character(only));
        symbol.is_character() || symbol.parts().iter().any(is_lone)
    }
    let grammar = analysis.grammar;
    let skipping = grammar.rules.iter().filter(|rule| rule.is_lowercase());
    grammar.lexemes == Lexemes::Everyday
        && skipping
            .flat_map(|rule| rule.symbols())
            .any(|symbol| matches!(symbol, Symbol::Repeat(item, _) if is_lone_character(item)))
}

fn has_unused_rule(analysis: &Analysis) -> bool {
    let calls = Reach::new(analysis.grammar, |symbols| {
        let all = symbols.iter().flat_map(Symbol::descendants);
        all.filter_map(|symbol| match symbol {
            Symbol::Call(rule) => Some(*rule),
            _ => None,
        })
        .collect()
    });
    (1..analysis.grammar.rules.len()).any(|rule| !calls.leads(0, rule))
}

/// Whether the rule stays out of the corners of left recursion that have two fair readings.
fn is_settled(analysis: &Analysis, rule: RuleId) -> bool {
    if !analysis.is_left_recursive(rule) {
        return true;
    }
    let forms = forms(analysis, rule);
    let bases = forms.iter().filter(|form| form.leading.is_none()).count();
    let has_operators = forms.iter().any(|form| form.has_right_operand);
    let settled_operator = |form| is_settled_operator(analysis, rule, &forms, form);

    // Several bases would leave open whether the first or the longest starts a token's loop.
    (bases == 1 || !analysis.grammar.is_token(rule))
        && has_settled_units(analysis, rule, rule)
        && (!has_operators || forms.iter().all(settled_operator))
}

/// Substitution could move a skip, or undo the precedence of the rule that it copies.
/// Nor is it said whether a rule "ends in" one that it reaches through a third rule.
fn has_settled_units(analysis: &Analysis, host: RuleId, rule: RuleId) -> bool {
    let grammar = analysis.grammar;
    let ends = Reach::new(grammar, |symbols| analysis.last_calls(symbols));
    grammar.rules[rule].sequences().all(|symbols| match *symbols {
        [Symbol::Call(unit)] if is_expanded_in(analysis, host, unit) => {
            let leads_itself = grammar.rules[unit]
                .sequences()
                .any(|it| recursion(analysis, unit, it).is_some_and(|at| it[at] == Symbol::Call(unit)));
            grammar.lexemes == Lexemes::None
                && !(leads_itself && ends.leads(unit, unit))
                && (analysis.share_a_cycle(host, unit) || !analysis.is_left_recursive(unit))
                && has_settled_units(analysis, host, unit)
        }
        [Symbol::Call(unit)] => !ends.leads(unit, host) || has_cut_loop(analysis, host, unit),
        _ => true,
    })
}

/// Checks one form of a rule that has right operands.
fn is_settled_operator(analysis: &Analysis, rule: RuleId, forms: &[Form], form: &Form) -> bool {
    let grammar = analysis.grammar;
    // Whether `eoi` leaves an operand before it the last thing matched is anyone's guess.
    let has_eoi = form.body.iter().flat_map(Symbol::descendants).any(|it| *it == Symbol::Eoi);
    let Some(leading) = form.leading else {
        return !has_eoi;
    };
    let opens_plainly = form.is_juxtaposition()
        || form.body.first().is_some_and(Symbol::is_character)
        || !form.openers(grammar).is_empty();
    leading == rule
        && !has_eoi
        && opens_plainly
        && (!form.is_infix() || has_settled_middle(analysis, rule, forms, form))
}

/// The inner operands of an infix operator stand bare, and the word after each opens at most one
/// infix operator.
fn has_settled_middle(analysis: &Analysis, rule: RuleId, forms: &[Form], form: &Form) -> bool {
    let operand = Symbol::Call(rule);
    let hides_operand = |symbol: &Symbol| symbol.descendants()[1..].contains(&&operand);
    let opened_by = |word: &str| {
        let infixes = forms.iter().filter(|form| form.is_infix());
        infixes.filter(|form| form.openers(analysis.grammar).contains(&word)).count()
    };
    let nested = form.body.iter().flat_map(Symbol::descendants).flat_map(Symbol::parts);
    let mut nested_pairs = nested.flat_map(|part| part.windows(2));

    nested_pairs.all(|pair| pair[0] != operand && !hides_operand(&pair[0]))
        && form.body.windows(2).all(|pair| match pair {
            [first, Symbol::Literal(word)] if *first == operand => opened_by(word) <= 1,
            _ => !hides_operand(&pair[0]),
        })
}
