//! The language server: one message at a time, in their order.
//!
//! Changes that are already waiting are all taken before the grammar is checked, so typing never builds up a queue.

mod documents;
mod handshake;
mod requests;
mod session;
mod transport;
mod uri;

use std::io::{self, Read, Write};
use std::thread;

use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::notification::{Exit, Initialized, LogMessage, Notification as _};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{LogMessageParams, MessageType};
use serde_json::Value;
use session::{Answer, Session, error};

use crate::checks::FindConflicts;

/// More than the generator starts on, so that it need not map a stack of its own.
const STACK_BYTES: usize = 96 * 1024 * 1024;

#[derive(PartialEq)]
pub enum Ending {
    /// The client has asked for a shutdown, or has closed the input.
    Orderly,
    /// It has sent `exit` with no `shutdown` before it, for which the protocol wants a status of 1.
    Abrupt,
}

enum Phase {
    Starting,
    Running(Box<Session>),
    ShutDown,
}

struct Server {
    phase: Phase,
    find_conflicts: FindConflicts,
    outbox: Vec<Message>,
}

/// Fails only if the output cannot be written.
pub fn serve(
    input: impl Read + Send + 'static,
    output: &mut impl Write,
    find_conflicts: FindConflicts,
) -> io::Result<Ending> {
    let mut server = Server { phase: Phase::Starting, find_conflicts, outbox: Vec::new() };
    let inbox = transport::receive(input);
    loop {
        let waiting = inbox.try_recv().ok();
        if !matches!(waiting, Some(Ok(Message::Notification(_)))) {
            server.publish();
        }
        server.outbox.drain(..).try_for_each(|message| message.write(output))?;
        match waiting.or_else(|| inbox.recv().ok()) {
            Some(Ok(Message::Request(Request { id, method, params }))) => {
                let response_result = server.answer(&method, params);
                Message::from(Response { id, response_result }).write(output)?;
            }
            Some(Ok(Message::Notification(notification))) if notification.method == Exit::METHOD => {
                return Ok(if matches!(server.phase, Phase::ShutDown) { Ending::Orderly } else { Ending::Abrupt });
            }
            Some(Ok(Message::Notification(notification))) => server.note(notification),
            Some(Ok(Message::Response(_))) => {}
            Some(Err(malformed)) => malformed.answer(output)?,
            None => return Ok(Ending::Orderly),
        }
    }
}

impl Server {
    fn answer(&mut self, method: &str, params: Value) -> Answer<Value> {
        match (&mut self.phase, method) {
            (Phase::Starting, Initialize::METHOD) => {
                let (session, result) = handshake::initialize(&params, self.find_conflicts);
                self.phase = Phase::Running(Box::new(session));
                Ok(result)
            }
            (Phase::Starting, _) => Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first")),
            (Phase::Running(_), Initialize::METHOD) => Err(error(ErrorCode::InvalidRequest, "`initialize` comes once")),
            (Phase::Running(_), Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running(session), _) => apart(|| session.answer(method, params)),
            (Phase::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")),
        }
    }

    fn note(&mut self, notification: Notification) {
        let Phase::Running(session) = &mut self.phase else { return };
        if notification.method == Initialized::METHOD && session.client.watches_files {
            self.outbox.push(handshake::watch_files());
        }
        self.outbox.extend(apart(|| session.note(notification)).err().map(logged));
    }

    fn publish(&mut self) {
        if let Phase::Running(session) = &mut self.phase
            && session.is_stale
        {
            self.outbox.extend(apart(|| Ok(session.publish())).unwrap_or_else(|failure| vec![logged(failure)]));
        }
    }
}

/// Runs on a thread of its own. A panic then fails one message and not the server, and the text of every action that
/// was read, which `proc-macro2` keeps for each thread, is freed.
fn apart<T: Send>(work: impl FnOnce() -> Answer<T> + Send) -> Answer<T> {
    let internal = |cause: String| error(ErrorCode::InternalError, cause);
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let worker = worker.map_err(|cause| internal(format!("the server cannot start a thread: {cause}")))?;
        worker
            .join()
            .map_err(|_| internal("this is a bug in Mímico; the server's standard error says where".to_owned()))?
    })
}

/// A notification has no response, so its error goes to the client's log.
fn logged(failure: ResponseError) -> Message {
    let params = LogMessageParams { typ: MessageType::ERROR, message: failure.message };
    Notification::new(LogMessage::METHOD.to_owned(), params).into()
}
