//! An editor with a scratch folder. A place in a file is some of its text, with `|` as the cursor.

use std::collections::{HashMap, VecDeque};
use std::fs;
use std::io::{BufReader, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use lsp_server::Message;
use serde_json::{Value, json};

use crate::harness::{Scratch, command};

/// Only a server that hangs takes so long.
const PATIENCE: Duration = Duration::from_secs(120);

pub(super) struct Editor {
    pub(super) folder: Scratch,
    pub(super) capabilities: Value,
    server: Child,
    input: ChildStdin,
    output: Receiver<Value>,
    /// Messages that came while another was waited for.
    unread: VecDeque<Value>,
    /// The version and text of each open document.
    buffers: HashMap<String, (i64, String)>,
    last_id: i64,
}

impl Editor {
    /// The files are on disk, and none is open.
    pub(super) fn with(files: &[(&str, &str)]) -> Self {
        let mut editor = Self::start(files);
        editor.initialize(json!({ "rootUri": editor.uri(""), "capabilities": {} }));
        editor
    }

    /// The one file `m.sst`, which is open.
    pub(super) fn on(text: &str) -> Self {
        let mut editor = Self::with(&[]);
        editor.open_with("m.sst", text);
        editor
    }

    pub(super) fn start(files: &[(&str, &str)]) -> Self {
        let folder = Scratch::with(files);
        let mut server = command(folder.path(), &["lsp", "--stdio"])
            .env("XDG_CACHE_HOME", folder.path().join("cache"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("sstc starts");
        let (input, stdout) = (server.stdin.take().unwrap(), server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            while let Ok(Some(message)) = Message::read(&mut stdout) {
                let _ = sender.send(json!(message));
            }
        });
        let (capabilities, unread, buffers, last_id) = Default::default();
        Self { folder, capabilities, server, input, output, unread, buffers, last_id }
    }

    pub(super) fn initialize(&mut self, params: Value) {
        self.capabilities = self.request("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
    }

    pub(super) fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().expect("the server ends").code()
    }

    /// Sends the bodies at once.
    pub(super) fn send_raw(&mut self, bodies: &[String]) {
        let framed =
            bodies.iter().map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len()));
        self.input.write_all(framed.collect::<String>().as_bytes()).expect("the server listens");
    }

    pub(super) fn notify(&mut self, method: &str, params: Value) {
        self.send_raw(&[
            json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string()
        ]);
    }

    /// Gives the request's id.
    pub(super) fn send(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send_raw(&[request.to_string()]);
        self.last_id
    }

    pub(super) fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let deadline = Instant::now() + PATIENCE;
        let mut position = self.unread.iter().position(&is_wanted);
        while position.is_none() {
            let message = self.output.recv_timeout(deadline - Instant::now());
            let message = message.unwrap_or_else(|why| panic!("{why}, after {:#?}", self.unread));
            position = is_wanted(&message).then_some(self.unread.len());
            self.unread.push_back(message);
        }
        self.unread.remove(position.unwrap()).unwrap()
    }

    pub(super) fn response(&mut self, id: i64) -> Value {
        self.wait_for(|message| message["id"] == id && message["method"].is_null())
    }

    pub(super) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params.clone());
        let mut response = self.response(id);
        assert!(response["error"].is_null(), "{method} with {params} got {response}");
        response["result"].take()
    }

    /// The error that a request must get.
    pub(super) fn refusal(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params);
        let mut response = self.response(id);
        assert!(response["error"].is_object(), "{method} got {response}");
        response["error"].take()
    }

    pub(super) fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.path().display())
    }

    pub(super) fn name(&self, uri: &Value) -> String {
        string(uri).strip_prefix(&self.uri("")).expect("a file of the folder").to_owned()
    }

    pub(super) fn text(&self, name: &str) -> String {
        let on_disk = || fs::read_to_string(self.folder.path().join(name)).expect("a file");
        self.buffers.get(name).map_or_else(on_disk, |(_, text)| text.clone())
    }

    pub(super) fn open(&mut self, name: &str) {
        self.open_with(name, &self.text(name));
    }

    pub(super) fn open_with(&mut self, name: &str, text: &str) {
        self.buffers.insert(name.to_owned(), (1, text.to_owned()));
        let item =
            json!({ "uri": self.uri(name), "languageId": "sst", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub(super) fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.notify("textDocument/didClose", self.document(name));
    }

    /// Changes the first `old`, and tells the server only that.
    pub(super) fn replace(&mut self, name: &str, old: &str, new: &str) {
        let text = self.text(name);
        let start = text.find(old).expect("the text to replace");
        let range =
            json!({ "start": position(&text, start), "end": position(&text, start + old.len()) });
        self.change(name, text.replacen(old, new, 1), json!({ "range": range, "text": new }));
    }

    pub(super) fn set_text(&mut self, name: &str, text: &str) {
        self.change(name, text.to_owned(), json!({ "text": text }));
    }

    fn change(&mut self, name: &str, text: String, change: Value) {
        let version = self.buffers[name].0 + 1;
        self.buffers.insert(name.to_owned(), (version, text));
        let document = json!({ "uri": self.uri(name), "version": version });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
    }

    pub(super) fn document(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    pub(super) fn at(&self, name: &str, place: &str) -> Value {
        let (text, cursor) = (self.text(name), place.find('|').expect("a cursor"));
        let start = text.find(&place.replace('|', "")).unwrap_or_else(|| panic!("no `{place}`"));
        self.at_offset(name, start + cursor)
    }

    pub(super) fn at_offset(&self, name: &str, offset: usize) -> Value {
        let position = position(&self.text(name), offset);
        with(self.document(name), json!({ "position": position }))
    }

    /// A request of `textDocument/` at a place.
    pub(super) fn ask(&mut self, method: &str, name: &str, place: &str) -> Value {
        self.request(&format!("textDocument/{method}"), self.at(name, place))
    }

    /// A request of `textDocument/` about a whole file.
    pub(super) fn ask_about(&mut self, method: &str, name: &str) -> Value {
        self.request(&format!("textDocument/{method}"), self.document(name))
    }

    /// As `line: text`, with lines counted from one.
    pub(super) fn shown(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        let line = range["start"]["line"].as_u64().expect("a range") + 1;
        format!("{line}: {}", &text[offset(&text, &range["start"])..offset(&text, &range["end"])])
    }

    /// As `file:line: text`.
    pub(super) fn location(&self, location: &Value) -> String {
        let name = self.name(&location["uri"]);
        format!("{name}:{}", self.shown(&name, &location["range"]))
    }

    /// The text of a file after a list of edits.
    pub(super) fn edited(&self, name: &str, edits: &Value) -> String {
        let mut text = self.text(name);
        for edit in list(edits).iter().rev() {
            let range =
                offset(&text, &edit["range"]["start"])..offset(&text, &edit["range"]["end"]);
            text.replace_range(range, &string(&edit["newText"]));
        }
        text
    }

    /// The next diagnostics for the file as it is now.
    pub(super) fn next_diagnostics(&mut self, name: &str) -> Vec<Value> {
        let (uri, version) = (self.uri(name), json!(self.buffers.get(name).map(|it| it.0)));
        let message = self.wait_for(|it| {
            it["method"] == "textDocument/publishDiagnostics"
                && it["params"]["uri"] == uri
                && it["params"]["version"] == version
        });
        list(&message["params"]["diagnostics"]).to_vec()
    }

    /// The same, each as `code line: text`.
    pub(super) fn problems(&mut self, name: &str) -> Vec<String> {
        let all = self.next_diagnostics(name);
        let show =
            |it: &Value| format!("{} {}", string(&it["code"]), self.shown(name, &it["range"]));
        all.iter().map(show).collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub(super) fn string(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string")).to_owned()
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

/// The keys of both objects.
pub(super) fn with(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

pub(super) fn position(text: &str, offset: usize) -> Value {
    let lines: Vec<&str> = text[..offset].split('\n').collect();
    json!({ "line": lines.len() - 1, "character": lines[lines.len() - 1].encode_utf16().count() })
}

pub(super) fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..].encode_utf16().take(column).collect();
    start + String::from_utf16(&units).expect("a whole character").len()
}
