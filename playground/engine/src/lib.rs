//! The pipeline as a WebAssembly module, which imports nothing.
//!
//! The worker writes a question as JSON into [`buffer`], calls [`answer`], and reads the reply from the same
//! buffer. `src/protocol.ts`, in the page's sources, has the shapes of both.

mod answer;
mod offsets;
mod tree;

use std::cell::RefCell;
use std::panic;

use answer::Engine;
use serde_json::json;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static ENGINE: RefCell<Engine> = RefCell::default();
}

/// Replaces the question in the buffer with its reply. A panic leaves its message there instead.
#[unsafe(no_mangle)]
pub extern "C" fn answer() {
    panic::set_hook(Box::new(|panic| BUFFER.set(format!("it has a bug, and {panic}").into_bytes())));
    let question = serde_json::from_slice(&BUFFER.take()).expect("the worker writes JSON");
    let reply = match ENGINE.with_borrow_mut(|engine| engine.answer(&question)) {
        Ok(answer) => json!({ "answer": answer }),
        Err(refusal) => json!({ "refusal": refusal }),
    };
    BUFFER.set(reply.to_string().into_bytes());
}

/// The address of the buffer, which is given this length.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn buffer_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}
