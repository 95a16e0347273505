//! Other spellings, and values at the edges.

use crate::generate::Lexicon;

#[rustfmt::skip]
pub(super) static LEXICON: Lexicon = Lexicon {
    gaps: &[
        " ", "\t", "\n", "\r", "\r\n", "\u{b}", "\u{c}", "\u{a0}", "\u{2028}", "\u{3000}", "\u{feff}", " // note\n",
        " //\r", " // \u{2028} 1\n", "/**/", "/***/", "/*/ // */", "/* é\n😀 */", "/* /* \" << */",
    ],
    line_ends: &["\r\n", "\r", "\n\n", " \n", "\r\n\t"],
    beginnings: &["", "\n", "\u{feff}", "/**/", "//\r", "\r\n"],
    names: &[
        "nothing", "nullable", "truer", "functional", "returns", "re", "more", "e5", "x0f", "a$b", "a_", "zZ9", "likes",
        "var", "class", "this", "await", "arguments", "undefined", "ctx", "module", "rule", "ent", "if",
    ],
    edges: &[
        "0", "1", "2", "(-1)", "(-2)", "(-0)", "0.5", "(-0.5)", "2.5", "31", "32", "127", "128", "255", "256", "0.000001",
        "0.0000001", "(\"1e21\" * 1)", "(\"1e308\" * 10)",
        "\"\"", "\" \"", "\"a\"", "\"aa\"", "\"0\"", "\"-1\"", "\"1e2\"", "\"0x1f\"", "\"null\"", "\"é\"", "\"€\"", "\"😀\"",
        "\"\r\n\"", "\"$&\"", "\"a.b\"", "0.chr()", "55357.chr()",
        "null", "{}{\"k\"}", "true", "false", "[]", "[[]]", "{}", "re##", "re#.#g",
    ],
    spellings,
};

fn spellings(token: &str) -> Vec<String> {
    if token.parse::<u64>().is_ok() {
        return vec![format!("0{token}"), format!("{token}.0"), format!("00{token}.000")];
    }
    if token.parse::<f64>().is_ok() {
        let bare = token.trim_start_matches('0').to_owned();
        return vec![bare, format!("0{token}"), format!("{token}00000000000000000000")];
    }
    let Some(text) = token.strip_prefix('"').and_then(|it| it.strip_suffix('"')) else {
        return Vec::new();
    };
    if text.contains(['"', '\\', '>', '#']) {
        return Vec::new();
    }
    vec![
        format!("<<{text}>>"),
        format!("<<#{{{token}}}>>"),
        format!("<<#{{ <<{text}>> }}#{{\"\"}}>>"),
        format!("\"{text}\r\n\""),
        format!("\"{text}\\\"\\\\\\n\""),
        format!("<<{text}\\>>\\#{{\\\\>>"),
    ]
}
