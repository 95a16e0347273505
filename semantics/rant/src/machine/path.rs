//! Following a path, to read or to write.

use smol_str::SmolStr;

use super::{Machine, Step};
use crate::resolve::code::{Bound, Path, Segment};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;

/// A segment whose operands are known.
enum Place {
    Key(SmolStr),
    Index(i64),
    Slice([Option<i64>; 2]),
}

impl Machine<'_> {
    /// `variable/get`, `path/get`
    #[inline(always)]
    pub(super) fn get(&mut self, path: u32) -> Step {
        let path = &self.body().paths[path as usize];
        if let (Some(variable), []) = (path.root, &path.segments[..]) {
            return self
                .fetch(variable)
                .map(|_| Rule::VariableGet)
                .ok_or_else(|| self.unknown(variable));
        }
        let root = self.root(path)?;
        let value = self.walk(root, &path.segments)?;
        self.give(value, if path.segments.is_empty() { Rule::VariableGet } else { Rule::PathGet })
    }

    /// The same, or `path/fallback`.
    pub(super) fn get_or(&mut self, index: u32) -> Step {
        let path = &self.body().paths[index as usize];
        let base = self.operands.len() - path.operands as usize;
        let is_rooted = path.root.is_none_or(|root| self.read(root).is_some());
        match is_rooted.then(|| self.get(index)) {
            None | Some(Err(Stop::Failed(_))) => {
                self.operands.truncate(base);
                Ok(Rule::PathFallback)
            }
            Some(found) => {
                self.frame.next += 1;
                found
            }
        }
    }

    /// `variable/set`, `path/set`
    #[inline(always)]
    pub(super) fn set(&mut self, path: u32) -> Step {
        let path = &self.body().paths[path as usize];
        match (path.root, path.segments.split_last()) {
            (_, Some((last, before))) => self.set_inside(path, before, last),
            (Some(variable), None) => {
                let value = self.take()?;
                self.assign(variable, value)
            }
            (None, None) => Rule::PathMissing.fail("a computed value cannot be set"),
        }
    }

    fn set_inside(&mut self, path: &Path, before: &[Segment], last: &Segment) -> Step {
        let root = self.root(path)?;
        let container = self.walk(root, before)?;
        let (place, value) = (self.locate(last)?, self.take()?);
        match place {
            Place::Key(key) => self.world.set_member(&container, key, value)?,
            Place::Index(index) => self.world.set_element(&container, index, value)?,
            Place::Slice(bounds) => self.world.splice(&container, bounds, &value)?,
        }
        Ok(Rule::PathSet)
    }

    #[inline(always)]
    fn root(&mut self, path: &Path) -> Fallible<Value> {
        match path.root {
            Some(variable) => self.read(variable).ok_or_else(|| self.unknown(variable)),
            None => self.take(),
        }
    }

    fn walk(&mut self, root: Value, segments: &[Segment]) -> Fallible<Value> {
        segments.iter().try_fold(root, |container, segment| match self.locate(segment)? {
            Place::Key(key) => self.world.member(&container, &key),
            Place::Index(index) => self.world.element(&container, index),
            Place::Slice(bounds) => self.world.slice(&container, bounds),
        })
    }

    fn locate(&mut self, segment: &Segment) -> Fallible<Place> {
        Ok(match *segment {
            Segment::Key(ref key) => Place::Key(key.clone()),
            Segment::Element(Bound::Fixed(index)) => Place::Index(index),
            Segment::Element(Bound::Operand) => match self.take()? {
                Value::Integer(index) => Place::Index(index),
                key => Place::Key(self.world.key(&key)?),
            },
            Segment::Slice(from, to) => Place::Slice([self.bound(from)?, self.bound(to)?]),
        })
    }

    fn bound(&mut self, bound: Option<Bound>) -> Fallible<Option<i64>> {
        let resolve = |bound| match bound {
            Bound::Fixed(index) => Ok(index),
            Bound::Operand => match self.take()? {
                Value::Integer(index) => Ok(index),
                other => Rule::PathMissing
                    .fail(format!("a slice's bound must be an int, not a {}", other.type_name())),
            },
        };
        bound.map(resolve).transpose()
    }
}
