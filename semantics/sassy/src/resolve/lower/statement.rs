//! Lowering statements.

use lockstep_kernel::with_stack;

use super::Lowering;
use crate::resolve::body::{
    Assignment, Binder, Block, Branch, ConfigUpdate, Directive, Each, Field, For, Reach, Site,
    StagePosition, Stmt, StmtId, While,
};
use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node, literal};
use crate::value::Text;

impl Lowering {
    /// The statements of the block under `node`.
    pub(super) fn block(&mut self, node: &Node) -> Block {
        node.child(Kind::Block).map(|block| self.statements(&block)).unwrap_or_default()
    }

    pub(super) fn statements(&mut self, parent: &Node) -> Block {
        parent.children().filter_map(|node| with_stack(|| self.statement(&node))).collect()
    }

    fn statement(&mut self, node: &Node) -> Option<StmtId> {
        let value = || syntax::expressions(node).last();
        let stmt = match node.kind() {
            Kind::Assignment => Stmt::Assign(self.assignment(node)),
            Kind::IfStatement => Stmt::If(node.children().map(|it| self.branch(&it)).collect()),
            Kind::For => Stmt::For(self.for_loop(node)),
            Kind::Each => Stmt::Each(self.each_loop(node)),
            Kind::While => {
                let [condition] = self.operands(node);
                Stmt::While(While { condition, body: self.block(node) })
            }
            Kind::Return => Stmt::Return(self.operands::<1>(node)[0]),
            Kind::FunctionDeclaration | Kind::MixinDeclaration if is_at_top_level(node) => {
                self.declarations += 1;
                Stmt::Declare(self.declarations - 1)
            }
            Kind::Use => Stmt::Directive(Directive::Use, self.operands::<1>(node).into()),
            Kind::PatchLabels => Stmt::Directive(Directive::PatchLabels, self.all_operands(node)),
            Kind::StageDefinition => self.stage_definition(node),
            Kind::CreateConfig => {
                Stmt::Directive(Directive::CreateConfig, self.operands::<3>(node).into())
            }
            Kind::UpdateConfig => Stmt::UpdateConfig(self.config_update(node)),
            Kind::SelectionBlock => Stmt::Select(self.selection_block(node)),
            Kind::Field => Stmt::Field(self.field(node)?),
            Kind::Set => Stmt::Set(self.update(node, Binder::Edit, value())),
            Kind::Merge => Stmt::Merge(self.update(node, Binder::Edit, value())),
            Kind::Delete => Stmt::Delete,
            Kind::Include => {
                let call = self.call(node);
                let slot = node.child(Kind::Block).map(|slot| self.statements(&slot));
                Stmt::Include { call, slot }
            }
            Kind::Slot => Stmt::Slot,
            _ => return None,
        };
        let id = self.body.stmts.alloc(stmt);
        self.map.stmts.insert(id, self.locate(node.text_range()));
        if node.kind() == Kind::Include {
            self.note_callee(Site::Stmt(id), node);
        }
        Some(id)
    }

    fn assignment(&mut self, node: &Node) -> Assignment {
        let token = node.token(Kind::Variable);
        let source = token.as_ref().filter(|it| it.text() == "$value" && !self.updates.is_empty());
        let source = source.map(|token| self.value_chain(token.text_range()));
        let update = self.update(node, Binder::Assignment, syntax::expressions(node).next());
        Assignment { target: self.variable(token, node), source, update }
    }

    fn field(&mut self, node: &Node) -> Option<Field> {
        let token = node.code().next()?;
        let name: Text = literal::units(token.text()).into();
        let interpolated = Some(self.string(token.text(), token.text_range()))
            .filter(|expr| self.body.constant_text(*expr) != Some(&name));
        let update = self.update(node, Binder::Edit, syntax::expressions(node).next());
        Some(Field { name, interpolated, update })
    }

    fn branch(&mut self, node: &Node) -> Branch {
        let condition = syntax::expressions(node).next().map(|it| self.expression(&it));
        Branch { condition, body: self.block(node) }
    }

    fn for_loop(&mut self, node: &Node) -> For {
        let is_inclusive = node.token(Kind::Through).is_some();
        For {
            bounds: self.operands(node),
            variable: self.variable(node.token(Kind::Variable), node),
            reach: if is_inclusive { Reach::Through } else { Reach::To },
            body: self.block(node),
        }
    }

    fn each_loop(&mut self, node: &Node) -> Each {
        let mut names: Vec<_> = node.code().filter(|it| it.kind() == Kind::Variable).collect();
        let [collection] = self.operands(node);
        let item = self.variable(names.pop(), node);
        let key = names.pop().map(|key| self.variable(Some(key), node));
        Each { key, item, collection, body: self.block(node) }
    }

    fn stage_definition(&mut self, node: &Node) -> Stmt {
        let mut operands = self.operands::<1>(node).to_vec();
        let position = match node.child(Kind::Block) {
            Some(block) => {
                let (after, before): (Vec<_>, Vec<_>) =
                    block.children().partition(|it| it.token(Kind::AtAfter).is_some());
                operands.extend(after.iter().chain(&before).map(|it| self.operands::<1>(it)[0]));
                StagePosition::Relative { after: after.len() }
            }
            None if node.token(Kind::AtGlobal).is_some() => StagePosition::Global,
            None => StagePosition::Implicit,
        };
        Stmt::Directive(Directive::DefineStage(position), operands.into())
    }

    fn config_update(&mut self, node: &Node) -> ConfigUpdate {
        let mut operands: Vec<_> = syntax::expressions(node).collect();
        let update = self.update(node, Binder::Edit, operands.pop());
        let mut operands = operands.into_iter();
        let priority = self.expression_or_hole(operands.next(), node);
        let keys = operands.map(|key| {
            (self.expression(&key), Text::from(literal::units(&key.text().to_string())))
        });
        let (keys, raw_keys): (Vec<_>, Vec<_>) = keys.unzip();
        ConfigUpdate { priority, keys: keys.into(), raw_keys: raw_keys.into(), update }
    }
}

/// A declaration anywhere else is a syntax error, and no item.
fn is_at_top_level(declaration: &Node) -> bool {
    use Kind::*;
    let mut around = declaration.ancestors().skip(1).map(|node| node.kind());
    around.all(|kind| matches!(kind, File | IfStatement | Branch | For | Each | While | Block))
}
