//! The score as an SVG badge.

use super::{Report, Score};

/// The width of a character at this size of type, about.
const ADVANCE: usize = 7;
const PADDING: usize = 12;
const HEIGHT: usize = 20;

/// A row for each report, with its languages and its score.
pub(crate) fn badge(reports: &[&Report]) -> String {
    let rows: Vec<_> =
        reports.iter().zip((0..).step_by(HEIGHT)).map(|(it, top)| row(it, top)).collect();
    let (width, height) = (rows.iter().map(|it| it.0).max().unwrap_or(0), rows.len() * HEIGHT);
    let rows: String = rows.into_iter().map(|it| it.1).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" role=\"img\" \
         font-family=\"Verdana,DejaVu Sans,sans-serif\" font-size=\"11\" text-anchor=\"middle\">\n{rows}</svg>\n"
    )
}

/// Its width and its elements. No text of the implementation's is in it, so nothing needs escaping.
fn row(report: &Report, top: usize) -> (usize, String) {
    let Score { passed, total } = report.score;
    let label = match &report.coverage[..] {
        [only] => format!("{} conformance", only.language),
        _ => "conformance".to_owned(),
    };
    let (value, colour) = match report.score.percent() {
        _ if report.is_interrupted || report.stopped.is_some() => {
            ("incomplete".to_owned(), "#6e7781")
        }
        100 => (format!("{passed}/{total}"), "#1a7f37"),
        90.. => (format!("{passed}/{total}"), "#5a7d00"),
        70.. => (format!("{passed}/{total}"), "#9a6700"),
        _ => (format!("{passed}/{total}"), "#cf222e"),
    };
    let (mut left, mut svg) = (0, format!("<g><title>{label}: {value}</title>\n"));
    for (text, fill) in [(&label, "#444d56"), (&value, colour)] {
        let width = text.len() * ADVANCE + PADDING;
        let (x, y) = (left + width / 2, top + 14);
        svg += &format!(
            "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{HEIGHT}\" fill=\"{fill}\"/>"
        );
        svg += &format!("<text x=\"{x}\" y=\"{y}\" fill=\"#fff\">{text}</text>\n");
        left += width;
    }
    (left, svg + "</g>\n")
}
