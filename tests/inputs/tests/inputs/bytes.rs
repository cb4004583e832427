//! `%bytes`.

use std::ops::ControlFlow;

use crate::readers::in_pieces;
use crate::{parser, sequences};

parser!(corners, "corners");
parser!(corners_as_text, "corners-as-text");
parser!(packet, "packet");

#[test]
fn bytes_parse_as_the_same_rules_do_over_text() {
    let sign = |&byte: &u8| match byte {
        0xFF => '}',
        0x80 => '{',
        _ => byte.into(),
    };
    for rule in b'0'..=b'7' {
        let mut accepted = 0;
        for rest in sequences(&[b"\xff", b"\x80", b"a", b" "], 5) {
            let input = [&[rule], &rest[..]].concat();
            let text: String = input.iter().map(sign).collect();
            let found = corners::parse(&input).map_err(|error| error.span());
            assert_eq!(found, corners_as_text::parse(&text).map_err(|error| error.span()), "{text:?}");
            assert_eq!(corners::matches(&input), found.is_ok(), "{text:?}");
            accepted += usize::from(found.is_ok());
        }
        assert!(accepted > 20, "rule {} accepts only {accepted}", char::from(rule));
    }
}

#[test]
fn a_tree_holds_bytes() {
    use packet::Field::{Blob, Number};
    let tree = packet::parse(b"\x89\xC3\xA9(\x8012)<\x02\xff>>").unwrap();
    assert_eq!(tree.fields, [Number { tag: 0x80, n: 12, span: 3..8 }, Blob { counted: b"\xff>", span: 8..13 }]);
}

#[test]
fn an_error_counts_and_shows_bytes() {
    let input = b"\x89\xC3\xA9(\x801\xff)";
    let error = packet::parse(input).unwrap_err();
    assert_eq!(error.span(), 6..7);
    assert_eq!(
        error.render_bytes("packet", input),
        r#"packet:1:7: expected ")", found "\xff"; the "(" at 1:4 is still open
 1 | \x89\xc3\xa9(\x801\xff)
   |                   ^^^^
   |             ^ opened here"#
    );
    assert_eq!(packet::parse(b"\xEF\xBB\xBF").unwrap_err().expected(), [r#""\x89\xc3\xa9""#]);
}

#[test]
fn recovery_skips_bytes() {
    let (tree, errors) = packet::parse_recover(b"\x89\xC3\xA9(\xff\xC3)(\x807)");
    assert!(matches!(tree.unwrap().fields[..], [packet::Field::Bad { .. }, packet::Field::Number { n: 7, .. }]));
    assert_eq!(errors.iter().map(mimico_rt::Error::span).collect::<Vec<_>>(), vec![4..5; 1]);
}

#[test]
fn any_bytes_have_a_syntax_tree_that_loses_none() {
    let mut broken = 0;
    for rest in sequences(&[b"(\x80", b"1)", b"\xff", b"<\x01", b"\xC3"], 4) {
        let input = [&b"\x89\xC3\xA9"[..], &rest].concat();
        let tree = packet::syntax_tree(&input);
        let leaves = tree.top_down().filter(|(node, _)| node.is_leaf()).map(|(leaf, _)| leaf.text());
        assert_eq!(leaves.collect::<Vec<&[u8]>>().concat(), input);
        assert_eq!(tree.errors().is_empty(), packet::matches(&input), "{}", input.escape_ascii());
        broken += usize::from(!tree.errors().is_empty());
    }
    assert!((100..781).contains(&broken), "{broken}");
}

#[test]
fn the_trees_of_records_have_their_places_in_the_stream() {
    let (input, mut spans) = (b"(\x801)<\x02\xff>>(\x812)", Vec::new());
    let each = |field: packet::Field<'_>| {
        spans.push(field.span());
        ControlFlow::Continue(())
    };
    packet::read_records(in_pieces(input, 1), each).unwrap();
    assert_eq!(spans, [0..4, 4..9, 9..13]);
    assert_eq!(packet::par_records(input, 3).unwrap().iter().map(packet::Field::span).collect::<Vec<_>>(), spans);
    assert_eq!(
        packet::parse_prefix(b"\x89\xC3\xA9(\x801)(\xff").map(|(tree, end)| (tree.fields.len(), end)).unwrap(),
        (1, 7)
    );
}
