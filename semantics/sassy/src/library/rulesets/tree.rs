//! An asset while a patch edits it: JSON whose parts have identities.
//!
//! A selection holds on to a *token*. Replacing or deleting a token takes it out of the tree, and
//! whatever is written to it afterwards is lost, as in the game. Tokens are made on demand.

use lockstep_kernel::with_stack;

use crate::quirk::Quirk;
use crate::value::{Entries, Text, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TokenId(u32);

/// One step of a path into an asset.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Name(Text),
    Index(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum Link {
    Attached(TokenId),
    /// Its field was deleted. It can still be replaced, to no effect.
    Orphan,
    Cut,
}

pub(super) struct Token {
    value: Value,
    /// Its value when it was made. Classes and children are those of this.
    initial: Value,
    key: Key,
    link: Link,
    /// The tokens made for its parts so far, oldest first.
    members: Vec<TokenId>,
    root: TokenId,
    /// Only a root's marks mean anything.
    marks: Marks,
}

/// What has been done to one copy of an asset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marks {
    pub(crate) is_written: bool,
    pub(crate) has_additions: bool,
    pub(crate) is_deleted: bool,
}

/// When a ruleset's copy replaces the asset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Saving {
    Always,
    IfWritten,
}

/// Why a write is impossible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unwritable {
    NoFields,
    Root,
    Detached,
}

#[derive(Default)]
pub(super) struct Tree {
    tokens: Vec<Token>,
}

impl Tree {
    pub(super) fn clear(&mut self) {
        self.tokens.clear();
    }

    /// Starts a new copy of an asset.
    pub(super) fn plant(&mut self, value: Value) -> TokenId {
        let id = TokenId(self.tokens.len() as u32);
        let (initial, members, marks) = (value.clone(), Vec::new(), Marks::default());
        self.tokens.push(Token {
            value,
            initial,
            key: Key::Index(0),
            link: Link::Cut,
            members,
            root: id,
            marks,
        });
        id
    }

    /// A token that belongs to `token`'s copy, and is not in its tree.
    pub(super) fn stray(&mut self, token: TokenId, value: Value) -> TokenId {
        let stray = self.plant(value);
        self[stray].root = self.root(token);
        stray
    }

    pub(super) fn value(&self, token: TokenId) -> &Value {
        &self[token].value
    }

    pub(super) fn initial(&self, token: TokenId) -> &Value {
        &self[token].initial
    }

    pub(super) fn root(&self, token: TokenId) -> TokenId {
        self[token].root
    }

    pub(super) fn marks(&mut self, token: TokenId) -> &mut Marks {
        let root = self.root(token);
        &mut self[root].marks
    }

    pub(super) fn parent(&self, token: TokenId) -> Option<TokenId> {
        if let Link::Attached(parent) = self[token].link { Some(parent) } else { None }
    }

    /// The way to a token from the top of its tree.
    pub(super) fn path(&self, token: TokenId) -> Vec<Key> {
        let upwards = std::iter::successors(Some(token), |it| self.parent(*it));
        let below_top = upwards.filter(|it| self.parent(*it).is_some());
        let mut path = Vec::from_iter(below_top.map(|it| self[it].key.clone()));
        path.reverse();
        path
    }

    fn is_in_tree(&self, token: TokenId) -> bool {
        std::iter::successors(Some(token), |it| self.parent(*it)).any(|it| it == self.root(token))
    }

    /// The token that was under `key` at first.
    pub(super) fn original(&mut self, token: TokenId, key: &Text) -> Option<TokenId> {
        let value = self.initial(token).as_dictionary()?.get(key)?.clone();
        let made = self.members_under(token, key).next();
        Some(made.unwrap_or_else(|| self.sprout(token, Key::Name(key.clone()), value)))
    }

    /// The keys that an object had at first, with their tokens.
    pub(super) fn originals(&mut self, token: TokenId) -> Vec<(Text, TokenId)> {
        let Value::Dictionary(entries) = self.initial(token).clone() else { return Vec::new() };
        let is_fresh = self[token].members.is_empty();
        let original = |(key, value): (&Text, &Value)| {
            let member = if is_fresh {
                self.sprout(token, Key::Name(key.clone()), value.clone())
            } else {
                self.original(token, key)?
            };
            Some((key.clone(), member))
        };
        entries.iter().filter_map(original).collect()
    }

    /// The token that is under `key` now.
    pub(super) fn member(&mut self, token: TokenId, key: &str) -> Option<TokenId> {
        let (key, value) = self.value(token).as_dictionary()?.iter().find(|(it, _)| it.is(key))?;
        let (key, value) = (key.clone(), value.clone());
        let attached = self.members_under(token, &key).find(|it| self.parent(*it).is_some());
        Some(attached.unwrap_or_else(|| self.sprout(token, Key::Name(key), value)))
    }

    /// The tokens of a list's items.
    pub(super) fn items(&mut self, token: TokenId) -> Option<Vec<TokenId>> {
        let items = self.value(token).as_list()?.clone();
        if self[token].members.iter().all(|it| self.parent(*it).is_none()) {
            for (index, item) in items.iter().enumerate() {
                self.sprout(token, Key::Index(index), item.clone());
            }
        }
        Some(self[token].members.iter().copied().filter(|it| self.parent(*it).is_some()).collect())
    }

    /// Writes a field. The token that was there leaves the tree.
    pub(super) fn set(
        &mut self,
        token: TokenId,
        key: &Text,
        value: Value,
    ) -> Result<(), Unwritable> {
        let fields = self.value(token).as_dictionary().ok_or(Unwritable::NoFields)?;
        Quirk::LostWrite.note_if(|| !self.is_in_tree(token));
        if !fields.get(key).is_some_and(|old| is_unchanged(old, &value)) {
            self.detach(token, key, Link::Cut);
            self.write(token, Key::Name(key.clone()), value);
        }
        Ok(())
    }

    /// Deletes a field that is there.
    pub(super) fn unset(&mut self, token: TokenId, key: &Text) {
        self.detach(token, key, Link::Orphan);
        if let Value::Dictionary(entries) = &mut self[token].value {
            entries.edit(|entries| entries.shift_remove(key));
        }
        self.propagate(token);
    }

    /// Adds a value to the end of a list, or under `key` to an object.
    pub(super) fn add(
        &mut self,
        token: TokenId,
        key: &Text,
        value: Value,
    ) -> Result<TokenId, Unwritable> {
        let key = match self.items(token) {
            Some(items) => Key::Index(items.len()),
            None if self.value(token).as_dictionary().is_none() => {
                return Err(Unwritable::NoFields);
            }
            None => {
                self.detach(token, key, Link::Cut);
                Key::Name(key.clone())
            }
        };
        self.marks(token).has_additions = true;
        self.write(token, key.clone(), value.clone());
        Ok(self.sprout(token, key, value))
    }

    /// Puts a value in a token's place, or with `@delete` nothing.
    pub(super) fn replace(&mut self, token: TokenId, value: Value) -> Result<(), Unwritable> {
        match (self[token].link, self[token].key.clone(), value) {
            (Link::Attached(parent), Key::Name(key), Value::Deletion) => self.unset(parent, &key),
            (Link::Attached(parent), Key::Index(index), Value::Deletion) => {
                self.remove_item(parent, token, index)
            }
            (Link::Cut, ..) if self.root(token) == token => return Err(Unwritable::Root),
            (Link::Cut, ..) | (Link::Orphan, _, Value::Deletion) => {
                return Err(Unwritable::Detached);
            }
            (_, _, value) if is_unchanged(self.value(token), &value) => {}
            (link, key, value) => {
                self[token].link = Link::Cut;
                if let Link::Attached(parent) = link {
                    if matches!(key, Key::Index(_)) {
                        self.sprout(parent, key.clone(), value.clone());
                    }
                    self.write(parent, key, value);
                }
            }
        }
        Ok(())
    }

    /// Gives a root another value. Its old parts leave the tree.
    pub(super) fn replace_root(&mut self, root: TokenId, value: Value) {
        self.originals(root);
        for member in self[root].members.clone() {
            self[member].link = Link::Cut;
        }
        self[root].value = value;
    }

    fn remove_item(&mut self, list: TokenId, item: TokenId, index: usize) {
        self[item].link = Link::Cut;
        for sibling in self[list].members.clone() {
            if let Key::Index(later) = &mut self[sibling].key {
                *later -= usize::from(*later > index);
            }
        }
        if let Value::List(items) = &mut self[list].value {
            items.edit(|items| {
                items.splice(index.min(items.len())..(index + 1).min(items.len()), []).count()
            });
        }
        self.propagate(list);
    }

    fn members_under(&self, token: TokenId, key: &Text) -> impl Iterator<Item = TokenId> {
        let is_under = move |it: &TokenId| matches!(&self[*it].key, Key::Name(name) if name == key);
        self[token].members.iter().copied().filter(is_under)
    }

    fn detach(&mut self, token: TokenId, key: &Text, link: Link) {
        self.original(token, key);
        let attached = self.members_under(token, key).find(|it| self.parent(*it).is_some());
        if let Some(member) = attached {
            self[member].link = link;
        }
    }

    fn sprout(&mut self, parent: TokenId, key: Key, value: Value) -> TokenId {
        let (id, root) = (self.plant(value), self.root(parent));
        let token = &mut self[id];
        (token.key, token.link, token.root) = (key, Link::Attached(parent), root);
        self[parent].members.push(id);
        id
    }

    fn write(&mut self, token: TokenId, key: Key, value: Value) {
        match (&mut self[token].value, key) {
            (Value::Dictionary(entries), Key::Name(key)) => {
                drop(entries.edit(|it: &mut Entries| it.insert(key, value)))
            }
            (Value::List(items), Key::Index(index)) => {
                items.edit(|items| match items.get_mut(index) {
                    Some(item) => *item = value,
                    None => items.push(value),
                })
            }
            _ => {}
        }
        self.propagate(token);
    }

    fn propagate(&mut self, token: TokenId) {
        if let Some(parent) = self.parent(token) {
            with_stack(|| self.write(parent, self[token].key.clone(), self[token].value.clone()));
        }
    }
}

/// The game skips a write of an equal scalar, and takes reals within rounding for equal.
fn is_unchanged(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Real(a), Value::Real(b)) => {
            let is_close = (a - b).abs() < (a.abs() + b.abs() + 10.0) * f64::EPSILON;
            Quirk::CloseRealNotWritten.note_if(|| is_close && a != b);
            a == b || is_close || (a.is_nan() && b.is_nan())
        }
        (Value::List(_) | Value::Dictionary(_), _) => false,
        _ => old.equals(new, usize::MAX).unwrap_or(false),
    }
}

impl std::ops::Index<TokenId> for Tree {
    type Output = Token;

    fn index(&self, id: TokenId) -> &Token {
        &self.tokens[id.0 as usize]
    }
}

impl std::ops::IndexMut<TokenId> for Tree {
    fn index_mut(&mut self, id: TokenId) -> &mut Token {
        &mut self.tokens[id.0 as usize]
    }
}
