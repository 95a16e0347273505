//! What the module `meta` asks of the machine.

use lockstep_kernel::effect::{Reply, Request};
use lockstep_kernel::note::{self, Open, Variation};
use lockstep_kernel::{Diagnostic, Limit, SourceFile};

use super::state::{State, Step};
use crate::code::{Origin, Source};
use crate::heap::{Closure, Core, Holder, Object};
use crate::resolve::body::Name;
use crate::resolve::core_names::{CORE_NAMES, OBJECT_METACLASS};
use crate::resolve::names::Binding;
use crate::resolve::path::{BuiltIn, ModuleName};
use crate::resolve::snippet::{self, Compiled, Snippet};
use crate::rule::{Fallible, Rule, Stop};
use crate::syntax::Form;
use crate::text::before_zero;
use crate::value::Value;

const ORDER: Open = Open::Other("the order of a module's variables");
const LEFTOVERS: Open = Open::Other("the variables of a text that failed to compile");
const REDECLARED: Open = Open::Other("declaring a variable again while it holds a number");
const BROKEN_SOURCE: Open = Open::Other("compiling a text that is not UTF-8");

/// About how many bytes the code of a text takes, for each byte and for the whole. It is never freed.
const WEIGHT_OF_BYTE: usize = 64;
const WEIGHT_OF_TEXT: usize = 1024;

impl State<'_> {
    /// `meta/compile`, `meta/reject`
    pub(super) fn compile_text(&mut self, form: Form, source: &[u8]) -> Step {
        let (source, module) = (before_zero(source), self.calling_module()?);
        note::depends_on(BROKEN_SOURCE, || str::from_utf8(source).is_err());
        self.weigh_code(source.len())?;

        let (text, profile) = (String::from_utf8_lossy(source).into_owned(), self.host.profile);
        let text = Snippet::new(self.db, text, form, self.host.limits.nesting, profile);
        let code = snippet::compile(self.db, text);
        self.note_compiling(code, module);
        let loaded = &mut self.program.modules[module];
        let found = code.diagnostics(&|name| loaded.declares(name), profile);
        if found.iter().any(|it| it.name == Limit::Nesting.name()) {
            return Err(Limit::Nesting.into());
        }
        if found.iter().any(Diagnostic::is_error) {
            let is_new = |name: &&Name| !loaded.declares(name) && !CORE_NAMES.contains(&&***name);
            let new = Vec::from_iter(mentions(code).filter(is_new).cloned());
            loaded.leftovers.extend(new);
            return self.give(Value::Null, Rule::MetaReject);
        }
        loaded.added.extend(code.units[0].names.exports.keys().cloned());
        for warning in found {
            self.host.report(warning.at(self.current_place()));
        }

        let source = Source { origin: Origin::Snippet, units: &code.units, module: &code.module };
        let function = self.link_into(module, source);
        let holder = Holder { class: self.heap.core(Core::Object), first_field: 0 };
        let closure =
            Closure { function, arity: 0, this: Value::Null, holder, captures: [].into() };
        let closure = self.heap.add(Object::Closure(closure));
        self.give(closure, Rule::MetaCompile)
    }

    /// `meta/variables`
    pub(super) fn list_variables(&mut self, module: &[u8]) -> Step {
        let name = str::from_utf8(module).ok().map(ModuleName::exactly);
        let Some(loaded) = name.and_then(|it| self.program.modules.get(&Some(it))) else {
            return self.give(Value::Null, Rule::MetaVariables);
        };
        note::depends_on(LEFTOVERS, || !loaded.leftovers.is_empty());
        let core = CORE_NAMES.iter().copied().chain([OBJECT_METACLASS]);
        let all = core.chain(loaded.declared().map(Name::as_str));
        let mut names = Vec::from_iter(all.map(|name| self.heap.string(name)));
        if note::vary(ORDER) != Variation::Usual {
            names.reverse();
        }
        let names = self.heap.add(Object::List(names));
        self.give(names, Rule::MetaVariables)
    }

    /// Whether a compiled text may have named a module that no file imports.
    pub(super) fn has_meta(&self) -> bool {
        self.program.modules.contains_key(&Some(ModuleName::exactly(BuiltIn::Meta.into())))
    }

    /// `meta/fetch`. The import stays in hand.
    pub(super) fn fetch(&mut self, key: String) -> Step {
        let reply = self.host.ask(Request::Script(key.clone()));
        let file = match reply.map_err(lockstep_kernel::Stop::widen)? {
            Reply::Script { text, .. } => {
                self.weigh_code(text.len())?;
                self.host.add_source(&key, &text);
                Some(SourceFile::new(self.db, key.as_str().into(), text, self.host.limits.nesting))
            }
            _ => None,
        };
        self.fetched.insert(key, file);
        Ok(Rule::MetaFetch)
    }

    fn weigh_code(&mut self, length: usize) -> Result<(), Limit> {
        let weight = length.saturating_mul(WEIGHT_OF_BYTE).saturating_add(WEIGHT_OF_TEXT);
        self.host.reserve::<u8>(weight)?;
        self.program.weight.set(self.program.weight.bytes() + weight);
        Ok(())
    }

    /// The module of the code that has sent to `Meta`.
    fn calling_module(&self) -> Fallible<usize> {
        let call = self.thread.calls.iter().nth_back(1).ok_or_else(Stop::stuck)?;
        Ok(self.program.text_of(self.program.functions[call.function].body).module)
    }

    /// The C VM takes a variable that holds a number for one that has been used but not declared.
    fn note_compiling(&self, code: &Compiled, module: usize) {
        let loaded = &self.program.modules[module];
        note::depends_on(LEFTOVERS, || mentions(code).any(|it| loaded.leftovers.contains(it)));
        note::depends_on(REDECLARED, || {
            let mut old =
                code.units[0].names.exports.keys().filter_map(|it| loaded.variables.get(it));
            old.any(|at| matches!(self.variables[*at as usize], Value::Num(_)))
        });
    }
}

/// The module variables that a text declares or uses.
fn mentions(code: &Compiled) -> impl Iterator<Item = &Name> {
    code.units.iter().flat_map(|unit| unit.mentions(Binding::Module)).map(|(_, name)| name)
}
