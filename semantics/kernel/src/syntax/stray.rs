//! Names for characters that arrive by pasting from a web page or a word processor.

/// An error message for a character that a lexer does not know.
pub fn stray_character(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    match character {
        '“' | '”' | '„' => format!("a curly quote ({code}) is not a quote here: type `\"`"),
        '‘' | '’' => format!("a curly quote ({code}) is not a quote here: type a straight one"),
        '\u{a0}' | '\u{2007}' | '\u{202f}' => {
            format!("a no-break space ({code}) is not white space here: type a plain space")
        }
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => {
            format!("an invisible character ({code}) stands here: delete it")
        }
        '–' | '—' | '−' => format!("a dash ({code}) is not a minus sign here: type `-`"),
        _ if character.is_control() => format!("unexpected control character {code}"),
        _ => format!("unexpected character `{character}`"),
    }
}
