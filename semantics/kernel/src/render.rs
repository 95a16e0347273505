//! Diagnostics as text, with their source lines.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{CallSite, Diagnostic, Position, Severity};

/// Whether rendered text carries terminal colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// Plain text.
    Never,
    /// ANSI colours.
    Ansi,
}

/// Renders a diagnostic. `source` maps a file's key to the name to show and its text.
pub fn render<'a>(
    diagnostic: &Diagnostic,
    source: &dyn Fn(&str) -> Option<(String, &'a str)>,
    colour: Colour,
) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.name));
    if let Some(place) = &diagnostic.place
        && let Some((name, text)) = source(&place.file)
    {
        let start = text.floor_char_boundary(place.range.start().into());
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[line_start..].lines().next().unwrap_or_default();
        let column = (start - line_start).min(line.len());
        let end = line.floor_char_boundary(column + usize::from(place.range.len()));
        // An empty snippet would lose its line number.
        let shown = if line.is_empty() { " " } else { line };
        let snippet = Snippet::source(shown)
            .path(name)
            .line_start(Position::of(text, place.range.start()).line)
            .annotation(AnnotationKind::Primary.span(column..end));
        group = group.element(snippet);
    }
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(help));
    let stack = diagnostic.stack.iter().map(|site| Level::NOTE.message(call(site, source)));
    let renderer = match colour {
        Colour::Never => Renderer::plain(),
        Colour::Ansi => Renderer::styled(),
    };
    renderer.render(&[group.elements(help).elements(stack)])
}

fn call<'a>(site: &CallSite, source: &dyn Fn(&str) -> Option<(String, &'a str)>) -> String {
    let from = site.place.as_ref().and_then(|place| {
        let (name, text) = source(&place.file)?;
        let Position { line, column } = Position::of(text, place.range.start());
        Some(format!(", from {name}:{line}:{column}"))
    });
    format!("in {}{}", site.callee, from.unwrap_or_default())
}
