//! Other spellings, and values at the edges.

use crate::generate::Lexicon;

#[rustfmt::skip]
pub(super) static LEXICON: Lexicon = Lexicon {
    gaps: &[
        " ", "\t", "\n", "\r", "\r\n", "\u{c}", " // note\n", " //\r", " // \u{2028} 1\n", "/**/", "/***/", "/*/ // */",
        "/* é\n😀 */", "/* /* \" ' */",
    ],
    line_ends: &["\r\n", "\r", "\n\n", " \n", "\r\n\t"],
    beginnings: &["", "\n", "/**/", "//\r", "\r\n", "\u{c}"],
    names: &[
        "iffy", "nothing", "nullable", "truer", "order", "android", "into", "tome", "not-yet", "to.do", "a-b-c", "a.",
        "a.5", "a_", "e5", "x0f", "zZ9", "values", "currently",
    ],
    edges: &[
        "0", "1", "2", "(-1)", "(-2)", "16", "17", "127", "128", "255", "256", "0.0", "(-0.0)", "0.5", "(-0.5)", "2.5",
        "0.0001", "0.00001", "2147483648.0", "100000000000000.0", "1000000000000000.0", "9007199254740993.0",
        "9223372036854775808", "(0.0 / 0.0)", "(1.0 / 0.0)", "(-1.0 / 0.0)",
        "\"\"", "\" \"", "\"a\"", "\"aa\"", "\"1\"", "\"-1.5e2\"", "\"é\"", "\"€\"", "\"😀\"", "\"a\\0b\"", "\"\\r\\n\"", "\"##\"",
        "\"*\"", "null", "true", "false", "[]", "[[]]", "{}", "@delete",
    ],
    spellings,
};

fn spellings(token: &str) -> Vec<String> {
    if let Ok(whole) = token.parse::<u64>() {
        return vec![format!("0{token}"), format!("{token:0>24}"), format!("0x{whole:X}")];
    }
    if token.contains('.') && token.parse::<f64>().is_ok() {
        let bare = token.trim_start_matches('0').to_owned();
        return vec![bare, format!("0{token}"), format!("{token}00000000000000000000")];
    }
    let quotes = ['"', '\''];
    let Some(text) = token.strip_prefix(quotes).and_then(|it| it.strip_suffix(quotes)) else {
        return Vec::new();
    };
    if text.contains(['"', '\'', '\\']) {
        return Vec::new();
    }
    let escaped = |escape: fn(u16) -> String| {
        format!("\"{}\"", String::from_iter(text.encode_utf16().map(escape)))
    };
    vec![
        format!("'{text}'"),
        format!("\"{text}\""),
        escaped(|unit| format!("\\u{unit:04X}")),
        escaped(|unit| if unit < 256 { format!("\\{unit:03o}") } else { format!("\\u{unit:04x}") }),
        format!("\"#{{'{text}'}}\""),
        format!("\"{text}#{{ '' }}\""),
        format!("\"{text}\r\n\""),
        format!("'{text}\\b\\t\\n\\f\\r\\\"\\'\\\\##'"),
    ]
}
