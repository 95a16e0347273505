//! The classes of receivers, where literals, constructors and unassigned variables give them away.

use std::sync::Arc;

use la_arena::ArenaMap;
use lockstep_kernel::{Db, Project, SourceFile};
use rustc_hash::FxHashSet;

use super::shapes::{ClassId, Level, class_shapes};
use super::{Resolution, Table, Type, tables};
use crate::resolve::Unit;
use crate::resolve::body::{Literal, MethodKind, Name, Receiver, Term, TermId};
use crate::resolve::names::Binding;
use crate::resolve::signature::Signature;

/// Resolves the sends of an item, which is a method of `owner` if of any class.
pub(super) fn infer(
    db: &dyn Db,
    project: Project,
    file: SourceFile,
    unit: &Unit,
    owner: Option<ClassId>,
) -> ArenaMap<TermId, Resolution> {
    let assigned = unit.names.bindings.iter().filter_map(|(id, binding)| match binding {
        Binding::Local(declaration) | Binding::Captured(declaration, _) => {
            matches!(unit.body.terms[id], Term::Assign { .. }).then_some(*declaration)
        }
        _ => None,
    });
    let (types, sends) = Default::default();
    let mut inference =
        Inference { db, project, file, unit, owner, assigned: assigned.collect(), types, sends };
    // A term comes after its parts, and a use of a variable after its declaration.
    for (id, term) in unit.body.terms.iter() {
        let found = inference.term(id, term);
        inference.types.extend(found.map(|found| (id, found)));
    }
    inference.sends
}

struct Inference<'a> {
    db: &'a dyn Db,
    project: Project,
    file: SourceFile,
    unit: &'a Unit,
    owner: Option<ClassId>,
    /// The local variables that are assigned somewhere.
    assigned: FxHashSet<TermId>,
    /// The type of each term's value; for a declaration, of its variable's first value.
    types: ArenaMap<TermId, Type>,
    sends: ArenaMap<TermId, Resolution>,
}

impl Inference<'_> {
    fn term(&mut self, id: TermId, term: &Term) -> Option<Type> {
        let binding = self.unit.names.bindings.get(id).copied();
        match term {
            Term::Literal(Literal::Null) => core("Null"),
            Term::Literal(Literal::Bool(_)) => core("Bool"),
            Term::Literal(Literal::Num(_)) => core("Num"),
            Term::Literal(Literal::String(_)) | Term::Interpolation(_) => core("String"),
            Term::List(_) => core("List"),
            Term::Map(_) => core("Map"),
            Term::Function { parameters, .. } => {
                Some(Type { arity: Some(parameters.len()), ..core("Fn")? })
            }
            Term::This => self.this(),
            Term::Read(name) if binding == Some(Binding::Send) => {
                self.send(id, Receiver::Implicit, &Signature::new(name), &[])
            }
            Term::Assign { name, .. } if binding == Some(Binding::Send) => {
                self.send(id, Receiver::Implicit, &Signature::new(name).setter(), &[])
            }
            Term::Read(name) => self.variable(name, binding?),
            Term::Declare { value, .. } => self.types.get(*value).copied(),
            Term::Send { receiver, signature, arguments } => {
                self.send(id, *receiver, signature, arguments)
            }
            _ => None,
        }
    }

    /// Static methods are not inherited, so in one `this` is the class itself.
    fn this(&self) -> Option<Type> {
        let is_static = self.unit.body.method == Some(MethodKind::Static);
        self.owner.filter(|_| is_static).map(|class| of(Table(class, Level::Static)))
    }

    fn variable(&self, name: &Name, binding: Binding) -> Option<Type> {
        let declaration = match binding {
            Binding::Local(id) | Binding::Captured(id, _) if !self.assigned.contains(&id) => id,
            Binding::Module if !class_shapes(self.db, self.file).assigned.contains(name) => {
                match ClassId::named(self.db, Some(self.file), name) {
                    Some(class) => return Some(of(Table(class, Level::Static))),
                    None => *self.unit.names.exports.get(name)?,
                }
            }
            _ => return None,
        };
        self.types.get(declaration).copied()
    }

    fn send(
        &mut self,
        id: TermId,
        to: Receiver,
        signature: &Signature,
        all: &[TermId],
    ) -> Option<Type> {
        let receiver = match to {
            Receiver::Written(term) | Receiver::New(term) => self.types.get(term).copied(),
            Receiver::Implicit => self.this(),
            Receiver::Super => {
                let own = self.this().or(self.owner.map(|class| of(Table(class, Level::Instance))));
                own.and_then(|own| own.table.lineage(self.db).nth(1)?).map(of)
            }
        };
        let stops =
            |it: &Option<Table>| it.is_none_or(|it| it.method(self.db, signature).is_some());
        let settled = receiver.and_then(|it| match it.table.lineage(self.db).find(stops) {
            Some(found) => Some(Arc::from([found?])),
            None => Some(Arc::from([])),
        });
        let is_settled = settled.is_some();
        let any = || tables(self.db, self.project).get(signature).cloned().unwrap_or_default();
        let candidates = settled.unwrap_or_else(any);
        let meant = candidates.first().copied().filter(|_| is_settled);
        self.sends.insert(
            id,
            Resolution { signature: signature.clone(), receiver, candidates, is_settled },
        );
        self.result(meant?, signature, all)
    }

    /// What a constructor gives, and the like in the core library.
    fn result(&self, table: Table, signature: &Signature, arguments: &[TermId]) -> Option<Type> {
        let Table(class, level) = table;
        let constructs = table.method(self.db, signature) == Some(MethodKind::Constructor);
        match (class.file, class.shape(self.db).name.as_str(), signature.name()) {
            _ if constructs && level == Level::Static => Some(of(Table(class, Level::Instance))),
            (None, "Fn", "new") => {
                let given = self.types.get(*arguments.first()?);
                Some(Type { arity: given.and_then(|it| it.arity), ..core("Fn")? })
            }
            (None, name, "new") => core(name),
            (None, "Num", ".." | "...") => core("Range"),
            _ => None,
        }
    }
}

fn of(table: Table) -> Type {
    Type { table, arity: None }
}

fn core(class: &str) -> Option<Type> {
    Some(of(Table(ClassId::core(class)?, Level::Instance)))
}
