//! Quick fixes.

use lockstep_kernel::{Diagnostic, Edit};
use lsp_types::{Range, TextEdit};
use serde_json::{Value as Json, json};

use super::client::{Capability, Client};
use super::documents::{Documents, Standing};
use super::positions::Lines;
use super::publisher::diagnostic;

/// The command of a fix, for an editor that knows no code actions. Its arguments are the
/// document's URI, its version and the edit.
pub(super) const APPLY_FIX: &str = "lockstep.applyFix";
const KIND: &str = "quickfix";

/// The fixes of the findings in a range that pass their trial. `only` lists the kinds wanted.
pub(super) fn quick_fixes(
    documents: &mut Documents,
    client: &Client,
    uri: &str,
    wanted: Range,
    only: &Json,
) -> Vec<Json> {
    let Documents { workspace, open, .. } = documents;
    let Some((document, Standing::Script(script, opened))) =
        open.get(uri).map(|it| (&it.document, &it.standing))
    else {
        return Vec::new();
    };
    let is_wanted =
        only.as_array().is_none_or(|kinds| kinds.iter().any(|it| it == KIND || it == ""));
    if !is_wanted || script.config.excludes(&script.path) {
        return Vec::new();
    }
    let (lines, mut fixer) =
        (Lines::new(&document.text, client.encoding()), workspace.fixer(script, opened, None));
    let text_edit = |edit: &Edit| {
        let text = edit.text.replace('\n', lockstep_kernel::line_end(&script.file.text));
        TextEdit::new(lines.range(edit.range), script.file.with_stored_line_ends(&text))
    };
    let found = fixer.untried_findings();
    let action = |found: &Diagnostic| {
        let diagnostic = diagnostic(found, &lines);
        if wanted.end < diagnostic.range.start
            || diagnostic.range.end < wanted.start
            || !fixer.is_safe(found)
        {
            return None;
        }
        let edits = Vec::from_iter(found.fix.iter().map(text_edit));
        let edit = match client.has(Capability::VersionedEdits) {
            true => {
                json!({ "documentChanges": [{ "textDocument": { "uri": uri, "version": document.version }, "edits": edits }] })
            }
            false => json!({ "changes": { uri: edits } }),
        };
        let title = format!("Fix {}", found.name);
        Some(match client.has(Capability::CodeActionLiterals) {
            true => {
                json!({ "title": title, "kind": KIND, "diagnostics": [diagnostic], "isPreferred": true, "edit": edit })
            }
            // Some editors use `edit` without having said that they can.
            false => {
                json!({ "title": title, "command": APPLY_FIX, "arguments": [uri, document.version, edit], "edit": edit })
            }
        })
    };
    found.iter().filter_map(action).collect()
}
