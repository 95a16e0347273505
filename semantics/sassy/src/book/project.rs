//! The files of a run as a term of the book.

use lockstep_kernel::{Db, Diagnostic, Project, SourceFile};
use lockstep_rules::{Builder, Term};

use super::{spelt, syntax};
use crate::library::rulesets::Defaults;
use crate::resolve::layout::{Script, layout_of};
use crate::resolve::load::Loaded;

pub(super) fn program(
    db: &dyn Db,
    project: Project,
    entry: Option<SourceFile>,
    builder: &mut Builder<'_>,
) -> Result<Term, Vec<Diagnostic>> {
    let layout = layout_of(db, project);
    let Loaded { patches, broken, diagnostics } = Loaded::of(db, layout, entry, builder.profile())?;
    Defaults::read(db, layout.defaults)?;
    builder.report(diagnostics);
    let mut sources = |name: &str, &Script { file, ref owner }: &Script| {
        let mark = broken.has(file).then(|| builder.node("broken", [spelt(name)], None));
        let source = (!broken.is_dropped(file)).then(|| {
            let top_level = syntax::top_level(db, broken.items(db, file), builder);
            builder.node("source", [spelt(name), spelt(owner), top_level], None)
        });
        mark.into_iter().chain(source)
    };
    let patches = patches.iter().flat_map(|it| sources(it.file.path(db), it)).collect();
    let libraries = layout.libraries.iter().flat_map(|(name, it)| sources(name, it)).collect();
    let assets = layout.assets.iter().flat_map(|(label, files)| {
        files
            .iter()
            .map(|(name, file)| Term::tuple([label.as_str(), name, file.text(db)].map(spelt)))
    });
    let rulesets = layout.rulesets.iter().map(|(name, label)| (spelt(name), spelt(label)));
    let parts = [
        builder.node(if entry.is_some() { "lone-file" } else { "set-of-mods" }, [], None),
        layout.mods.iter().map(|id| spelt(id)).collect(),
        patches,
        libraries,
        assets.collect(),
        Term::Map(rulesets.collect()),
        spelt(layout.defaults.map_or("{}", |it| it.text(db))),
    ];
    Ok(builder.node("program", parts, None))
}
