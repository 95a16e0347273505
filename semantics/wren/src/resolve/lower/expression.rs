//! Expressions. Every operator but `&&`, `||` and `?:` becomes a send.

use lockstep_kernel::syntax::{Role, SyntaxKind};
use rowan::NodeOrToken;

use super::{Lowering, literal_value, text};
use crate::resolve::body::{Literal, Logic, MethodKind, Receiver, Term, TermId};
use crate::resolve::signature::Signature;
use crate::syntax::{Kind, Node, Parts, Token};

impl Lowering {
    pub(super) fn expression(&mut self, node: &Node) -> TermId {
        let first = node.code().next();
        let term = match node.kind() {
            Kind::Group => return self.nth(node, 0),
            Kind::Assignment => return self.assignment(node),
            Kind::Literal => Term::Literal(first.as_ref().map_or(Literal::Null, literal_value)),
            Kind::ThisExpression => Term::This,
            Kind::Variable => Term::Read(text(first.as_ref())),
            Kind::List => Term::List(self.each(node).into()),
            Kind::Map => {
                let pair = |entry: Node| [self.nth(&entry, 0), self.nth(&entry, 1)];
                Term::Map(node.children().flat_map(pair).collect())
            }
            Kind::Interpolation => self.interpolation(node),
            Kind::Conditional => self.conditional(node),
            Kind::Prefix => Term::Send {
                receiver: Receiver::Written(self.nth(node, 0)),
                signature: Signature::new(&text(first.as_ref())),
                arguments: Box::default(),
            },
            Kind::Infix => self.infix(node, first.as_ref()),
            _ => self.send(node, None),
        };
        self.add_at(node, focus(node).as_ref(), term)
    }

    fn each(&mut self, parent: &Node) -> Vec<TermId> {
        parent.children().map(|child| self.term(&child)).collect()
    }

    fn interpolation(&mut self, node: &Node) -> Term {
        let part = |part| match part {
            NodeOrToken::Node(inner) => Some(self.term(&inner)),
            NodeOrToken::Token(piece) => self.string_piece(node, &piece),
        };
        Term::Interpolation(node.children_with_tokens().filter_map(part).collect())
    }

    fn string_piece(&mut self, node: &Node, piece: &Token) -> Option<TermId> {
        let value = (piece.kind().role() == Role::Code).then(|| literal_value(piece))?;
        let is_empty = value == Literal::String(Box::default());
        (!is_empty).then(|| self.add_at(node, Some(piece), Term::Literal(value)))
    }

    fn infix(&mut self, node: &Node, operator: Option<&Token>) -> Term {
        let (left, right) = (self.nth(node, 0), self.nth(node, 1));
        match operator.map(Token::kind) {
            Some(Kind::AmpAmp) => Term::Logic { operator: Logic::And, left, right },
            Some(Kind::PipePipe) => Term::Logic { operator: Logic::Or, left, right },
            _ => Term::Send {
                receiver: Receiver::Written(left),
                signature: Signature::method(&text(operator), 1),
                arguments: [right].into(),
            },
        }
    }

    fn assignment(&mut self, node: &Node) -> TermId {
        let Some(target) = node.first_child() else { return self.null(node) };
        let focus = focus(&target);
        let term = if target.kind() == Kind::Variable {
            let mut parts = node.children_with_tokens();
            let is_value_on_next_line = parts.any(|part| part.kind() == Kind::Newline);
            let (name, value) = (text(focus.as_ref()), self.nth(node, 1));
            Term::Assign { name, value, is_value_on_next_line }
        } else {
            self.send(&target, Some(node))
        };
        self.add_at(node, focus.as_ref(), term)
    }

    /// A send or a subscript; its setter, if it is the target of `assignment`.
    fn send(&mut self, node: &Node, assignment: Option<&Node>) -> Term {
        let receiver = match node.kind() {
            Kind::SuperSend => Receiver::Super,
            Kind::New => Receiver::New(self.nth(node, 0)),
            Kind::Send if !node.has(Kind::Dot) => Receiver::Implicit,
            _ => Receiver::Written(self.nth(node, 0)),
        };
        let (list, block) = (node.child(Kind::Arguments), node.part(Kind::is_block));
        let mut arguments = list.as_ref().map(|list| self.each(list)).unwrap_or_default();
        arguments.extend(block.as_ref().map(|block| self.block_argument(block)));
        let shaped = |name: &str| match (&list, &block, node.kind()) {
            (_, _, Kind::Subscript) => Signature::subscript(arguments.len()),
            (None, None, Kind::Send | Kind::SuperSend) => Signature::new(name),
            _ => Signature::method(name, arguments.len()),
        };
        let mut signature = match (node.token(Kind::Name), &self.method) {
            (None, Some((own, MethodKind::Constructor))) if receiver == Receiver::Super => {
                shaped(own.name()).initializer()
            }
            (None, Some((own, _))) if receiver == Receiver::Super => shaped(own.name()),
            (name, _) => shaped(&text(name.as_ref())),
        };
        if let Some(assignment) = assignment {
            signature = signature.setter();
            arguments.push(self.nth(assignment, 1));
        }
        Term::Send { receiver, signature, arguments: arguments.into() }
    }

    fn block_argument(&mut self, block: &Node) -> TermId {
        self.open_blocks += 1;
        let (parameters, body) = (self.parameters(block), self.function_body(block));
        self.open_blocks -= 1;
        self.add_at(block, block.code().next().as_ref(), Term::Function { parameters, body })
    }
}

/// The token that stands for an expression in a message.
fn focus(node: &Node) -> Option<Token> {
    match node.kind() {
        Kind::Subscript => node.child(Kind::Arguments)?.code().next(),
        _ => node.token(Kind::Name).or_else(|| node.code().next()),
    }
}
