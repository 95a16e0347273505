//! Tree to [`Body`]. A tree with errors is lowered too, for the editor; it is never run.

mod clash;
mod expression;
mod meta;
mod postlude;
mod rule;
mod select;

use lockstep_kernel::TextRange;
use smol_str::SmolStr;

use super::body::{Body, Expr, Id, Mistake, Offence, Role, SourceMap, TextId, Variable};
use crate::syntax::{self, Kind, Node, Parts, Token};

/// What becomes of the code of an inactive rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inactive {
    Skipped,
    Lowered,
}

pub(super) fn lower(item: &Node, inactive: Inactive) -> (Body, SourceMap) {
    let mut lowering = Lowering::default();
    if matches!(item.kind(), Kind::Declaration | Kind::Rule) {
        lowering.body.binder = Some(lowering.binder_of(item));
    }
    lowering.body.root = match item.kind() {
        Kind::Declaration | Kind::Statement => lowering.operand(item, 0),
        Kind::Rule => lowering.rule(item, inactive),
        _ => lowering.property(item),
    };
    (lowering.body, lowering.map)
}

#[derive(Default)]
struct Lowering {
    body: Body,
    map: SourceMap,
    /// How many `function` and `defaction` literals have ended.
    routines: usize,
    /// The names that the innermost rule or `defaction` has set so far.
    settings: Vec<Id>,
}

impl Lowering {
    fn add(&mut self, expr: Expr, range: TextRange) -> Id {
        self.body.exprs.push(expr);
        self.map.exprs.push(range);
        Id(self.map.exprs.len() as u32 - 1)
    }

    fn text(&mut self, text: String) -> TextId {
        self.body.texts.push(text);
        TextId(self.body.texts.len() as u32 - 1)
    }

    fn binder(&mut self, name: &Token) -> Id {
        self.add(Expr::Binder(name.text().into()), name.text_range())
    }

    /// Those of a `setting`.
    fn binders(&mut self, node: &Node) -> Box<[Id]> {
        syntax::names(node).map(|it| self.binder(&it)).collect()
    }

    /// What stands for a part that is left out.
    fn nothing(&mut self, node: &Node) -> Id {
        self.add(Expr::Null, node.text_range())
    }

    fn set_role(&mut self, id: Id, role: Role) {
        if let Expr::Domain(_, own) = &mut self.body.exprs[id.0 as usize] {
            *own = role;
        }
    }

    fn binder_of(&mut self, node: &Node) -> Id {
        match syntax::names(node).next() {
            Some(name) => self.binder(&name),
            None => self.nothing(node),
        }
    }

    /// The name and the value of `name = value`.
    fn named(&mut self, node: &Node) -> (Option<SmolStr>, Id) {
        let (name, value) = (syntax::names(node).next(), self.operand(node, 0));
        self.map.labels.extend(name.as_ref().map(|it| (value, it.text_range())));
        (name.map(|it| it.text().into()), value)
    }

    /// A parameter or a declaration.
    fn variable(&mut self, node: &Node) -> Variable {
        let binder = self.binder_of(node);
        Variable { binder, value: node.first_child().map(|value| self.expression(&value)) }
    }

    fn declarations(&mut self, block: &Node) -> Vec<Variable> {
        block.children_of(Kind::Declaration).map(|it| self.variable(&it)).collect()
    }

    fn reject(&mut self, offence: Offence, node: &Node, message: impl Into<String>) {
        self.reject_at(offence, node.text_range(), message);
    }

    fn reject_at(&mut self, offence: Offence, range: TextRange, message: impl Into<String>) {
        let at = self.add(Expr::Null, range);
        self.body.mistakes.push(Mistake { offence, at, message: message.into() });
    }
}
