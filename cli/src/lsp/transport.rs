//! Messages to and from bytes. After bytes that are no message, it finds the next one.

use std::io::{self, BufRead, Read, Write};
use std::sync::LazyLock;

use regex::bytes::{Captures, Regex};
use serde_json::{Value as Json, json};

use crate::terminal;

/// No header is longer, so only this much of the end of a line is kept.
const MAX_HEADER: usize = 256;

/// The errors of JSON-RPC and of LSP.
#[derive(Clone, Copy, Debug)]
pub(super) enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestFailed = -32803,
}

/// Why a request has no result.
#[derive(Debug)]
pub(super) struct Refusal(pub(super) Code, pub(super) String);

pub(super) enum Incoming {
    Message(Json, Fidelity),
    /// What is known of bytes that cannot be read: the request that they were, or the document
    /// that they changed.
    Lost {
        refusal: Refusal,
        id: Json,
        changed: Changed,
    },
}

/// The documents that a lost message may have changed.
pub(super) enum Changed {
    None,
    One(String),
    Any,
}

/// Whether the strings of a message are those that were sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fidelity {
    Exact,
    /// Half of a surrogate pair, which no Rust string can hold, has become U+FFFD.
    Repaired,
}

pub(super) struct Reader<R> {
    input: R,
    max_length: u64,
}

impl<R: BufRead> Reader<R> {
    /// It has room for a document of `max_file_size`, however much of that is escaped.
    pub(super) fn new(input: R, max_file_size: u64) -> Self {
        Self { input, max_length: max_file_size * 6 + (1 << 20) }
    }

    /// The end of the next line, in lower case.
    fn line(&mut self) -> Option<String> {
        let mut line = Vec::new();
        while !line.ends_with(b"\n") {
            line.drain(..line.len().saturating_sub(MAX_HEADER));
            self.input
                .by_ref()
                .take(1 << 16)
                .read_until(b'\n', &mut line)
                .ok()
                .filter(|it| *it > 0)?;
        }
        Some(String::from_utf8_lossy(&line).to_lowercase())
    }

    /// The length that the next headers give, if they give one.
    fn headers(&mut self) -> Option<Option<u64>> {
        let (mut length, mut has_begun) = (None, false);
        loop {
            match self.line()?.trim() {
                "" if has_begun => return Some(length),
                "" => {}
                // What is left of a lost message stands before it on its line.
                line => {
                    let value =
                        line.rsplit_once("content-length:").map(|(_, value)| value.trim().parse());
                    (length, has_begun) = (value.map_or(length, Result::ok), true);
                }
            }
        }
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Incoming;

    fn next(&mut self) -> Option<Incoming> {
        let (length, max_length) = (self.headers()?, self.max_length);
        let Some(length) = length.filter(|it| *it <= max_length) else {
            // The length may be wrong, so the body is not counted off but left to `headers`.
            let start =
                self.input.fill_buf().ok().filter(|it| it.starts_with(b"{")).unwrap_or_default();
            let start = start.split(|byte| *byte == b'\r').next().unwrap_or_default();
            let cause = match length {
                Some(_) => format!(
                    "a message has at most {max_length} bytes; `--max-file-size` sets the limit"
                ),
                None => "a message needs a `Content-Length`".to_owned(),
            };
            let (refusal, id) =
                (Refusal(Code::InvalidRequest, cause), field(start, "id").unwrap_or_default());
            return Some(Incoming::Lost { refusal, id, changed: changed_document(start) });
        };
        let mut body = Vec::new();
        self.input.by_ref().take(length).read_to_end(&mut body).ok()?;
        let exact =
            serde_json::from_slice(&body).map(|json| Incoming::Message(json, Fidelity::Exact));
        let repaired = |_| {
            serde_json::from_slice(&without_halves(&body))
                .map(|json| Incoming::Message(json, Fidelity::Repaired))
        };
        Some(exact.or_else(repaired).unwrap_or_else(|error| Incoming::Lost {
            refusal: Refusal(Code::ParseError, format!("this is not JSON: {error}")),
            id: Json::Null,
            changed: changed_document(&body),
        }))
    }
}

fn changed_document(body: &[u8]) -> Changed {
    let is_change = match field(body, "method") {
        Some(method) => method == "textDocument/didChange",
        None => String::from_utf8_lossy(body).contains("\"contentChanges\""),
    };
    match field(body, "uri") {
        _ if !is_change => Changed::None,
        Some(Json::String(uri)) => Changed::One(uri),
        _ => Changed::Any,
    }
}

/// The first number or string under this key, in what may not be JSON as a whole.
fn field(body: &[u8], key: &str) -> Option<Json> {
    let pattern = Regex::new(&format!(r#""{key}"\s*:\s*(-?\d+|"(?:[^"\\]|\\.)*")"#)).ok()?;
    serde_json::from_slice(&pattern.captures(body)?[1]).ok()
}

fn without_halves(body: &[u8]) -> Vec<u8> {
    // A whole pair or any other escape is matched too, so that the search stays in step.
    static ESCAPES: LazyLock<Option<Regex>> =
        LazyLock::new(|| Regex::new(r"(?i-u)\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\.").ok());
    let repair = |escape: &Captures<'_>| escape.get(1).map_or(&escape[0], |_| br"\ufffd").to_vec();
    ESCAPES.as_ref().map_or(body.into(), |it| it.replace_all(body, repair).into_owned())
}

pub(super) fn respond(id: &Json, answer: Result<Json, Refusal>) -> io::Result<()> {
    send(match answer {
        Ok(result) => json!({ "id": id, "result": result }),
        Err(Refusal(code, message)) => {
            json!({ "id": id, "error": { "code": code as i32, "message": message } })
        }
    })
}

pub(super) fn notify(method: &str, params: Json) -> io::Result<()> {
    send(json!({ "method": method, "params": params }))
}

/// Sends a request. Nothing waits for its answer.
pub(super) fn ask(id: u64, method: &str, params: Json) -> io::Result<()> {
    send(json!({ "id": format!("lockstep-{id}"), "method": method, "params": params }))
}

fn send(mut message: Json) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let (body, mut out) = (message.to_string(), terminal::raw());
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush())
}
