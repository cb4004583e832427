//! What the formatter's output looks like.

use std::path::Path;

use mimico_editor::format;
use mimico_language::read::Disk;

#[test]
fn the_layout_is_the_manuals() {
    let page = include_str!("../../../docs/editors.md");
    let fence = |opening: &str| page.split_once(opening).unwrap().1.split_once("```").unwrap().0;
    assert_eq!(format(Path::new("g.mim"), fence("```text\n"), &Disk).unwrap(), fence("```mim\n"));
}

#[test]
fn each_notation_has_its_layout() {
    let cases = [
        ("\n\n  %no_layout\n  a=b  ;\n\n\n\n  b =\"b\"  *  ;", "%no_layout\na = b;\n\nb = \"b\"*;\n"),
        ("%bare\ne  =  e + e\n|( e )|n", "%bare\ne = e + e\n  | ( e ) | n\n"),
        (
            "a=l< n,\"x\" >\nl<x ,y>= $ x{ 1, 2 }  ! y  x**y<?>\"l\"",
            "a = l<n, \"x\">\nl<x, y> = $x{1,2} !y x ** y <?> \"l\"\n",
        ),
        ("import  Predef( Digit ,N ) ;\na=Digit N", "import Predef (Digit, N);\na = Digit N\n"),
        ("a = (\nn\n| \"x\"\n)", "a = (\n    n\n  | \"x\"\n)\n"),
        ("// fmt: skip\na =   b\n  |  n\nb =   n", "// fmt: skip\na =   b\n  |  n\nb = n\n"),
        ("l<x>=x*  // for others to import", "l<x> = x* // for others to import\n"),
        ("%bytes\na=\"\\xff\"", "%bytes\na = \"\\xff\"\n"),
        (
            "%skip \" \"\na=next_line  indented< T >\nT=q : n !  %same   q",
            "%skip \" \"\na = next_line indented<T>\nT = q:n !%same q\n",
        ),
        (
            "%syntax_tree \n%prefix\n%records   b\na=b*\nb=\"b\"",
            "%syntax_tree\n%prefix\n%records b\na = b*\nb = \"b\"\n",
        ),
        ("", ""),
    ];
    for (before, after) in cases {
        assert_eq!(format(Path::new("g.mim"), before, &Disk).unwrap(), after);
    }
}
