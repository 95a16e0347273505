//! The configs, and the updates that wait for them.

use rustc_hash::FxHashMap;

use super::super::environment::Environment;
use crate::resolve::body::{ConfigUpdate, Site};
use crate::value::{Dictionary, TableId, Text, Value};

#[derive(Default)]
pub(in crate::machine) struct Configs<'c> {
    pub(crate) labels: FxHashMap<Text, TableId>,
    pub(crate) tables: Vec<Dictionary>,
    /// Once they are ordered, the next is last.
    pub(crate) updates: Vec<Pending<'c>>,
}

pub(in crate::machine) struct Pending<'c> {
    pub(crate) priority: i64,
    pub(crate) code: &'c ConfigUpdate,
    pub(crate) site: Site,
    pub(crate) env: Environment<'c>,
}

/// Where the result of an update goes.
pub(in crate::machine) struct ConfigTarget<'c> {
    pub(crate) code: &'c ConfigUpdate,
    pub(crate) table: TableId,
    pub(crate) name: Option<Text>,
}

impl Configs<'_> {
    /// A value as it is now: what `get-configs` gave follows its table.
    #[inline(always)]
    pub(crate) fn refreshed(&self, value: Value) -> Value {
        match value.as_dictionary().and_then(Dictionary::view_of) {
            Some(table) => self.table(table).clone().into(),
            None => value,
        }
    }

    /// Lowest priority first, and among equals the last registered.
    pub(crate) fn order_updates(&mut self) {
        self.updates.sort_by_key(|update| std::cmp::Reverse(update.priority));
    }

    /// `config/create`
    pub(crate) fn create(&mut self, label: &Text, name: Text, value: Value) {
        let table = self.table_of(label);
        self.edit(table, |entries| entries.set(name, value));
    }

    pub(crate) fn table(&self, table: TableId) -> &Dictionary {
        &self.tables[table.0 as usize]
    }

    pub(crate) fn table_of(&mut self, label: &Text) -> TableId {
        let table = self
            .labels
            .get(label)
            .copied()
            .unwrap_or_else(|| self.new_table(Dictionary::default()));
        self.labels.insert(label.clone(), table);
        table
    }

    pub(crate) fn new_table(&mut self, mut entries: Dictionary) -> TableId {
        let table = TableId(self.tables.len() as u32);
        entries.mark_as_view_of(table);
        self.tables.push(entries);
        table
    }

    pub(crate) fn edit(&mut self, table: TableId, edit: impl FnOnce(&mut Dictionary)) {
        let entries = &mut self.tables[table.0 as usize];
        edit(entries);
        entries.mark_as_view_of(table);
    }
}
