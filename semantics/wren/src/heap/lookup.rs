//! Finding the method for a signature.

use lockstep_kernel::Handle;

use super::{Heap, Method};
use crate::code::Symbol;

/// For each signature, the class that it was last looked up in and what was found. A class never
/// changes, so only a collection, which may give its address to another, outdates this.
#[derive(Debug, Default)]
pub(super) struct LastLookups(Vec<Option<(Handle, Method)>>);

impl Heap {
    /// The method in `class` or the nearest superclass that has one.
    #[inline]
    pub(crate) fn lookup(&mut self, class: Handle, symbol: Symbol) -> Option<Method> {
        match self.last_lookups.0.get(symbol.0 as usize) {
            Some(&Some((last, method))) if last == class => Some(method),
            _ => self.search(class, symbol),
        }
    }

    #[inline(never)]
    fn search(&mut self, class: Handle, symbol: Symbol) -> Option<Method> {
        let own = |class| self.class(class)?.methods.get(&symbol).copied();
        let method = self.lineage(class).find_map(own)?;
        let (all, at) = (&mut self.last_lookups.0, symbol.0 as usize);
        all.resize(all.len().max(at + 1), None);
        all[at] = Some((class, method));
        Some(method)
    }

    /// Frees what neither these nor the core classes reach.
    pub(crate) fn collect(&mut self, mut roots: Vec<Handle>) {
        roots.extend(self.core);
        self.store.collect(roots);
        self.last_lookups.0.fill(None);
    }
}
