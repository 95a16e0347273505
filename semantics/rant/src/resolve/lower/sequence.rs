//! Sequences: which white space prints, and what hints and sinks do.
//!
//! A sequence *is text* from its first fragment, string or hinted item on. Only then is white space
//! held back, and it prints if the next item that cares admits it.

use lockstep_kernel::{TextRange, with_stack};

use super::precedence::Precedence;
use super::{Code, Lowerer, MISPLACED_FLAG};
use crate::resolve::code::{Carrying, Charm, Instruction, Literal, Opening};
use crate::syntax::{self, Element, Kind, Node, Parts, Token};

/// A sequence, or an operand in one, as far as it has been read.
#[derive(Default)]
pub(super) struct Run {
    pub(super) code: Code,
    pub(super) is_text: bool,
    /// What follows `@weight`.
    pub(super) weight: Option<Code>,
    held: Option<Token>,
    /// The hint or sink before the item in hand.
    flag: Option<Token>,
}

impl Run {
    pub(super) fn print(&mut self, operand: (Instruction, TextRange)) {
        self.code.extend([operand, (Instruction::Print, operand.1)]);
    }

    pub(super) fn flag(&self) -> Option<Kind> {
        self.flag.as_ref().map(Token::kind)
    }

    pub(super) fn drop_space(&mut self) {
        self.held = None;
    }
}

/// The items and spaces of a sequence that are still to be read, last first.
pub(super) struct Items(Vec<Element>);

impl Items {
    fn of(sequence: &Node) -> Self {
        let mut items: Vec<_> = syntax::items(sequence).collect();
        items.reverse();
        Self(items)
    }

    fn take(&mut self, kinds: &[Kind]) -> Option<Token> {
        self.0.pop_if(|item| kinds.contains(&item.kind()))?.into_token()
    }

    pub(super) fn skip_space(&mut self) {
        self.take(&[Kind::Space]);
    }
}

impl Lowerer<'_> {
    /// A sequence whose declarations end with it.
    pub(super) fn scoped(&mut self, sequence: Option<Node>) -> Run {
        let around = sequence.as_ref().and_then(Node::parent);
        self.scopes.enter(around.map(|it| it.text_range()).unwrap_or_default());
        let run = self.sequence(sequence);
        self.scopes.leave();
        run
    }

    pub(super) fn sequence(&mut self, sequence: Option<Node>) -> Run {
        let read = |node| self.run(&mut Items::of(&node), Precedence::Sequence).0;
        sequence.map(read).unwrap_or_default()
    }

    /// Reads up to an operator that binds no tighter than `floor`, and gives that too.
    pub(super) fn run(&mut self, items: &mut Items, floor: Precedence) -> (Run, Option<Token>) {
        let mut run = Run::default();
        while let Some(item) = items.0.pop() {
            let kind = item.kind();
            match item {
                Element::Node(node) => with_stack(|| self.construct(&node, &mut run, items)),
                Element::Token(minus)
                    if kind == Kind::Minus && (run.is_text || run.code.is_empty()) =>
                {
                    self.minus(&minus, &mut run, items);
                }
                Element::Token(operator) if kind.is_operator() => {
                    return with_stack(|| self.operators(operator, run, items, floor));
                }
                Element::Token(token) => self.token(token, &mut run, items),
            }
            if !matches!(kind, Kind::Hint | Kind::Sink) {
                run.flag = None;
            }
        }
        self.refuse_flag(&mut run);
        (run, None)
    }

    /// Prints the white space that is held back.
    pub(super) fn admit_space(&mut self, run: &mut Run) {
        if let Some(space) = run.held.take().filter(|_| run.is_text) {
            let text = self.literal(Literal::String(space.text().into()));
            run.code.push((Instruction::Space(text), space.text_range()));
        }
    }

    /// Admits white space before an item that makes the sequence text.
    pub(super) fn begin_text(&mut self, run: &mut Run) {
        self.admit_space(run);
        run.is_text = true;
    }

    pub(super) fn refuse_flag(&mut self, run: &mut Run) {
        if let Some(flag) = run.flag.take() {
            let message = "a hint or a sink must touch a call, an accessor, a block or a string";
            self.error(MISPLACED_FLAG, flag.text_range(), message);
        }
    }

    fn token(&mut self, token: Token, run: &mut Run, items: &mut Items) {
        let (kind, range) = (token.kind(), token.text_range());
        if !matches!(kind, Kind::String | Kind::Escape | Kind::PipeValue) {
            self.refuse_flag(run);
        }
        match kind {
            Kind::Space => run.held = Some(token).filter(|_| run.is_text),
            Kind::Hint => {
                self.begin_text(run);
                run.flag = Some(token);
            }
            Kind::Sink => (run.held, run.flag) = (None, Some(token)),
            Kind::Colon | Kind::Semicolon => self.fragment(token.text(), range, run),
            Kind::String => {
                self.admit_space(run);
                match run.flag() {
                    Some(Kind::Sink) => items.skip_space(),
                    _ => run.is_text = true,
                }
                self.fragment(&syntax::unquoted(token.text()), range, run);
            }
            Kind::Integer | Kind::Float => {
                self.admit_space(run);
                self.number("", &token, range, run);
            }
            Kind::True | Kind::False => {
                run.drop_space();
                items.skip_space();
                run.print((self.constant(Literal::Boolean(kind == Kind::True)), range));
            }
            Kind::Nothing => run.print((self.constant(Literal::Nothing), range)),
            Kind::PipeValue => run.print(self.pipe_value(range)),
            _ => self.word(token, run, items),
        }
    }

    /// A fragment or an escape, with those that touch it.
    fn word(&mut self, first: Token, run: &mut Run, items: &mut Items) {
        self.begin_text(run);
        let next = || items.0.pop_if(|it| it.kind().continues_word())?.into_token();
        let (text, range) = syntax::word(first, next);
        self.fragment(&text, range, run);
    }

    fn fragment(&mut self, text: &str, range: TextRange, run: &mut Run) {
        run.code.push((Instruction::Fragment(self.literal(Literal::String(text.into()))), range));
    }

    fn number(&mut self, sign: &str, digits: &Token, range: TextRange, run: &mut Run) {
        let literal = match digits.kind() {
            Kind::Integer => Literal::Integer(self.integer(sign, digits.text(), range)),
            _ => Literal::Float(format!("{sign}{digits}").parse().map_or(0, f64::to_bits)),
        };
        run.print((self.constant(literal), range));
    }

    /// A `-` in text or with no left operand is a sign if a number follows, and else vanishes.
    fn minus(&mut self, minus: &Token, run: &mut Run, items: &mut Items) {
        self.admit_space(run);
        let is_apart = items.take(&[Kind::Space]).is_some();
        let digits = items.take(&[Kind::Integer, Kind::Float]);
        if digits.is_none() || (is_apart && run.is_text) {
            self.result.symbols.lost_minuses.push(minus.text_range());
        }
        if let Some(digits) = digits {
            return self.number("-", &digits, minus.text_range().cover(digits.text_range()), run);
        }
        // The space after it prints at once, even at the end of the sequence.
        run.held = syntax::space_after(minus);
        self.admit_space(run);
    }

    fn construct(&mut self, node: &Node, run: &mut Run, items: &mut Items) {
        match node.kind() {
            Kind::Block => self.block_item(node, run, items),
            Kind::Conditional => self.conditional(node, run, items),
            Kind::Parentheses | Kind::List => self.parentheses(node, run),
            Kind::Map => self.map(node, run),
            Kind::Accessor => self.accessor(node, run),
            Kind::Chain | Kind::Lambda => {
                let (code, is_text) = match node.kind() {
                    Kind::Chain => self.chain(node),
                    _ => (self.lambda(node), false),
                };
                match run.flag() {
                    Some(Kind::Sink) => items.skip_space(),
                    None if is_text => self.begin_text(run),
                    _ => {}
                }
                run.code.extend(code);
            }
            Kind::Function | Kind::Import | Kind::Charm => {
                self.refuse_flag(run);
                run.drop_space();
                items.skip_space();
                match node.kind() {
                    Kind::Function => self.function(node, &mut run.code),
                    Kind::Import => self.import(node, &mut run.code),
                    _ => self.charm(node, run),
                }
            }
            _ => {}
        }
    }

    fn charm(&mut self, node: &Node, run: &mut Run) {
        let (rest, range) = (self.scoped(node.child(Kind::Sequence)), node.text_range());
        (run.is_text, run.weight) = (run.is_text || rest.is_text, rest.weight);
        let charm = match node.elements().next().map(|keyword| keyword.kind()) {
            Some(Kind::Return) => Charm::Return,
            Some(Kind::Continue) => Charm::Continue,
            Some(Kind::Break) => Charm::Break,
            _ => return run.weight = Some(rest.code),
        };
        let mut carrying = Carrying::Output;
        if !rest.code.is_empty() {
            carrying = Carrying::Operand;
            run.code.push(self.operand(rest.code, Opening::Value, range));
        }
        run.code.push((Instruction::Charm(charm, carrying), range));
    }
}
