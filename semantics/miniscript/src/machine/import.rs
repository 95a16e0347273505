//! `import`: a module runs as a call, and the caller gets its scope under its name.

use lockstep_kernel::{Diagnostic, Limit, SourceFile, note};

use super::state::{Activation, Control, Sought};
use super::{Machine, Step, assign};
use crate::library::Script;
use crate::resolve::code::Scope;
use crate::resolve::parse;
use crate::rule::{Rule, Stop};
use crate::value::Value;
use crate::{open, syntax};

impl Machine<'_> {
    /// `import/search`
    #[cold]
    pub(super) fn search(&mut self, name: &Value) -> Step {
        let name = self.world.text(name)?;
        let script = self.world.search(&name.read(), self.project.search_path(self.db))?;
        self.control = Control::Import(Box::new(Sought { name, script }));
        Ok(Rule::ImportSearch)
    }

    /// `import/enter`, `import/missing`, `import/syntax-error`
    #[cold]
    pub(super) fn import(&mut self, Sought { name, script }: Sought) -> Step {
        let Some(script) = script else {
            let name = self.world.heap.brief(&Value::String(name));
            return Rule::ImportMissing.fail(format!(
                "there is no module {name} beside the program, in its `lib` folder or on the \
                 `path` of lockstep.toml"
            ));
        };
        let file = self.source_file(script)?;
        let parse = parse(self.db, file);
        note::depends_on(open::ACCIDENT, || syntax::has_accident(parse));
        if let Some(error) = syntax::module_error(file.path(self.db), parse)? {
            let rule = Rule::ImportSyntaxError;
            let importer = self.call_site(&name, &self.current);
            let calls = std::iter::once(importer).chain(self.calls());
            let error = Diagnostic { name: rule.name(), ..error }.with_stack(calls);
            self.control = Control::Failed(error.into());
            return Ok(rule);
        }
        let unit = self.program.link(self.db, file, Some(name), &mut self.world.heap);
        let (locals, base) = (self.world.heap.new_map(), self.operands.len());
        let module = Activation { unit, next: 0, focus: 0, locals, outer: None, base };
        self.callers.push(std::mem::replace(&mut self.current, module));
        Ok(Rule::ImportEnter)
    }

    /// The input of the queries for a module. A text is compiled once, however often it runs.
    fn source_file(&mut self, Script { key, text }: Script) -> Result<SourceFile, Limit> {
        if let Some(known) = self.program.module(self.db, &key, &text) {
            return Ok(known);
        }
        let file = self.program.add_module(self.db, key, text, &self.world.host)?;
        self.warn_of_spelling(file);
        Ok(file)
    }

    /// `import/end`, `import/return`
    #[cold]
    pub(super) fn leave_module(&mut self, result: Value, rule: Rule) -> Step {
        let name = self.current.unit.module.clone().ok_or_else(Stop::stuck)?;
        if name.read().parse::<Scope>().is_ok() {
            return assign::constant();
        }
        let caller = self.callers.pop().ok_or_else(Stop::stuck)?;
        self.operands.truncate(std::mem::replace(&mut self.current, caller).base);
        self.world.heap.put(self.current.locals, Value::String(name), result);
        self.give(Value::Null, rule)
    }
}
