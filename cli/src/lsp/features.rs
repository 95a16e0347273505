//! What the server says about one document, in the protocol's terms.

use std::ops::RangeInclusive;

use lockstep_kernel::format::{ALL_LINES, Indentation, Style, format_lines};
use lockstep_kernel::{Definition, DefinitionKind, SourceFile, TextRange, TextSize};
use lockstep_workspace::paths::absolute;
use lockstep_workspace::{Project, Script};
use lsp_types as lsp;
use lsp_types::{CompletionItemKind, Position, SymbolKind, TextEdit, Url};
use serde_json::{Value as Json, json};

use super::client::{Capability, Client};
use super::document::{Accuracy, Document};
use super::documents::{Documents, Standing};
use super::positions::Lines;
use super::transport::{Code, Refusal};
use crate::difference::common_lines;

pub(super) struct View<'a> {
    documents: &'a Documents,
    client: &'a Client,
    uri: &'a str,
    document: &'a Document,
    script: &'a Script,
    project: &'a Project,
    file: SourceFile,
    text: &'a str,
    lines: Lines<'a>,
}

impl<'a> View<'a> {
    /// That of a document, if it is a script.
    pub(super) fn new(documents: &'a Documents, client: &'a Client, uri: &'a str) -> Option<Self> {
        let entry = documents.open.get(uri)?;
        let (document, Standing::Script(script, opened)) = (&entry.document, &entry.standing)
        else {
            return None;
        };
        let (project, lines) =
            (documents.workspace.project(opened), Lines::new(&document.text, client.encoding()));
        let (file, text) = (project.session.file(&opened.key)?, &script.file.text);
        Some(Self { documents, client, uri, document, script, project, file, text, lines })
    }

    /// Formats the lines that a range touches, or else all. The editor's options count where the
    /// project's own settings are silent.
    pub(super) fn formatting(
        &self,
        range: Option<lsp::Range>,
        options: &Json,
    ) -> Result<Option<Vec<TextEdit>>, Refusal> {
        let Self { script, text, documents, .. } = *self;
        if self.document.accuracy != Accuracy::Exact {
            let cause = "formatting would lose the half of a surrogate pair that this has";
            return Err(Refusal(Code::RequestFailed, cause.to_owned()));
        }
        let base = Style {
            indent: options["tabSize"]
                .as_u64()
                .and_then(|it| u8::try_from(it).ok())
                .filter(|it| *it > 0),
            indentation: options["insertSpaces"].as_bool().map(|inserts_spaces| {
                if inserts_spaces { Indentation::Spaces } else { Indentation::Tabs }
            }),
            ends_last_line: options["insertFinalNewline"] != false || text.ends_with('\n'),
            ..Style::default()
        };
        // How a document is stored is the editor's affair.
        let (style, _) = documents.workspace.style(script, base);
        let lines = range.map_or(ALL_LINES, |range| self.lines_in(range));
        let limits = &documents.reading.limits;
        let formatted = format_lines(script.language, "", text, lines, &style, limits).ok();
        let Some(formatted) = formatted.filter(|_| !script.config.excludes(&script.path)) else {
            return Ok(None);
        };
        let (head, tail) = range.map_or((0, 0), |_| common_lines(text, &formatted));
        let old =
            TextRange::new(TextSize::of(&text[..head]), TextSize::of(&text[..text.len() - tail]));
        let new = script.file.with_stored_line_ends(&formatted[head..formatted.len() - tail]);
        Ok(Some(Vec::from_iter(
            (formatted != text).then(|| TextEdit::new(self.lines.range(old), new)),
        )))
    }

    /// A selection of whole lines ends at the start of the next, which is not meant.
    fn lines_in(&self, lsp::Range { start, end }: lsp::Range) -> RangeInclusive<usize> {
        let line_of = |position| {
            let offset = usize::from(self.lines.offset(position));
            self.text.bytes().take(offset).filter(|it| *it == b'\n').count() + 1
        };
        let (first, last) = (line_of(start), line_of(end));
        first..=(last - usize::from(end.character == 0)).max(first)
    }

    fn meanings(&self, position: Position) -> Option<Vec<Definition>> {
        let (Project { language, session, .. }, offset) =
            (self.project, self.lines.offset(position));
        let found = language.definitions(session.db(), session.project(), self.file, offset);
        Some(found).filter(|found| !found.is_empty())
    }

    pub(super) fn definition(&self, position: Position) -> Option<Vec<Json>> {
        let location = |definition: Definition| {
            let place = definition.place?;
            let (id, path) = self.project.file(&place.file)?;
            let (uri, text) = match self.documents.standing_for(id) {
                Some((uri, text)) => (uri.to_owned(), text),
                None => (
                    Url::from_file_path(absolute(path)).ok()?.into(),
                    self.project.session.text(&place.file)?,
                ),
            };
            Some(
                json!({ "uri": uri, "range": Lines::new(text, self.client.encoding()).range(place.range) }),
            )
        };
        Some(self.meanings(position)?.into_iter().filter_map(location).collect())
    }

    pub(super) fn hover(&self, position: Position) -> Option<lsp::Hover> {
        let signatures = self.meanings(position)?.into_iter().map(|it| it.signature);
        let code = Vec::from_iter(signatures).join("\n");
        let (kind, value) = match self.client.prefers_plain_text() {
            true => (lsp::MarkupKind::PlainText, code),
            false => (
                lsp::MarkupKind::Markdown,
                format!("```{}\n{code}\n```", self.project.language.name()),
            ),
        };
        Some(lsp::Hover {
            contents: lsp::HoverContents::Markup(lsp::MarkupContent { kind, value }),
            range: None,
        })
    }

    pub(super) fn completion(&self, position: Position) -> Option<lsp::CompletionResponse> {
        let (session, offset) = (&self.project.session, self.lines.offset(position));
        let before = &self.text[..offset.into()];
        let item = |Definition { name, kind, signature, .. }| {
            // Editors disagree on where a word with `$` or `-` in it begins, so the edit says.
            let word = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
            let typed = (1..=name.len())
                .rev()
                .find(|length| name.get(..*length).is_some_and(|start| before.ends_with(start)));
            let length = typed.unwrap_or(0).max(before.len() - word.len());
            let range =
                self.lines.range(TextRange::new(offset - TextSize::new(length as u32), offset));
            let text_edit = Some(TextEdit::new(range, name.clone()).into());
            lsp::CompletionItem {
                label: name,
                kind: Some(kinds(kind).1),
                detail: Some(signature),
                text_edit,
                ..Default::default()
            }
        };
        Some(
            self.project
                .language
                .completions(session.db(), session.project(), self.file, offset)
                .into_iter()
                .map(item)
                .collect::<Vec<_>>()
                .into(),
        )
    }

    pub(super) fn symbols(&self) -> Vec<Json> {
        let symbol = |Definition { name, kind, signature, place, extent }| {
            let at = place.filter(|_| !name.trim().is_empty())?.range;
            let (kind, range) = (kinds(kind).0, self.lines.range(extent.unwrap_or(at).cover(at)));
            Some(match self.client.has(Capability::NestedSymbols) {
                true => {
                    json!({ "name": name, "detail": signature, "kind": kind, "range": range, "selectionRange": self.lines.range(at) })
                }
                false => {
                    json!({ "name": name, "kind": kind, "location": { "uri": self.uri, "range": range } })
                }
            })
        };
        let outline = self.project.language.outline(self.project.session.db(), self.file);
        outline.into_iter().filter_map(symbol).collect()
    }
}

/// Only kinds that every editor knows.
fn kinds(kind: DefinitionKind) -> (SymbolKind, CompletionItemKind) {
    match kind {
        DefinitionKind::Variable => (SymbolKind::VARIABLE, CompletionItemKind::VARIABLE),
        DefinitionKind::Function => (SymbolKind::FUNCTION, CompletionItemKind::FUNCTION),
        DefinitionKind::Class => (SymbolKind::CLASS, CompletionItemKind::CLASS),
        DefinitionKind::Method => (SymbolKind::METHOD, CompletionItemKind::METHOD),
        DefinitionKind::Field => (SymbolKind::FIELD, CompletionItemKind::FIELD),
        DefinitionKind::Module => (SymbolKind::MODULE, CompletionItemKind::MODULE),
        DefinitionKind::Block => (SymbolKind::NAMESPACE, CompletionItemKind::MODULE),
    }
}
