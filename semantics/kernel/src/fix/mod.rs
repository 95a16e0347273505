//! Fixes. None is offered or kept before it has been tried: its finding must be gone, no error may
//! have come, and every comment must still be there.

mod edits;

use std::collections::{BTreeSet, HashMap};

use rowan::TextSize;

use edits::{Edited, Edits};

use crate::{Diagnostic, Language, Levels, Profile, Session, check};

/// Each trial checks the file again, so a file with very many bad fixes keeps some good ones too.
const MAX_TRIALS: usize = 200;
/// A syntax error can hide the next, and so on, this deep.
const MAX_HIDDEN: usize = 10;

/// Checks and fixes one file of a session.
pub struct Fixer<'a> {
    language: &'a dyn Language,
    session: &'a mut Session,
    key: &'a str,
    profile: Profile,
    levels: Levels,
    trials_left: usize,
}

/// A text, and what any fix of it is held to.
struct Original {
    text: String,
    comments: Vec<String>,
    /// How often each error is in it, by name and message.
    errors: HashMap<(&'static str, String), usize>,
}

/// A text that has passed its trial, and the number of fixes that it took.
type Fixed = (String, usize);

impl<'a> Fixer<'a> {
    /// The fixer of the file with this key.
    pub fn new(
        language: &'a dyn Language,
        session: &'a mut Session,
        key: &'a str,
        profile: Profile,
    ) -> Self {
        Self { language, session, key, profile, levels: Levels::default(), trials_left: MAX_TRIALS }
    }

    /// Reports each finding at its level, and fixes none that is allowed.
    pub fn with_levels(self, levels: &Levels) -> Self {
        Self { levels: levels.clone(), ..self }
    }

    /// The file's findings, whose fixes are yet to be tried.
    pub fn untried_findings(&self) -> Vec<Diagnostic> {
        let has_syntax_errors = self.has_syntax_errors();
        let weigh = |mut found: Diagnostic| {
            // By the manual, the manual's spelling is the right one.
            if self.profile == Profile::Documented
                && !found.is_error()
                && found.name.starts_with("deviation/")
            {
                found.fix.clear();
            }
            if has_syntax_errors {
                self.levels.apply_to_run(found)
            } else {
                self.levels.apply(found)
            }
        };
        let mut found = self.check();
        if has_syntax_errors {
            drop_guesses(self.session.text(self.key).unwrap_or_default(), &mut found);
        }
        found.into_iter().filter_map(weigh).collect()
    }

    /// The file's findings, without the fixes that fail their trial.
    pub fn findings(&mut self) -> Vec<Diagnostic> {
        let mut found = self.untried_findings();
        for index in self.round(&found).1 {
            found[index].fix.clear();
        }
        found
    }

    /// Whether the fix of one finding passes its trial alone.
    pub fn is_safe(&mut self, found: &Diagnostic) -> bool {
        !found.fix.is_empty() && self.round(std::slice::from_ref(found)).0.is_some()
    }

    /// Makes every fix that passes its trial, and gives their number. One fix can reveal another,
    /// so it goes on until none is left.
    pub fn fix(&mut self) -> usize {
        let mut total = 0;
        while let (Some((text, count)), _) = self.round(&self.untried_findings()) {
            self.session.write(self.key, text);
            total += count;
        }
        total
    }

    /// Tries the fixes that do not touch each other: all at once, and then by halves. Gives the
    /// text with those that pass, and the indexes of those that fail. The session stays as it was.
    fn round(&mut self, found: &[Diagnostic]) -> (Option<Fixed>, Vec<usize>) {
        let mut edits = Edits::default();
        let is_apart =
            |index: &usize| !found[*index].fix.is_empty() && edits.add(&found[*index].fix);
        let candidates = Vec::from_iter((0..found.len()).filter(is_apart));
        if candidates.is_empty() {
            return (None, Vec::new());
        }
        let (original, mut pending) = (self.original(), vec![&candidates[..]]);
        let (mut fixed, mut passed, mut failed) = (None, Vec::new(), Vec::new());
        while let Some(some) = pending.pop() {
            let chosen = Vec::from_iter(passed.iter().chain(some).map(|index| &found[*index]));
            match self.trial(&original, &chosen) {
                Some(result) => {
                    fixed = Some(result);
                    passed.extend(some);
                }
                None if some.len() == 1 || self.trials_left == 0 => failed.extend(some),
                None => {
                    let (first, second) = some.split_at(some.len() / 2);
                    pending.extend([second, first]);
                }
            }
        }
        self.session.write(self.key, original.text);
        (fixed, failed)
    }

    fn trial(&mut self, original: &Original, chosen: &[&Diagnostic]) -> Option<Fixed> {
        self.trials_left = self.trials_left.checked_sub(1)?;
        let (mut text, mut count) = self.make(&original.text, chosen)?;
        for _ in 0..MAX_HIDDEN {
            let revealed = self.errors_beyond(original);
            if revealed.is_empty() {
                return (self.comments() == original.comments).then_some((text, count));
            }
            // An error that has only come to light is no harm if it can be fixed too.
            let fixable = revealed.iter().map(|it| Some(it).filter(|it| !it.fix.is_empty()));
            let (next, more) = self.make(&text, &fixable.collect::<Option<Vec<_>>>()?)?;
            (text, count) = (next, count + more);
        }
        None
    }

    /// Puts the text with these fixes in the session, and gives it if their findings are gone.
    fn make(&mut self, text: &str, chosen: &[&Diagnostic]) -> Option<Fixed> {
        let mut edits = Edits::default();
        let made = Vec::from_iter(chosen.iter().filter(|it| edits.add(&it.fix)));
        let edited = edits.apply(text);
        self.session.write(self.key, edited.text.clone());
        let left = BTreeSet::from_iter(self.check().iter().map(|it| (it.name, start_of(it))));
        let is_left = |found: &Diagnostic, edited: &Edited| {
            let place = edited.place_of(start_of(found));
            left.range((found.name, place.start())..=(found.name, place.end())).next().is_some()
        };
        (!made.iter().any(|it| is_left(it, &edited))).then_some((edited.text, made.len()))
    }

    fn original(&self) -> Original {
        let (mut found, mut errors) = (self.check(), HashMap::new());
        // What a syntax error keeps from being reported is there all the same.
        if let Some(file) = self.session.file(self.key).filter(|_| self.has_syntax_errors()) {
            found.extend(self.language.lint(self.session.db(), self.session.project(), file));
        }
        for error in found.into_iter().filter(Diagnostic::is_error) {
            *errors.entry((error.name, error.message)).or_default() += 1;
        }
        let text = self.session.text(self.key).unwrap_or_default().to_owned();
        Original { text, comments: self.comments(), errors }
    }

    fn errors_beyond(&self, original: &Original) -> Vec<Diagnostic> {
        let (mut known, mut found) = (original.errors.clone(), self.check());
        let mut is_known = |it: &Diagnostic| {
            let left = known.get_mut(&(it.name, it.message.clone())).filter(|left| **left > 0);
            left.map(|left| *left -= 1).is_some()
        };
        found.retain(|it| it.is_error() && !is_known(it));
        found
    }

    fn check(&self) -> Vec<Diagnostic> {
        let file = self.session.file(self.key);
        file.map(|file| check(self.language, self.session, file, self.profile)).unwrap_or_default()
    }

    fn has_syntax_errors(&self) -> bool {
        let file = self.session.file(self.key);
        file.is_some_and(|file| !self.language.parse(self.session.db(), file).errors.is_empty())
    }

    fn comments(&self) -> Vec<String> {
        let Some(file) = self.session.file(self.key) else { return Vec::new() };
        let tree = &self.language.parse(self.session.db(), file).tree;
        let comments = tree.tokens().filter(|it| self.language.role(it.kind).is_comment());
        // A fix may replace the marker of another language.
        let is_marker = |it: char| it.is_ascii_punctuation();
        comments.map(|it| tree.text()[it.range].trim_start_matches(is_marker).to_owned()).collect()
    }
}

/// A syntax error right before one that has no fix is likely the same mistake, and its fix a guess.
fn drop_guesses(text: &str, found: &mut [Diagnostic]) {
    let mut errors = found.iter_mut().filter(|it| it.is_error()).peekable();
    while let Some(error) = errors.next() {
        let Some(next) = errors.peek().filter(|next| next.fix.is_empty()) else { continue };
        let between = text.get(start_of(error).into()..start_of(next).into()).unwrap_or_default();
        let mut whole_lines = between.split('\n');
        whole_lines.next();
        whole_lines.next_back();
        if whole_lines.all(|line| line.trim().is_empty()) {
            error.fix.clear();
        }
    }
}

fn start_of(found: &Diagnostic) -> TextSize {
    found.place.as_ref().map(|place| place.range.start()).unwrap_or_default()
}
