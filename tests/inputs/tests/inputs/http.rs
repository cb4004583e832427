//! `grammars/http.mim` against `httparse`.

use crate::parser;

parser!(http, "http");

const HEADS: [&[u8]; 3] = [
    b"GET /a?b=%20 HTTP/1.1\r\nHost: x.org\r\nEmpty:\r\nTitle:\t caf\xE9 \xFF \r\n\r\n\x00body\xFF",
    b"\r\n\nM-SEARCH * HTTP/1.0\nA:b\n\n",
    b"GET / HTTP/1.1\r\n\r\nGET /next HTTP/1.1\r\n\r\n",
];

fn by_httparse(input: &[u8]) -> Option<(http::Request<'_>, usize)> {
    let mut fields = [httparse::EMPTY_HEADER; 8];
    let mut head = httparse::Request::new(&mut fields);
    let httparse::Status::Complete(length) = head.parse(input).ok()? else { return None };
    let fields = head.headers.iter().map(|field| (field.name.as_bytes(), field.value)).collect();
    let (method, target) = (head.method?.as_bytes(), head.path?.as_bytes());
    Some((http::Request { method, target, version: (1, head.version?), fields }, length))
}

/// Each with one byte changed, added or dropped, or cut short.
fn damaged(head: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..head.len()).flat_map(move |at| {
        let (before, after) = head.split_at(at);
        let changed =
            (0..=u8::MAX).flat_map(move |byte| [after, &after[1..]].map(|rest| [before, &[byte], rest].concat()));
        changed.chain([[before, &after[1..]].concat(), before.to_vec()])
    })
}

#[test]
fn the_verdicts_and_values_are_those_of_httparse() {
    let mut verdicts = [0; 2];
    for input in HEADS.into_iter().flat_map(damaged) {
        let (ours, theirs) = (http::parse_prefix(&input).ok(), by_httparse(&input));
        // The RFC's syntax has any two digits for a version, and `httparse` only 1.0 and 1.1.
        let ours = ours.filter(|(request, _)| matches!(request.version, (1, 0 | 1)));
        assert_eq!(ours, theirs, "{}", input.escape_ascii());
        verdicts[usize::from(ours.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10_000), "{verdicts:?}");
}

#[test]
fn a_target_is_ascii() {
    // `httparse` lets UTF-8 pass, which the RFC does not.
    let input = "GET /é HTTP/1.1\r\n\r\n".as_bytes();
    assert!(by_httparse(input).is_some());
    assert_eq!(http::parse_prefix(input).unwrap_err().span(), 5..6);
}

#[test]
fn a_head_that_is_cut_short_fails_at_its_end_or_within_its_last_literal() {
    for length in 0..HEADS[1].len() {
        let error = http::parse_prefix(&HEADS[1][..length]).unwrap_err();
        assert!(length - error.span().start < "HTTP/".len(), "{length}: {error}");
    }
}
