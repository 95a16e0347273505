//! Telling a misspelt word from a new one.

/// The word that `word` is so near to that it is hardly meant to be another. A mod may add any field
/// or class, so this is stricter than a suggestion for what is known to be wrong.
pub(super) fn slip_for<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let lower = word.to_lowercase();
    let distance = |other: &str| {
        let tolerance = match word.len().max(other.len()) {
            0..4 => 0,
            4..12 => 1,
            _ => 2,
        };
        let is_near = word.len().abs_diff(other.len()) <= tolerance && stem(word) != stem(other);
        let distance = is_near.then(|| strsim::osa_distance(&lower, &other.to_lowercase()));
        distance.filter(|it| *it <= tolerance)
    };
    known.filter_map(|other| Some((distance(other)?, other))).min().map(|(_, other)| other)
}

/// Without what tells the members of a series apart: numbers, and an axis at the end.
fn stem(word: &str) -> String {
    word.trim_end_matches(['X', 'Y', 'Z']).replace(|it: char| it.is_ascii_digit(), "")
}

#[test]
fn members_of_a_series_are_no_slips() {
    let known = ["mass", "offsetX", "tank_1v", "CharMin", "Module_Engine", "x"];
    let slip = |word| slip_for(word, known.into_iter());
    assert_eq!(["mas", "Mass", "msas"].map(slip), [Some("mass"); 3]);
    assert_eq!(slip("Modul_Engin"), Some("Module_Engine"));
    assert_eq!(["mass", "offsetY", "tank_2v", "CharMax", "y"].map(slip), [None; 5]);
}
