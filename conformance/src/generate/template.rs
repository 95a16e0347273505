//! Templates that any language's generators can use. A hole is `#` and one character.

use super::Choices;

/// Fills each hole with what `filling` gives for its character. `#{` is no hole, since two of the
/// languages interpolate with it.
pub(super) fn expand(template: &str, mut filling: impl FnMut(char) -> String) -> String {
    let mut pieces = template.split('#');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for mut rest in pieces.map(str::chars) {
        text.extend(rest.next().map(|it| if it == '{' { "#{".to_owned() } else { filling(it) }));
        text += rest.as_str();
    }
    text
}

/// Fills each hole with one of the words for its character.
pub(super) fn fill(
    choices: &mut Choices,
    template: &str,
    words: fn(char) -> &'static [&'static str],
) -> String {
    expand(template, |hole| choices.pick(words(hole)).to_owned())
}

/// Writes each `«item»` or `«item¦separator»` `count` times, with `#_` for its index.
///
/// `#!` is the count, `#<` the last index, and `#?` one other index throughout. Other holes stay.
pub(super) fn widen(choices: &mut Choices, template: &str, count: usize) -> String {
    let mut text = String::new();
    for (place, piece) in template.split(['«', '»']).enumerate() {
        if place % 2 == 0 {
            text += piece;
        } else {
            let (item, separator) = piece.split_once('¦').unwrap_or((piece, ""));
            let items = (0..count).map(|index| item.replace("#_", &index.to_string()));
            text += &Vec::from_iter(items).join(separator);
        }
    }
    // The edges lie near the end.
    let last = count.saturating_sub(1);
    let other = last - if choices.percent(50) { choices.below(count) } else { last.min(1) };
    let numbers = [("#!", count), ("#<", last), ("#?", other)];
    numbers.iter().fold(text, |text, (hole, number)| text.replace(hole, &number.to_string()))
}

/// Wraps a value in up to three holders, each a way to hold `#h` and a way to take it out again.
/// Gives the whole, and what takes the value out of `#h`.
pub(super) fn wrap(choices: &mut Choices, value: String, holders: &[[&str; 2]]) -> [String; 2] {
    (0..choices.between(0, 3)).fold([value, "#h".to_owned()], |[whole, path], _| {
        let [hold, take] = choices.pick(holders);
        [hold.replace("#h", &whole), path.replace("#h", take)]
    })
}

/// Puts each declaration whose name the text has before it. One may name those that follow it.
pub(super) fn declare(mut text: String, declarations: &[(&str, &str)]) -> String {
    for (name, declaration) in declarations {
        if text.contains(name) {
            text.insert_str(0, declaration);
        }
    }
    text
}
