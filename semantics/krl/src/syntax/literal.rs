//! What the text of a literal stands for. Each escape is undone in a pass of its own, and the
//! order of the passes shows where they overlap.

pub(crate) fn string(token: &str) -> String {
    token[1..token.len() - 1].replace("\\\"", "\"").replace("\\\\", "\\")
}

pub(crate) fn chevron_text(token: &str) -> String {
    token.replace("\\>", ">").replace("\\#{", "#{").replace("\\\\", "\\")
}

/// The pattern and the flags of `re#pattern#flags`.
pub(crate) fn regex(token: &str) -> (String, &str) {
    let (pattern, flags) = token["re#".len()..].rsplit_once('#').unwrap_or_default();
    (pattern.replace("\\#", "#"), flags)
}
