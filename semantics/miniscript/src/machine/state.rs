//! The state of the machine.

use std::rc::Rc;

use lockstep_kernel::{Db, Diagnostic, Options, SourceFile};
use rustc_hash::FxHashMap;

use crate::intrinsic::Intrinsic;
use crate::library::World;
use crate::resolve::code::{Address, Body, Constant, Instruction, Scope, Symbol};
use crate::resolve::names::Scopes;
use crate::resolve::{Item, body, parse};
use crate::syntax;
use crate::value::{self, Function, Heap, Key, MapRef, UnitId, Value};

/// ⟨control, environment, operands, store, continuation⟩, and the program that they refer to.
pub(crate) struct Machine<'c> {
    pub(super) control: Control,
    /// The code that is running, and its environment.
    pub(super) current: Activation<'c>,
    /// Values that wait for the instruction that takes them.
    pub(super) operands: Vec<Value>,
    /// The calls that wait for a result, outermost first.
    pub(super) callers: Vec<Activation<'c>>,
    /// The store, the output, the clock and the source of randomness.
    pub(super) world: World,
    pub(super) globals: MapRef,
    /// How many functions have captured a scope.
    pub(super) closures: u32,
    /// Emptied scopes that nothing refers to, for the next calls.
    spare_scopes: Vec<MapRef>,

    pub(super) db: &'c dyn Db,
    pub(super) units: Vec<Rc<Unit<'c>>>,
    pub(super) keys: Keys,
}

pub(super) enum Control {
    /// Take the next instruction.
    Run,
    /// Call the function that the last instruction found.
    Call(Call),
    /// It found a function that only one side of a deviation calls.
    Doubt(Doubt, Call),
    Finished,
    Failed(Box<Diagnostic>),
}

/// A call whose arguments are the top operands.
pub(super) struct Call {
    pub(super) function: Function,
    pub(super) arguments: usize,
    /// What `self` will be, unless it is `null`.
    pub(super) receiver: Value,
    /// The map in which the function was found under a string. Its parent will be `super`.
    pub(super) home: Option<MapRef>,
}

#[derive(Clone, Copy)]
pub(super) enum Doubt {
    LeadingBrackets,
    SelfReceiver,
}

/// One call under way, or the top level.
pub(super) struct Activation<'c> {
    pub(super) unit: Rc<Unit<'c>>,
    pub(super) next: Address,
    /// The instruction last taken.
    pub(super) focus: Address,
    pub(super) locals: MapRef,
    /// The scope that the function captured.
    pub(super) outer: Option<MapRef>,
    /// How many operands belong to its callers.
    pub(super) base: usize,
}

/// An item's body, with its symbols made into values.
pub(super) struct Unit<'c> {
    pub(super) item: Item<'c>,
    pub(super) body: &'c Body,
    pub(super) code: &'c [Instruction],
    pub(super) functions: &'c [usize],
    pub(super) scope_escapes: bool,
    /// Whether a parameter has the name of a [`Scope`].
    pub(super) has_reserved_parameter: bool,
    keys: Vec<Key>,
    intrinsics: Vec<Option<Intrinsic>>,
}

/// The keys that rules themselves use.
pub(super) struct Keys {
    pub(super) this: Key,
    pub(super) parent: Key,
    pub(super) key: Key,
    pub(super) value: Key,
}

impl Unit<'_> {
    #[inline]
    pub(super) fn key(&self, symbol: Symbol) -> &Key {
        &self.keys[symbol.0 as usize]
    }

    pub(super) fn intrinsic(&self, symbol: Symbol) -> Option<Intrinsic> {
        self.intrinsics[symbol.0 as usize]
    }

    pub(super) fn function(&self, number: u32) -> UnitId {
        self.functions[number as usize] as UnitId
    }

    #[inline]
    pub(super) fn constant(&self, constant: Constant) -> Value {
        match constant {
            Constant::Null => Value::Null,
            Constant::Number(number) => Value::Number(number),
            Constant::String(symbol) => self.key(symbol).value.clone(),
        }
    }

    fn signature(&self) -> String {
        let parameters = self.body.parameters.iter();
        value::signature(
            parameters.map(|it| (self.body.text(it.name).as_str(), self.constant(it.default))),
        )
    }
}

impl<'c> Machine<'c> {
    /// The state before the first step of a file without errors.
    pub(crate) fn new(db: &'c dyn Db, file: SourceFile, options: &Options) -> Self {
        let (mut world, scopes) = (World::new(options), Scopes::of(db, file));
        for warning in syntax::swallowed_keywords(file.path(db), parse(db, file)) {
            world.host.report(warning);
        }
        // Equal names share one string, so that a lookup compares pointers.
        let mut interned = FxHashMap::from_iter([("__isa", world.isa.clone())]);
        let mut intern = |text: &'c str, heap: &Heap| {
            interned.entry(text).or_insert_with(|| heap.key(text.into())).clone()
        };
        let [this, parent, key, value] =
            ["self", "super", "key", "value"].map(|it| intern(it, &world.heap));
        let link = |(position, &item): (usize, &Item<'c>)| {
            let body = body(db, item);
            let mut parameters = body.parameters.iter().map(|it| body.text(it.name));
            Rc::new(Unit {
                item,
                body,
                code: &body.code,
                functions: &scopes.nesting.functions[position],
                scope_escapes: scopes.names(position).escapes,
                has_reserved_parameter: parameters.any(|name| name.parse::<Scope>().is_ok()),
                keys: body.symbols.iter().map(|text| intern(text, &world.heap)).collect(),
                intrinsics: body.symbols.iter().map(|text| text.parse().ok()).collect(),
            })
        };
        let units: Vec<_> = scopes.items.iter().enumerate().map(link).collect();
        world.heap.signatures = units.iter().map(|unit| unit.signature()).collect();
        let (unit, globals) = (units[Scopes::GLOBAL].clone(), world.heap.new_map());
        Self {
            control: Control::Run,
            current: Activation { unit, next: 0, focus: 0, locals: globals, outer: None, base: 0 },
            operands: Vec::new(),
            callers: Vec::new(),
            world,
            globals,
            closures: 0,
            spare_scopes: Vec::new(),
            db,
            units,
            keys: Keys { this, parent, key, value },
        }
    }

    /// An empty map for the variables of a call.
    #[inline]
    pub(super) fn open_scope(&mut self) -> MapRef {
        self.spare_scopes.pop().unwrap_or_else(|| self.world.heap.new_map())
    }

    /// Keeps that of a call that has ended for another, unless the program may still hold it.
    #[inline]
    pub(super) fn close_scope(&mut self, ended: &Activation<'c>) {
        if !ended.unit.scope_escapes {
            self.world.heap.clear(ended.locals);
            self.spare_scopes.push(ended.locals);
        }
    }

    /// Frees the lists and maps that the state cannot reach. No call may be pending.
    #[cold]
    pub(super) fn collect(&mut self) {
        self.spare_scopes.clear();
        let activations = self.callers.iter().chain([&self.current]);
        let scopes = activations.flat_map(|it| [Some(it.locals), it.outer]).flatten();
        let maps = scopes.chain(self.world.roots()).map(Value::Map);
        self.world.heap.collect(maps.chain(self.operands.iter().cloned()));
    }
}
