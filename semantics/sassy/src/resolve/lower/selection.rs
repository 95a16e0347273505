//! Lowering selection blocks: their attributes and selectors.

use std::iter::Peekable;

use lockstep_kernel::{Side, TextRange, with_stack};

use super::Lowering;
use super::expression::hole;
use crate::resolve::body::{
    Connective, Expr, ExprId, PrefixOperator, SelectionBlock, Selector, SelectorId, Test,
};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node, Token};

/// The tokens of a requirement that are not yet read.
struct Requirement<I: Iterator> {
    tokens: Peekable<I>,
    side: Side,
    range: TextRange,
}

impl Lowering {
    pub(super) fn selection_block(&mut self, node: &Node) -> SelectionBlock {
        let (mut requirement, mut stage, mut new) = (None, None, None);
        for attribute in node.children_of(Kind::Attribute) {
            match attribute.code().next().map(|keyword| keyword.kind()) {
                Some(Kind::AtRequire) => {
                    let next = self.requirement(&attribute);
                    let both = requirement.map(|first| Expr::Logical(Connective::And, first, next));
                    requirement =
                        Some(both.map_or(next, |it| self.add(it, attribute.text_range())));
                }
                Some(Kind::AtStage) if stage.is_none() => {
                    stage = Some(self.operands::<1>(&attribute)[0])
                }
                Some(Kind::AtNew) if new.is_none() => {
                    new = Some(self.arguments(&attribute).into_iter().map(|(_, it)| it).collect());
                }
                _ => {}
            }
        }
        let selector = self.selector_or_hole(selectors(node).next(), node);
        SelectionBlock { requirement, stage, new, selector, body: self.block(node) }
    }

    fn requirement(&mut self, attribute: &Node) -> ExprId {
        let tokens = attribute.descendants_with_tokens().filter_map(|it| it.into_token());
        let is_trivia = |kind| matches!(kind, Kind::Space | Kind::LineComment | Kind::BlockComment);
        let tokens: Vec<_> = tokens.filter(|token| !is_trivia(token.kind())).skip(1).collect();
        let range = attribute.text_range();
        let mut read = |side| {
            let tokens = tokens.iter().cloned().peekable();
            self.connected(&mut Requirement { tokens, side, range }, Connective::Or)
        };
        let shipped = read(Side::Shipped);
        let mut after_not = tokens.iter().map(Token::kind).skip_while(|kind| *kind != Kind::Not);
        if !after_not.any(|kind| matches!(kind, Kind::And | Kind::Or)) {
            return shipped;
        }
        let manual = read(Side::Manual);
        self.add(Expr::Negations { manual, shipped }, range)
    }

    /// Operands joined by `connective`; `and` binds tighter than `or`.
    fn connected<I>(&mut self, rest: &mut Requirement<I>, connective: Connective) -> ExprId
    where
        I: Iterator<Item = Token>,
    {
        let mut joined = None;
        loop {
            let (next, kind) = match connective {
                Connective::Or => (self.connected(rest, Connective::And), Kind::Or),
                Connective::And => (self.condition(rest), Kind::And),
            };
            let both = joined.map(|left| Expr::Logical(connective, left, next));
            let whole = both.map_or(next, |both| self.add(both, rest.range));
            if rest.tokens.next_if(|token| token.kind() == kind).is_none() {
                return whole;
            }
            joined = Some(whole);
        }
    }

    fn condition<I: Iterator<Item = Token>>(&mut self, rest: &mut Requirement<I>) -> ExprId {
        let expr = with_stack(|| match rest.tokens.next() {
            Some(token) if token.kind() == Kind::Not => {
                let negated = match rest.side {
                    Side::Manual => self.condition(rest),
                    Side::Shipped => self.connected(rest, Connective::Or),
                };
                Expr::Prefix(PrefixOperator::Not, negated)
            }
            Some(token) if token.kind() == Kind::OpenParen => {
                let inner = self.connected(rest, Connective::Or);
                rest.tokens.next();
                Expr::RequirementGroup(inner)
            }
            Some(token) => Expr::Installed(self.string(token.text(), token.text_range())),
            None => hole(),
        });
        self.add(expr, rest.range)
    }

    fn selector_or_hole(&mut self, node: Option<Node>, parent: &Node) -> SelectorId {
        let Some(node) = node else { return self.add_selector(Selector::Everything, parent) };
        let selector = match node.kind() {
            Kind::GroupSelector => {
                return with_stack(|| self.selector_or_hole(selectors(&node).next(), &node));
            }
            Kind::ChildSelector => with_stack(|| {
                let mut operands = selectors(&node);
                let parent = self.selector_or_hole(operands.next(), &node);
                Selector::Child(parent, self.selector_or_hole(operands.next(), &node))
            }),
            Kind::Intersection => Selector::Intersection(self.flattened(&node)),
            Kind::Combination => Selector::Combination(self.flattened(&node)),
            _ => self.simple_selector(&node).unwrap_or(Selector::Everything),
        };
        self.add_selector(selector, &node)
    }

    fn add_selector(&mut self, selector: Selector, node: &Node) -> SelectorId {
        let id = self.body.selectors.alloc(selector);
        self.map.selectors.insert(id, self.locate(node.text_range()));
        id
    }

    /// The operands of an intersection or combination. Those of its own kind are spliced in, even
    /// from parentheses.
    fn flattened(&mut self, node: &Node) -> Box<[SelectorId]> {
        let mut operands = Vec::new();
        for operand in selectors(node) {
            let id = with_stack(|| self.selector_or_hole(Some(operand), node));
            match (&self.body.selectors[id], node.kind()) {
                (Selector::Intersection(inner), Kind::Intersection)
                | (Selector::Combination(inner), Kind::Combination) => operands.extend(inner),
                _ => operands.push(id),
            }
        }
        operands.into()
    }

    fn simple_selector(&mut self, node: &Node) -> Option<Selector> {
        let mut tokens = node.code();
        let first = tokens.next()?;
        let is_prefix = matches!(first.kind(), Kind::Plus | Kind::Tilde);
        let named = if is_prefix { tokens.next()? } else { first.clone() };
        let test = match (first.kind(), named.kind()) {
            (Kind::Star, _) => return Some(Selector::Everything),
            (Kind::ColonWord, _) => return Some(Selector::Ruleset(first.text()[1..].into())),
            (Kind::Class, _) if node.kind() == Kind::CaptureSelector => {
                Test::Capture(self.block(node))
            }
            (Kind::Class, _) => Test::Class,
            (Kind::NamePattern, _) => Test::Name,
            (Kind::Tilde, Kind::Class) => Test::WithoutClass,
            (Kind::Tilde, _) => Test::WithoutName,
            (Kind::Plus, _) => Test::Add,
            (Kind::Ensure, _) => Test::Ensure,
            _ => Test::Element,
        };
        let sigil = usize::from(!matches!(named.kind(), Kind::Word | Kind::String));
        let text = &named.text()[sigil..];
        let name = self.string(text, named.text_range());
        if test == Test::Class && text.starts_with(['"', '\'']) && is_leading(node) {
            return Some(Selector::LeadingClass(name));
        }
        Some(Selector::Simple(test, name))
    }
}

fn selectors(node: &Node) -> impl Iterator<Item = Node> + use<> {
    node.children().filter(|child| child.kind().is_selector())
}

/// Whether nothing but open parentheses stands before this part of a selector.
fn is_leading(part: &Node) -> bool {
    let mut around = part.ancestors().take_while(|it| it.kind().is_selector());
    around.all(|it| it.prev_sibling().is_none_or(|before| !before.kind().is_selector()))
}
