//! Names for characters that arrive by pasting from a web page or a word processor.

/// An error message for a character that a lexer does not know.
pub fn stray_character(character: char) -> String {
    pasted_character(character).unwrap_or_else(|| match character.is_control() {
        true => format!("unexpected control character U+{:04X}", u32::from(character)),
        false => format!("unexpected character `{character}`"),
    })
}

/// What to say of a character that only looks like the one that was meant.
pub fn pasted_character(character: char) -> Option<String> {
    let code = format_args!("U+{:04X}", u32::from(character));
    Some(match character {
        '“' | '”' | '„' => format!("a curly quote ({code}) is not a quote here: type `\"`"),
        '‘' | '’' => format!("a curly quote ({code}) is not a quote here: type a straight one"),
        '\u{a0}' | '\u{2007}' | '\u{202f}' => {
            format!("a no-break space ({code}) is not white space here: type a plain space")
        }
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => {
            format!("an invisible character ({code}) stands here: delete it")
        }
        '–' | '—' | '−' => format!("a dash ({code}) is not a minus sign here: type `-`"),
        _ => return None,
    })
}
