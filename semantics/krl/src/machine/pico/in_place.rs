//! A shortcut for `ent:m := ent:m.put(k, v)` and its like, which would otherwise copy all of `ent:m`.
//!
//! The function changes the variable itself, a step early. `entity/assign` then finds nothing to do.

use lockstep_kernel::Host;

use crate::builtin::Builtin;
use crate::library::path;
use crate::machine::{Frame, Machine};
use crate::resolve::body::{Command, Form};
use crate::rule::{Fallible, Rule};
use crate::value::{Text, Value};

/// A value, and the keys that lead to its place in a collection.
type Addition = (Vec<Text>, Value);
type Store = fn(&mut Value, &[Text], Value, &Host) -> Fallible<()>;

impl<'db> Machine<'db> {
    /// The rule and the result of a call whose arguments begin at `base`, if the shortcut fits it.
    #[inline(never)]
    pub(in crate::machine) fn add_in_place(
        &mut self,
        builtin: Builtin,
        base: usize,
    ) -> Fallible<Option<(Rule, Value)>> {
        let (rule, store): (_, Store) = match builtin {
            Builtin::Set => (Rule::LibraryPath, path::set),
            Builtin::Put => (Rule::LibraryPath, path::put),
            Builtin::Append => (Rule::LibraryArray, path::put),
            _ => return Ok(None),
        };
        let Some((name, way)) = self.destination(base) else { return Ok(None) };
        let arguments = &self.stack[base..];
        let is_stored = arguments.first().is_some_and(|it| self.holds(name, &way, it));
        let Some(additions) = is_stored.then(|| additions(builtin, arguments)).flatten() else {
            return Ok(None);
        };
        for (_, value) in &additions {
            if value.plain(&self.host)?.is_none() {
                return Ok(None);
            }
        }
        self.stack.truncate(base - 1);
        for (keys, value) in additions {
            let keys = [way.clone(), keys].concat();
            self.edit(name, &keys, |whole, host| store(whole, &keys, value, host))?;
        }
        Ok(Some((rule, self.stored(name, &way).cloned().unwrap_or_default())))
    }

    /// The variable, and the path in it, to which the next step assigns the result of this call.
    fn destination(&self, base: usize) -> Option<(&'db str, Vec<Text>)> {
        let &Frame::Operands { form: Form::Command(command), operands, next, .. } =
            self.continuation.last()?
        else {
            return None;
        };
        let Command::Assign(name) = &**command else { return None };
        let way = match operands {
            _ if self.host.is_traced || next as usize != operands.len() => return None,
            [_] => Vec::new(),
            // An assignment with an empty path changes nothing.
            _ => Some(path::keys(self.stack.get(base.checked_sub(2)?)?))
                .filter(|it| !it.is_empty())?,
        };
        (!way.iter().any(path::is_guarded)).then_some((name, way))
    }
}

/// What a call does to its first argument, if that stays a collection of its kind.
fn additions(builtin: Builtin, arguments: &[Value]) -> Option<Vec<Addition>> {
    match (builtin, arguments) {
        (Builtin::Append, [Value::Array(array), more @ ..]) => {
            let more = more.iter().flat_map(|it| it.clone().into_array().to_vec());
            let keys = (array.len()..).map(|index| vec![Value::from(index).text()]);
            Some(keys.zip(more).collect())
        }
        (Builtin::Put, [Value::Map(_), Value::Map(more)]) => {
            Some(more.unordered().map(|(key, it)| (vec![key.clone()], it.clone())).collect())
        }
        (Builtin::Put | Builtin::Set, [Value::Map(_), path, value]) => {
            let keys = path::keys(path);
            (!keys.is_empty()).then(|| vec![(keys, value.clone())])
        }
        _ => None,
    }
}
