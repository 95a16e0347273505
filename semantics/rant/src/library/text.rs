//! Functions of strings. Any value serves as its text.

use super::Arguments;
use crate::builtin::Strings;
use crate::rule::Fallible;
use crate::value::{Value, World};

impl World {
    /// `library/text`
    pub(crate) fn strings(
        &mut self,
        function: Strings,
        arguments: Arguments<'_>,
    ) -> Fallible<Value> {
        use Strings::*;
        let (text, other) = (self.text(arguments.at(0))?, self.text(arguments.at(1))?);
        let (text, other) = (&*text.read(), &*other.read());
        let code = |character: char| Value::Integer(u32::from(character).into());
        Ok(match function {
            Upper => self.string(text.to_uppercase()),
            Lower => self.string(text.to_lowercase()),
            Trim => self.string(text.trim()),
            Split if other.is_empty() => self.list_of_strings(text.split_inclusive(|_| true))?,
            Split => self.list_of_strings(text.split(other))?,
            Lines => self.list_of_strings(text.lines())?,
            Indent if text.is_empty() => Value::Nothing,
            Indent => {
                self.reserve_text(
                    text.lines().count().saturating_mul(other.len()).saturating_add(text.len()),
                )?;
                let lines = text.lines().flat_map(|line| ["\n", other, line]);
                self.string(lines.skip(1).collect::<String>())
            }
            Replace => {
                let new = self.text(arguments.at(2))?;
                self.reserve_text(
                    text.matches(other)
                        .count()
                        .saturating_mul(new.bytes())
                        .saturating_add(text.len()),
                )?;
                self.string(text.replace(other, &new.read()))
            }
            Char => {
                char::from_u32(arguments.narrow(0)?).map_or(Value::Nothing, |it| self.string(it))
            }
            Ord => text.chars().next().map_or(Value::Nothing, code),
            OrdAll => {
                self.host.reserve::<Value>(text.len())?;
                self.list(text.chars().map(code).collect())
            }
        })
    }

    fn list_of_strings<'t>(
        &mut self,
        mut parts: impl Iterator<Item = &'t str> + Clone,
    ) -> Fallible<Value> {
        let count = parts.clone().count();
        let items =
            self.build_list(count, |world, _| Ok(world.string(parts.next().unwrap_or_default())))?;
        Ok(self.list(items))
    }
}
