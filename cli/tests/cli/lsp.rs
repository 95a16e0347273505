//! The language server, over its standard streams.

use std::io::BufReader;
use std::process::{Child, ChildStdout};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value as Json, json};

use crate::{Folder, command};

const LIBRARY: &str = "@function list.last($items) { @return $items[0]; }\n";

struct Editor {
    folder: Folder,
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Editor {
    fn start(capabilities: &Json) -> Self {
        let folder = Folder::with(&[("swinfo.json", "{}"), ("lib/_tools.patch", LIBRARY)]);
        let mut server = command(folder.0.path(), "lsp").spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Self { folder, server, replies };
        editor.ask("initialize", json!({ "capabilities": capabilities }));
        editor.send(Notification::new("initialized".into(), json!({})));
        editor
    }

    fn uri(&self, name: &str) -> Json {
        let path = self.folder.0.path().canonicalize().unwrap().join(name);
        lsp_types::Url::from_file_path(path).unwrap().as_str().into()
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Json {
        serde_json::to_value(Message::read(&mut self.replies).unwrap().unwrap()).unwrap()
    }

    fn ask(&mut self, method: &str, parameters: Json) -> Json {
        self.send(Request::new(1.into(), method.into(), parameters));
        self.receive()["result"].take()
    }

    /// Opens or changes the one document, and gives its diagnostics.
    fn type_in(&mut self, event: &str, text: &str) -> Json {
        let document = json!({ "uri": self.uri("a.patch"), "languageId": "sassy", "version": 1, "text": text });
        let parameters = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.send(Notification::new(format!("textDocument/{event}"), parameters));
        self.receive()["params"]["diagnostics"].take()
    }

    fn ask_at(&mut self, method: &str, line: u32, character: u32) -> Json {
        let position = json!({ "line": line, "character": character });
        let parameters = json!({
            "textDocument": { "uri": self.uri("a.patch") },
            "position": position,
            "range": { "start": position, "end": position },
            "context": { "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 4, "insertSpaces": true },
        });
        self.ask(&format!("textDocument/{method}"), parameters)
    }

    fn quit(mut self) {
        self.ask("shutdown", Json::Null);
        self.send(Notification::new("exit".into(), Json::Null));
        assert!(self.server.wait().unwrap().success());
    }
}

#[test]
fn a_session_of_editing() {
    let mut editor = Editor::start(&json!({}));
    let found = editor.type_in("didOpen", "@use tools;\n$a:  [1]:last()\n");
    assert_eq!(found[0]["code"], "erratum/missing-semicolon");
    let mend = editor.ask_at("codeAction", 1, 15);
    assert_eq!(
        mend[0]["edit"]["changes"][editor.uri("a.patch").as_str().unwrap()][0]["newText"],
        ";"
    );
    assert_eq!(editor.type_in("didChange", "@use tools;\n$a:  [1]:last();\n"), json!([]));
    assert_eq!(editor.ask_at("definition", 1, 10)[0]["uri"], editor.uri("lib/_tools.patch"));
    assert_eq!(
        editor.ask_at("hover", 1, 10)["contents"]["value"],
        "```sassy\n@function list.last($items)\n```"
    );
    assert_eq!(editor.ask_at("completion", 1, 9)[0]["label"], "last");
    assert_eq!(editor.ask_at("documentSymbol", 0, 0)[0]["name"], "$a");
    assert_eq!(editor.ask_at("formatting", 0, 0)[0]["newText"], "@use tools;\n$a: [1]:last();\n");
    assert_eq!(editor.ask_at("hover", 99, 99), Json::Null);
    editor.quit();
}

#[test]
fn columns_are_in_the_agreed_encoding() {
    for (offered, column) in [(json!([]), 11), (json!(["utf-8"]), 13), (json!(["utf-32"]), 10)] {
        let mut editor = Editor::start(&json!({ "general": { "positionEncodings": offered } }));
        let found = editor.type_in("didOpen", "$a: ['🚀', $b];");
        assert_eq!(found[0]["range"]["start"]["character"], column);
        editor.quit();
    }
}
