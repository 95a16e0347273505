//! Other spellings, and values at the edges.

use crate::generate::Lexicon;

#[rustfmt::skip]
pub(super) static LEXICON: Lexicon = Lexicon {
    gaps: &[" ", "\t", "  ", "\n", "\n\n", "\r\n", "\r", ";", " // note\n", "//\n", "// é \" ; +\n", "\n\t// a\n"],
    line_ends: &["\r\n", "\r", ";", "\n\n", " \n", "\r\n\t", ";\n", "//\n", " // \"\r\n"],
    beginnings: &["", "\n", ";", "\t", "\r\n", "// é\n"],
    names: &[
        "iffy", "i", "e5", "E", "_", "_1", "endif", "end_", "elseif", "elsewhere", "format", "inn", "isa2", "orb",
        "andy", "notes", "newt", "nulls", "truer", "returned", "functional", "selfish", "größe", "語", "ifé",
    ],
    edges: &[
        "0", "1", "2", "(-1)", "(-2)", "0.5", "(-0.5)", "2.5", "0.9999999", "31", "127", "128", "255", "256", "2047",
        "2048", "65535", "65536", "2147483647", "2147483648", "(-2147483649)", "4294967296", "1e10", "1e15", "1e-6",
        "1e-7", "9007199254740991", "1e308", "(1/0)", "(-1/0)",
        "\"\"", "\" \"", "\"a\"", "\"aa\"", "\"0\"", "\"é\"", "\"€\"", "\"😀\"", "\"\"\"\"", "\"__isa\"", "\"len\"",
        "null", "true", "false", "[]", "[null]", "[[]]", "{}", "(@abs)",
    ],
    spellings,
};

fn spellings(token: &str) -> Vec<String> {
    if let Ok(whole) = token.parse::<u32>() {
        return vec![
            format!("0{whole}"),
            format!("{whole}.0"),
            format!("{whole}."),
            format!("{whole}e0"),
            format!("{whole}0E-1"),
            format!("{}e+1", f64::from(whole) / 10.0),
            format!(".{whole}e{}", token.len()),
        ];
    }
    match token.strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
        // There are no escapes, so these are other strings, which a lexer may misread.
        Some(text) => ["\"\"", "\\", "\\n", "//", ";", "\t", "'", "é"]
            .map(|tail| format!("\"{text}{tail}\""))
            .into(),
        None => Vec::from_iter(token.strip_prefix("0.").map(|fraction| format!(".{fraction}0"))),
    }
}
