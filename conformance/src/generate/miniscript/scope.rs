//! The variables that a program under construction has, and who can see them.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Number,
    String,
    /// A list of numbers.
    List,
    /// A map from strings to whole numbers.
    Table,
    /// Anything that prints the same everywhere.
    Any,
    /// A function from this many numbers, or fewer, to a number.
    Function(usize),
    /// A map that has or inherits the number `size`, and the method `grow` from a number to one.
    Object,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) of: Type,
    /// How many functions its declaration lies in.
    level: usize,
}

#[derive(Default)]
pub(super) struct Scopes {
    pub(super) variables: Vec<Variable>,
    /// How many functions are open.
    pub(super) level: usize,
    names: usize,
}

impl Scopes {
    pub(super) fn fresh(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    pub(super) fn name(&mut self, stem: &str) -> String {
        format!("{stem}{}", self.fresh())
    }

    pub(super) fn declare(&mut self, name: String, of: Type) {
        self.variables.push(Variable { name, of, level: self.level });
    }

    /// A function sees its own variables, its parent's, and the globals.
    pub(super) fn visible(&self) -> impl Iterator<Item = &Variable> {
        self.variables.iter().filter(|it| it.level == 0 || it.level + 1 >= self.level)
    }

    /// How a visible variable is written when it is assigned to.
    pub(super) fn target(&self, variable: &Variable) -> String {
        let scope = match variable.level {
            level if level == self.level => "",
            0 => "globals.",
            _ => "outer.",
        };
        format!("{scope}{}", variable.name)
    }
}
