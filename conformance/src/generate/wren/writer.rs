//! Fills the holes of templates, keeping track of the variables in scope.
//!
//! | Hole | What fills it |
//! |---|---|
//! | `$n`, `$s`, … | an expression of that [`Type`] |
//! | `$N`, `$T` | a variable that holds a number, or text |
//! | `$X` | a fresh name; `$0` repeats it, and `$+n` brings it into scope with that type |
//! | `$P` | a fresh parameter that is a number |
//! | `$C` | a class |
//! | `$S` | statements; `$L` those of a loop, `$F` of a function, `$G` of a fiber that is tried |
//!
//! What comes into scope between a template's braces leaves it at the closing one.

use lockstep_kernel::Profile;

use super::expressions::{ODD, Type};
use super::statements;
use crate::generate::Choices;

/// Expressions and statements nest no deeper than this.
const MAX_DEPTH: usize = 4;

pub(super) struct Writer<'c> {
    pub(super) choices: &'c mut Choices,
    pub(super) profile: Profile,
    pub(super) variables: Vec<(String, Type)>,
    pub(super) classes: Vec<String>,
    pub(super) context: Context,
    text: String,
    depth: usize,
    names: usize,
}

/// What may be written here.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) in_loop: bool,
    pub(super) may_return: bool,
    pub(super) in_tried_fiber: bool,
    odd_percent: usize,
}

impl<'c> Writer<'c> {
    pub(super) fn new(choices: &'c mut Choices, profile: Profile, odd_percent: usize) -> Self {
        let (variables, classes, text) = Default::default();
        let context = Context { odd_percent, ..Context::default() };
        Self { choices, profile, variables, classes, context, text, depth: 0, names: 0 }
    }

    /// The text so far. What follows is another module.
    pub(super) fn finish_module(&mut self) -> String {
        (self.variables, self.classes) = Default::default();
        std::mem::take(&mut self.text)
    }

    pub(super) fn statement(&mut self) {
        let is_deep = self.depth + 1 >= MAX_DEPTH;
        let family = family(self, is_deep);
        self.fill_one_of(family);
    }

    /// Fills one of the templates that can be filled here. The first always can.
    pub(super) fn fill_one_of(&mut self, templates: &[&str]) {
        let has = |wanted| self.variables.iter().any(|(_, it)| *it == wanted);
        let (has_number, has_text) = (has(Type::Num), has(Type::Text));
        let can_fill = |pair: &[u8]| match pair {
            b"$N" => has_number,
            b"$T" => has_text,
            b"$o" | b"$C" => !self.classes.is_empty(),
            _ => true,
        };
        let fits = |template: &&str| template.as_bytes().windows(2).all(can_fill);
        let template = self.choices.any(templates.iter().copied().filter(fits));
        self.fill(template.unwrap_or_default());
    }

    pub(super) fn fill(&mut self, template: &str) {
        let (mut scopes, mut fresh) = (Vec::new(), String::new());
        let mut rest = template.chars();
        while let Some(character) = rest.next() {
            match character {
                '$' => self.hole(&mut rest, &mut fresh),
                '{' => scopes.push(self.variables.len()),
                '}' => self.variables.truncate(scopes.pop().unwrap_or(usize::MAX)),
                _ => {}
            }
            self.text.extend(Some(character).filter(|it| *it != '$'));
        }
    }

    fn hole(&mut self, rest: &mut std::str::Chars<'_>, fresh: &mut String) {
        let inner = Context { in_loop: false, may_return: true, ..self.context };
        match rest.next().unwrap_or_default() {
            letter @ ('X' | 'P') => {
                *fresh = self.fresh_name();
                self.text.push_str(fresh);
                self.variables.extend((letter == 'P').then(|| (fresh.clone(), Type::Num)));
            }
            '0' => self.text.push_str(fresh),
            '+' => {
                self.variables.extend(rest.next().and_then(Type::of).map(|it| (fresh.clone(), it)))
            }
            'N' => drop(self.variable(Type::Num)),
            'T' => drop(self.variable(Type::Text)),
            'C' => self.text.extend(self.choices.any(&self.classes).cloned()),
            'S' => self.statements(self.context),
            'L' => self.statements(Context { in_loop: true, ..self.context }),
            'F' => self.statements(inner),
            'G' => self.statements(Context { in_tried_fiber: true, odd_percent: 10, ..inner }),
            letter => self.expression(Type::of(letter).unwrap_or(Type::Any)),
        }
    }

    /// A method can see only the module's capitalised variables.
    fn fresh_name(&mut self) -> String {
        self.names += 1;
        let is_capitalised = self.depth == 0 && self.choices.percent(40);
        format!("{}{}", if is_capitalised { 'V' } else { 'v' }, self.names)
    }

    fn statements(&mut self, context: Context) {
        let outer = std::mem::replace(&mut self.context, context);
        self.depth += 1;
        self.statement();
        while self.choices.percent(40) {
            self.text.push('\n');
            self.statement();
        }
        self.depth -= 1;
        self.context = outer;
    }

    /// Whether there was one to write.
    fn variable(&mut self, wanted: Type) -> bool {
        let fitting = self.variables.iter().filter(|(_, it)| *it == wanted);
        self.choices.any(fitting).map(|(name, _)| self.text.push_str(name)).is_some()
    }

    fn expression(&mut self, wanted: Type) {
        if self.context.odd_percent > 0 && self.choices.percent(self.context.odd_percent) {
            return self.text.push_str(self.choices.pick(ODD));
        }
        let (leaves, compounds) = wanted.templates();
        self.depth += 1;
        if self.depth <= MAX_DEPTH && !compounds.is_empty() && self.choices.percent(90 / self.depth)
        {
            self.fill_one_of(compounds);
        } else if !(self.choices.percent(60) && self.variable(wanted)) {
            self.fill_one_of(leaves);
        }
        self.depth -= 1;
    }
}

/// The templates from which the next statement comes.
fn family(writer: &mut Writer<'_>, is_deep: bool) -> &'static [&'static str] {
    let (context, profile) = (writer.context, writer.profile);
    let when = |is_so: bool, weight: u32| if is_so { weight } else { 0 };
    let families = [
        (statements::PRINTING, 10),
        (statements::DECLARATIONS, 8),
        (statements::EFFECTS, 6),
        (statements::CONTROL, when(!is_deep, 6)),
        (statements::FIBERS, when(!is_deep, 4)),
        (statements::JUMPS, when(context.in_loop, 5)),
        (statements::RETURNS, when(context.may_return, 2)),
        (statements::FAILURES, when(context.in_tried_fiber, 12)),
        (statements::OLD_SPELLINGS, when(profile != Profile::Shipped, 1)),
        (
            statements::EXTRA_ARGUMENTS,
            when(profile != Profile::Documented || context.in_tried_fiber, 1),
        ),
    ];
    families[writer.choices.weighted(&families.map(|(_, weight)| weight))].0
}
