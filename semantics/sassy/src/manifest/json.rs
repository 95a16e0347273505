//! JSON as the game's Newtonsoft.Json reads it. That is not JSON5: it has line ends in strings,
//! `undefined` and constructors, and lacks some escapes.

/// Newtonsoft's own limit.
const MAX_DEPTH: usize = 64;

/// A value, and the byte at which it begins.
pub(super) struct Json {
    at: usize,
    value: Value,
}

enum Value {
    Null,
    /// A string, or a number or truth as it is written, which will do for a string.
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

pub(super) struct Mistake {
    pub(super) at: usize,
    pub(super) cause: &'static str,
}

impl Json {
    /// The last field with this name in any case, unless it is null.
    pub(super) fn field(&self, name: &str) -> Result<Option<&Self>, Mistake> {
        let Value::Object(fields) = &self.value else {
            return Err(self.is_not("an object is needed here"));
        };
        let field = fields.iter().rfind(|(key, _)| key.eq_ignore_ascii_case(name));
        Ok(field.map(|(_, json)| json).filter(|json| !matches!(json.value, Value::Null)))
    }

    pub(super) fn items(&self) -> Result<&[Self], Mistake> {
        match &self.value {
            Value::List(items) => Ok(items),
            _ => Err(self.is_not("a list is needed here")),
        }
    }

    pub(super) fn text(&self) -> Result<String, Mistake> {
        match &self.value {
            Value::Text(text) => Ok(text.clone()),
            _ => Err(self.is_not("a string is needed here")),
        }
    }

    fn is_not(&self, cause: &'static str) -> Mistake {
        Mistake { at: self.at, cause }
    }
}

pub(super) fn read(text: &str) -> Result<Json, Mistake> {
    let mut reader = Reader { length: text.len(), rest: text };
    let json = reader.value(0)?;
    reader.skip_blanks()?;
    if reader.rest.is_empty() {
        Ok(json)
    } else {
        Err(reader.mistake("nothing may follow the end"))
    }
}

struct Reader<'t> {
    length: usize,
    rest: &'t str,
}

impl<'t> Reader<'t> {
    fn value(&mut self, depth: usize) -> Result<Json, Mistake> {
        self.skip_blanks()?;
        let at = self.length - self.rest.len();
        let value = match self.rest.chars().next() {
            Some('{' | '[' | '(') if depth == MAX_DEPTH => {
                return Err(self.mistake("this is nested too deeply"));
            }
            Some('{') => Value::Object(self.listed('}', |this| this.field(depth + 1))?),
            Some('[') => Value::List(self.listed(']', |this| this.value(depth + 1))?),
            Some('"' | '\'') => Value::Text(self.string()?),
            // A value that is left out is `undefined`.
            Some(',') if depth > 0 => Value::Null,
            _ => match self.take_while(|it| it.is_alphanumeric() || "+-.".contains(it)) {
                "null" | "undefined" => Value::Null,
                "new" if depth < MAX_DEPTH => self.constructor(depth + 1)?,
                word if is_scalar(word) => Value::Text(word.to_owned()),
                _ => return Err(Mistake { at, cause: "a value is needed here" }),
            },
        };
        Ok(Json { at, value })
    }

    /// The items after the bracket that is next, up to `close`. The last may have a comma too.
    fn listed<T>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Result<T, Mistake>,
    ) -> Result<Vec<T>, Mistake> {
        self.rest = &self.rest[1..];
        let mut items = Vec::new();
        while !self.eat(close)? {
            items.push(item(self)?);
            if !self.eat(',')? && !self.rest.starts_with(close) {
                return Err(self.mistake("a comma or a closing bracket is needed here"));
            }
        }
        Ok(items)
    }

    fn field(&mut self, depth: usize) -> Result<(String, Json), Mistake> {
        let name = match self.name() {
            "" if self.rest.starts_with(['"', '\'']) => self.string()?,
            "" => return Err(self.mistake("a name is needed here")),
            bare => bare.to_owned(),
        };
        // No comment may stand here.
        self.take_while(char::is_whitespace);
        self.rest =
            self.rest.strip_prefix(':').ok_or_else(|| self.mistake("a colon is needed here"))?;
        Ok((name, self.value(depth)?))
    }

    /// What follows `new` in `new Date(1)`.
    fn constructor(&mut self, depth: usize) -> Result<Value, Mistake> {
        self.skip_blanks()?;
        self.name();
        self.skip_blanks()?;
        if !self.rest.starts_with('(') {
            return Err(self.mistake("`(` is needed here"));
        }
        self.listed(')', |this| this.value(depth)).map(Value::List)
    }

    fn name(&mut self) -> &'t str {
        self.take_while(|it| it.is_alphanumeric() || "_$".contains(it))
    }

    fn string(&mut self) -> Result<String, Mistake> {
        let unclosed = self.mistake("this string is never closed");
        let (mut characters, mut units) = (self.rest.chars(), Vec::new());
        let quote = characters.next();
        loop {
            self.rest = characters.as_str();
            match characters.next() {
                None => return Err(unclosed),
                closing if closing == quote => break,
                Some('\\') => {
                    units.push(
                        escape(&mut characters).ok_or_else(|| self.mistake("this is no escape"))?,
                    );
                }
                Some(plain) => units.extend(&*plain.encode_utf16(&mut [0; 2])),
            }
        }
        self.rest = characters.as_str();
        Ok(String::from_utf16_lossy(&units))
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

    fn mistake(&self, cause: &'static str) -> Mistake {
        Mistake { at: self.length - self.rest.len(), cause }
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

fn is_scalar(word: &str) -> bool {
    let hexadecimal = word.strip_prefix("0x").or(word.strip_prefix("0X"));
    let is_decimal =
        word.trim_start_matches('-').starts_with(|it: char| it.is_ascii_digit() || it == '.');
    matches!(word, "true" | "false" | "NaN" | "Infinity" | "-Infinity")
        || hexadecimal.is_some_and(|digits| u64::from_str_radix(digits, 16).is_ok())
        || (is_decimal && word.parse::<f64>().is_ok())
}
