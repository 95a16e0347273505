//! Syntax tree to [`Body`]. It accepts any tree: what a syntax error left out becomes a hole.

mod expression;
mod selection;
mod statement;
mod string;

use lockstep_kernel::{TextRange, TextSize, with_stack};
use smol_str::format_smolstr;

use super::body::{
    Binder, Body, Expr, ExprId, Function, FunctionId, Parameter, Root, SourceMap, Update,
    VariableId,
};
use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node, Token};
use crate::value::Name;

/// Lowers a file's top level, a function declaration or a mixin declaration.
pub(super) fn lower(item: &Node, max_nesting: usize) -> (Body, SourceMap) {
    let mut lowering = Lowering {
        body: Body::default(),
        map: SourceMap::default(),
        max_nesting,
        origin: Origin::Shifted(0.into()),
        updates: Vec::new(),
        level: 0,
        declarations: 0,
    };
    lowering.body.root = match item.kind() {
        Kind::FunctionDeclaration => Root::Function(lowering.function(item)),
        Kind::MixinDeclaration => Root::Mixin(lowering.function(item)),
        _ => Root::File(lowering.statements(item)),
    };
    (lowering.body, lowering.map)
}

/// A file's function and mixin declarations, in the order that `Stmt::Declare` counts them.
pub(super) fn declarations(parent: &Node, found: &mut Vec<Node>) {
    for child in parent.children() {
        match child.kind() {
            Kind::FunctionDeclaration | Kind::MixinDeclaration => found.push(child),
            Kind::IfStatement
            | Kind::Branch
            | Kind::For
            | Kind::Each
            | Kind::While
            | Kind::Block => {
                with_stack(|| declarations(&child, found));
            }
            _ => {}
        }
    }
}

/// How ranges in the tree being lowered map to the item.
#[derive(Clone, Copy)]
enum Origin {
    Shifted(TextSize),
    /// Inside a string whose escapes hide the offsets, everything stands for the whole string.
    Whole(TextRange),
}

struct OpenUpdate {
    binder: Binder,
    is_mentioned: bool,
}

struct Lowering {
    body: Body,
    map: SourceMap,
    max_nesting: usize,
    origin: Origin,
    /// The assignments and edits around the code being lowered, outermost first.
    updates: Vec<OpenUpdate>,
    /// How many of them lie outside the innermost function.
    level: usize,
    declarations: u32,
}

impl Lowering {
    fn locate(&self, range: TextRange) -> TextRange {
        match self.origin {
            Origin::Shifted(offset) => range + offset,
            Origin::Whole(whole) => whole,
        }
    }

    fn add(&mut self, expr: Expr, range: TextRange) -> ExprId {
        let id = self.body.exprs.alloc(expr);
        self.map.exprs.insert(id, self.locate(range));
        id
    }

    fn mention(&mut self, name: Name, range: TextRange) -> VariableId {
        let id = self.body.variables.alloc(name);
        self.map.variables.insert(id, self.locate(range));
        id
    }

    /// The variable that a `$name` token binds or plainly reads.
    fn variable(&mut self, token: Option<Token>, parent: &Node) -> VariableId {
        let Some(token) = token else { return self.mention(Name::default(), parent.text_range()) };
        let name = match &token.text()[1..] {
            "value" => user_value(self.level),
            name => name.into(),
        };
        self.mention(name, token.text_range())
    }

    /// What `$value` may mean here, innermost first. Each enclosing update keeps its old value in
    /// a hidden variable, and a closure within one has a `$value` of its own, so that the profile
    /// can decide at run time which hides which.
    fn value_chain(&mut self, range: TextRange) -> Box<[(Binder, VariableId)]> {
        let mut chain = Vec::new();
        if self.level == self.updates.len() {
            chain.push((Binder::User, self.mention(user_value(self.level), range)));
        }
        for level in (0..self.updates.len()).rev() {
            self.updates[level].is_mentioned = true;
            chain.push((self.updates[level].binder, self.mention(old_value(level), range)));
            chain.push((Binder::User, self.mention(user_value(level), range)));
        }
        chain.into()
    }

    /// Lowers the indexers, operator and value of an assignment or edit.
    fn update(&mut self, node: &Node, binder: Binder, value: Option<Node>) -> Update {
        self.updates.push(OpenUpdate { binder, is_mentioned: false });
        let indexers = node.children_of(Kind::Indexer).map(|it| self.indexer(&it)).collect();
        let value = self.expression_or_hole(value, node);
        let is_mentioned = self.updates.pop().is_some_and(|update| update.is_mentioned);
        let old =
            is_mentioned.then(|| self.mention(old_value(self.updates.len()), node.text_range()));
        let operator = node.code().find_map(|token| expression::operator(token.kind()));
        Update { indexers, operator, value, old }
    }

    fn function(&mut self, node: &Node) -> FunctionId {
        let outer_level = std::mem::replace(&mut self.level, self.updates.len());
        let parameters = node
            .child(Kind::Parameters)
            .iter()
            .flat_map(|list| list.children_of(Kind::Parameter))
            .map(|parameter| Parameter {
                variable: self.variable(parameter.token(Kind::Variable), &parameter),
                default: syntax::expressions(&parameter).next().map(|it| self.expression(&it)),
            })
            .collect();
        let body = self.block(node);
        self.level = outer_level;
        let name = node.token(Kind::Word).map(|name| name.text().into());
        let id = self.body.functions.alloc(Function { name, parameters, body });
        self.map.functions.insert(id, self.locate(node.text_range()));
        id
    }
}

/// No program can write these names: they hold a space.
fn user_value(level: usize) -> Name {
    if level == 0 { "value".into() } else { format_smolstr!("value {level}") }
}

fn old_value(level: usize) -> Name {
    format_smolstr!(" old {level}")
}
