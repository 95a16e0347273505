//! JavaScript's regular expressions without the flag `u`. The crates that match them cannot be
//! stopped, and a pattern can backtrack for years; this matcher counts its moves.

mod program;
mod search;
mod set;
mod syntax;

use std::ops::Range;
use std::rc::Rc;

use lockstep_kernel::note::{self, Open};
use lockstep_kernel::{Host, Limit, Weight};

use program::Program;
use search::Search;

const MAX_PATTERN: usize = 1 << 15;

/// The name of each group, if it has one.
type Names = Rc<[Option<String>]>;

#[derive(Debug)]
pub(crate) struct Compiled {
    program: Program,
    names: Names,
    _weight: Weight,
}

pub(crate) struct Match {
    pub(crate) range: Range<usize>,
    /// What each group matched, if it took part.
    pub(crate) groups: Vec<Option<Range<usize>>>,
    names: Names,
}

pub(crate) fn compile(pattern: &[u16], ignores_case: bool) -> Result<Compiled, String> {
    if pattern.len() > MAX_PATTERN {
        note::depends_on(Open::Other("how long a regular expression can be"), || true);
        return Err(format!("a regular expression can have {MAX_PATTERN} characters at most"));
    }
    let tree = syntax::parse(pattern)
        .map_err(|mistake| format!("this is not a regular expression: {mistake}"))?;
    Ok(Compiled {
        program: Program::of(&tree, ignores_case),
        names: tree.names.into(),
        _weight: Weight::new(256 + 128 * pattern.len()),
    })
}

impl Compiled {
    /// The first match that begins at `from` or later.
    pub(crate) fn find(
        &self,
        text: &[u16],
        from: usize,
        host: &Host,
    ) -> Result<Option<Match>, Limit> {
        let mut search = Search::new(&self.program, text, host)?;
        for start in from..=text.len() {
            if let Some(end) = search.run(self.program.start, start)? {
                let groups = (0..self.names.len()).map(|group| search.group(group)).collect();
                return Ok(Some(Match { range: start..end, groups, names: self.names.clone() }));
            }
        }
        Ok(None)
    }
}

impl Match {
    pub(crate) fn has_names(&self) -> bool {
        self.names.iter().any(Option::is_some)
    }

    /// The groups that have a name, each after its position among [`Self::groups`].
    pub(crate) fn names(&self) -> impl Iterator<Item = (usize, &str)> {
        self.names.iter().enumerate().filter_map(|(group, name)| Some((group, name.as_deref()?)))
    }

    pub(crate) fn named(&self, name: &str) -> Option<Range<usize>> {
        self.groups[self.names.iter().position(|it| it.as_deref() == Some(name))?].clone()
    }
}
