//! Tokens of other languages: C#, SCSS, ModuleManager and their like. Each is reported with what to
//! write, and read as the token that was meant, so that the parser has nothing to add.

use lockstep_kernel::syntax::{Role, SYNTAX_ERROR, SyntaxKind, Token};
use lockstep_kernel::{Diagnostic, Edit, TextRange, closest};

use super::kind::Kind;
use super::lexer::{first_token, mark, mark_length};

/// The parser reports no more errors than this, so the search ends too.
const MAX_SLIPS: usize = 100;
/// No guess looks more bytes ahead.
const MAX_LOOKAHEAD: usize = 400;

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

/// Each keyword, with or without an `@`, and the one that means the same here.
const SYNONYMS: [(&str, &str); 9] = [
    ("elif", "@else-if"),
    ("elsif", "@else-if"),
    ("elseif", "@else-if"),
    ("foreach", "@each"),
    ("import", "@use"),
    ("using", "@use"),
    ("content", "@mixin-slot"),
    ("def", "@function"),
    ("fn", "@function"),
];

/// The tokens of a file, and the error for each that is another language's.
pub(super) fn tokenize(text: &str) -> (Vec<Token<Kind>>, Vec<(TextRange, Diagnostic)>) {
    let (mut tokens, mut slips) = (Vec::from_iter(mark(text)), Vec::new());
    let (mut start, mut previous, mut gap) = (mark_length(text), Kind::Semicolon, 0);
    let (mut is_in_conditional, mut line_end) = (false, 0);
    while start < text.len() {
        let rest = &text[start..];
        let (mut kind, mut length) = first_token(rest);
        let range = |length: usize| TextRange::at((start as u32).into(), (length as u32).into());
        if kind.role() == Role::Code && slips.len() < MAX_SLIPS {
            let near = &rest[..rest.floor_char_boundary(MAX_LOOKAHEAD)];
            if line_end <= start {
                line_end = start + rest.find(['\r', '\n']).unwrap_or(rest.len());
            }
            let line = &near[..near.len().min(line_end - start)];
            let spot = Spot {
                kind,
                token: &rest[..length],
                line,
                near,
                rest,
                previous,
                is_in_conditional,
                gap: &text[gap..start],
            };
            if let Some(slip) = spot.slip() {
                (kind, length) = (slip.read_as, slip.length);
                let error = Diagnostic::error(SYNTAX_ERROR, slip.message).with_help(slip.help);
                let fix = slip.fix.map(|text| Edit::new(range(length), text));
                slips.push((range(length), error.with_fix(fix)));
            }
        }
        tokens.push(Token { kind, range: range(length) });
        start += length;
        if kind.role() == Role::Code {
            is_in_conditional = match kind {
                Kind::If => previous != Kind::AtElse,
                Kind::Else | Kind::Semicolon => false,
                _ => is_in_conditional,
            };
            (previous, gap) = (kind, start);
        }
    }
    (tokens, slips)
}

struct Slip {
    length: usize,
    read_as: Kind,
    message: String,
    help: String,
    /// What replaces the text, if that is certain.
    fix: Option<String>,
}

impl Slip {
    fn new(text: &str, read_as: Kind, message: impl ToString, help: impl ToString) -> Self {
        let (message, help) = (message.to_string(), help.to_string());
        Self { length: text.len(), read_as, message, help, fix: None }
    }

    fn fixed_by(self, fix: impl Into<Option<String>>) -> Self {
        Self { fix: fix.into(), ..self }
    }
}

/// A token as the game reads it, and what is around it.
struct Spot<'t> {
    kind: Kind,
    token: &'t str,
    /// From the token on, within [`MAX_LOOKAHEAD`].
    near: &'t str,
    /// The same, within its line.
    line: &'t str,
    /// From the token to the end of the file.
    rest: &'t str,
    previous: Kind,
    /// Whether an `if` waits for its `else`.
    is_in_conditional: bool,
    /// The spaces and comments since the previous token.
    gap: &'t str,
}

impl<'t> Spot<'t> {
    fn slip(&self) -> Option<Slip> {
        match self.kind {
            Kind::Number => self.number(),
            Kind::Variable | Kind::Local => self.called_variable(),
            Kind::Class => self.member_after_dot(),
            Kind::ColonWord => self.module_manager_clause(),
            Kind::Word | Kind::If | Kind::Else => self.keyword_without_at(),
            _ if self.token.starts_with('@') => self.unknown_keyword(),
            _ => self.comment().or_else(|| self.operator()).or_else(|| self.sign()),
        }
    }

    fn begins_statement(&self) -> bool {
        matches!(self.previous, Kind::Semicolon | Kind::OpenBrace | Kind::CloseBrace)
    }

    /// What follows `text` on the line.
    fn after(&self, text: &str) -> &'t str {
        self.line.get(text.len()..).unwrap_or_default()
    }

    /// The start of the line: `skip` bytes, and then all that are `wanted`.
    fn run(&self, skip: usize, wanted: impl Fn(char) -> bool) -> &'t str {
        let tail = self.line.get(skip..).unwrap_or_default().trim_start_matches(wanted);
        &self.line[..self.line.len() - tail.len()]
    }

    /// `word` in the place of `text`, with the spaces that keep it from its neighbours.
    fn spaced(&self, text: &str, word: &str) -> String {
        let before = if self.gap.is_empty() && self.previous != Kind::OpenParen { " " } else { "" };
        let after =
            if self.after(text).starts_with(|it: char| !it.is_whitespace()) { " " } else { "" };
        format!("{before}{word}{after}")
    }

    fn operator(&self) -> Option<Slip> {
        let (text, meant) = OPERATORS.iter().find(|(it, _)| self.line.starts_with(it))?;
        let message = format!("`{text}` is not an operator");
        let slip = Slip::new(text, first_token(meant).0, message, format!("write `{meant}`"));
        Some(slip.fixed_by(self.spaced(text, meant)))
    }

    fn comment(&self) -> Option<Slip> {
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
    fn sign(&self) -> Option<Slip> {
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

    fn number(&self) -> Option<Slip> {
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

    fn called_variable(&self) -> Option<Slip> {
        let token = self.token;
        if !self.after(token).starts_with('(') {
            return None;
        }
        if matches!(self.previous, Kind::AtFunction | Kind::AtMixin | Kind::AtInclude) {
            let name = token.trim_start_matches('$');
            let slip = Slip::new(
                token,
                Kind::Word,
                "only a variable's name has a `$`",
                format!("write `{name}`"),
            );
            return Some(slip.fixed_by(name.to_owned()));
        }
        let (message, meant, needs) =
            match token.rsplit_once('.').filter(|_| !token.contains(['"', '\''])) {
                Some((receiver, name)) => (MEMBER_CALL, format!("{receiver}:{name}"), ""),
                None => (
                    "a variable cannot be called, even if it holds a closure",
                    format!("{token}:invoke"),
                    ", after `@use \"builtin:functional\";`",
                ),
            };
        Some(
            Slip::new(token, Kind::Word, message, format!("write `{meant}(…)`{needs}"))
                .fixed_by(meant),
        )
    }

    fn member_after_dot(&self) -> Option<Slip> {
        let (token, next) = (self.token, self.after(self.token));
        let name = &token[1..];
        if !self.gap.is_empty()
            || !matches!(self.previous, Kind::CloseParen | Kind::CloseBracket | Kind::String)
        {
            return None;
        }
        if next.starts_with('(') {
            let slip =
                Slip::new(token, Kind::ColonWord, MEMBER_CALL, format!("write `:{name}(…)`"));
            return Some(slip.fixed_by(format!(":{name}")));
        }
        let help = format!("write `[\"{name}\"]` for an entry, or `:{name}()` for a call");
        // Anything else may continue a selector.
        next.trim_start()
            .starts_with([';', '-', '/', '=', '<', ']'])
            .then(|| Slip::new(token, Kind::Space, "`.` does not read a member", help))
    }

    fn module_manager_clause(&self) -> Option<Slip> {
        let help = match self.token {
            ":NEEDS" => "write `@require \"mod\"` before the block",
            ":HAS" => "select by class, as in `:parts .Module_Engine`",
            ":FOR" | ":BEFORE" | ":AFTER" => "write `@stage \"name\"` before the block",
            _ => return None,
        };
        let message = format!("`{}` is ModuleManager's syntax", self.token);
        self.after(self.token)
            .starts_with('[')
            .then(|| Slip::new(self.head(), Kind::Star, message, help))
    }

    /// The line up to its block.
    fn head(&self) -> &'t str {
        self.run(1, |it| it != '{').trim_end()
    }

    fn keyword_without_at(&self) -> Option<Slip> {
        let (token, next) = (self.token, self.after(self.token).trim_start());
        if !self.begins_statement()
            || next.starts_with([':', '[', '=', '+', '-', '*', '/', '>', '.', '#', ','])
        {
            return None;
        }
        let own = Kind::KEYWORDS.iter().find(|it| it[1..] == *token).copied();
        let meant = own.or_else(|| synonym(token))?;
        let head = self.head();
        // An element may have a keyword's name, and a conditional may follow a dictionary.
        let is_keyword = match first_token(meant).0 {
            Kind::AtIf => has_block(self.near.get(token.len()..)?),
            Kind::AtElse => self.previous == Kind::CloseBrace && !self.is_in_conditional,
            Kind::AtElseIf | Kind::AtWhile | Kind::AtFor | Kind::AtEach => head.contains('$'),
            Kind::AtFunction | Kind::AtMixin | Kind::AtInclude => {
                first_token(next).0 == Kind::Word && head.contains('(')
            }
            Kind::AtUse
            | Kind::AtSet
            | Kind::AtMerge
            | Kind::AtDelete
            | Kind::AtPatch
            | Kind::AtDefineStage => head.contains(';'),
            _ => false,
        };
        if !is_keyword {
            return None;
        }
        Some(match (self.kind, first_token(next)) {
            (Kind::Else, (Kind::If, length)) => {
                keyword(&self.line[..self.line.len() - next.len() + length], "@else-if")
            }
            _ => keyword(token, meant),
        })
    }

    fn unknown_keyword(&self) -> Option<Slip> {
        let word = self.run(1, |it| it.is_ascii_alphabetic() || matches!(it, '-' | '_'));
        let word = word.trim_end_matches('-');
        if self.kind != Kind::Error && word == self.token {
            return None;
        }
        let (name, next) = (&word[1..], self.after(word).trim_start());
        let lower = word.to_ascii_lowercase().replace('_', "-");
        let message = format!("`{word}` is not a keyword");
        if !name.is_empty()
            && next.trim_start_matches(['+', '-', '*', '/']).starts_with(['=', ':'])
            && (self.begins_statement() || self.gap.contains('\n'))
            && closest(word, Kind::KEYWORDS).is_none()
        {
            let help = format!(
                "a field is set with `{name}: value;`, and a variable with `${name}: value;`"
            );
            return Some(Slip::new(word, Kind::Word, message, help));
        }
        if let Some(meant) =
            synonym(&lower[1..]).or(Kind::KEYWORDS.into_iter().find(|it| *it == lower))
        {
            // `@mixin-slot` has no `;`.
            let has_semicolon = meant == "@mixin-slot" && self.after(word).starts_with(';');
            return Some(keyword(&self.line[..word.len() + usize::from(has_semicolon)], meant));
        }
        if is_node_name(name) {
            let help = "select with a ruleset and a name, as in `:parts #name { mass: 2.0; }`";
            return Some(Slip::new(
                self.head(),
                Kind::Star,
                format!("`{word}` is ModuleManager's syntax"),
                help,
            ));
        }
        let help = match name {
            "debug" | "warn" | "error" | "print" | "log" => {
                "write `$_: debug-log(value);`, after `@use \"builtin:debug\";`"
            }
            "extend" => "put what is shared in a `@mixin`, and `@include` it",
            "break" | "continue" => "leave a loop by `@return`, or by the condition of `@while`",
            "remove" => "write `@delete`",
            _ => {
                let meant = closest(word, Kind::KEYWORDS)?;
                return Some(Slip::new(
                    word,
                    first_token(meant).0,
                    message,
                    format!("did you mean `{meant}`?"),
                ));
            }
        };
        Some(Slip::new(word, Kind::Error, message, help))
    }
}

const MEMBER_CALL: &str = "a member is called with `:`, not `.`";

/// Whether this is like ModuleManager's `PART` and `MODULE`.
fn is_node_name(name: &str) -> bool {
    name.len() > 1 && name.chars().all(|it| it.is_ascii_uppercase() || it == '_')
}

fn synonym(word: &str) -> Option<&'static str> {
    SYNONYMS.iter().find(|(it, _)| *it == word).map(|(_, meant)| *meant)
}

fn keyword(text: &str, meant: &str) -> Slip {
    let message = format!("`{text}` is not a keyword here");
    Slip::new(text, first_token(meant).0, message, format!("write `{meant}`"))
        .fixed_by(meant.to_owned())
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

/// Whether `text` begins with a condition and its block.
fn has_block(mut text: &str) -> bool {
    let mut previous = Kind::If;
    loop {
        let (kind, length) = first_token(text);
        text = &text[length..];
        match kind {
            Kind::OpenBrace => return previous.ends_operand(),
            Kind::Else | Kind::AtElse | Kind::Semicolon | Kind::EndOfFile => return false,
            _ if kind.role() == Role::Code => previous = kind,
            _ => {}
        }
    }
}
