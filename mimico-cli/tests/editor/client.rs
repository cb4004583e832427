//! A small client for the real server. It counts in UTF-16, with no code of the server's.

use std::collections::HashMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// Stands for the cursor in a test's text.
pub const CURSOR: &str = "‸";

pub struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
    folder: PathBuf,
    last_id: i32,
    /// By the file's name, like the next.
    pub texts: HashMap<String, String>,
    diagnostics: HashMap<String, Vec<Value>>,
    pub log: Vec<String>,
    pub capabilities: Value,
    /// The file and the position of the last [`CURSOR`].
    cursor: Value,
}

impl Client {
    pub fn new() -> Self {
        Self::offering(json!({}))
    }

    pub fn offering(capabilities: Value) -> Self {
        let mut client = Self::uninitialized();
        let params = json!({ "rootUri": client.uri(""), "capabilities": capabilities });
        client.capabilities = client.request("initialize", params)["result"]["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn uninitialized() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mimico"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let (texts, diagnostics, log, capabilities, cursor) = Default::default();
        Self { server, output, folder: crate::scratch(), last_id: 0, texts, diagnostics, log, capabilities, cursor }
    }

    /// Writes a file to the disk, and tells the server nothing.
    pub fn save(&mut self, name: &str, text: &str) {
        fs::create_dir_all(self.folder.join(name).parent().unwrap()).unwrap();
        fs::write(self.folder.join(name), text).unwrap();
        self.texts.insert(name.to_owned(), text.to_owned());
    }

    pub fn open(&mut self, name: &str, marked: &str) {
        let text = self.remember(name, marked);
        let document = json!({ "uri": self.uri(name), "languageId": "mimico", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, name: &str, marked: &str) {
        let changes = json!([{ "text": self.remember(name, marked) }]);
        let document = json!({ "uri": self.uri(name), "version": 2 });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    fn remember(&mut self, name: &str, marked: &str) -> String {
        let before = marked.split_once(CURSOR).map_or("", |(before, _)| before);
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        self.cursor = json!({ "textDocument": { "uri": self.uri(name) }, "position": position });
        self.texts.insert(name.to_owned(), marked.replace(CURSOR, ""));
        self.texts[name].clone()
    }

    /// The whole response to `textDocument/<method>` at the cursor, with `more` among its parameters.
    pub fn ask(&mut self, method: &str, more: Value) -> Value {
        let mut params = self.cursor.clone();
        params.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
        self.request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub fn result(&mut self, method: &str, more: Value) -> Value {
        let mut response = self.ask(method, more);
        assert_eq!(response.get("error"), None, "{method} on {:?}", self.texts);
        response["result"].take()
    }

    /// The server sends what is due before it answers anything.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.request("ping", Value::Null);
        self.diagnostics.get(name).unwrap_or_else(|| panic!("nothing was published for {name}")).clone()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.send(&json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }).to_string());
        let response = self.response();
        assert_eq!(response["id"], self.last_id);
        response
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn response(&mut self) -> Value {
        loop {
            let mut header = String::new();
            (0..2).for_each(|_| assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended"));
            let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            let params = &message["params"];
            match message["method"].as_str() {
                None => return message,
                Some("window/logMessage") => self.log.push(params["message"].to_string()),
                Some("textDocument/publishDiagnostics") => {
                    let name = self.name(params["uri"].as_str().unwrap());
                    self.diagnostics.insert(name, params["diagnostics"].as_array().unwrap().clone());
                }
                Some(other) => panic!("the client has not asked for {other}"),
            }
        }
    }

    /// Closes the server's input.
    pub fn status(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }

    pub fn uri(&self, name: &str) -> String {
        let escaped = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        format!("file://{}", self.folder.join(name).to_str().unwrap().bytes().map(escaped).collect::<String>())
    }

    pub fn name(&self, uri: &str) -> String {
        uri.rsplit_once(self.folder.file_name().unwrap().to_str().unwrap()).unwrap().1[1..].to_owned()
    }

    pub fn covered(&self, name: &str, range: &Value) -> &str {
        let text = &self.texts[name];
        &text[offset(text, &range["start"])..offset(text, &range["end"])]
    }

    /// Each as `file:line:column text`, counted from 1.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |location: &Value| {
            let (name, range) = (self.name(location["uri"].as_str().unwrap()), &location["range"]);
            let [line, column] = ["line", "character"].map(|key| range["start"][key].as_u64().unwrap() + 1);
            format!("{name}:{line}:{column} {}", self.covered(&name, range))
        };
        locations.as_array().into_iter().flatten().map(place).collect()
    }

    /// What the file would be after a workspace edit.
    pub fn after(&self, edit: &Value, name: &str) -> String {
        let of_file = edit["changes"].as_object().unwrap().iter().find(|(uri, _)| self.name(uri) == name);
        edited(&self.texts[name], of_file.map_or(&Value::Null, |(_, edits)| edits))
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub fn edited(text: &str, edits: &Value) -> String {
    let mut edited = text.to_owned();
    for edit in edits.as_array().into_iter().flatten().rev() {
        let [start, end] = ["start", "end"].map(|key| offset(text, &edit["range"][key]));
        edited.replace_range(start..end, edit["newText"].as_str().unwrap());
    }
    edited
}

pub fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    start + String::from_utf16(&text[start..].encode_utf16().take(column).collect::<Vec<_>>()).unwrap().len()
}
