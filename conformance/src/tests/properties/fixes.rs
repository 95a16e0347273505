//! `check --fix` changes no outcome of a program that ran, and loses no comment.

use std::cell::Cell;

use lockstep_kernel::{Fixer, Profile, Session, Sources, Status};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use regex::Regex;

use super::gaps::{Filling, filled, fillings};
use super::{Language, for_all, observable, run, scripts, session, well_formed};
use crate::corpus::built_in;

/// Rewritings of one place in a script, as a pattern and its replacement. Some bring back a
/// spelling that has a fix, and the others give a name that a fix would write another meaning.
fn rewritings(language: Language) -> &'static [(&'static str, &'static str)] {
    match language.name() {
        "wren" => &[
            (r"\bSystem\.", "IO."),
            (r"\b([A-Z]\w*)\.new\(\)", "new $1"),
            (r"\b([A-Z]\w*)\.new\b", "new $1"),
            (r"(?m)^ *construct new\(\) \{ ?\}\n", ""),
            (r"\bcall\(\)", "call"),
            (r"(?m)^( *)(?:System|IO)(\.print\(.*\))$", "${1}Fn.new { |System| IO$2 }.call(1)"),
            (r"(?m)^class (\w+) \{$", "class $1 {\n  call { \"own\" }"),
            (
                r"\z",
                "\nclass Lone {}\nclass Bell {\n  call { 1 }\n}\nIO.print(Fn.new { |Bell| new Bell }.call(Lone))\n",
            ),
            (
                r"\z",
                "\nclass Ring {\n  call { 1 }\n  call() { 2 }\n}\nIO.print([new Ring][0].call)\n",
            ),
            (r"\z", "\nSystem = null\nIO.print(1)\n"),
        ],
        "sassy" => &[
            (r"@function\(", "@func("),
            (r"@return ", "return "),
            (r"\b(\d)\b([;,)\]])", "0x$1$2"),
            (r#"(?m)^@use "builtin:\w+";\n"#, ""),
            (r"\z", "\n@if false { $$unreached: [[]:reverse(), pow(2.0, $$PI), typeof(1)]; }\n"),
            (r"\z", "\n@function length($$of) { @return 7; }\n$$shadowed: []:length();\n"),
            (r"\A", "@function pow($$a, $$b) { @return 7; }\n"),
        ],
        "krl" => &[
            (r"(?m);$", ""),
            (r"\z", "\nunended = function() {\n  a = 1\n  b = a\n  b\n}\nended = unended()\n"),
        ],
        "rant" => &[(r"\(:: ?", "@("), (r"\z", "[len: @(a = 1)]")],
        _ => &[],
    }
}

/// Which script, which rewriting, and which of its places.
type Rewriting = (Index, Index, Index);

fn changes() -> impl Strategy<Value = (Vec<Rewriting>, Vec<Filling>)> {
    (vec(any::<Rewriting>(), 0..8), fillings())
}

struct Trial {
    language: Language,
    rewritings: Vec<(Regex, &'static str)>,
    /// How many fixes have been made to programs that ran.
    fixes: Cell<usize>,
}

impl Trial {
    fn new(language: Language) -> Self {
        let compiled =
            rewritings(language).iter().map(|(old, new)| (Regex::new(old).unwrap(), *new));
        Self { language, rewritings: compiled.collect(), fixes: Cell::new(0) }
    }

    fn changed(
        &self,
        mut files: Sources,
        (rewritings, fillings): &(Vec<Rewriting>, Vec<Filling>),
    ) -> Sources {
        let paths = scripts(self.language, &files);
        for (file, rewriting, place) in
            rewritings.iter().filter(|_| !self.rewritings.is_empty() && !paths.is_empty())
        {
            let (text, (old, new)) =
                (files.get_mut(file.get(&paths)).unwrap(), rewriting.get(&self.rewritings));
            let places = Vec::from_iter(old.captures_iter(text));
            if !places.is_empty() {
                let (found, mut replacement) = (place.get(&places), String::new());
                found.expand(new, &mut replacement);
                text.replace_range(found.get_match().range(), &replacement);
            }
        }
        filled(self.language, files, fillings)
    }

    fn check(&self, files: &Sources, profile: Profile) {
        let (mut fixed, paths) = (session(files), scripts(self.language, files));
        let fix =
            |path: &String| Fixer::new(self.language.language, &mut fixed, path, profile).fix();
        let count: usize = paths.iter().map(fix).sum();
        if count == 0 {
            return;
        }
        let (original, texts) =
            (session(files), Vec::from_iter(paths.iter().map(|it| fixed.text(it))));
        for path in &paths {
            assert_eq!(self.comments(&fixed, path), self.comments(&original, path), "{files:#?}");
        }
        let [before, after] =
            [&original, &fixed].map(|it| observable(run(self.language, it, profile)));
        if before.status == Status::Ok {
            assert_eq!(after, before, "under {profile}, {files:#?} became {texts:#?}");
        }
        // Under a profile that refuses a spelling, the program ran under another.
        let lenient = observable(run(self.language, &original, Profile::Reference));
        if lenient.status == Status::Ok {
            let after = observable(run(self.language, &fixed, Profile::Reference));
            assert_eq!(after, lenient, "under {profile}, {files:#?} became {texts:#?}");
            self.fixes.update(|it| it + count);
        }
    }

    fn comments<'s>(&self, session: &'s Session, path: &str) -> Vec<&'s str> {
        let language = self.language.language;
        let tree = &language.parse(session.db(), session.file(path).unwrap()).tree;
        let comments = tree.tokens().filter(|it| language.role(it.kind).is_comment());
        comments.map(|it| &tree.text()[it.range]).collect()
    }

    /// MiniScript has no fix.
    fn has_fixed(&self, least: usize) {
        let count = self.fixes.get();
        assert!(self.rewritings.is_empty() || count >= least, "only {count} fixes were made");
    }
}

pub(crate) fn change_no_outcome_in_the_corpus(language: Language) {
    let (trial, mut cases) = (Trial::new(language), built_in(language).unwrap());
    // The others are about sizes, and take long.
    cases.retain(|it| it.files.values().map(String::len).sum::<usize>() < 4000);
    for case in &cases {
        case.profiles.iter().for_each(|profile| trial.check(&case.files, *profile));
    }
    for_all(400, (any::<(Index, Index)>(), changes()), |((case, profile), changes)| {
        let case = case.get(&cases);
        trial.check(&trial.changed(case.files.clone(), &changes), *profile.get(&case.profiles));
    });
    trial.has_fixed(10);
}

pub(crate) fn change_no_outcome_of_generated_programs(language: Language) {
    let trial = Trial::new(language);
    for_all(150, (well_formed(language), changes()), |(program, changes)| {
        trial.check(&trial.changed(program.files, &changes), program.profile);
    });
    trial.has_fixed(10);
}
