//! What the text shows of names. Scope follows the call stack, so the machine's lookup stays the
//! definition; this serves the static errors, capture, the lints and the editor.

use lockstep_kernel::TextRange;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::code::{Mutability, Reach};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Symbols {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) mentions: Vec<Mention>,
    /// The paths of the modules that it asks for.
    pub(crate) modules: Vec<String>,
    /// Each `-` in text that does not print as it is written.
    pub(crate) lost_minuses: Vec<TextRange>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    pub(crate) name: SmolStr,
    pub(crate) origin: Origin,
    pub(crate) mutability: Mutability,
    /// Whether it is marked `@text`.
    pub(crate) is_text: bool,
    /// Its name.
    pub(crate) range: TextRange,
    /// All of it.
    pub(crate) extent: TextRange,
    /// The text whose scope it is in.
    pub(crate) scope: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Accessor,
    /// The position of the function among those of the file.
    Function(usize),
    Parameter,
    /// An optional parameter with no default.
    Omissible,
    Pipe,
    /// An assignment pipe. This and a module are not in scope for the static rules.
    AssignmentPipe,
    Module,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mention {
    pub(crate) name: SmolStr,
    pub(crate) range: TextRange,
    pub(crate) reach: Reach,
    pub(crate) usage: Usage,
    /// The position of the declaration in scope.
    pub(crate) declaration: Option<usize>,
    /// Whether a function captures it.
    pub(crate) is_captured: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    Read,
    ReadOrFallBack,
    Write,
    /// With the number of arguments, unless one is spread.
    Call(Option<usize>),
}

/// The scopes that are open at a point of the text. The outermost has height 0.
#[derive(Default)]
pub(super) struct Scopes {
    /// For each name its declarations, by rising height.
    visible: FxHashMap<SmolStr, Vec<Visible>>,
    open: Vec<(TextRange, Vec<SmolStr>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Visible {
    pub(super) height: usize,
    pub(super) declaration: usize,
    pub(super) is_used: bool,
}

impl Scopes {
    pub(super) fn count(&self) -> usize {
        self.open.len()
    }

    pub(super) fn enter(&mut self, range: TextRange) {
        self.open.push((range, Vec::new()));
    }

    pub(super) fn leave(&mut self) {
        for name in self.open.last_mut().map(|top| std::mem::take(&mut top.1)).unwrap_or_default() {
            self.forget(&name);
        }
        self.open.pop();
    }

    /// Removes the innermost scope's declaration of a name.
    pub(super) fn forget(&mut self, name: &str) -> Option<Visible> {
        let top = self.height(Reach::HERE);
        self.visible.get_mut(name)?.pop_if(|it| it.height == top)
    }

    /// The height of the scope that a definition goes to.
    pub(super) fn height(&self, reach: Reach) -> usize {
        match reach {
            Reach::Out(scopes) => self.count().saturating_sub(scopes as usize + 1),
            Reach::Global => 0,
        }
    }

    pub(super) fn range(&self, height: usize) -> TextRange {
        self.open[height].0
    }

    pub(super) fn insert(&mut self, name: SmolStr, new: Visible) {
        let all = self.visible.entry(name.clone()).or_default();
        match all.binary_search_by_key(&new.height, |it| it.height) {
            Ok(position) => all[position] = new,
            Err(position) => all.insert(position, new),
        }
        self.open[new.height].1.push(name);
    }

    /// An explicit global is never known.
    pub(super) fn find(&mut self, name: &str, reach: Reach) -> Option<&mut Visible> {
        let Reach::Out(scopes) = reach else { return None };
        let highest = self.count().checked_sub(scopes as usize + 1)?;
        self.visible.get_mut(name)?.iter_mut().rfind(|it| it.height <= highest)
    }
}
