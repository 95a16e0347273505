//! Warnings about what will fail, or fails in the real implementation.

use lockstep_kernel::{Db, Diagnostic, Place, SourceFile, TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::deviation::RECURSION;
use crate::library::globals;
use crate::resolve::code::Reach;
use crate::resolve::symbols::{Declaration, Mention, Origin, Symbols, Usage};
use crate::resolve::{errors, file_symbols};
use crate::value::Value;

const UNKNOWN_NAME: &str = "lint/unknown-name";
const CAPTURED_TOO_EARLY: &str = "lint/captured-too-early";
const ARGUMENT_COUNT: &str = "lint/argument-count";
const UNUSED: &str = "lint/unused";
pub(crate) const LINTS: [&str; 4] = [UNKNOWN_NAME, CAPTURED_TOO_EARLY, ARGUMENT_COUNT, UNUSED];

pub(super) fn check(db: &dyn Db, file: SourceFile) -> Vec<Diagnostic> {
    let Symbols { declarations, mentions, modules, .. } = file_symbols(db, file);
    let mut checker = Checker {
        globals: globals().collect(),
        declared: FxHashMap::default(),
        written: mentions
            .iter()
            .filter(|it| it.usage == Usage::Write)
            .map(|it| &*it.name)
            .collect(),
        has_modules: !modules.is_empty(),
    };
    for declaration in declarations {
        checker.declared.entry(&declaration.name).or_default().push(declaration);
    }
    let place = |range: TextRange| Place { file: file.path(db).clone(), range };
    let mut found = errors(db, file);
    for mention in mentions {
        let warning = checker.unbound(mention).or_else(|| checker.miscounted(mention));
        found.extend(warning.map(|warning| warning.at(place(mention.range))));
    }
    // Any mention may come to mean any variable of its name, since scope follows the call stack.
    let mentioned: FxHashSet<_> = mentions.iter().map(|mention| &mention.name).collect();
    let whole = TextRange::up_to(TextSize::of(file.text(db)));
    for Declaration { name, origin, range, scope, .. } in declarations {
        if *origin == Origin::Accessor && *scope != whole && !mentioned.contains(name) {
            found.push(
                Diagnostic::warning(UNUSED, format!("nothing names `{name}`")).at(place(*range)),
            );
        }
    }
    found
}

struct Checker<'f> {
    globals: FxHashMap<&'static str, Value>,
    declared: FxHashMap<&'f str, Vec<&'f Declaration>>,
    written: FxHashSet<&'f str>,
    /// Whether another file may define globals.
    has_modules: bool,
}

impl Checker<'_> {
    fn unbound(&self, mention: &Mention) -> Option<Diagnostic> {
        let name = mention.name.as_str();
        let may_be_missing = mention.usage == Usage::ReadOrFallBack && !mention.is_captured;
        if mention.declaration.is_some() || may_be_missing || self.globals.contains_key(name) {
            return None;
        }
        match self.declared.get(name).map(Vec::as_slice) {
            None if self.has_modules => None,
            None => Some(Diagnostic::warning(UNKNOWN_NAME, format!("nothing defines `{name}`"))),
            Some([only]) if mention.is_captured && only.extent.contains_range(mention.range) => {
                matches!(only.origin, Origin::Function(_))
                    .then(|| Diagnostic::warning(RECURSION.name, RECURSION.shipped))
            }
            Some([only])
                if mention.is_captured
                    && mention.range.end() <= only.range.start()
                    && only.scope.contains_range(mention.range) =>
            {
                let message = format!("a function captures `{name}` before it is defined");
                Some(Diagnostic::warning(CAPTURED_TOO_EARLY, message).with_help(format!(
                    "put `<${name}>` before the function, and assign to it later"
                )))
            }
            _ => None,
        }
    }

    /// A call is judged only if one function alone has its name.
    fn miscounted(&self, mention: &Mention) -> Option<Diagnostic> {
        let (name, Usage::Call(Some(count))) = (mention.name.as_str(), mention.usage) else {
            return None;
        };
        let declared = self.declared.get(name).map_or(&[][..], Vec::as_slice);
        let arity = match (declared, self.globals.get(name)) {
            (_, Some(Value::Builtin(builtin)))
                if declared.is_empty() || mention.reach == Reach::Global =>
            {
                builtin.arity()
            }
            ([Declaration { origin: Origin::Function(arity), .. }], None)
                if !self.written.contains(name) =>
            {
                *arity
            }
            _ => return None,
        };
        Some(Diagnostic::warning(ARGUMENT_COUNT, format!("[{name}] {}", arity.complaint(count)?)))
    }
}
