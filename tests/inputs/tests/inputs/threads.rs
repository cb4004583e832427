//! What `par_records` does with its threads.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::panic::catch_unwind;
use std::sync::Mutex;
use std::sync::atomic::Ordering::SeqCst;

use crate::calls::{self, ALIVE, Call, MADE};

/// The counters are shared, so the tests take turns.
static TURN: Mutex<()> = Mutex::new(());

fn parse(text: &str, threads: usize) -> Result<Vec<Call>, mimico_rt::Error> {
    calls::par_records(text, &mut Vec::new(), threads)
}

#[test]
fn each_thread_parses_its_share() {
    let _turn = TURN.lock();
    let mut shares = HashMap::new();
    parse(&"ok; ".repeat(4000), 4).unwrap().iter().for_each(|call| *shares.entry(call.0).or_insert(0usize) += 1);
    assert!(shares.len() == 4 && shares.values().all(|share| share.abs_diff(1000) < 10), "{shares:?}");
}

#[test]
fn a_panic_reaches_the_caller_and_leaves_no_thread_behind() {
    let _turn = TURN.lock();
    for before in [0, 1500, 3999] {
        let text = "ok;".repeat(before) + "panic;" + &"ok;".repeat(3999 - before);
        let payload = catch_unwind(|| parse(&text, 4)).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&"as asked"));
        // A thread that had not ended would still hold its values.
        assert_eq!(ALIVE.load(SeqCst), 0);
    }
    let read = || calls::read_records(&b"ok; panic;"[..], &mut Vec::new(), |_| ControlFlow::Continue(()));
    assert_eq!(catch_unwind(read).unwrap_err().downcast_ref(), Some(&"as asked"));
}

#[test]
fn a_panic_in_a_wrong_guess_or_past_an_error_is_dropped() {
    let _turn = TURN.lock();
    let quoted = format!("{}'{}'; ok;", "ok;".repeat(100), "ok; ok; panic;".repeat(30));
    assert_eq!(parse(&quoted, 2).unwrap().len(), 102);
    let broken = format!("{}!{}panic;", "ok;".repeat(1000), "ok;".repeat(1500));
    assert_eq!(parse(&broken, 2).unwrap_err().span(), 3000..3001);
}

#[test]
fn threads_stop_at_an_earlier_error_and_at_a_wrong_guess() {
    const COUNT: usize = 2_000_000;
    let _turn = TURN.lock();
    let calls = "ok;".repeat(COUNT);
    for (text, is_valid) in [(format!("!{calls}"), false), (format!("'{calls}';"), true)] {
        MADE.store(0, SeqCst);
        assert_eq!(parse(&text, 2).is_ok(), is_valid);
        // The other thread's share has half of them.
        assert!(MADE.load(SeqCst) < COUNT / 2 - 10, "{} calls", MADE.load(SeqCst));
    }
}
