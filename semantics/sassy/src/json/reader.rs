//! Text to tree.

use lockstep_kernel::with_stack;

use super::{Mistake, Oddities, Scalar, Tree, number};
use crate::value::Text;

pub(crate) fn read<T: Tree>(text: &str, max_depth: usize) -> Result<(T, Oddities), Mistake> {
    let has_foreign_node = text.trim_start().starts_with('/');
    let oddities = Oddities { has_foreign_node, ..Oddities::default() };
    let mut reader = Reader { text, rest: text, max_depth, oddities };
    let tree = reader.value(0)?;
    reader.skip_blanks()?;
    if reader.rest.is_empty() {
        Ok((tree, reader.oddities))
    } else {
        Err(reader.mistake("nothing may follow the end"))
    }
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
    max_depth: usize,
    oddities: Oddities,
}

impl<'t> Reader<'t> {
    fn value<T: Tree>(&mut self, depth: usize) -> Result<T, Mistake> {
        self.skip_blanks()?;
        let at = self.position();
        let scalar = match self.rest.chars().next() {
            Some('{') => return Ok(T::object(at, self.listed('}', depth, Self::field)?)),
            Some('[') => return Ok(T::list(at, self.listed(']', depth, Self::value)?)),
            Some('"' | '\'') => Scalar::String(self.string()?),
            // A value that is left out is `undefined`.
            Some(',') if depth > 0 => self.foreign(),
            _ => match self.take_while(|it| it.is_alphanumeric() || "+-.".contains(it)) {
                "null" => Scalar::Null,
                "true" => Scalar::Boolean(true),
                "false" => Scalar::Boolean(false),
                "undefined" => self.foreign(),
                "new" => self.constructor::<T>(depth)?,
                word => {
                    number::read(word).ok_or(Mistake { at, cause: "a value is needed here" })?
                }
            },
        };
        match scalar {
            Scalar::Real(real) => self.oddities.has_non_finite |= !real.is_finite(),
            Scalar::Oversized(_) => self.oddities.has_oversized = true,
            _ => {}
        }
        Ok(T::scalar(at, scalar, &self.text[at..self.position()]))
    }

    /// What a patch sees of a node that JSON does not have.
    fn foreign(&mut self) -> Scalar {
        self.oddities.has_foreign_node = true;
        Scalar::Null
    }

    /// The items after the bracket that is next, up to `close`. The last may have a comma too.
    fn listed<T>(
        &mut self,
        close: char,
        depth: usize,
        item: impl Fn(&mut Self, usize) -> Result<T, Mistake>,
    ) -> Result<Vec<T>, Mistake> {
        if depth == self.max_depth {
            return Err(self.mistake(Mistake::TOO_DEEP));
        }
        self.oddities.depth = self.oddities.depth.max(depth + 1);
        self.rest = &self.rest[1..];
        let mut items = Vec::new();
        while !self.eat(close)? {
            items.push(with_stack(|| item(self, depth + 1))?);
            if !self.eat(',')? && !self.rest.starts_with(close) {
                return Err(self.mistake("a comma or a closing bracket is needed here"));
            }
        }
        Ok(items)
    }

    fn field<T: Tree>(&mut self, depth: usize) -> Result<(Text, T), Mistake> {
        let name = match self.name() {
            "" if self.rest.starts_with(['"', '\'']) => self.string()?,
            "" => return Err(self.mistake("a name is needed here")),
            bare => bare.into(),
        };
        // No comment may stand here.
        self.take_while(char::is_whitespace);
        self.rest =
            self.rest.strip_prefix(':').ok_or_else(|| self.mistake("a colon is needed here"))?;
        Ok((name, self.value(depth)?))
    }

    /// What follows `new` in `new Date(1)`.
    fn constructor<T: Tree>(&mut self, depth: usize) -> Result<Scalar, Mistake> {
        self.skip_blanks()?;
        self.name();
        self.skip_blanks()?;
        if !self.rest.starts_with('(') {
            return Err(self.mistake("`(` is needed here"));
        }
        self.listed(')', depth, Self::value::<T>)?;
        Ok(self.foreign())
    }

    fn name(&mut self) -> &'t str {
        self.take_while(|it| it.is_alphanumeric() || "_$".contains(it))
    }

    /// An escape for half a surrogate pair gives U+FFFD.
    fn string(&mut self) -> Result<Text, Mistake> {
        let unclosed = self.mistake("this string is never closed");
        let (quote, mut units) = (char::from(self.rest.as_bytes()[0]), Vec::new());
        self.rest = &self.rest[1..];
        loop {
            let plain = self.take_while(|it| it != quote && it != '\\');
            let mut characters = self.rest.chars();
            match characters.next() {
                None => return Err(unclosed),
                Some('\\') => {
                    let unit =
                        escape(&mut characters).ok_or_else(|| self.mistake("this is no escape"))?;
                    units.extend(plain.encode_utf16().chain([unit]));
                    self.rest = characters.as_str();
                }
                Some(_) => {
                    self.rest = characters.as_str();
                    return Ok(match units.is_empty() {
                        true => plain.into(),
                        false => (String::from_utf16_lossy(&units) + plain).as_str().into(),
                    });
                }
            }
        }
    }

    fn skip_blanks(&mut self) -> Result<(), Mistake> {
        loop {
            self.take_while(|it| it.is_whitespace() || it == '\0');
            if let Some(comment) = self.rest.strip_prefix("/*") {
                let closed = comment.split_once("*/");
                self.rest = closed.ok_or_else(|| self.mistake("this comment is never closed"))?.1;
            } else if self.rest.starts_with("//") {
                self.take_while(|it| !matches!(it, '\n' | '\r'));
            } else {
                return Ok(());
            }
        }
    }

    fn eat(&mut self, mark: char) -> Result<bool, Mistake> {
        self.skip_blanks()?;
        Ok(self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some())
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'t str {
        let end = self.rest.find(|it| !is_wanted(it)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn position(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn mistake(&self, cause: &'static str) -> Mistake {
        Mistake { at: self.position(), cause }
    }
}

/// The UTF-16 unit that what follows a backslash stands for.
fn escape(characters: &mut std::str::Chars<'_>) -> Option<u16> {
    Some(match characters.next()? {
        'u' => (0..4)
            .try_fold(0, |unit, _| Some(unit << 4 | characters.next()?.to_digit(16)? as u16))?,
        'b' => 0x08,
        't' => 0x09,
        'n' => 0x0a,
        'f' => 0x0c,
        'r' => 0x0d,
        same @ ('"' | '\'' | '\\' | '/') => same as u16,
        _ => return None,
    })
}
