//! Reading values in the notation that [`Datum`] displays in: JSON, and `nan`, `inf`, `-inf`,
//! `<closure>` and `<deletion>`. A key that is one word needs no quotes.

use lockstep_kernel::Datum;

const MAX_NESTING: usize = 1000;

pub(super) fn datum(text: &str) -> Option<Datum> {
    let mut rest = text;
    value(&mut rest, MAX_NESTING).filter(|_| rest.trim().is_empty())
}

/// Takes a JSON string, or else everything up to white space or one of `stops`.
pub(super) fn word(rest: &mut &str, stops: &[char]) -> Option<String> {
    *rest = rest.trim_start();
    let (word, length) = if rest.starts_with('"') {
        let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
        (strings.next()?.ok()?, strings.byte_offset())
    } else {
        let length =
            rest.find(|c: char| c.is_whitespace() || stops.contains(&c)).unwrap_or(rest.len());
        (Some(rest[..length].to_owned()).filter(|word| !word.is_empty())?, length)
    };
    *rest = &rest[length..];
    Some(word)
}

/// What [`word`] reads as this text, even at the start of a line.
pub(super) fn quoted(text: &str) -> String {
    let is_word = !text.is_empty()
        && !["//", "---"].iter().any(|it| text.starts_with(it))
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_./:+".contains(c));
    if is_word { text.to_owned() } else { serde_json::Value::from(text).to_string() }
}

pub(super) fn eat(rest: &mut &str, token: char) -> bool {
    rest.trim_start().strip_prefix(token).map(|after| *rest = after).is_some()
}

fn value(rest: &mut &str, nesting: usize) -> Option<Datum> {
    let inner =
        |rest: &mut &str| lockstep_kernel::with_stack(|| value(rest, nesting.checked_sub(1)?));
    if eat(rest, '[') {
        return separated(rest, ']', inner).map(Datum::List);
    }
    if eat(rest, '{') {
        let entry =
            |rest: &mut &str| Some((word(rest, &[':']).filter(|_| eat(rest, ':'))?, inner(rest)?));
        return separated(rest, '}', entry).map(Datum::Dictionary);
    }
    let is_string = rest.trim_start().starts_with('"');
    let word = word(rest, &[',', ']', '}'])?;
    Some(match word.as_str() {
        _ if is_string => Datum::String(word),
        "null" => Datum::None(()),
        "true" | "false" => Datum::Boolean(word == "true"),
        "<closure>" => Datum::Closure(()),
        "<deletion>" => Datum::Deletion(()),
        number => {
            number.parse().map(Datum::Integer).or_else(|_| number.parse().map(Datum::Real)).ok()?
        }
    })
}

fn separated<T>(
    rest: &mut &str,
    close: char,
    item: impl Fn(&mut &str) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    while !eat(rest, close) {
        if !items.is_empty() && !eat(rest, ',') {
            return None;
        }
        items.push(item(rest)?);
    }
    Some(items)
}

#[cfg(test)]
mod tests {
    use super::datum;

    #[test]
    fn reads_what_is_displayed() {
        let text =
            r#"{"a b": [1, -1.0, 1e300, nan, -inf, "]\n", null, true], "c": <closure>, "": {}}"#;
        assert_eq!(datum(text).unwrap().to_string(), text);
        assert_eq!(datum("{a: 1}").unwrap().to_string(), r#"{"a": 1}"#);
        assert_eq!(
            [datum("[1 2]"), datum("1 2"), datum("word"), datum("[")],
            [None, None, None, None]
        );
    }
}
