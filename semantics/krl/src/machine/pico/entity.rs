//! Entity variables, and the changes to them that a response holds.

use lockstep_kernel::{EntityChange, Host, with_stack};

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
        if count == 2 {
            let keys = path::keys(&self.pop()?);
            self.edit(name, &keys, |whole, host| path::set(whole, &keys, value, host))?;
        } else if value.is_null() || value.plain(&self.host)?.is_some() {
            self.edit(name, &[], |whole, _| Ok(*whole = value))?;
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
            self.edit(name, &[], |whole, _| Ok(*whole = Value::Absent))?;
        }
        self.give(Rule::EntityClear, Value::Absent)
    }

    /// Changes a variable in place, somewhere along `keys`. Only that part is made plain and
    /// compared, so the cost does not depend on the maps around it.
    fn edit(
        &mut self,
        name: &str,
        keys: &[Text],
        change: impl FnOnce(&mut Value, &Host) -> Fallible<()>,
    ) -> Fallible<()> {
        let rid = self.instance().rid.clone();
        let pico = self.pico.as_deref_mut().ok_or_else(Stop::stuck)?;
        let own = pico.entities.entry(rid).or_insert_with(Map::new);
        let (mut way, mut old) = (vec![Text::from(name)], own.get(&name.into()));
        while let (Some(Value::Map(map)), Some(key)) = (old, keys.get(way.len() - 1)) {
            old = map.get(key);
            way.push(key.clone());
        }
        let (old, whole) = (old.cloned(), own.entry(name.into()));
        change(whole, &self.host)?;
        if matches!(whole, Value::Null) {
            *whole = Value::Absent;
        }
        let new = make_plain(own, &way, &self.host)?;
        let mut path = way.iter().map(Text::to_string).collect();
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

/// Makes what lies at the end of a way through maps plain, and gives that.
fn make_plain(mut map: &mut Map, way: &[Text], host: &Host) -> Fallible<Option<Value>> {
    let Some((last, way)) = way.split_last() else { return Ok(None) };
    for key in way {
        let Value::Map(inner) = map.entry(key.clone()) else { return Ok(None) };
        map = inner;
    }
    let plain = map.get(last).map(|it| it.plain(host)).transpose()?.flatten();
    match &plain {
        Some(value) => *map.entry(last.clone()) = value.clone(),
        None => map.remove(last),
    }
    Ok(plain)
}
