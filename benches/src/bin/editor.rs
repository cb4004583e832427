//! How long `mimico lsp` takes to answer. Usage: `editor MIMICO GRAMMAR`.

use std::error::Error;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use serde_json::{Value, json};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: usize = 7;
const URI: &str = "untitled:grammar";

struct Server(ChildStdin, BufReader<ChildStdout>);

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [mimico, grammar] = &arguments[..] else { return Err("usage: editor MIMICO GRAMMAR".into()) };
    let text = fs::read_to_string(grammar)?;
    let mut child = Command::new(mimico).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut server =
        Server(child.stdin.take().ok_or("no input")?, BufReader::new(child.stdout.take().ok_or("no output")?));
    server.time(json!({ "id": 1, "method": "initialize", "params": {} }))?;
    let item = json!({ "uri": URI, "languageId": "mimico", "version": 0, "text": text });
    server.time(json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }))?;

    let change = |added: &str| {
        let (document, changes) = (json!({ "uri": URI, "version": 1 }), json!([{ "text": format!("{text}{added}") }]));
        json!({ "method": "textDocument/didChange", "params": { "textDocument": document, "contentChanges": changes } })
    };
    let request = |method: &str| {
        let position = json!({ "line": text.lines().count(), "character": 0 });
        json!({ "id": 1, "method": method, "params": { "textDocument": { "uri": URI }, "position": position } })
    };
    let steps = [
        ("a change with a mistake", change("added = (")),
        ("a sound change", change("added = n")),
        ("the first hover after it", request("textDocument/hover")),
        ("completion", request("textDocument/completion")),
        ("semantic tokens", request("textDocument/semanticTokens/full")),
    ];
    let mut times = vec![Vec::new(); steps.len()];
    for _ in 0..ROUNDS {
        for ((_, message), times) in steps.iter().zip(&mut times) {
            times.push(server.time(message.clone())?);
        }
    }
    for ((name, _), mut times) in steps.iter().zip(times) {
        times.sort();
        println!("{name:<28}{:>8.1} ms", times[ROUNDS / 2].as_secs_f64() * 1e3);
    }
    drop(server);
    child.wait()?;
    Ok(())
}

impl Server {
    /// Until the next message: the response, or for a change its diagnostics.
    fn time(&mut self, message: Value) -> Result<Duration> {
        let (body, start) = (message.to_string(), Instant::now());
        self.0.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?;
        let mut header = String::new();
        self.1.read_line(&mut header)?;
        self.1.read_line(&mut header)?;
        let mut body = vec![0; header.trim().trim_start_matches("Content-Length: ").parse()?];
        self.1.read_exact(&mut body)?;
        let (elapsed, answer) = (start.elapsed(), serde_json::from_slice::<Value>(&body)?);
        let is_answer = !answer["result"].is_null() || answer["params"]["diagnostics"].is_array();
        if is_answer { Ok(elapsed) } else { Err(format!("the server has said {answer}").into()) }
    }
}
