//! Names that nothing declares, as the errors that a run would raise, with where to get them.

use lockstep_kernel::index::{Mention, SymbolKind};
use lockstep_kernel::{Diagnostic, Place, Severity, TextRange};

use super::Context;
use crate::library::{LIBRARIES, Library};
use crate::resolve::globals::globals;
use crate::resolve::imports::{declarations, providing};
use crate::resolve::layout::layout_of;
use crate::resolve::{self, items};
use crate::rule::Rule;
use crate::syntax::Kind;

/// What may fix an unknown name.
pub(super) enum Hint {
    /// The nearest right name, which the shared lint has found.
    Nearest,
    Advice(&'static str),
    /// What to say if no name is near.
    Otherwise(String),
    /// The library that has it.
    Library(String),
    /// The builtin library that has it.
    Builtin(&'static Library),
}

impl Context<'_> {
    /// `variable/unknown`, `call/unknown`, `member/unknown`, `mixin/unknown`, `use/unknown`
    pub(super) fn unknown_name(&self, mention: &Mention, nearest: Option<String>) -> Diagnostic {
        let (name, full) = (&mention.name, mention.spelling.as_ref().unwrap_or(&mention.name));
        let (rule, missing) = match mention.kind {
            SymbolKind::Module => return self.unknown_library(mention.at, full, nearest),
            SymbolKind::Variable => (Rule::VariableUnknown, format!("variable `{name}` here")),
            SymbolKind::Block => (Rule::MixinUnknown, format!("mixin `{name}`")),
            SymbolKind::Method if full != name => {
                (Rule::MemberUnknown, format!("function `{full}` or `{name}`"))
            }
            SymbolKind::Method => (Rule::MemberUnknown, format!("function `{name}`")),
            _ => (Rule::CallUnknown, format!("function `{full}`")),
        };
        let hint = match name.strip_prefix('$') {
            Some(name) => self.variable_hint(name, mention.at),
            None => self.callee_hint(name, rule, |declared| match rule {
                Rule::MemberUnknown if full == name => {
                    declared == name || declared.split_once('.').is_some_and(|it| it.1 == name)
                }
                Rule::MemberUnknown => declared == name || declared == full,
                _ => declared == full,
            }),
        };
        let error = Diagnostic::error(rule.name(), format!("there is no {missing}"));
        self.unknown(mention.at, error.with_help(nearest), hint)
    }

    /// Completes such an error. A library may yet get the name from an importer in another mod.
    pub(super) fn unknown(&self, at: TextRange, error: Diagnostic, hint: Hint) -> Diagnostic {
        let mut found = error.at(self.place(at));
        if self.is_library() {
            found.severity = Severity::Warning;
        }
        match hint {
            Hint::Nearest => found,
            Hint::Otherwise(advice) => Diagnostic { help: found.help.or(Some(advice)), ..found },
            Hint::Advice(advice) => found.with_help(advice.to_owned()),
            Hint::Library(name) => found.with_help(format!("it needs `@use \"{name}\";`")),
            Hint::Builtin(library) => found
                .with_help(format!("it needs `@use \"{}\";`", library.name))
                .with_fix(self.import_fix(at, library)),
        }
    }

    fn unknown_library(&self, at: TextRange, name: &str, nearest: Option<String>) -> Diagnostic {
        let root = resolve::parse(self.db, self.file).root::<Kind>();
        let statement = root.covering_element(at).ancestors().find(|it| it.kind() == Kind::Use);
        let otherwise = "a library is a file `_name.patch`, which the mod imports as `name`";
        let own = name.rsplit(':').next().unwrap_or(name);
        let builtin = LIBRARIES.iter().find(|it| it.name.strip_prefix("builtin:") == Some(own));
        let nearest = builtin.map(|it| format!("did you mean `{}`?", it.name)).or(nearest);
        Diagnostic::error(Rule::UseUnknown.name(), format!("there is no library `{name}`"))
            .at(self.place(statement.map_or(at, |it| it.text_range())))
            .with_help(nearest.unwrap_or_else(|| otherwise.to_owned()))
    }

    fn variable_hint(&self, name: &str, at: TextRange) -> Hint {
        let has_it = |file| globals(self.db, file).names.contains(name);
        if has_it(self.file) {
            return Hint::Advice("it is assigned further down, and code sees only what is above");
        }
        let builtin = LIBRARIES.iter().find(|it| it.constants.iter().any(|it| it.0 == name));
        match builtin.map_or_else(|| self.library_hint(has_it), Hint::Builtin) {
            Hint::Nearest => self.reading_hint(name, at).map_or(Hint::Nearest, Hint::Otherwise),
            hint => hint,
        }
    }

    /// How to read what is no variable: an entry of one, or a field.
    fn reading_hint(&self, name: &str, at: TextRange) -> Option<String> {
        if let Some((variable, key)) = name.split_once('.') {
            return Some(format!(
                "`.` is part of a name: write `${variable}[\"{key}\"]` for an entry"
            ));
        }
        if name == "current" {
            return Some("only a selection block has fields, and `$current`".to_owned());
        }
        if let Some((left, right)) =
            name.rsplit_once('-').filter(|it| globals(self.db, self.file).names.contains(it.0))
        {
            return Some(format!("`-` is part of a name: write `${left} - ${right}` to subtract"));
        }
        let root = resolve::parse(self.db, self.file).root::<Kind>();
        let is_in_field = root.covering_element(at).ancestors().any(|it| it.kind() == Kind::Field);
        (is_in_field && name != "parent").then(|| format!("a field is read with `$${name}`"))
    }

    fn callee_hint(&self, name: &str, rule: Rule, would_do: impl Fn(&str) -> bool) -> Hint {
        let known = declarations(self.db, self.project, self.file);
        let (others, advice) = match rule {
            Rule::MixinUnknown => (&known.functions, "it is a function, which an expression calls"),
            _ => (&known.mixins, "it is a mixin, which a block uses with `@include`"),
        };
        if others.contains_key(name) {
            return Hint::Advice(advice);
        }
        let declares = |file| items(self.db, file).iter().any(|it| would_do(it.name(self.db)));
        let builtin = providing(&would_do).filter(|_| rule != Rule::MixinUnknown);
        builtin.map_or_else(|| self.library_hint(declares), Hint::Builtin)
    }

    fn library_hint(&self, has_it: impl Fn(lockstep_kernel::SourceFile) -> bool) -> Hint {
        let mut libraries = layout_of(self.db, self.project).libraries.iter();
        let found = libraries.find(|(_, it)| has_it(it.file));
        found.map_or(Hint::Nearest, |(name, _)| Hint::Library(name.to_string()))
    }

    pub(super) fn place(&self, range: TextRange) -> Place {
        Place { file: self.file.path(self.db).clone(), range }
    }
}
