//! Other spellings, and values at the edges.

use crate::generate::Lexicon;

#[rustfmt::skip]
pub(super) static LEXICON: Lexicon = Lexicon {
    gaps: &[
        " ", "\t", "  ", "\n", "\n\n", "\r\n", "\r", " \n ", " # note\n", "# é \" [\r\n", "## a ##", " ## é\n😀 ## ",
        "## # ##", "\u{a0}",
    ],
    line_ends: &["\r\n", "\r", "\n\n", " \n", "\r\n\t", " # note\n"],
    beginnings: &["", "\n", " ", "\r\n", "# note\n", "## ##"],
    names: &[
        "i", "_", "_x", "a-b", "a--b", "z-", "ab1", "ee5", "true", "text", "iffy", "return", "Mixed_Case", "x-1",
    ],
    edges: &[
        "0", "1", "2", "(-1)", "(-2)", "0.0", "0.5", "(-0.5)", "2.5", "31", "63", "64", "127", "128", "255", "256",
        "2048", "55296", "65536", "1114112", "2147483648", "4294967296", "9007199254740993", "1e15", "1e-7", "1e308",
        "<MAX_INT>", "<MIN_INT>", "<INFINITY>", "<NAN>",
        "\"\"", "\" \"", "\"a\"", "\"aa\"", "\"0\"", "\"é\"", "\"€\"", "\"😀\"", "\"e\u{301}\"", "\"\"\"\"", "\\r\\n",
        "<>", "@true", "@false", "(:)", "()", "(::)", "[range: 0]", "[range: 3; 0]",
    ],
    spellings,
};

fn spellings(token: &str) -> Vec<String> {
    if let Ok(whole) = token.parse::<u32>() {
        return vec![
            format!("0{whole}"),
            format!("({whole})"),
            format!("{whole}.0"),
            format!("{whole}e0"),
            format!("{whole}0E-1"),
        ];
    }
    let text = token.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(token);
    if text.contains(['"', '\\']) {
        return Vec::new();
    }
    let escaped = |highest: char, escape: fn(u32) -> String| {
        text.chars().map(|it| if it <= highest { escape(it.into()) } else { it.into() }).collect()
    };
    vec![
        format!("\"{text}\""),
        format!("\"{text}\"\"\""),
        format!("\"{text}\\n # \r\n\""),
        escaped('\u{ff}', |it| format!("\\x{it:02x}")),
        escaped('\u{ffff}', |it| format!("\\u{it:04X}")),
        escaped(char::MAX, |it| format!("\\U{it:08x}")),
    ]
}
