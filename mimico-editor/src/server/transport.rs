//! Messages in and out.
//!
//! `lsp_server`'s own reader ends the connection at the first malformed message, takes any length on trust, and cannot
//! find the next message after a bad header. So the frames are read here, and only their contents by that crate.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// A file at the generator's limit is far smaller, even with every character escaped.
const MOST_BYTES: u64 = 64 * 1024 * 1024;
const LENGTH_HEADER: &str = "content-length:";

/// Why some input is no message.
pub struct Malformed {
    /// Null unless it has one.
    id: Value,
    code: ErrorCode,
    cause: String,
}

/// The channel closes at the end of the input. A thread fills it, so that the server can see what is waiting.
pub fn receive(input: impl Read + Send + 'static) -> Receiver<Result<Message, Malformed>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = BufReader::new(input);
        while let Ok(frame) = frame(&mut input) {
            if sender.send(frame.and_then(|body| message(&body))).is_err() {
                break;
            }
        }
    });
    receiver
}

fn frame(input: &mut impl BufRead) -> io::Result<Result<Vec<u8>, Malformed>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(MOST_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if line.trim().is_empty() && has_header {
            break;
        }
        has_header |= !line.trim().is_empty();
        // What is left of a bad message may stand before the header, on the same line.
        length = line.rsplit_once(LENGTH_HEADER).and_then(|(_, number)| number.trim().parse::<u64>().ok()).or(length);
    }
    let Some(length) = length.filter(|&length| length <= MOST_BYTES) else {
        let cause = format!("a message needs a `Content-Length` header, with a number up to {MOST_BYTES}");
        return Ok(Err(Malformed { id: Value::Null, code: ErrorCode::ParseError, cause }));
    };
    let mut body = vec![0; length as usize];
    input.read_exact(&mut body)?;
    Ok(Ok(body))
}

fn message(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body).map_err(|error| Malformed {
        id: Value::Null,
        code: ErrorCode::ParseError,
        cause: format!("the message is not JSON: {error}"),
    })?;
    let id = value.get("id").cloned();
    // With an `id` that it cannot read, the crate takes a request for a notification, which would get no answer.
    let is_sound = |message: &Message| id.is_none() || !matches!(message, Message::Notification(_));
    let message = value.is_object().then(|| serde_json::from_value(value).ok()).flatten().filter(is_sound);
    message.ok_or_else(|| Malformed {
        id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        cause: "a request is an object with a `method`, which is a string, and an `id`, which is a string or an \
                integer of 32 bits"
            .to_owned(),
    })
}

impl Malformed {
    /// The crate's `Response` cannot have a null `id`.
    pub fn answer(&self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.cause });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}
