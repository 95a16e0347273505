//! Defining classes.

use indexmap::IndexMap;
use lockstep_kernel::Handle;
use smol_str::format_smolstr;

use super::state::{State, Step};
use crate::code::{Origin, Template};
use crate::heap::{Class, Core, Holder, Instance, Method, Nature, Object};
use crate::resolve::body::{self, Attribute, MethodKind, Name};
use crate::resolve::mistake::MAX_FIELDS;
use crate::rule::{Fallible, Rule};
use crate::value::Value;

impl State<'_> {
    /// `class/define`, `class/foreign`, `host/unsupported`
    pub(super) fn define_class(&mut self, template: u32, superclass: Value) -> Step {
        let template = self.program.classes[template as usize].clone();
        let parent = superclass.handle().and_then(|it| self.heap.class(it));
        if let Some(parent) = parent.filter(|it| it.nature == Nature::StandIn) {
            return self.lack(&format!("`{}`", parent.name));
        }
        let superclass = self.check_superclass(&template, superclass)?;
        if let Some((method, _)) = template.methods.iter().find(|(method, _)| method.is_foreign) {
            return self.foreign(&format!("the foreign method `{}`", method.signature));
        }
        let handle = self.heap.store.allocate(Object::default());
        let (class, metaclass) = self.build_class(&template, handle, superclass);
        let attributes = self.class_attributes(&template)?;
        self.install(handle, Class { attributes, ..class }, metaclass);
        self.give(handle.into(), Rule::ClassDefine)
    }

    /// `class/foreign`
    pub(super) fn foreign(&mut self, what: &str) -> Step {
        self.unsupported(
            Rule::ClassForeign,
            format!("{what} needs native code, and Lockstep runs none"),
        )
    }

    /// Whether the instances of `class` are built in, so that it can have no subclass.
    pub(super) fn is_sealed(&self, class: Handle) -> bool {
        class != self.heap.core(Core::Object) && self.heap.core.contains(&class)
    }

    /// `class/bad-superclass`, `class/too-many-fields`
    fn check_superclass(&self, template: &Template<'_>, value: Value) -> Fallible<Handle> {
        let name = &template.class.name;
        let cannot_inherit = |what: &str| {
            Rule::ClassBadSuperclass.fail(format!("Class '{name}' cannot inherit from {what}."))
        };
        let Some((handle, parent)) = value.handle().and_then(|it| Some((it, self.heap.class(it)?)))
        else {
            return cannot_inherit("a non-class object");
        };
        match usize::from(parent.field_count) {
            _ if self.is_sealed(handle) => {
                cannot_inherit(&format!("built-in class '{}'", parent.name))
            }
            _ if parent.nature != Nature::Ordinary => {
                cannot_inherit(&format!("foreign class '{}'", parent.name))
            }
            1.. if template.class.is_foreign => Rule::ClassBadSuperclass
                .fail(format!("Foreign class '{name}' may not inherit from a class with fields.")),
            inherited if inherited + template.layout.fields.len() > MAX_FIELDS => {
                Rule::ClassTooManyFields.fail(format!(
                    "Class '{name}' may not have more than 255 fields, including inherited ones."
                ))
            }
            _ => Ok(handle),
        }
    }

    /// A metaclass without methods. Every metaclass inherits from `Class` alone.
    pub(super) fn metaclass(&self, name: &str) -> Class {
        let superclass = Some(self.heap.core(Core::Class));
        Class { name: format_smolstr!("{name} metaclass"), superclass, ..Class::default() }
    }

    /// The class that will be at `handle`, and its metaclass.
    pub(super) fn build_class(
        &mut self,
        Template { class: written, layout, origin, methods }: &Template<'_>,
        handle: Handle,
        superclass: Handle,
    ) -> (Class, Class) {
        let first_field = self.heap.class(superclass).map_or(0, |parent| parent.field_count);
        let holder = Holder { class: handle, first_field };
        let mut metaclass = self.metaclass(&written.name);
        let mut class = Class {
            name: written.name.clone(),
            superclass: Some(superclass),
            field_count: first_field + layout.fields.len() as u8,
            static_fields: vec![Value::Null; layout.static_fields.len()].into(),
            nature: match origin {
                _ if !written.is_foreign => Nature::Ordinary,
                Origin::BuiltIn => Nature::BuiltIn,
                _ => Nature::Foreign,
            },
            ..Class::default()
        };
        for (body::Method { signature, kind, .. }, function) in methods {
            let symbol = self.program.symbol(signature.clone());
            let defined = Method::Defined(*function, holder);
            match kind {
                MethodKind::Instance => class.methods.insert(symbol, defined),
                MethodKind::Static => metaclass.methods.insert(symbol, defined),
                MethodKind::Constructor => {
                    class.methods.insert(self.program.symbol(signature.initializer()), defined);
                    metaclass.methods.insert(symbol, Method::Constructor(*function, holder))
                }
            };
        }
        (class, metaclass)
    }

    pub(super) fn install(&mut self, handle: Handle, class: Class, metaclass: Class) {
        let metaclass = Some(self.heap.store.allocate(Object::Class(metaclass.into())));
        self.heap.update(handle, |it| *it = Object::Class(Class { metaclass, ..class }.into()));
    }

    /// A `ClassAttributes`, or `null` if no attribute is kept.
    fn class_attributes(&mut self, template: &Template<'_>) -> Fallible<Value> {
        let mut by_method = Vec::new();
        for (method, _) in template.methods.iter().filter(|(it, _)| !it.attributes.is_empty()) {
            let key = match method.kind {
                MethodKind::Instance => method.signature.to_string(),
                MethodKind::Static => format!("static {}", method.signature),
                MethodKind::Constructor => method.signature.initializer().to_string(),
            };
            by_method.push([self.heap.string(key), self.attributes(&method.attributes)?]);
        }
        let by_method = self.heap.reordered(&by_method)?;
        let methods = if by_method.is_empty() { Value::Null } else { self.heap.map(&by_method)? };
        let fields = [self.attributes(&template.class.attributes)?, methods];
        Ok(match self.core_variable("ClassAttributes").and_then(Value::handle) {
            Some(class) if !fields.iter().all(|field| field.is_null()) => {
                self.heap.add(Object::Instance(Instance { class, fields: fields.into() }))
            }
            _ => Value::Null,
        })
    }

    /// A map from group to a map from key to a list of values; `null` if it would be empty. The C VM
    /// copies the outer map twice and the others once, which can show in their order.
    fn attributes(&mut self, attributes: &[Attribute]) -> Fallible<Value> {
        let mut groups = IndexMap::<&Option<Name>, IndexMap<&Name, Vec<Value>>>::new();
        for Attribute { group, key, value } in attributes {
            groups.entry(group).or_default().entry(key).or_default().push(self.constant(value));
        }
        let (heap, mut entries) = (&mut self.heap, Vec::new());
        for (group, keys) in groups {
            let entry = |(key, values): (&Name, _)| {
                [heap.string(key.as_str()), heap.add(Object::List(values))]
            };
            let keys: Vec<_> = keys.into_iter().map(entry).collect();
            let group = group.as_deref().map_or(Value::Null, |group| heap.string(group));
            entries.push([group, heap.map(&heap.reordered(&keys)?)?]);
        }
        let entries = heap.reordered(&heap.reordered(&entries)?)?;
        if entries.is_empty() { Ok(Value::Null) } else { heap.map(&entries) }
    }
}

/// The name of a class, from its own or its metaclass's.
pub(super) fn without_metaclass(name: &str) -> &str {
    name.trim_end_matches(" metaclass")
}
