//! Automata against the interpreter, on random grammars and on tokens that are hard on purpose.

use mimico_language::grammar::{Alternative, Entry, Expr, Rule, RuleId, Terminal};
use mimico_language::source::Span;
use mimico_model::{Kind, Settings};
use mimico_rt::internal::{Search, Taping};

use super::{Dfa, Goal, Scanners};
use crate::analyse::{Analysis, analyse};
use crate::assemble::Purpose;
use crate::interpret::{Engine, Interpreter};

/// Each is the rule `T`, with those that it uses, and the characters that its inputs are made of.
const HARD_TOKENS: &[(&str, &str)] = &[
    (r#""/*" Char*? "*/""#, "/*é"),
    (r#""/*" (!"*/" Char)* "*/""#, "/*a"),
    (r#"(!"]]>" Char)+"#, "]>a"),
    (r#"("a" | "ab") ("c" | "bcd") "d"?"#, "abcd"),
    (r#"[ab]* "a" [ab]{2}"#, "abc"),
    (r#"("a"{1,3} "b"?){2,} "a""#, "ab"),
    (r#"("a" | "aa")+? "b" | "a" ++ ("b" | "ba")"#, "ab"),
    (r#""ab"i ("a"i | "b") !Char"#, "aAbB"),
    (r#""a" T | "ab" | "b""#, "abc"),
    (r#"T "ab" | T "a" | "b" | "ba""#, "abc"),
    (r#"("a" "b"? ~ "b" | "a")* "c"?"#, "abc"),
    (r#"&("a"+ "b") "a" "c"?"#, "abc"),
    (r#"[\p{L}]* [\p{Lu}] [^\p{L}]"#, "aÉж€𝐀"),
    ("\"t\" !Part | \"t\" \"1\"\nPart = [t] | \"\\\\\" \"u\"+ [01]{2}", "t\\u1"),
    (
        r#"Digits "." Digits? Exponent? "f"? | "." Digits Exponent? | Digits Exponent? "f" | "0" [0-7_]* [0-7] | Digits
           Digits = [0-9] ([0-9_]* [0-9])?
           Exponent = "e" "-"? Digits"#,
        "09_.e-f",
    ),
    (r#""."? [0-9] ([0-9] | [a-z] | [eEpP] [+\-] | ".")* !"+""#, "1.e+"),
];

#[test]
fn hard_tokens_end_where_the_interpreter_ends_them() {
    for (token, letters) in HARD_TOKENS {
        let analysis = with_every_rule_as_a_token(&token_grammar(token));
        let mut inputs = all_texts(letters, 3_000);
        // Long enough for the vector search.
        let stretched =
            |text: &String| text.chars().enumerate().flat_map(|(at, c)| vec![c; 1 + at % 3 / 2 * 37]).collect();
        inputs.extend(inputs.iter().step_by(7).map(stretched).collect::<Vec<String>>());
        let compared = compare_first_matches(&analysis, &inputs, token);
        assert!(compared.contains(&the_token(&analysis)), "{token} has no automaton");
    }
}

#[test]
fn white_space_and_reserved_words_have_automata() {
    let text = r#"
%skip [ ] | "/*" Char*? "*/" | "//" [^ ]* | "/"?
%reserved Name = "a" "a/"i
s = Name Name
Name = "a" [a/]*"#;
    let analysis = with_every_rule_as_a_token(text);
    let compared = compare_first_matches(&analysis, &all_texts("/* a", 5_000), text);
    assert!(compared.contains(&analysis.grammar.white_space.unwrap()));
    assert!(compared.iter().any(|&rule| analysis.grammar[rule].name == "Name"));
}

#[test]
fn rules_of_random_grammars_end_where_the_interpreter_ends_them() {
    let mut count = 0;
    for_random_grammars(|text, inputs| {
        count += compare_first_matches(&with_every_rule_as_a_token(text), inputs, text).len()
    });
    assert!(count > Settings::from_env().planned, "only {count} rules had an automaton");
}

#[test]
fn whole_inputs_match_if_the_interpreter_parses_them() {
    let mut count = 0;
    for_random_grammars(|text, inputs| {
        let analysis = analysed(text);
        let entry = analysis.grammar.entries[0].rule;
        let Some(dfa) = Dfa::of(&analysis, entry, Goal::Whole) else { return };
        count += 1;
        with_program(&analysis, |program| {
            for input in inputs {
                assert_eq!(
                    dfa.automaton().matches(input),
                    end(program, entry, input).is_some(),
                    "{input:?} in\n{text}"
                );
            }
        });
    });
    assert!(count > Settings::from_env().planned / 4, "only {count} grammars had an automaton");
}

#[test]
fn the_longest_match_is_the_longest_start_that_parses() {
    let mut count = 0;
    for_random_grammars(|text, inputs| {
        let analysis = analysed(text);
        let (grammar, entry) = (&analysis.grammar, analysis.grammar.entries[0].rule);
        // These make a match depend on what comes after it.
        let mut looks_ahead = grammar.white_space.is_some();
        for id in grammar.ids().filter(|&id| id != entry) {
            grammar[id].walk(&mut |expr| {
                looks_ahead |=
                    matches!(expr, Expr::Lookahead { .. } | Expr::Cut | Expr::Token(_) | Expr::Terminal(Terminal::End))
                        || matches!(expr, Expr::Repeat(repeat) if repeat.is_lazy)
            });
        }
        let Some(dfa) = Dfa::of(&analysis, grammar.uses(entry)[0], Goal::Longest).filter(|_| !looks_ahead) else {
            return;
        };
        count += 1;
        with_program(&analysis, |program| {
            for input in inputs {
                let parses =
                    |&length: &usize| input.get(..length).is_some_and(|start| end(program, entry, start).is_some());
                assert_eq!(dfa.automaton().find(input).0, (0..=input.len()).rfind(parses), "{input:?} in\n{text}");
            }
        });
    });
    assert!(count > Settings::from_env().planned / 20, "only {count} grammars had an automaton");
}

#[test]
fn in_the_longest_match_lazy_repetitions_stop_early_and_cuts_still_cut() {
    for (token, input, expected) in [
        (r#"("a" | "ab") "c"?"#, "abc", Some(3)),
        (r#""a" ("b" | "bc") | "ab""#, "abc", Some(3)),
        (r#""/*" Char*? "*/""#, "/* a */ b */", Some(7)),
        (r#""<" Char*? (">" | ">>")"#, "<a>>b>", Some(4)),
        (r#""<" Char*? ">" "!""#, "<a>b>!>!", Some(6)),
        (r#"("<" Char*? ">")+"#, "<a><b>c>", Some(6)),
        (r#""<" Char*? ">" | "<" [a>]*"#, "<a>a>a", Some(6)),
        (r#"("a" ~ | "ab") "c"?"#, "abc", Some(1)),
        (r#"("a"+ ~) "a""#, "aaa", None),
        ("(\"i\" | \"if\") \"s\"?\n%reserved T = \"if\"", "if", None),
        ("(\"i\" | \"if\") \"s\"?\n%reserved T = \"if\"", "ifs", Some(3)),
    ] {
        let analysis = analysed(&token_grammar(token));
        let dfa = Dfa::of(&analysis, the_token(&analysis), Goal::Longest).unwrap();
        assert_eq!(dfa.automaton().find(input).0, expected, "{token}");
    }
}

#[test]
fn what_no_table_can_hold_gets_no_automaton() {
    for token in [r#""(" T* ")""#, r#"[ab]* "a" [ab]{20}"#, r#"(("a"{200}){200}){200}"#, r#"(!("a"+ "b") Char)+"#] {
        let analysis = analysed(&token_grammar(token));
        assert!(Dfa::of(&analysis, the_token(&analysis), Goal::First).is_none(), "{token}");
    }
}

#[test]
fn an_automaton_backs_up_direct_code_that_choice_points_and_replaces_what_is_slow() {
    let kinds = |token: &str| {
        let analysis = analysed(&token_grammar(token));
        let scanners = Scanners::of(&analysis);
        let kind = |name: &str| {
            let scanner =
                scanners.get(analysis.grammar.ids().find(|&id| analysis.grammar[id].name == name).unwrap())?;
            Some((scanner.is_direct, scanner.dfa.is_some()))
        };
        [kind("T"), kind("Digit")]
    };
    assert_eq!(kinds("Digit{2} Digit+ (\".\" Digit+)?\nDigit = [0-9]"), [Some((true, false)); 2]);
    assert_eq!(kinds("Digit* Digit \"!\"\nDigit = [0-9]"), [Some((true, true)), Some((true, false))]);
    assert_eq!(kinds("Digit*? \"00\"\nDigit = [0-9]"), [Some((false, true)), None]);
    assert_eq!(kinds("Digit+ | Digit+ \".\"\nDigit = [0-9]"), [Some((false, true)), None]);
}

fn token_grammar(token: &str) -> String {
    let rules: Vec<&str> = token.lines().map(str::trim).collect();
    format!("%skip \" \"\ns = T\nT = {}\n", rules.join("\n"))
}

fn the_token(analysis: &Analysis) -> RuleId {
    let mut found = None;
    for rule in analysis.grammar.rules.iter().filter(|rule| rule.name == "s") {
        rule.walk(&mut |expr| found = found.or(expr.rule().filter(|_| matches!(expr, Expr::Token(_)))));
    }
    found.unwrap()
}

fn analysed(text: &str) -> Analysis {
    crate::Compiled::from_text("test.mim", text).unwrap().analysis
}

/// The interpreter prunes a rule's branches by what can follow it, unless the rule is used as a token.
fn with_every_rule_as_a_token(text: &str) -> Analysis {
    let (mut grammar, span) = (analysed(text).grammar, Span::default());
    let takes = |expr| Alternative::forwarding(expr, false, span);
    let uses = grammar.ids().map(Expr::token).chain([Expr::Terminal(Terminal::Empty)]).map(takes).collect();
    let rule = grammar.add(Rule::new("every", span, None, uses));
    grammar.entries.push(Entry { function: "every".to_owned(), rule, extent: mimico_language::grammar::Extent::Whole });
    analyse(grammar)
}

fn for_random_grammars(mut check: impl FnMut(&str, &[String])) {
    let settings = Settings::from_env();
    for (kind, index) in
        Kind::ALL.into_iter().flat_map(|kind| (0..settings.planned / 3).map(move |index| (kind, index)))
    {
        let grammar = settings.grammar(kind, index);
        check(&grammar.to_string(), &settings.inputs(&grammar, index));
    }
}

/// Gives the rules that have an automaton.
fn compare_first_matches(analysis: &Analysis, inputs: &[String], context: &str) -> Vec<RuleId> {
    let written = analysis.grammar.ids().take(analysis.grammar.rules.len() - 1);
    let automata: Vec<_> = written.filter_map(|id| Some((id, Dfa::of(analysis, id, Goal::First)?))).collect();
    with_program(analysis, |program| {
        for ((rule, dfa), input) in automata.iter().flat_map(|one| inputs.iter().map(move |input| (one, input))) {
            let ((found, reach), name) = (dfa.automaton().find(input), &analysis.grammar[*rule].name);
            assert_eq!(found, end(program, *rule, input), "{name} on {input:?} in\n{context}");
            let error = found
                .is_none()
                .then(|| interpret(program, input, |search| search.whole(rule.0 as u32).err()))
                .flatten();
            let needed = found.or(error.map(|error| error.span().start)).unwrap();
            assert!(needed <= reach, "{name} read {reach} of {input:?}, and not {needed}, in\n{context}");
        }
    });
    automata.into_iter().map(|(id, _)| id).collect()
}

fn interpret<T>(interpreter: &Interpreter<'_>, input: &str, work: impl FnOnce(&mut Search<'_, '_>) -> T) -> T {
    interpreter.search(input, Taping::Nothing, Engine::Interpreted, &(), work)
}

fn end(interpreter: &Interpreter<'_>, rule: RuleId, input: &str) -> Option<usize> {
    interpret(interpreter, input, |search| search.first_match(rule.0 as u32, 0).ok().unwrap().map(|found| found.end))
}

fn with_program(analysis: &Analysis, check: impl FnOnce(&Interpreter<'_>)) {
    check(&Interpreter::new(analysis, Purpose::Walk));
}

/// The `count` shortest texts of these characters.
fn all_texts(letters: &str, count: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    for shorter in 0..count / letters.chars().count() {
        texts.extend(letters.chars().map(|c| format!("{}{c}", texts[shorter])).collect::<Vec<_>>());
    }
    texts
}
