//! What `read_records` does with slow, broken and endless readers.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::error::Error as _;
use std::io::{self, Read};
use std::ops::ControlFlow::{Break, Continue};

use mimico_rt::ErrorKind;

use crate::readers::{Pieces, in_pieces, read_statements};
use crate::{json_lines, parser, statements};

parser!(frames, "frames");

thread_local! {
    /// This thread's allocations: how many, and the largest.
    static ALLOCATED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

struct Counting;

// SAFETY: each call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set((ALLOCATED.get().0 + 1, ALLOCATED.get().1.max(layout.size())));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocated(work: impl FnOnce()) -> (usize, usize) {
    ALLOCATED.set((0, 0));
    work();
    ALLOCATED.get()
}

/// For each statement, how many bytes had been read when it was handed over.
fn handed_over_at(text: &str, size: usize) -> Vec<usize> {
    let (read, mut places) = (Cell::new(0), Vec::new());
    let size = |left: usize| {
        read.set(text.len() - left + size.min(left));
        Ok(size)
    };
    let each = |_: (&str, _)| {
        places.push(read.get());
        Continue(())
    };
    statements::read_records(Pieces { rest: text.as_bytes(), size }, each).unwrap();
    places
}

#[test]
fn a_record_is_handed_over_as_soon_as_nothing_could_change_it() {
    // Each `|` marks the byte that decides one.
    let marked = "1;| 2 + \"é;\";|\n/* ; */ (3;)|<4>!!|<5> 6|;|loop ab |if 7; 8|;|if 9; else 0;|. (|)|";
    let places: Vec<usize> = marked.match_indices('|').enumerate().map(|(before, (at, _))| at - before).collect();
    assert_eq!(handed_over_at(&marked.replace('|', ""), 1), places);
}

#[test]
fn a_long_record_is_handed_over_as_soon_as_it_ends() {
    let long = format!("\"{}\"{};", "x".repeat(50_000), "+1".repeat(10_000));
    assert_eq!(handed_over_at(&format!("{long} 1;"), 1), [long.len(), long.len() + 3]);
}

#[test]
fn a_long_record_in_small_pieces_is_not_quadratic() {
    // Each search allocates, so this counts the tries. Nearly every other byte could end the record.
    let tries = |length: usize| {
        let text = format!("(\"{}\";)", ";x".repeat(length / 2));
        allocated(|| assert_eq!(read_statements(in_pieces(text.as_bytes(), 1)).0.len(), 1)).0
    };
    let (short, long) = (tries(50_000), tries(400_000));
    assert!(short > 100 && long < short + short / 4, "{short} allocations, and then {long}");
}

#[test]
fn memory_does_not_grow_with_the_stream() {
    let (text, mut count) = ("[1, \"two\", {\"three\": null}]\n".repeat(60_000), 0);
    let (_, largest) = allocated(|| {
        let each = |_: json_lines::Json<'_>| {
            count += 1;
            Continue(())
        };
        json_lines::read_records(text.as_bytes(), each).unwrap()
    });
    assert!(count == 60_000 && largest <= 256 * 1024, "{count} records, and a block of {largest} bytes");
}

#[test]
fn places_count_from_the_start_of_the_stream() {
    let text = "\u{FEFF}".to_owned() + &"é;\n".repeat(3000) + &"é;".repeat(3000) + "(1;";
    let (read, ending) = read_statements(in_pieces(text.as_bytes(), 1001));
    assert_eq!(read[5999].1, text.len() - 6..text.len() - 3);
    let error = ending.unwrap_err();
    assert!(error.words.starts_with("3001:6004: ") && error.words.ends_with("at 3001:6001 is still open"), "{error:?}");
    assert_eq!(error.span, text.len()..text.len());
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let mut calls = 0;
    let size = |_| {
        calls += 1;
        if calls % 3 == 0 { Ok(1) } else { Err(io::ErrorKind::Interrupted.into()) }
    };
    assert_eq!(read_statements(Pieces { rest: "1; é;".as_bytes(), size }), read_statements("1; é;".as_bytes()));
}

#[test]
fn a_failed_read_ends_the_stream_with_its_cause_after_the_records_before_it() {
    for most in [1, 100] {
        let size = |left| if left == 0 { Err(io::Error::new(io::ErrorKind::TimedOut, "no answer")) } else { Ok(most) };
        let mut read = Vec::new();
        // More input might have made the last name longer.
        let ending = statements::read_records(Pieces { rest: b"1;\n2; loop a", size }, |(text, _)| {
            read.push(text.to_owned());
            Continue(())
        });
        let error = ending.unwrap_err();
        assert_eq!(read, ["1;", "2;"]);
        assert_eq!(
            (error.kind(), error.to_string()),
            (ErrorKind::Read, "2:10: cannot read the input: no answer".into())
        );
        assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::TimedOut);
    }
}

#[test]
fn text_that_is_not_utf8_is_an_error_of_its_own() {
    let texts: [&[u8]; 4] = [b"1;\n\"\xE9\";", b"1;\n\"\xC3", b"1;\n\"\x80", b"1;\n\"\xF0\x9F\xF0\x9F"];
    for (text, size) in texts.into_iter().flat_map(|text| [(text, 1), (text, 5), (text, 100)]) {
        let (read, ending) = read_statements(in_pieces(text, size));
        let error = ending.unwrap_err();
        assert_eq!((read.len(), error.kind, error.span), (1, ErrorKind::Encoding, 4..5));
        assert!(error.words.starts_with(&format!("2:2: the byte {:#04X} is not UTF-8", text[4])), "{}", error.words);
    }
    assert_eq!(read_statements(&b"1; + \xFF"[..]).1.unwrap_err().kind, ErrorKind::Syntax);
}

#[test]
fn a_record_past_the_limit_is_refused() {
    let frame = |length: usize| [&b"\xfe"[..], &vec![0x80; length - 2], b"\xff\0"].concat();
    for (length, size) in [101, 150, 5000].into_iter().flat_map(|length| [(length, 1), (length, 10_000)]) {
        let (stream, mut read) = ([frame(2), frame(100), frame(length), frame(2)].concat(), Vec::new());
        let ending = frames::read_records(in_pieces(&stream, size), &mut 0, |length| {
            read.push(*length);
            Continue(())
        });
        let error = ending.unwrap_err();
        assert_eq!((read, error.kind(), error.span().start), (vec![0, 98], ErrorKind::TooLong, 104));
        assert_eq!(error.message(), "the record is too long: the limit is 100 bytes (`%max_record` raises it)");
    }
    let endless = (&b"1; \""[..]).chain(io::repeat(b'x'));
    assert_eq!(read_statements(endless).1.unwrap_err().kind, ErrorKind::TooLong);
}

#[test]
fn effects_run_once_for_each_record_that_is_handed_over() {
    let stream = [b"\xfe\xff".repeat(2000), b"\xfe".to_vec()].concat();
    for size in [1, 3001] {
        let mut effects = 0;
        let error = frames::read_records(in_pieces(&stream, size), &mut effects, |_| Continue(())).unwrap_err();
        assert_eq!((effects, error.kind()), (2000, ErrorKind::Syntax));
    }
}

#[test]
fn a_break_reads_no_more() {
    let mut reader = Pieces { rest: b"1; + mistake", size: |_| Ok(2) };
    statements::read_records(&mut reader, |_| Break(())).unwrap();
    assert_eq!(reader.rest, b" + mistake");
}
