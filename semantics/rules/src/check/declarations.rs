//! The first pass: sorts, constructors, metavariables, the state, and signatures.

use super::scope::Spelling;
use super::{Checked, Checker, Declared, Definition, Kind, Link, Meaning};
use crate::code::{Constructor, Function, FunctionId, PrimitiveId};
use crate::page::Span;
use crate::primitive;
use crate::read::tree::{Item, Signature, SortName, Word};
use crate::sort::{Head, Sort};

impl<'t> Checker<'t> {
    pub(super) fn declare(&mut self, items: &'t [Item<'t>]) {
        let built_in = |name: &str| Constructor { name: name.into(), parameters: Vec::new() };
        self.found.code.constructors = Head::BUILT_IN.map(built_in).into();
        // Each pass needs what those before it have declared.
        let passes = [
            Self::name_sort,
            Self::name_constructors,
            Self::declare_terms,
            Self::declare_state,
            Self::declare_function,
        ];
        for pass in passes {
            for item in items {
                let result = pass(self, item);
                self.attempt(result);
            }
            if !self.found.mistakes.is_empty() {
                return;
            }
        }
    }

    fn name_sort(&mut self, item: &'t Item<'t>) -> Checked<()> {
        let Item::Syntax(name, alternatives) = item else { return Ok(()) };
        if self.is_sort(name.text) {
            return name.span.mistake(format!("there is a sort `{}` already", name.text));
        }
        let (span, meaning) = (name.span, Definition::Written(alternatives));
        self.sorts.insert(name.text, Declared { span, is_used: false, meaning });
        self.found.links.push(Link { mention: span, declaration: span, kind: Kind::Sort });
        Ok(())
    }

    fn constructors_of(&self, item: &'t Item<'t>) -> Vec<&'t SortName<'t>> {
        match item {
            Item::Syntax(_, alternatives) if !is_alias(alternatives) => {
                alternatives.iter().filter(|it| !self.is_inclusion(it)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn name_constructors(&mut self, item: &'t Item<'t>) -> Checked<()> {
        for SortName { name, .. } in self.constructors_of(item) {
            let count = self.found.code.constructors.len();
            if name.text.is_empty() {
                return name.span.mistake("a tuple among other alternatives needs a constructor");
            } else if count == Head::COUNT {
                return name.span.mistake("a part cannot have so many constructors");
            }
            self.add(*name, Meaning::Constructor(Head(count as u16)))?;
            self.found.code.heads.insert(name.text.into(), Head(count as u16));
            let constructor = Constructor { name: name.text.into(), parameters: Vec::new() };
            self.found.code.constructors.push(constructor);
        }
        Ok(())
    }

    fn declare_terms(&mut self, item: &'t Item<'t>) -> Checked<()> {
        if let Item::Syntax(name, _) = item {
            self.definition(*name)?;
        }
        for SortName { name, parts } in self.constructors_of(item) {
            let head = self.found.code.heads[name.text];
            self.found.code.constructors[head.index()].parameters = self.sorts_named(parts)?;
        }
        let Item::Variables(variables) = item else { return Ok(()) };
        for (name, sort) in variables {
            if Spelling::of(name.text).letter != name.text {
                return name.span.mistake("declare the letter alone, without a bar or a subscript");
            }
            let sort = self.sort_named(sort)?;
            self.add(*name, Meaning::Metavariable(sort))?;
        }
        Ok(())
    }

    fn declare_state(&mut self, item: &'t Item<'t>) -> Checked<()> {
        let Item::State(span, components) = item else { return Ok(()) };
        if !self.state.is_empty() {
            return span.mistake("the state is declared already");
        }
        for name in components {
            let Some(sort) = self.metavariable(*name)? else {
                return name.span.mistake(format!("no `var` declares `{}`", name.text));
            };
            self.state.push(sort);
            self.found.code.components.push(Spelling::of(name.text).to_string());
        }
        Ok(())
    }

    fn declare_function(&mut self, item: &'t Item<'t>) -> Checked<()> {
        match item {
            Item::Function(Signature { name, parameters, result }) => {
                let (parameters, result) =
                    (self.sorts_named(parameters)?, self.sort_named(result)?);
                self.add(*name, Meaning::Function(FunctionId(self.found.code.functions.len())))?;
                let (name, clauses) = (name.text.into(), Vec::new());
                self.found.code.functions.push(Function {
                    name,
                    parameters,
                    result,
                    clauses,
                    slots: 0,
                });
                Ok(())
            }
            Item::Primitive(signature) => self.declare_primitive(signature),
            _ => Ok(()),
        }
    }

    fn declare_primitive(&mut self, written: &Signature<'t>) -> Checked<()> {
        let Signature { name, parameters, result } = written;
        let parameters = parameters.iter().map(|it| self.generic_sort_named(it));
        let signature =
            (parameters.collect::<Checked<Vec<Sort>>>()?, self.generic_sort_named(result)?);
        let mut all = self.primitives.iter().chain(primitive::SHARED);
        let Some(id) = all.position(|it| it.name == name.text).map(PrimitiveId) else {
            return name.span.mistake(format!("Lockstep has no primitive `{}`", name.text));
        };
        match self.names.get_mut(name.text) {
            Some(Declared { meaning: Meaning::Primitive(_, signatures), .. }) => {
                signatures.push(signature);
                Ok(())
            }
            _ => self.add(*name, Meaning::Primitive(id, vec![signature])),
        }
    }

    fn add(&mut self, Word { text, span }: Word<'t>, meaning: Meaning) -> Checked<()> {
        if let Some(earlier) = self.names.get(text) {
            let (kind, place) = (earlier.meaning.kind(), self.chapter_of(earlier.span));
            return span.mistake(format!("`{text}` is a {kind} already, in {place}"));
        }
        self.found.links.push(Link { mention: span, declaration: span, kind: meaning.kind() });
        self.names.insert(text, Declared { span, is_used: false, meaning });
        Ok(())
    }

    fn chapter_of(&self, span: Span) -> &str {
        &self.pages[span.page].path
    }
}

/// Whether a `syntax` only gives another name to a list, a map or a tuple.
pub(super) fn is_alias(alternatives: &[SortName<'_>]) -> bool {
    matches!(alternatives, [only] if ["list", "map", ""].contains(&only.name.text))
}
