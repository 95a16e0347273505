//! Templates with parts that are written many times.

use super::Choices;

/// Writes each `` `item~separator` `` once for every number below `count`, which `^` stands for in
/// the item. Elsewhere `^` is one of those numbers, most often the last.
pub(super) fn repeated(template: &str, count: usize, choices: &mut Choices) -> String {
    let mut text = String::new();
    for (index, part) in template.split('`').enumerate() {
        if index % 2 == 1 {
            let (item, separator) = part.split_once('~').unwrap_or((part, ""));
            let items = (0..count).map(|number| item.replace('^', &number.to_string()));
            text += &Vec::from_iter(items).join(separator);
            continue;
        }
        let mut pieces = part.split('^');
        text.extend(pieces.next());
        for piece in pieces {
            text += &format!("{}{piece}", index_below(count, choices));
        }
    }
    text
}

/// A number below `count`, most often the last.
pub(super) fn index_below(count: usize, choices: &mut Choices) -> usize {
    let back = if choices.percent(40) { choices.below(count) } else { 0 };
    count.saturating_sub(back + 1)
}

#[cfg(test)]
mod tests {
    use super::{Choices, repeated};

    #[test]
    fn parts_are_numbered_and_the_simplest_index_is_the_last() {
        let text = repeated("f(`a^~, `)`!`[^]", 3, &mut Choices::replaying(Vec::new()));
        assert_eq!(text, "f(a0, a1, a2)!!![2]");
    }
}
