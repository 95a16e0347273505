//! What a language provides for `fmt`, `check` and the language server.

use smol_str::SmolStr;

use crate::index::{Index, Mention};
use crate::layout::Layout;
use crate::syntax::Parse;
use crate::{Db, Diagnostic, Project, SourceFile};

/// The language-specific half of the tools. All of it works on files with syntax errors, except
/// `layout`.
pub trait Tooling {
    /// A tree as the formatter sees it, by the language's [`crate::format::Grammar`].
    fn layout<'t>(&self, parse: &'t Parse) -> Layout<'t>;

    /// The errors that are certain without running, and the warnings, those that all languages
    /// share among them. The parser's own findings are not repeated here.
    fn lint(&self, db: &dyn Db, project: Project, file: SourceFile) -> Vec<Diagnostic>;

    /// The rules whose errors `lint` foresees, and names its findings after.
    fn foreseen_rules(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// Gives a file's findings the fixes that only resolution can be certain of, and any advice
    /// that the parser's own lack.
    fn add_fixes(&self, _: &dyn Db, _: Project, _: SourceFile, _found: &mut [Diagnostic]) {}

    /// If `lint` can tell more of a file when it sees scripts that the file does not import: words,
    /// one of which such a script has if it matters. Finding them costs a search of the disk.
    fn words_elsewhere(&self, _: &dyn Db, _: Project, _: SourceFile) -> Vec<SmolStr> {
        Vec::new()
    }

    /// A file's symbols and mentions.
    fn index<'db>(&self, db: &'db dyn Db, project: Project, file: SourceFile) -> &'db Index;

    /// The symbols that are in no file.
    fn builtins(&self) -> &'static Index;

    /// The names of all members that a value in this file may have.
    fn member_names(&self, _: &dyn Db, _: Project, _: SourceFile) -> Vec<SmolStr> {
        Vec::new()
    }

    /// The modules that a file can import, as it would write them.
    fn module_names(&self, _: &dyn Db, _: Project, _: SourceFile) -> Vec<SmolStr> {
        Vec::new()
    }

    /// The hosts that have what an unknown name asks for.
    fn hosts_with(&self, _: &dyn Db, _: Project, _unknown: &Mention) -> Vec<&'static str> {
        Vec::new()
    }

    /// Whether an editor offers to fold a kind of node.
    fn folds(&self, kind: rowan::SyntaxKind) -> bool;
}
