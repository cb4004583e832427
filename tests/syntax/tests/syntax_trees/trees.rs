//! The trees of valid input, and what can be asked of them.

use crate::parsers::statements::{Kind, syntax_tree, syntax_tree_e};
use crate::parsers::{blocks, lines, packets, typed};
use crate::shape::checked;

#[test]
fn a_rule_gives_way_to_its_only_child_unless_it_is_an_entry_point_or_a_list() {
    let input = "a = f(1) + 2;";
    let shape = "unit(stmt(a = e(e(call(f ( arguments(e(atom(1))) ))) + e(atom(2))) ;))";
    assert_eq!(checked(&syntax_tree(input), input).shape, shape);
    assert_eq!(checked(&syntax_tree_e(" f() "), " f() ").shape, "e(call(f ( )))");
}

#[test]
fn it_displays_with_its_trivia() {
    let lines = [
        "unit 0..21",
        r#"  trivia "\u{feff}" 0..3"#,
        r#"  Comment "/**/" 3..7"#,
        r#"  Comment "/**/" 7..11"#,
        "  stmt 11..20",
        r#"    "{" 11..12"#,
        r#"    trivia " \n " 12..15"#,
        r##"    Comment "# a" 15..18"##,
        r#"    trivia "\n" 18..19"#,
        r#"    "}" 19..20"#,
        r#"  trivia "\n" 20..21"#,
    ];
    assert_eq!(syntax_tree("\u{FEFF}/**//**/{ \n # a\n}\n").to_string().lines().collect::<Vec<_>>(), lines);
}

#[test]
fn a_leaf_knows_its_kind_and_its_ancestors() {
    let tree = syntax_tree("let a = 12;").clone();
    let ancestors = std::iter::successors(tree.leaf_at(9), |node| node.parent()).map(|node| node.kind());
    assert_eq!(ancestors.collect::<Vec<_>>(), [Kind::NToken, Kind::Atom, Kind::E, Kind::Stmt, Kind::Unit]);
    assert_eq!(
        [0, 3, 10].map(|at| tree.leaf_at(at).unwrap().kind()),
        [Kind::LetLiteral, Kind::Trivia, Kind::SemicolonLiteral]
    );
    assert_eq!((tree.leaf_at(11), Kind::ALL[usize::from(u16::from(Kind::Call))]), (None, Kind::Call));
}

#[test]
fn no_action_runs_and_the_users_names_win() {
    assert_eq!(typed::parse("class <**>").unwrap(), typed::Kind(2));
    let tree = typed::syntax_tree("class <*******");
    assert_eq!(checked(&tree, "class <*******").shape, "rating(class class_literal(< ******* ‹>›))");
    let kinds: Vec<String> = tree.root().children().map(|node| format!("{:?}", node.kind())).collect();
    assert_eq!(kinds, ["ClassKeywordLiteral", "Trivia", "ClassLiteral"]);
}

#[test]
fn line_ends_and_indentation_are_trivia() {
    let input = "# top\nif a:\n  # in\n  b = (c, # arg\nd)\n\ne = f\n";
    let tree = blocks::syntax_tree(input);
    let shape = "file(stmt(if value(a) : block(stmt(b = value(( value(c) , value(d) ))))) stmt(e = value(f)))";
    assert_eq!((checked(&tree, input).shape.as_str(), tree.errors().len()), (shape, 0));
    let comments = tree.root().descendants().filter(|node| node.kind() == blocks::Kind::CommentToken);
    assert_eq!(comments.map(|node| node.parent().unwrap().name()).collect::<Vec<_>>(), ["file", "stmt", "value"]);
}

#[test]
fn under_bytes_each_text_is_bytes() {
    let tree = packets::syntax_tree(b"\xffab\xfe\x80\xffc");
    let texts: Vec<&[u8]> = tree.root().children().map(|node| node.text()).collect();
    assert_eq!(texts, [&b"\xffab\xfe"[..], b"\x80", b"\xffc"]);
    let messages: Vec<&str> = tree.errors().iter().filter_map(|error| error.message().rsplit("; ").next()).collect();
    assert_eq!(messages, [r"skipped `\x80`", r"missing `\xfe`"]);
}

#[test]
fn a_record_is_an_ordinary_rule() {
    assert_eq!(checked(&lines::syntax_tree("a\n\nb"), "a\n\nb").shape, "log(entry(a \n) line(\n) entry(b ‹\n›))");
}
