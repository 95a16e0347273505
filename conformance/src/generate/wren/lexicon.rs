//! Other spellings, and values at the edges.

use crate::generate::Lexicon;

#[rustfmt::skip]
pub(super) static LEXICON: Lexicon = Lexicon {
    gaps: &[
        " ", "\t", "\r", "\n", "\n\n", "\r\n", " // note\n", "//\n", "/**/", "/* é\n😀 */", "/* a /* b */ c */",
        "/***/", "/*/ // */", "/* /*/ */*/", "/*/**//**/*/", "/* /* */* */", "// /* \"\n",
    ],
    line_ends: &["\r\n", "\n\n", " \n", "\r\n\t", "//\n"],
    beginnings: &["", "\n", "\u{feff}", "#!/usr/bin/env wren\n", "/**/", "\r\n"],
    names: &[
        "iffy", "i", "is_", "as1", "fo", "form", "in2", "nul", "nullable", "truer", "classy", "e5", "x0f", "this_",
        "a_b", "zZ9", "breaker", "variable", "superb", "importance", "init", "continued", "constructor",
        "foreigner", "statics", "returned", "whiles", "elsewhere", "falsely",
        "a_name_of_sixty_four_characters_which_is_the_longest_one_allowed",
    ],
    edges: &[
        "0", "1", "2", "(-1)", "(-2)", "(-0)", "0.5", "(-0.5)", "2.5", "15", "16", "17", "31", "127", "128", "255",
        "256", "0x7ff", "0x800", "0xffff", "0x10000", "0x10ffff", "0x110000", "0x7fffffff", "0x80000000",
        "0xffffffff", "1e14", "1e15", "1e-5", "9007199254740991", "1e308", "(0/0)", "(1/0)", "(-1/0)",
        "\"\"", "\" \"", "\"a\"", "\"aa\"", "\"é\"", "\"€\"", "\"😀\"", "\"a\\0b\"", "\"\\r\\n\"",
        "null", "true", "false", "[]", "(0..0)", "(0...0)", "(2..0)", "(-1..0)",
    ],
    spellings,
};

fn spellings(token: &str) -> Vec<String> {
    if let Ok(whole) = token.parse::<u32>() {
        return vec![
            format!("0x{whole:x}"),
            format!("0x0{whole:X}"),
            format!("0{whole}"),
            format!("{whole}.0"),
            format!("{whole}e0"),
            format!("{whole}0E-1"),
            format!("{}e+1", f64::from(whole) / 10.0),
        ];
    }
    let Some(text) = token.strip_prefix('"').and_then(|it| it.strip_suffix('"')) else {
        return Vec::new();
    };
    if text.contains(['"', '\\', '%']) {
        return Vec::new();
    }
    let escaped =
        |escape: fn(char) -> String| format!("\"{}\"", String::from_iter(text.chars().map(escape)));
    vec![
        escaped(|it| it.to_string().bytes().map(|it| format!("\\x{it:02x}")).collect()),
        escaped(
            |it| if it <= '\u{ffff}' { format!("\\u{:04X}", u32::from(it)) } else { it.into() },
        ),
        escaped(|it| format!("\\U{:08x}", u32::from(it))),
        format!("\"%(\"{text}\")\""),
        format!("\"%(\n(\"\")\n){text}%(\"\")\""),
        format!("\"\"\"{text}\"\"\""),
        format!("\"\"\" \n{text}\n\t\"\"\""),
        format!("\"\"\"\r\n{text}\r\n\"\"\""),
        format!("\"{text}\r\n\""),
        format!("\"{text}\\a\\b\\e\\f\\n\\r\\t\\v\\\\\""),
    ]
}
