//! Names that the game passes over in silence if it does not know them: stages, mods, configs and
//! the types of overloads. A mod that is not at hand may define any, so most need a near one.

use lockstep_kernel::{Diagnostic, TextRange, TextSize, closest};
use rustc_hash::FxHashSet;
use strum::VariantArray;

use super::Context;
use super::defined::{Defined, Names, constant, defined};
use super::names::{UNKNOWN_CONFIG, UNKNOWN_MOD, UNKNOWN_STAGE, UNKNOWN_TYPE};
use crate::library::{Intrinsic, Operation};
use crate::resolve::body::{Directive, Expr, ExprId, Operator, Root, Site, Stmt};
use crate::resolve::calls::invocations;
use crate::resolve::layout;
use crate::syntax::{Kind, Parts};
use crate::value::{Name, Type};

/// Each search for a near name reads all names, so an item gets only so many of each kind.
const MAX_SEARCHES: usize = 100;
/// Each mod has a stage of this name.
const POST: &str = "post";
/// Stages that authors take for granted. None is likely to be a mod's id.
const ASSUMED_STAGES: [&str; 7] = ["first", "early", "pre", "default", "late", "last", "final"];

/// Other languages' names for the types.
const TYPE_SYNONYMS: [(&[&str], Type); 7] = [
    (&["int", "long"], Type::Integer),
    (&["float", "double", "number", "num"], Type::Real),
    (&["str"], Type::String),
    (&["array"], Type::List),
    (&["dict", "map", "object", "obj"], Type::Dictionary),
    (&["null", "nil"], Type::None),
    (&["function", "func", "lambda"], Type::Closure),
];

/// The label of a config, and its name if there is one.
struct ConfigUse {
    label: (ExprId, Name),
    name: Option<(ExprId, Name)>,
    is_update: bool,
}

impl<'db> Context<'db> {
    pub(super) fn misspelt_names(&self) -> impl Iterator<Item = Diagnostic> {
        let pipeline = self.unknown_stages().chain(self.unknown_mods());
        pipeline
            .chain(self.unknown_configs())
            .chain(self.unknown_prefix())
            .chain(self.unknown_type_names())
    }

    fn defined(&self) -> &'db Defined {
        defined(self.db, self.project)
    }

    fn named(&self, string: ExprId) -> Option<(ExprId, Name)> {
        Some((string, constant(self.body, string)?))
    }

    fn is_mod(&self, id: &str) -> bool {
        self.defined().mods.has(id) || self.defined().required.has(id)
    }

    fn near_mod(&self, id: &str) -> Option<&'db str> {
        self.defined().mods.iter().find(|it| *it != layout::DEFAULT_MOD && is_slip_for(id, it))
    }

    /// `lint/unknown-mod`
    fn unknown_mods(&self) -> impl Iterator<Item = Diagnostic> {
        let ids = self.body.exprs.values().filter_map(|expr| match expr {
            Expr::Installed(id) => self.named(*id),
            _ => None,
        });
        // A requirement is lowered once for each way to read its `not`.
        let mut seen = FxHashSet::default();
        let ids = ids.filter(move |(at, _)| seen.insert(self.range(Site::Expr(*at))));
        let unknown = ids.filter(|(_, id)| !self.defined().mods.has(id));
        unknown.take(MAX_SEARCHES).filter_map(|(at, id)| {
            let help = format!("did you mean `{}`?", self.near_mod(&id)?);
            let message = format!("no mod at hand has the id `{id}`");
            Some(self.warn(Site::Expr(at), UNKNOWN_MOD, message, help))
        })
    }

    /// `lint/unknown-stage`
    fn unknown_stages(&self) -> impl Iterator<Item = Diagnostic> {
        let uses = self.body.stmts.values().flat_map(move |stmt| {
            let (strings, outcome) = match stmt {
                Stmt::Select(block) if block.new.is_none() => {
                    (block.stage.as_slice(), "runs this block in its mod's own stage")
                }
                Stmt::Directive(Directive::DefineStage(_), operands) => {
                    (operands.get(1..).unwrap_or_default(), "drops this relation")
                }
                _ => (&[][..], ""),
            };
            strings.iter().filter_map(move |it| Some((self.named(*it)?, outcome)))
        });
        let unknown = uses.filter(|((_, name), _)| !self.may_be_stage(name));
        unknown.take(MAX_SEARCHES).filter_map(|((at, name), outcome)| {
            let message = format!("there is no stage `{name}`, so the game {outcome}");
            Some(self.warn(Site::Expr(at), UNKNOWN_STAGE, message, self.stage_advice(&name)?))
        })
    }

    /// The stages that a mod may have. Without an id, the mod is the one that runs this file.
    fn stages_of(&self, id: Option<&str>) -> Vec<&'db Names> {
        let Defined { stages, library_stages, .. } = self.defined();
        let id = id.or((!self.is_library()).then(|| layout::owner(self.file.path(self.db))));
        let own = id.map_or_else(|| stages.values().collect(), |id| Vec::from_iter(stages.get(id)));
        own.into_iter().chain([library_stages]).collect()
    }

    fn may_be_stage(&self, written: &str) -> bool {
        let (id, name) = split_stage(written);
        let is_defined = |id| self.stages_of(id).iter().any(|it| it.is_open || it.has(name));
        match id {
            None => name == POST || self.is_mod(name) || is_defined(None),
            Some(id) if self.defined().stages.contains_key(id) => {
                name == POST || is_defined(Some(id))
            }
            Some(id) => self.is_mod(id),
        }
    }

    /// What to do about a stage that is not at hand, unless it may well be another mod's.
    fn stage_advice(&self, written: &str) -> Option<String> {
        let (id, name) = split_stage(written);
        let near =
            || closest(name, self.stages_of(id).into_iter().flat_map(Names::iter).chain([POST]));
        let stages = &self.defined().stages;
        let path = self.file.path(self.db);
        let is_all_in_view = layout::file_at(path).is_some()
            && !self.defined().incomplete.has(id.unwrap_or(layout::owner(path)));
        let meant = match id {
            Some(id) if !stages.contains_key(id) => format!("{}:{name}", self.near_mod(id)?),
            Some(id) => match near() {
                Some(near) => format!("{id}:{near}"),
                None => return is_all_in_view.then(|| format!("no patch of `{id}` defines it")),
            },
            None => match stages.iter().find(|(_, it)| it.has(name)) {
                Some((other, _)) => format!("{other}:{name}"),
                None => match near().or_else(|| self.near_mod(name)) {
                    Some(near) => near.to_owned(),
                    None => {
                        let is_assumed =
                            ASSUMED_STAGES.iter().any(|it| it.eq_ignore_ascii_case(name));
                        return (is_assumed && is_all_in_view && !self.is_library())
                            .then(|| format!("define it with `@define-stage \"{name}\";`"));
                    }
                },
            },
        };
        Some(format!("did you mean `{meant}`?"))
    }

    /// `lint/unknown-config`
    fn unknown_configs(&self) -> impl Iterator<Item = Diagnostic> {
        let config = |label: Option<ExprId>, name: Option<ExprId>, is_update| {
            let (label, name) = (self.named(label?)?, name.and_then(|it| self.named(it)));
            Some(ConfigUse { label, name, is_update })
        };
        let updates = self.body.stmts.values().filter_map(move |stmt| {
            let Stmt::UpdateConfig(it) = stmt else { return None };
            config(it.keys.first().copied(), it.keys.get(1).copied(), true)
        });
        let reads = invocations(self.db, self.project, self.item).filter_map(move |it| {
            let Operation::Intrinsic(Intrinsic::Config) = it.builtin()?.operation else {
                return None;
            };
            let mut arguments = it.builtin_arguments().into_iter().map(|(_, it)| it);
            config(arguments.next()?, arguments.next().flatten(), false)
        });
        let unknown = updates.chain(reads).filter(|it| !self.may_be_config(it));
        unknown.take(MAX_SEARCHES).filter_map(|it| self.unknown_config(&it))
    }

    fn may_be_config(&self, ConfigUse { label, name, is_update }: &ConfigUse) -> bool {
        let Defined { configs, updated, has_computed_label, .. } = self.defined();
        let has_it = |it: &Names| it.is_open || name.as_ref().is_none_or(|(_, name)| it.has(name));
        let (created, updated) = (configs.get(&label.1), updated.get(&label.1));
        // An update does not vouch for itself, but one of a whole label may add any name.
        let is_made = match is_update {
            true => created.is_some() && updated.is_some_and(|it| it.is_open),
            false => updated.is_some_and(has_it),
        };
        *has_computed_label || created.is_some_and(has_it) || is_made
    }

    fn unknown_config(&self, config: &ConfigUse) -> Option<Diagnostic> {
        let (configs, (label_at, label)) = (&self.defined().configs, &config.label);
        let name = config.name.as_ref();
        let outcome = match config.is_update {
            true => "the game updates a new one",
            false => "the game finds nothing",
        };
        let (at, missing, help) = if let Some(names) = configs.get(label) {
            let (at, name) = name?;
            let help = format!("did you mean `{}`?", closest(name, names.iter())?);
            (at, format!("config `{name}` under `{label}`"), help)
        } else if name.and_then(|(_, it)| configs.get(it)).is_some_and(|it| it.has(label)) {
            (
                label_at,
                format!("label `{label}`"),
                "the label comes first, and then the name".to_owned(),
            )
        } else {
            // That a near label has the name is what tells a slip from another mod's label.
            let with_name =
                configs.iter().filter(|(_, it)| name.is_some_and(|name| it.has(&name.1)));
            let near =
                configs.keys().map(Name::as_str).find(|it| is_slip_for(label, it)).or_else(|| {
                    closest(label, with_name.map(|it| it.0.as_str()))
                        .filter(|it| !are_siblings(label, it))
                });
            let help = format!("did you mean `{}`?", near.filter(|_| !self.is_mod(label))?);
            (label_at, format!("label `{label}`"), help)
        };
        let message = format!("nothing at hand creates the {missing}, so {outcome}");
        Some(self.warn(Site::Expr(*at), UNKNOWN_CONFIG, message, help))
    }

    /// `lint/unknown-type`
    fn unknown_prefix(&self) -> Option<Diagnostic> {
        let Root::Function(_) = self.body.root else { return None };
        let full = self.item.name(self.db);
        let (prefix, own) = full.split_once('.')?;
        let meant = near_type(prefix)?;
        // A prefix may also just group functions, as `strings.pad` does, which are called in full.
        let is_group = self.is_library() && prefix.strip_suffix('s') == Some(meant);
        if is_group || self.is_used_within_reach(|it| it.calls.contains(full)) {
            return None;
        }
        let start = self.item.syntax(self.db).token(Kind::Word)?.text_range().start();
        let at = TextRange::at(start + self.item.offset(self.db), TextSize::of(prefix));
        let message = format!("`{prefix}` is not a type, so no member call finds this function");
        let warning = Diagnostic::warning(UNKNOWN_TYPE, message).at(self.place(at));
        Some(warning.with_help(format!("did you mean `{meant}.{own}`?")))
    }

    /// `lint/unknown-type`, for a string that is compared with what `typeof` gives.
    fn unknown_type_names(&self) -> impl Iterator<Item = Diagnostic> {
        let calls = invocations(self.db, self.project, self.item).filter(|it| {
            it.builtin()
                .is_some_and(|it| matches!(it.operation, Operation::Intrinsic(Intrinsic::TypeOf)))
        });
        let calls = FxHashSet::from_iter(calls.map(|it| it.site));
        self.body.exprs.values().filter_map(move |expr| {
            let &Expr::Binary(Operator::Equal | Operator::NotEqual, a, b) = expr else {
                return None;
            };
            let (_, other) =
                [(a, b), (b, a)].into_iter().find(|it| calls.contains(&Site::Expr(it.0)))?;
            let (at, name) = self.named(other)?;
            let help = format!("did you mean `{}`?", near_type(&name)?);
            Some(self.warn(
                Site::Expr(at),
                UNKNOWN_TYPE,
                format!("`typeof` never gives `{name}`"),
                help,
            ))
        })
    }
}

/// The type that is meant by a name which is none.
fn near_type(name: &str) -> Option<&'static str> {
    let types = Type::VARIANTS.iter().map(|it| <&str>::from(*it));
    if types.clone().any(|it| it == name) || name == Type::MANUAL_BOOLEAN {
        return None;
    }
    let is_synonym = |it: &&str| it.eq_ignore_ascii_case(name);
    let synonym = TYPE_SYNONYMS.iter().find(|(names, _)| names.iter().any(is_synonym));
    synonym.map(|(_, it)| it.into()).or_else(|| closest(name, types))
}

/// The mod, if one is written, and the name.
fn split_stage(written: &str) -> (Option<&str>, &str) {
    written.split_once(':').map_or((None, written), |(id, name)| (Some(id), name))
}

/// What is left of two names, in lower case, without the start and the end that they share.
fn differences(a: &str, b: &str) -> [Vec<char>; 2] {
    let [mut a, mut b] = [a, b].map(|it| Vec::from_iter(it.to_lowercase().chars()));
    let start = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    while a.len().min(b.len()) > start && a.last() == b.last() {
        a.pop();
        b.pop();
    }
    [a.split_off(start), b.split_off(start)]
}

/// Whether two names are likely two of a series: they differ in digits, or in their last word.
fn are_siblings(a: &str, b: &str) -> bool {
    let parts = |name| str::rsplit_once(name, ['-', '_', '.']).unwrap_or(("", name));
    let ((first, last), (other_first, other_last)) = (parts(a), parts(b));
    let is_one_letter =
        [a, b].map(|it| it.strip_suffix(|_: char| true)).windows(2).all(|it| it[0] == it[1]);
    is_one_letter
        || differences(a, b).concat().iter().any(char::is_ascii_digit)
        || (first == other_first && closest(last, [other_last]).is_none())
}

/// Whether one slip of a finger makes `written` of `meant`. Ids and labels share long prefixes, so
/// the usual measure would take one mod's for another's.
fn is_slip_for(written: &str, meant: &str) -> bool {
    match differences(written, meant).each_ref().map(Vec::as_slice) {
        [[], []] => true,
        _ if meant.len() < 4 || are_siblings(written, meant) => false,
        [[] | [_], [] | [_]] => true,
        [[a, b], [c, d]] => (a, b) == (d, c),
        _ => false,
    }
}
