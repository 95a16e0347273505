//! Other languages' operators, comments and numbers.

use super::{Slip, Spot, is_node_name};
use crate::syntax::kind::Kind;
use crate::syntax::lexer::first_token;

/// Each operator, and the one that means the same here.
const OPERATORS: [(&str, &str); 11] = [
    ("&&", "and"),
    ("||", "or"),
    ("===", "=="),
    ("!==", "!="),
    ("<>", "!="),
    ("~=", "!="),
    ("+=", "+:"),
    ("-=", "-:"),
    ("*=", "*:"),
    ("/=", "/:"),
    (":=", ":"),
];

impl Spot<'_> {
    pub(super) fn operator(&self) -> Option<Slip> {
        let (text, meant) = OPERATORS.iter().find(|(it, _)| self.line.starts_with(it))?;
        let message = format!("`{text}` is not an operator");
        let slip = Slip::new(text, first_token(meant).0, message, format!("write `{meant}`"));
        Some(slip.fixed_by(self.spaced(text, meant)))
    }

    pub(super) fn comment(&self) -> Option<Slip> {
        let marker = match self.kind {
            Kind::Error if self.token == "#" && !self.line.starts_with("#{") => {
                self.run(0, |it| it == '#')
            }
            Kind::Minus if self.line.starts_with("--") && self.begins_statement() => {
                self.run(0, |it| it == '-')
            }
            _ => return None,
        };
        let words = self.after(marker);
        if marker == "#" && words.starts_with('$') {
            let help = "a variable stands in a name as `#\"#{$name}\"`";
            return Some(Slip::new(marker, Kind::Star, "a name must follow `#`", help));
        }
        if marker == "#"
            && (words.trim_end().ends_with('{')
                || (words.contains('{') && !self.begins_statement()))
        {
            let help = "write `#name` without a space. A comment begins with `//`";
            return Some(Slip::new(marker, Kind::Space, "a name must follow `#`", help));
        }
        let whole = self.rest.split(['\r', '\n']).next().unwrap_or_default();
        let is_certain = self.begins_statement() && !words.contains(['{', '}']);
        let message = format!("`{marker}` does not begin a comment");
        let slip = Slip::new(whole, Kind::LineComment, message, "write `//`, or `/* … */`");
        Some(slip.fixed_by(is_certain.then(|| format!("//{}", &whole[marker.len()..]))))
    }

    /// A sign that has no twin here.
    pub(super) fn sign(&self) -> Option<Slip> {
        let (token, next) = (self.token, self.after(self.token).trim_start());
        let power = "write `pow(base, exponent)`, with reals, after `@use \"builtin:math\";`";
        let interpolation = "a value stands in a string as `\"#{$name}\"`";
        Some(match token {
            "!" => self.exclamation_mark(),
            "?" if next.starts_with('?') => Slip::new(
                "??",
                Kind::Or,
                "`??` is not an operator",
                "write `$a if $a != null else $b`",
            ),
            "?" => {
                Slip::new(token, Kind::Error, "there is no `? :`", "write `a if condition else b`")
            }
            "^" => Slip::new(token, Kind::Star, "`^` is not an operator", power),
            "*" if self.line.starts_with("**") && self.previous.ends_operand() => {
                Slip::new("**", Kind::Star, "`**` is not an operator", power)
            }
            "%" if self.previous == Kind::Number && next.starts_with([';', ',', ')', ']']) => {
                Slip::new(
                    token,
                    Kind::Space,
                    "there are no percentages",
                    "write a real, such as `0.5`",
                )
            }
            "=" if self.line.starts_with("=>") => Slip::new(
                "=>",
                Kind::Error,
                "`=>` is not an operator",
                "a closure is written `@function($x) { @return …; }`",
            ),
            "&" if self.begins_statement() => Slip::new(
                token,
                Kind::Star,
                "`&` is not a selector",
                "leave it out: a nested block begins from what the block around it has selected",
            ),
            "&" => Slip::new(token, Kind::And, "`&` is not an operator", "write `and`"),
            "|" => Slip::new(
                token,
                Kind::Or,
                "`|` is not an operator",
                "write `or`, or `,` between selectors",
            ),
            "#" => {
                let text = self.line.find('}').map_or(token, |end| &self.line[..=end]);
                Slip::new(text, Kind::Word, "`#{…}` can only stand in a string", interpolation)
            }
            "$" if self.line.starts_with("$\"") => {
                Slip::new(token, Kind::Space, "a string has no `$` before it", interpolation)
            }
            "`" => {
                let text = self.after(token).find('`').map_or(token, |end| &self.line[..end + 2]);
                Slip::new(text, Kind::Word, "a string is written in `\"` or `'`", interpolation)
            }
            _ => return None,
        })
    }

    fn exclamation_mark(&self) -> Slip {
        let word = self.run(1, |it| it.is_ascii_alphabetic());
        if matches!(word, "!default" | "!global" | "!important") {
            return Slip::new(word, Kind::Space, format!("there is no `{word}`"), "leave it out");
        }
        if self.begins_statement() || is_node_name(&word[1..]) {
            let help = "`~.class` and `~#name` select what lacks one, and `@delete;` deletes what a block selects";
            return Slip::new(self.head(), Kind::Star, "`!` is not a selector", help);
        }
        let message = "`!` is not an operator: the game skips it and the next character";
        // `not` takes less than `!` does: no subscript and no member call.
        match after_primary(self.after("!"))
            .is_some_and(|it| !it.trim_start().starts_with(['[', ':', '.']))
        {
            true => {
                Slip::new("!", Kind::Not, message, "write `not`").fixed_by(self.spaced("!", "not"))
            }
            false => Slip::new("!", Kind::Not, message, "write `not (…)`"),
        }
    }

    pub(super) fn number(&self) -> Option<Slip> {
        let suffix = self.after(self.token);
        let (next, length) = first_token(suffix);
        if next != Kind::Word {
            return None;
        }
        let signed =
            suffix.strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
        if let Some(digits) = signed.filter(|it| it.starts_with(|it: char| it.is_ascii_digit())) {
            let text = self.run(self.line.len() - digits.len(), |it| it.is_ascii_digit());
            return Some(respelled(text, "a number has no exponent", real(text)));
        }
        let text = &self.line[..self.token.len() + length];
        Some(match &suffix[..length] {
            "f" | "F" | "d" | "D" => respelled(text, "a number has no suffix", real(self.token)),
            digits if digits.chars().all(|it| matches!(it, '_' | '.' | '0'..='9')) => {
                respelled(text, "a number has no `_`", Some(text.replace('_', "")))
            }
            _ => Slip::new(
                text,
                Kind::Null,
                "a number has no unit",
                "write the number alone, or quote it all",
            ),
        })
    }
}

/// A number that is to be written as `plain`. It is read as `null`, which needs no value.
fn respelled(text: &str, message: &str, plain: Option<String>) -> Slip {
    let help = plain.as_ref().map_or("write its digits".to_owned(), |it| format!("write `{it}`"));
    Slip::new(text, Kind::Null, message, help).fixed_by(plain)
}

/// The digits of a real, unless they are too many to read.
fn real(text: &str) -> Option<String> {
    let digits = text.parse::<f64>().ok().filter(|it| it.is_finite())?.to_string();
    (digits.len() <= 40).then(|| if digits.contains('.') { digits } else { digits + ".0" })
}

/// What follows the variable, call or parentheses with which `text` begins.
fn after_primary(mut text: &str) -> Option<&str> {
    let mut open = 0usize;
    loop {
        let (kind, length) = first_token(text);
        text = &text[length..];
        match kind {
            Kind::EndOfFile => return None,
            Kind::Space => continue,
            Kind::Word if text.starts_with('(') => continue,
            Kind::OpenParen => open += 1,
            Kind::CloseParen => open = open.checked_sub(1)?,
            _ => {}
        }
        if open == 0 {
            return (kind.ends_operand() && !text.starts_with('(')).then_some(text);
        }
    }
}
