//! Which repair is chosen, and what its error says.

use mimico_generator::Compiled;
use mimico_rt::syntax::Tree;

use crate::parsers::{blocks, characters, covered, misled, statements};
use crate::shape::{check, checked, shape};

/// The input with what is ‹missing› and what is ⟦skipped⟧ marked, and the number of errors.
fn marked<K>(tree: &Tree<'_, K>) -> (String, usize) {
    check(tree, tree.root().text());
    let nodes = tree.root().descendants().filter(|node| !node.parent().is_some_and(|parent| parent.is_error()));
    let parts = nodes.map(|node| match () {
        _ if node.is_missing() => format!("‹{}›", node.name()),
        _ if node.is_error() => format!("⟦{}⟧", node.text()),
        _ if node.is_leaf() => node.text().to_owned(),
        _ => String::new(),
    });
    (parts.collect(), tree.errors().len())
}

/// Each case is an input as `marked` must give it, and its number of errors.
fn assert_repairs<K>(parse: for<'a> fn(&'a str) -> Tree<'a, K>, cases: &[(&str, usize)]) {
    let unmarked = |case: &str| case.split(['‹', '›']).step_by(2).collect::<String>().replace(['⟦', '⟧'], "");
    let found = cases.iter().map(|(case, _)| marked(&parse(&unmarked(case))));
    let wrong: Vec<_> = found.zip(cases).filter(|((text, count), case)| (text.as_str(), *count) != **case).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn one_edit_is_enough() {
    let cases = [
        ("a = 1‹;› b = 2;", 1),
        ("f(a‹,› b);", 1),
        ("f(a ⟦a⟧, b);", 1),
        ("a =‹Name›;", 1),
        ("a = (1 + 2‹)›; b = 3;", 1),
        ("let a‹=› ⟦§⟧ 1; b = 2;", 1),
        ("a = 1; ⟦}⟧ b = 2;", 1),
        ("a = ⟦\"⟧1; b = 2;\nc = 3;", 1),
        ("a = 1; ‹if›(a) b = 2; c = 3;", 1),
    ];
    assert_repairs(statements::syntax_tree, &cases);
}

#[test]
fn an_edit_may_come_before_the_error() {
    assert_repairs(statements::syntax_tree, &[("⟦let⟧ f(1, 2, 3); a = 1;", 1), ("if (a) b = 1; ⟦c⟧ else d = 2;", 1)]);
    let tree = statements::syntax_tree("let f(1, 2, 3);");
    assert_eq!(tree.errors()[0].to_string(), r#"1:6: expected "=", found "("; skipped `let` at 1:1"#);
}

#[test]
fn mistakes_that_stand_close_are_repaired_each_by_itself() {
    assert_repairs(
        statements::syntax_tree,
        &[("let a‹=› 1‹;› let b = 2;", 2), ("a = x‹;› b = y‹;› c = z‹;› d = 1;", 3)],
    );
}

#[test]
fn garbage_is_skipped_and_what_it_cuts_off_is_closed() {
    let cases = [
        ("a = 1; ⟦) § /* why */ ] = =⟧ b = 2;", 1),
        ("a = f(g(1‹)›‹)›‹;› ⟦§ § §⟧ let b = 2; let c = 3;", 1),
        ("{ a = 1;‹}› ⟦/* no end; b = 2; }⟧", 1),
        ("{ { if (a‹)›‹{›‹}›‹}›‹}›", 1),
        ("⟦§ § §⟧", 1),
    ];
    assert_repairs(statements::syntax_tree, &cases);
}

#[test]
fn the_rest_is_parsed_as_it_would_be_without_the_mistake() {
    let [valid, broken] = [";", ""].map(|end| format!("if (a) if (b) c = 1 + 2 * 3{end} else d = 4 * 5 + 6;"));
    let repaired = shape(statements::syntax_tree(&broken).root());
    assert_eq!(repaired.replace("‹;›", ";"), shape(statements::syntax_tree(&valid).root()));
}

#[test]
fn an_error_symbol_takes_what_one_edit_cannot_repair() {
    let input = "a = 1; b = = = 2 3 4; c = (5 6 7 8); d = 9 e = 0;";
    let shape = "unit(stmt(a = value(1) ;) stmt(error(b = = = 2 3 4) ;) stmt(c = value(( error(5 6 7 8) )) ;) \
                 stmt(d = value(9) ‹;›) stmt(e = value(0) ;))";
    let found = checked(&covered::syntax_tree(input), input);
    assert_eq!((found.shape.as_str(), found.errors.len()), (shape, 3));
}

#[test]
fn later_errors_have_the_grammars_words() {
    let tree = covered::syntax_tree("a 1; b = ; c == 2; d = 3;");
    let messages = [
        r#"1:3: expected "=" or "==", found "1"; missing `=`"#,
        r#"1:10: expected a count or "(", found ";"; missing n"#,
        "1:12: to assign, write =; skipped `=` at 1:14",
    ];
    assert_eq!(tree.errors().iter().map(ToString::to_string).collect::<Vec<_>>(), messages);
}

#[test]
fn with_no_white_space_each_character_is_a_token() {
    assert_repairs(characters::syntax_tree, &[("ab,[c,d]‹,›[e],f", 1), ("ab,⟦ ⟧cd,[[e‹]›‹]›", 2), ("‹[a-z]›", 1)]);
}

#[test]
fn blocks_go_on_after_a_mistake() {
    let cases = [
        ("if a‹:›\n  b = c\n  d‹=› e\nf = g\n", 2),
        ("a = (b,\n  c‹,› d)\ne = f\n", 1),
        ("if a:\n    b = c\n  ⟦d = e⟧\nf = g\n", 1),
    ];
    assert_repairs(blocks::syntax_tree, &cases);
    let tree = blocks::syntax_tree("a b\nif a:\n    b = c\n  d = e\nf = g\n");
    assert!(tree.errors()[1].to_string().starts_with("4:3: wrong indentation"), "{tree:?}");
}

#[test]
fn a_builder_that_the_mistake_misleads_is_replaced() {
    assert_repairs(misled::syntax_tree, &[("(a) a b c‹d›; ! a b c‹e›;", 2)]);
    assert_eq!(shape(misled::syntax_tree("! a b c;").root()), "unit(line(! head(a b) c ‹e› ;))");
}

/// The benchmark does the same with real files.
#[test]
fn in_java_one_lost_token_nearly_always_gives_one_error() {
    let java = Compiled::from_text("java.mim", include_str!("../../../../grammars/java.mim")).unwrap();
    let (interpreter, entry) = (java.interpreter(), java.entry(None));
    let tree_of = |input: &str| checked(&interpreter.syntax_tree(entry, input).ok().unwrap(), input);
    let source = "class A { int f ( int x ) { if ( x > 0 ) { return g ( x , 1 ) ; } return 0 ; } \
                  @ Override public void h ( ) { List < String > s = null ; } }";
    let tokens: Vec<&str> = source.split(' ').collect();
    let without = |index: usize| tree_of(&[&tokens[..index], &tokens[index + 1..]].concat().join(" "));
    let trees: Vec<_> = (0..tokens.len()).map(without).filter(|tree| !tree.errors.is_empty()).collect();
    let good = trees.iter().filter(|tree| tree.errors.len() == 1 && tree.shape.contains("method_declaration")).count();
    assert!(trees.len() > 40 && good * 100 >= trees.len() * 95, "{good} of {}", trees.len());
}
