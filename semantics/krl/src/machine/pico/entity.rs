//! Entity variables, and the changes to them that a response holds.

use lockstep_kernel::{EntityChange, Host, Limit, with_stack};

use crate::library::path;
use crate::machine::{Machine, Step};
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule, Stop};
use crate::value::{Map, Text, Value};

impl Machine<'_> {
    /// `entity/read`, `entity/too-early`
    pub(super) fn read_entity(&mut self, name: &str) -> Step {
        let (rid, pico) = (self.instance().rid.clone(), self.pico()?);
        if !pico.installed.contains_key(&rid) {
            Quirk::EntityAtInstall.note_if(|| true);
            return Rule::EntityTooEarly
                .fail(format!("`ent:{name}` is read before its ruleset is installed"));
        }
        let value = pico.entities.get(&rid).and_then(|it| it.get(&name.into())).cloned();
        self.give(Rule::EntityRead, value.unwrap_or(Value::Null))
    }

    /// `entity/assign`, `entity/unstorable`. With two operands, the first is a path.
    pub(super) fn assign(&mut self, name: &str, count: usize) -> Step {
        let value = self.pop()?;
        let keys = if count == 2 { path::keys(&self.pop()?) } else { Vec::new() };
        if self.holds(name, &keys, &value) {
            return self.give(Rule::EntityAssign, Value::Absent);
        }
        if count == 2 {
            self.edit(name, &keys, |whole, host| path::set(whole, &keys, value, host))?;
        } else if value.is_null() || value.plain(&self.host)?.is_some() {
            self.replace(name, value)?;
        } else {
            return Rule::EntityUnstorable.fail(format!("{} cannot be stored", value.brief()));
        }
        self.give(Rule::EntityAssign, Value::Absent)
    }

    /// `entity/clear`. Its operand, if it has one, is a path.
    pub(super) fn clear(&mut self, name: &str, count: usize) -> Step {
        if count == 1 {
            let keys = path::keys(&self.pop()?);
            self.edit(name, &keys, |whole, host| path::delete(whole, &keys, host))?;
        } else {
            self.replace(name, Value::Absent)?;
        }
        self.give(Rule::EntityClear, Value::Absent)
    }

    fn replace(&mut self, name: &str, value: Value) -> Fallible<()> {
        self.edit(name, &[], |whole, _| {
            *whole = value;
            Ok(())
        })
    }

    /// What a variable has at the end of `keys`.
    pub(super) fn stored(&self, name: &str, keys: &[Text]) -> Option<&Value> {
        let own = self.pico.as_ref()?.entities.get(&self.instance().rid)?;
        keys.iter().try_fold(own.get(&name.into())?, part)
    }

    /// Whether that is this very collection.
    pub(super) fn holds(&self, name: &str, keys: &[Text], value: &Value) -> bool {
        let stored = self.stored(name, keys).and_then(Value::shared_address);
        stored.is_some() && stored == value.shared_address()
    }

    /// Changes a variable in place, somewhere along `keys`. Only that part is made plain and
    /// compared, so the cost does not depend on the collections around it.
    pub(super) fn edit(
        &mut self,
        name: &str,
        keys: &[Text],
        change: impl FnOnce(&mut Value, &Host) -> Fallible<()>,
    ) -> Fallible<()> {
        if keys.len() > self.host.limits.nesting {
            return Err(Limit::Nesting.into());
        }
        let (rid, name) = (self.instance().rid.clone(), Text::from(name));
        let pico = self.pico.as_deref_mut().ok_or_else(Stop::stuck)?;
        let own = pico.entities.entry(rid).or_insert_with(Map::new);
        let (mut depth, mut old) = (0, own.get(&name));
        while let Some((whole, key)) = old.zip(keys.get(depth))
            && has_place(whole, key)
        {
            (depth, old) = (depth + 1, part(whole, key));
        }
        let (way, old, whole) = (&keys[..depth], old.cloned(), own.entry(name.clone()));
        change(whole, &self.host)?;
        if matches!(whole, Value::Null | Value::Absent) {
            own.remove(&name);
        } else {
            make_plain(whole, way, &self.host)?;
        }
        let new = own.get(&name).and_then(|it| way.iter().try_fold(it, part)).cloned();
        let mut path = [&name].into_iter().chain(way).map(Text::to_string).collect();
        self.record_changes(&mut path, old.as_ref(), new.as_ref())
    }

    fn record_changes(
        &mut self,
        path: &mut Vec<String>,
        old: Option<&Value>,
        new: Option<&Value>,
    ) -> Fallible<()> {
        let is_same = |old: Option<&Value>, new: &Value| old.is_some_and(|it| it.equals(new));
        let parts: Vec<_> = match (old, new) {
            (None, None) => Vec::new(),
            (Some(Value::Map(old)), Some(Value::Map(new))) => {
                let gone = old.unordered().filter(|(key, _)| new.get(key).is_none());
                let other = new.unordered().filter(|(key, it)| !is_same(old.get(key), it));
                gone.chain(other)
                    .map(|(key, _)| (key.to_string(), old.get(key), new.get(key)))
                    .collect()
            }
            (Some(Value::Array(old)), Some(Value::Array(new))) if old.len() <= new.len() => {
                let other = (0..new.len()).filter(|at| !is_same(old.get(*at), &new[*at]));
                other.map(|at| (at.to_string(), old.get(at), new.get(at))).collect()
            }
            (_, Some(new)) if is_same(old, new) => Vec::new(),
            _ => {
                self.keep(path.iter().map(|it| size_of::<String>() + it.len()).sum())?;
                let (rid, value) = (self.instance().rid.to_string(), new.map(|it| self.json(it)));
                let change = EntityChange { rid, path: path.clone(), value: value.transpose()? };
                self.pico()?.response.changes.push(change);
                Vec::new()
            }
        };
        for (key, old, new) in parts {
            path.push(key);
            with_stack(|| self.record_changes(path, old, new))?;
            path.pop();
        }
        Ok(())
    }
}

fn part<'v>(whole: &'v Value, key: &Text) -> Option<&'v Value> {
    match whole {
        Value::Map(map) => map.get(key),
        Value::Array(array) => array.get(key.index()?),
        _ => None,
    }
}

/// Whether storing under `key` leaves all other parts as they are.
fn has_place(whole: &Value, key: &Text) -> bool {
    match whole {
        Value::Array(array) => key.index().is_some_and(|it| it <= array.len()),
        other => other.is_collection(),
    }
}

fn part_mut<'v>(whole: &'v mut Value, key: &Text) -> Option<&'v mut Value> {
    match whole {
        Value::Map(map) if map.get(key).is_some() => Some(map.entry(key.clone())),
        Value::Array(array) => array.elements_mut().get_mut(key.index()?),
        _ => None,
    }
}

/// Makes what lies at the end of a way plain. A map loses what JSON has nothing for.
fn make_plain(whole: &mut Value, way: &[Text], host: &Host) -> Fallible<()> {
    let Some(new) = way.iter().try_fold(&mut *whole, part_mut) else { return Ok(()) };
    let plain = new.plain(host)?;
    let is_lost = plain.is_none();
    *new = plain.unwrap_or(Value::Null);
    if let Some((last, way)) = way.split_last().filter(|_| is_lost)
        && let Some(Value::Map(map)) = way.iter().try_fold(whole, part_mut)
    {
        map.remove(last);
    }
    Ok(())
}
