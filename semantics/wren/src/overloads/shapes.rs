//! What overload resolution needs to know of a file: its classes and their signatures. Most edits
//! to a body leave this as it was.

use std::sync::LazyLock;

use indexmap::IndexMap;
use lockstep_kernel::{Db, SourceFile};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::library::{BUILTINS, Builtin, PRELUDE};
use crate::resolve::body::{MethodKind, Name, Term};
use crate::resolve::core_names::CORE_NAMES;
use crate::resolve::module::Module;
use crate::resolve::names::Binding;
use crate::resolve::signature::Signature;
use crate::resolve::split::Site;
use crate::resolve::{Unit, resolve_module, units};

/// A class definition: its file, or none for the core library, and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassId {
    pub(crate) file: Option<SourceFile>,
    pub(crate) index: usize,
}

/// Whether a method is the class's own, or its instances'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Level {
    Instance,
    Static,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Shapes {
    pub(crate) classes: Vec<Shape>,
    /// The classes that a module variable always holds, once it is defined.
    constants: FxHashMap<Name, usize>,
    /// The module variables that are assigned somewhere.
    pub(crate) assigned: FxHashSet<Name>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Shape {
    pub(crate) name: Name,
    pub(super) superclass: Superclass,
    pub(crate) methods: IndexMap<(Signature, Level), MethodKind>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Superclass {
    Absent,
    Object,
    Variable(Name),
    Computed,
}

impl ClassId {
    pub(crate) fn shape(self, db: &dyn Db) -> &Shape {
        &self.file.map_or(&*CORE, |file| class_shapes(db, file)).classes[self.index]
    }

    pub(crate) fn core(name: &str) -> Option<Self> {
        let index = CORE.classes.iter().position(|shape| shape.name == name)?;
        CORE_NAMES.contains(&name).then_some(Self { file: None, index })
    }

    /// The class that the module variable `name` always holds.
    pub(crate) fn named(db: &dyn Db, file: Option<SourceFile>, name: &str) -> Option<Self> {
        let Some(shapes) = file.map(|file| class_shapes(db, file)) else { return Self::core(name) };
        match shapes.constants.get(name) {
            _ if shapes.assigned.contains(name) => None,
            Some(index) => Some(Self { file, index: *index }),
            None => Self::core(name),
        }
    }
}

#[salsa::tracked]
pub(crate) fn class_shapes(db: &dyn Db, file: SourceFile) -> Shapes {
    Shapes::new(units(db, file), resolve_module(db, file))
}

pub(crate) static CORE: LazyLock<Shapes> = LazyLock::new(|| {
    let mut core = Shapes::new(&PRELUDE.units, &PRELUDE.module);
    for (name, superclass) in [("Object", Superclass::Absent), ("Class", Superclass::Object)] {
        core.classes.push(Shape { name: name.into(), superclass, methods: IndexMap::new() });
    }
    for shape in &mut core.classes {
        for builtins in BUILTINS.iter().filter(|it| it.class == shape.name) {
            let entry = |kind| move |it: &Builtin| method(&Signature::new(it.signature), kind);
            shape.methods.extend(builtins.methods.iter().map(entry(MethodKind::Instance)));
            shape.methods.extend(builtins.statics.iter().map(entry(MethodKind::Static)));
        }
    }
    core
});

impl Shapes {
    fn new(units: &[Unit], module: &Module) -> Self {
        let mut shapes = Self::default();
        for unit in units {
            let is_assignment = |id| matches!(unit.body.terms[id], Term::Assign { .. });
            let assigned = unit.mentions(Binding::Module).filter(|(id, _)| is_assignment(*id));
            shapes.assigned.extend(assigned.map(|(_, name)| name.clone()));
        }
        for (name, declaration) in &units[0].names.exports {
            if let Term::Declare { value: term, .. } = units[0].body.terms[*declaration]
                && let Some(index) = module.classes.get_index_of(&Site { unit: 0, term })
            {
                shapes.constants.insert(name.clone(), index);
            }
        }
        for (site, layout) in &module.classes {
            let mut methods = IndexMap::new();
            for member in &layout.members {
                methods.extend([method(&member.signature, member.kind)]);
                if member.kind == MethodKind::Constructor {
                    methods.insert((member.signature.initializer(), Level::Instance), member.kind);
                }
            }
            let superclass = superclass(&units[site.unit], *site);
            shapes.classes.push(Shape { name: layout.name.clone(), superclass, methods });
        }
        shapes
    }
}

fn method(signature: &Signature, kind: MethodKind) -> ((Signature, Level), MethodKind) {
    let level = if kind == MethodKind::Instance { Level::Instance } else { Level::Static };
    ((signature.clone(), level), kind)
}

fn superclass(Unit { body, names }: &Unit, class: Site) -> Superclass {
    let Term::Class(class) = &body.terms[class.term] else { return Superclass::Computed };
    match class.superclass.map(|term| (&body.terms[term], names.bindings.get(term))) {
        None => Superclass::Object,
        Some((Term::Read(name), Some(Binding::Module))) => Superclass::Variable(name.clone()),
        Some(_) => Superclass::Computed,
    }
}
