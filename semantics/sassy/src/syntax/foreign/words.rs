//! Other languages' keywords and calls.

use lockstep_kernel::closest;
use lockstep_kernel::syntax::{Role, SyntaxKind};

use super::{Slip, Spot, is_node_name};
use crate::syntax::kind::Kind;
use crate::syntax::lexer::first_token;

const MEMBER_CALL: &str = "a member is called with `:`, not `.`";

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

impl Spot<'_> {
    pub(super) fn called_variable(&self) -> Option<Slip> {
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

    pub(super) fn member_after_dot(&self) -> Option<Slip> {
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

    pub(super) fn module_manager_clause(&self) -> Option<Slip> {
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

    pub(super) fn keyword_without_at(&self) -> Option<Slip> {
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

    pub(super) fn unknown_keyword(&self) -> Option<Slip> {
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

fn synonym(word: &str) -> Option<&'static str> {
    SYNONYMS.iter().find(|(it, _)| *it == word).map(|(_, meant)| *meant)
}

fn keyword(text: &str, meant: &str) -> Slip {
    let message = format!("`{text}` is not a keyword here");
    Slip::new(text, first_token(meant).0, message, format!("write `{meant}`"))
        .fixed_by(meant.to_owned())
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
