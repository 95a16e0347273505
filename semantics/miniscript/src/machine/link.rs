//! The code that a run has: that of its file, and of each module as often as it was imported.

use std::rc::Rc;

use lockstep_kernel::{Db, Host, Limit, SourceFile, Weight};
use rustc_hash::FxHashMap;

use crate::intrinsic::Intrinsic;
use crate::resolve::code::{Body, Constant, Instruction, Scope, Symbol};
use crate::resolve::names::Scopes;
use crate::resolve::{Item, body};
use crate::value::{self, Heap, Key, Text, UnitId, Value};

/// About what a byte of source takes once it is parsed and lowered.
type Compiled = [u8; 64];

pub(super) struct Program<'c> {
    pub(super) units: Vec<Rc<Unit<'c>>>,
    /// Equal names share one string, so that a lookup compares pointers.
    interned: FxHashMap<&'c str, Key>,
    /// The text that each key had when it was last imported.
    modules: FxHashMap<String, SourceFile>,
    /// That of the modules, which is never given back.
    weight: Weight,
}

impl<'c> Program<'c> {
    pub(super) fn new(isa: &Key) -> Self {
        let (units, modules, weight) = Default::default();
        Self { units, interned: FxHashMap::from_iter([("__isa", isa.clone())]), modules, weight }
    }

    pub(super) fn intern(&mut self, text: &'c str, heap: &Heap) -> Key {
        self.interned.entry(text).or_insert_with(|| heap.key(text.into())).clone()
    }

    /// The file that has been compiled from this text already, if any.
    pub(super) fn module(&self, db: &dyn Db, key: &str, text: &str) -> Option<SourceFile> {
        self.modules.get(key).copied().filter(|it| it.text(db) == text)
    }

    pub(super) fn add_module(
        &mut self,
        db: &dyn Db,
        key: String,
        text: String,
        host: &Host,
    ) -> Result<SourceFile, Limit> {
        host.reserve::<Compiled>(text.len())?;
        self.weight.set(self.weight.bytes() + text.len() * size_of::<Compiled>());
        let file = SourceFile::new(db, key.as_str().into(), text, host.limits.nesting);
        self.modules.insert(key, file);
        Ok(file)
    }

    /// Adds the items of a file without errors, and gives its top level. Each import has function
    /// literals of its own, so a module is linked each time.
    pub(super) fn link(
        &mut self,
        db: &'c dyn Db,
        file: SourceFile,
        module: Option<Text>,
        heap: &mut Heap,
    ) -> Rc<Unit<'c>> {
        let (scopes, first) = (Scopes::of(db, file), self.units.len());
        for (position, &item) in scopes.items.iter().enumerate() {
            let body = body(db, item);
            let mut parameters = body.parameters.iter().map(|it| body.text(it.name));
            let unit = Unit {
                item,
                body,
                code: &body.code,
                module: module.clone(),
                is_module: module.is_some() && position == Scopes::GLOBAL,
                scope_escapes: scopes.names(position).escapes,
                has_reserved_parameter: parameters.any(|name| name.parse::<Scope>().is_ok()),
                first,
                functions: &scopes.nesting.functions[position],
                keys: body.symbols.iter().map(|text| self.intern(text, heap)).collect(),
                intrinsics: body.symbols.iter().map(|text| text.parse().ok()).collect(),
            };
            let signature = unit.signature();
            if module.is_some() {
                let bytes = size_of::<Unit<'_>>() + size_of_val(&*unit.keys) + signature.len();
                self.weight.set(self.weight.bytes() + bytes);
            }
            heap.signatures.push(signature);
            self.units.push(Rc::new(unit));
        }
        Rc::clone(&self.units[first + Scopes::GLOBAL])
    }
}

/// An item's body, with its symbols made into values.
pub(super) struct Unit<'c> {
    pub(super) item: Item<'c>,
    pub(super) body: &'c Body,
    pub(super) code: &'c [Instruction],
    /// The name by which its file was imported.
    pub(super) module: Option<Text>,
    /// Whether it is the top level of that file.
    pub(super) is_module: bool,
    pub(super) scope_escapes: bool,
    /// Whether a parameter has the name of a [`Scope`].
    pub(super) has_reserved_parameter: bool,
    /// Where the items of its file begin among the run's units.
    first: usize,
    functions: &'c [usize],
    keys: Vec<Key>,
    intrinsics: Vec<Option<Intrinsic>>,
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
        (self.first + self.functions[number as usize]) as UnitId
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
