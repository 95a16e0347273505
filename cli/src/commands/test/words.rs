//! Command lines and their words.

/// Whose quoting a line has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shell {
    Posix,
    /// Quotes of either sort group, and a backslash is a part of a path.
    Windows,
}

impl Shell {
    pub(super) const HERE: Self = if cfg!(windows) { Self::Windows } else { Self::Posix };
}

/// The words of a line, unless a quote is never closed.
pub(super) fn split(line: &str, shell: Shell) -> Option<Vec<String>> {
    if shell == Shell::Posix {
        return shlex::split(line);
    }
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for character in line.chars() {
        match (quote, character) {
            (Some(open), close) if open == close => quote = None,
            (None, '"' | '\'') => (quote, word) = (Some(character), word.or(Some(String::new()))),
            (None, space) if space.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

/// The line that has these words.
pub(super) fn join<'w>(words: impl Iterator<Item = &'w str>, shell: Shell) -> Option<String> {
    if shell == Shell::Posix {
        return shlex::try_join(words).ok();
    }
    let quoted = |word: &str| match word.contains([' ', '"', '{', '&', '|', '^', '<', '>']) {
        true => format!("\"{}\"", word.replace('"', "\\\"")),
        false => word.to_owned(),
    };
    Some(words.map(quoted).collect::<Vec<_>>().join(" "))
}

#[cfg(test)]
mod tests {
    use super::{Shell, split};

    #[test]
    fn backslashes_stay_on_windows() {
        let line = r#""C:\Program Files\vm\" .\bin\vm.exe '' {file}"#;
        let words = [r"C:\Program Files\vm\", r".\bin\vm.exe", "", "{file}"];
        assert_eq!(split(line, Shell::Windows).unwrap(), words);
        assert_eq!(split("vm 'open", Shell::Windows), None);
    }
}
