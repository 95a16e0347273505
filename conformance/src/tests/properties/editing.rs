//! Programs as they are while someone types: cut, pasted and garbled.

use lockstep_kernel::format::{FormatError, Style, format};
use lockstep_kernel::{Limits, Profile, STUCK, Session, TextSize};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::{Language, any_program, for_all, run, scripts, session, well_formed};

#[derive(Clone, Debug)]
enum Edit {
    RemoveLine(Index),
    CopyLine(Index, Index),
    Replace(Index, usize, String),
}

fn edits() -> impl Strategy<Value = Vec<(Index, Edit)>> {
    let typed = r#"[ -~\n]{0,3}|[é“🚀\u{a0}\r\t"'\\]"#;
    let edit = prop_oneof![
        any::<Index>().prop_map(Edit::RemoveLine),
        any::<(Index, Index)>().prop_map(|(from, to)| Edit::CopyLine(from, to)),
        (any::<Index>(), 0..6usize, typed).prop_map(|(at, cut, text)| Edit::Replace(at, cut, text)),
    ];
    vec((any::<Index>(), edit), 1..6)
}

impl Edit {
    fn apply(&self, text: &str) -> String {
        let mut lines: Vec<_> = text.split('\n').collect();
        match self {
            Self::RemoveLine(line) => _ = lines.remove(line.index(lines.len())),
            Self::CopyLine(from, to) => {
                lines.insert(to.index(lines.len()), lines[from.index(lines.len())])
            }
            Self::Replace(at, cut, typed) => {
                let start = text.floor_char_boundary(at.index(text.len() + 1));
                return [&text[..start], typed, &text[text.floor_char_boundary(start + cut)..]]
                    .concat();
            }
        }
        lines.join("\n")
    }
}

pub(crate) fn incremental_equals_from_scratch(language: Language) {
    for_all(60, (well_formed(language), edits()), |(program, edits)| {
        let (mut files, paths) = (program.files.clone(), scripts(language, &program.files));
        let everything = |session: &Session| {
            let files = paths.iter().filter_map(|path| session.file(path));
            let check =
                |file| lockstep_kernel::check(language.language, session, file, program.profile);
            (files.map(check).collect::<Vec<_>>(), run(language, session, program.profile))
        };
        let mut kept = session(&files);
        let original = everything(&kept);
        for (file, edit) in edits {
            let path = file.get(&paths);
            files.insert(path.clone(), edit.apply(&files[path]));
            kept.write(path, files[path].clone());
            assert_eq!(everything(&kept), everything(&session(&files)));
        }
        program.files.iter().for_each(|(path, text)| _ = kept.write(path, text.clone()));
        assert_eq!(everything(&kept), original);
    });
}

pub(crate) fn no_text_breaks_a_tool(language: Language) {
    for_all(150, (any_program(language), edits()), |(program, edits)| {
        let (mut files, paths) = (program.files.clone(), scripts(language, &program.files));
        let path = edits[0].0.get(&paths);
        let text = edits.iter().fold(files[path].clone(), |text, (_, edit)| edit.apply(&text));
        files.insert(path.clone(), text.clone());
        let mut session = session(&files);
        let (db, project, file) = (session.db(), session.project(), session.file(path).unwrap());
        assert_eq!(language.language.parse(db, file).tree.green().to_string(), text);
        assert!(
            run(language, &session, program.profile).diagnostics.iter().all(|it| it.name != STUCK)
        );
        let tooling = language.language;
        let mut found = tooling.outline(db, file);
        for (at, _) in &edits {
            let offset = TextSize::new(text.floor_char_boundary(at.index(text.len() + 1)) as u32);
            found.extend(tooling.definitions(db, project, file, offset));
            found.extend(tooling.completions(db, project, file, offset));
        }
        let lints = tooling.lint(db, project, file).into_iter().filter_map(|it| it.place);
        for place in found.into_iter().filter_map(|it| it.place).chain(lints) {
            assert!(files[&*place.file].get(std::ops::Range::from(place.range)).is_some());
        }
        let formatted = format(language.language, path, &text, &Style::default(), &Limits::DEFAULT);
        assert!(!matches!(formatted, Err(FormatError::Changed)), "{text}");
        lockstep_kernel::Fixer::new(language.language, &mut session, path, Profile::default())
            .fix();
    });
}
