//! Filling templates. A hole is `#` and one character:
//!
//! | Hole | Becomes |
//! |---|---|
//! | `I` `F` `S` `B` `L` `A` | an int, float, string, bool, list of ints, or any printable value |
//! | `i` `s` `l` `m` `g` | a variable in scope: an int, string, list, map, or function of an int |
//! | `p` `n` `w` `x` | a small positive int, a small index, a word, one of the shared names |
//! | `T` `Z` | a line of text; some statements |
//! | `0` | a fresh name, the same throughout the template |
//! | `=` and a kind | nothing; from here on that name is such a variable |
//! | `{` `}` | nothing; a scope opens or closes |

use lockstep_kernel::Profile;

use super::{expression, statement};
use crate::generate::Choices;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Integer,
    String,
    List,
    Map,
    Function,
}

impl Kind {
    fn of(hole: char) -> Option<Self> {
        Some(match hole {
            'i' => Self::Integer,
            's' => Self::String,
            'l' => Self::List,
            'm' => Self::Map,
            'g' => Self::Function,
            _ => return None,
        })
    }
}

pub(super) struct Writer<'c> {
    pub(super) choices: &'c mut Choices,
    profile: Profile,
    variables: Vec<(String, Kind)>,
    /// For each open scope, how many variables there were before it.
    scopes: Vec<usize>,
    names: usize,
}

impl<'c> Writer<'c> {
    /// How deep templates nest.
    pub(super) const FUEL: usize = 4;

    pub(super) fn new(choices: &'c mut Choices, profile: Profile) -> Self {
        Self { choices, profile, variables: Vec::new(), scopes: Vec::new(), names: 0 }
    }

    pub(super) fn statements(&mut self, most: usize, fuel: usize) -> String {
        (0..self.choices.between(1, most)).map(|_| self.statement(fuel) + "\n").collect()
    }

    fn statement(&mut self, fuel: usize) -> String {
        use statement::*;
        let is_shipped = self.profile == Profile::Shipped;
        let is_deep = u32::from(fuel > 2);
        let groups = [
            (PRINTING, 50),
            (DEFINITIONS, 50),
            (CHANGES, 25),
            (SCOPES, 20 * is_deep),
            (BLOCKS, 25 * is_deep),
            (FUNCTIONS, 25 * is_deep),
            (FORMATS, 8),
            (CHANCE, 3),
            (MODULES, 3),
            (DISPUTED, 10),
            (REFUSED_WHEN_SHIPPED, if is_shipped { 1 } else { 6 }),
        ];
        let group = self.choices.weighted(&groups.map(|(_, weight)| weight));
        self.one_of(groups[group].0, fuel)
    }

    /// Fills one of the templates whose variables exist.
    pub(super) fn one_of(&mut self, templates: &[&str], fuel: usize) -> String {
        let can_be_filled = |template: &&&str| {
            let holes = template.split('#').skip(1).filter_map(|rest| rest.chars().next());
            holes.filter_map(Kind::of).all(|kind| self.variables.iter().any(|it| it.1 == kind))
        };
        let usable: Vec<_> = templates.iter().filter(can_be_filled).collect();
        let template = self.choices.any(usable).copied().unwrap_or_default();
        self.fill(template, fuel.saturating_sub(1))
    }

    fn fill(&mut self, template: &str, fuel: usize) -> String {
        self.names += usize::from(template.contains("#0"));
        let name = format!("my{}", self.names);
        let (mut text, mut rest) = (String::new(), template.chars());
        while let Some(character) = rest.next() {
            match (character == '#').then(|| rest.next()).flatten() {
                None => text.push(character),
                Some('0') => text += &name,
                Some('=') => {
                    let kind = rest.next().and_then(Kind::of);
                    self.variables.extend(kind.map(|kind| (name.clone(), kind)));
                }
                Some('{') => self.scopes.push(self.variables.len()),
                Some('}') => self.variables.truncate(self.scopes.pop().unwrap_or_default()),
                Some(hole) => text += &self.hole(hole, fuel),
            }
        }
        text
    }

    fn hole(&mut self, hole: char, fuel: usize) -> String {
        use expression::*;
        let (leaves, branches) = match hole {
            'I' => (INTEGER_LEAVES, INTEGERS),
            'F' => (FLOAT_LEAVES, FLOATS),
            'S' => (STRING_LEAVES, STRINGS),
            'B' => (BOOLEAN_LEAVES, BOOLEANS),
            'L' => (LIST_LEAVES, LISTS),
            'A' => (ANY_LEAVES, ANY),
            'p' => return self.choices.between(1, 4).to_string(),
            'n' => return self.choices.pick(&["0", "1", "-1", "2", "-2"]).to_owned(),
            'w' => return self.choices.pick(&["oak", "elm", "Fir", "yew", "né"]).to_owned(),
            'x' => return self.choices.pick(&["aa", "bb"]).to_owned(),
            'T' => return self.text(fuel),
            'Z' => {
                let before = self.variables.len();
                let body = self.statements(3, fuel);
                self.variables.truncate(before);
                return format!("\n{body}");
            }
            _ => {
                let fitting = self.variables.iter().filter(|it| Some(it.1) == Kind::of(hole));
                return self.choices.any(fitting).map(|it| it.0.clone()).unwrap_or_default();
            }
        };
        let is_branch = fuel > 0 && self.choices.percent(60);
        self.one_of(if is_branch { branches } else { leaves }, fuel)
    }

    /// Items with every sort of gap between them.
    fn text(&mut self, fuel: usize) -> String {
        let item = |_| {
            let item = self.one_of(expression::TEXT_ITEMS, fuel.min(2));
            item + self.choices.pick(&[" ", " ", " ", "  ", "\t", "\n", " \n ", "\n# note\n"])
        };
        (0..1 + fuel.min(2) * 2).map(item).collect()
    }
}
