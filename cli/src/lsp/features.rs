//! What the server says about one document, in the protocol's terms.

use lockstep_kernel::format::format;
use lockstep_kernel::{
    Definition, DefinitionKind, Diagnostic, Profile, Severity, SourceFile, TextRange, TextSize,
    Tooling,
};
use lsp_types as lsp;
use lsp_types::{CompletionItemKind, Position, SymbolKind, TextEdit, Url};

use super::positions::{Encoding, Lines};
use crate::discover::absolute;
use crate::editorconfig::style_for;
use crate::workspace::Workspace;

pub(super) struct View<'a> {
    workspace: &'a Workspace,
    key: &'a str,
    uri: Url,
    file: SourceFile,
    text: &'a str,
    lines: Lines<'a>,
    encoding: Encoding,
}

impl<'a> View<'a> {
    pub(super) fn new(
        workspace: &'a Workspace,
        key: &'a str,
        uri: Url,
        encoding: Encoding,
    ) -> Option<Self> {
        let (file, text) = workspace.session.file(key).zip(workspace.session.text(key))?;
        Some(Self { workspace, key, uri, file, text, lines: Lines::new(text, encoding), encoding })
    }

    fn tooling(&self) -> &dyn Tooling {
        self.workspace.language.language
    }

    fn findings(&self) -> Vec<Diagnostic> {
        lockstep_kernel::check(
            self.workspace.language.language,
            &self.workspace.session,
            self.file,
            Profile::default(),
        )
    }

    fn diagnostic(&self, found: &Diagnostic) -> lsp::Diagnostic {
        lsp::Diagnostic {
            range: self
                .lines
                .range(found.place.as_ref().map(|place| place.range).unwrap_or_default()),
            severity: Some(match found.severity {
                Severity::Error => lsp::DiagnosticSeverity::ERROR,
                Severity::Warning => lsp::DiagnosticSeverity::WARNING,
                Severity::Note => lsp::DiagnosticSeverity::INFORMATION,
            }),
            code: Some(lsp::NumberOrString::String(found.name.to_owned())),
            source: Some("lockstep".to_owned()),
            message: found
                .help
                .iter()
                .fold(found.message.clone(), |message, help| format!("{message}\n{help}")),
            ..Default::default()
        }
    }

    pub(super) fn diagnostics(&self) -> Vec<lsp::Diagnostic> {
        self.findings().iter().map(|found| self.diagnostic(found)).collect()
    }

    pub(super) fn quick_fixes(&self, wanted: lsp::Range) -> lsp::CodeActionResponse {
        let action = |found: Diagnostic| {
            let diagnostic = Some(self.diagnostic(&found))
                .filter(|it| it.range.start <= wanted.end && wanted.start <= it.range.end)?;
            let edits = found
                .fix
                .into_iter()
                .map(|edit| TextEdit::new(self.lines.range(edit.range), edit.text));
            Some(lsp::CodeActionOrCommand::CodeAction(lsp::CodeAction {
                title: format!("Mend {}", found.name),
                kind: Some(lsp::CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic]),
                edit: Some(lsp::WorkspaceEdit::new([(self.uri.clone(), edits.collect())].into())),
                is_preferred: Some(true),
                ..Default::default()
            }))
        };
        self.findings()
            .into_iter()
            .filter(|found| !found.fix.is_empty())
            .filter_map(action)
            .collect()
    }

    pub(super) fn formatting(&self) -> Option<Vec<TextEdit>> {
        let (language, style) =
            (self.workspace.language.language, style_for(self.workspace.path(self.key)?));
        let formatted =
            format(language, self.key, self.text, &style, &self.workspace.reading.limits()).ok()?;
        let whole = self.lines.range(TextRange::up_to(TextSize::of(self.text)));
        Some(if formatted == self.text {
            Vec::new()
        } else {
            vec![TextEdit::new(whole, formatted)]
        })
    }

    fn meanings(&self, position: Position) -> Option<Vec<Definition>> {
        let session = &self.workspace.session;
        let found = self.tooling().definitions(
            session.db(),
            session.project(),
            self.file,
            self.lines.offset(position),
        );
        Some(found).filter(|found| !found.is_empty())
    }

    pub(super) fn definition(&self, position: Position) -> Option<lsp::GotoDefinitionResponse> {
        let location = |definition: Definition| {
            let place = definition.place?;
            let range = Lines::new(self.workspace.session.text(&place.file)?, self.encoding)
                .range(place.range);
            let elsewhere =
                || Url::from_file_path(absolute(self.workspace.path(&place.file)?)).ok();
            Some(lsp::Location::new(
                if place.file == self.key { self.uri.clone() } else { elsewhere()? },
                range,
            ))
        };
        Some(self.meanings(position)?.into_iter().filter_map(location).collect::<Vec<_>>().into())
    }

    pub(super) fn hover(&self, position: Position) -> Option<lsp::Hover> {
        let signatures: Vec<_> =
            self.meanings(position)?.into_iter().map(|definition| definition.signature).collect();
        let value =
            format!("```{}\n{}\n```", self.workspace.language.name(), signatures.join("\n"));
        Some(lsp::Hover {
            contents: lsp::HoverContents::Markup(lsp::MarkupContent {
                kind: lsp::MarkupKind::Markdown,
                value,
            }),
            range: None,
        })
    }

    pub(super) fn completion(&self, position: Position) -> Option<lsp::CompletionResponse> {
        let (session, offset) = (&self.workspace.session, self.lines.offset(position));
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
            self.tooling()
                .completions(session.db(), session.project(), self.file, offset)
                .into_iter()
                .map(item)
                .collect::<Vec<_>>()
                .into(),
        )
    }

    pub(super) fn symbols(&self) -> Option<lsp::DocumentSymbolResponse> {
        let symbol = |Definition { name, kind, signature, place, extent }| {
            let at = place.filter(|_| !name.trim().is_empty())?.range;
            let (range, selection_range) =
                (self.lines.range(extent.unwrap_or(at).cover(at)), self.lines.range(at));
            #[expect(deprecated, reason = "the field has to be given")]
            Some(lsp::DocumentSymbol {
                name,
                detail: Some(signature),
                kind: kinds(kind).0,
                tags: None,
                deprecated: None,
                range,
                selection_range,
                children: None,
            })
        };
        Some(
            self.tooling()
                .outline(self.workspace.session.db(), self.file)
                .into_iter()
                .filter_map(symbol)
                .collect::<Vec<_>>()
                .into(),
        )
    }
}

fn kinds(kind: DefinitionKind) -> (SymbolKind, CompletionItemKind) {
    match kind {
        DefinitionKind::Variable => (SymbolKind::VARIABLE, CompletionItemKind::VARIABLE),
        DefinitionKind::Function => (SymbolKind::FUNCTION, CompletionItemKind::FUNCTION),
        DefinitionKind::Class => (SymbolKind::CLASS, CompletionItemKind::CLASS),
        DefinitionKind::Method => (SymbolKind::METHOD, CompletionItemKind::METHOD),
        DefinitionKind::Field => (SymbolKind::FIELD, CompletionItemKind::FIELD),
        DefinitionKind::Module => (SymbolKind::MODULE, CompletionItemKind::MODULE),
        DefinitionKind::Block => (SymbolKind::NAMESPACE, CompletionItemKind::STRUCT),
    }
}
