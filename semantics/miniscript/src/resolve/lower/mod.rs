//! Tree to instructions. The order in which they are laid out is the order of evaluation.
//!
//! A tree with errors is lowered too, for the lints and the editor; it is never run.

mod expression;
mod statement;

use lockstep_kernel::TextRange;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::code::{Address, Body, Constant, Instruction, Locality, Parameter, SourceMap, Symbol};
use crate::syntax::Parts;
use crate::syntax::{self, Kind, Node};
use crate::value::number;

/// Lowers a [`Kind::Program`], or the function of a [`Kind::Definition`].
pub(super) fn lower(item: &Node) -> (Body, SourceMap) {
    let mut lowering = Lowering::default();
    if item.kind() == Kind::Program {
        lowering.block(Some(item.clone()));
    } else {
        let parameters = syntax::function_head(item).and_then(|head| head.first_child());
        parameters.iter().flat_map(Node::children).for_each(|node| lowering.parameter(&node));
        lowering.block(item.children().find(|child| child.kind() == Kind::Block));
    }
    lowering.emit(Instruction::End, TextRange::empty(item.text_range().end()));
    (lowering.body, lowering.map)
}

#[derive(Default)]
struct Lowering {
    body: Body,
    map: SourceMap,
    symbols: FxHashMap<SmolStr, Symbol>,
    /// The function literals that have ended, which is also the number of the next.
    functions: u32,
    loops: Vec<Loop>,
    /// The variable whose new value is being lowered.
    assigning: Option<(Symbol, Locality)>,
}

struct Loop {
    start: Address,
    /// The jumps that leave it.
    exits: Vec<Address>,
}

impl Lowering {
    fn here(&self) -> Address {
        self.body.code.len() as Address
    }

    fn emit(&mut self, instruction: Instruction, range: TextRange) -> Address {
        self.body.code.push(instruction);
        self.map.code.push(range);
        self.here() - 1
    }

    /// Aims an earlier jump at the next instruction.
    fn land(&mut self, jump: Address) {
        let here = self.here();
        if let Instruction::ShortCircuit(_, target)
        | Instruction::Test(_, target)
        | Instruction::Jump(_, target)
        | Instruction::ForNext(_, target) = &mut self.body.code[jump as usize]
        {
            *target = here;
        }
    }

    fn symbol(&mut self, text: &str) -> Symbol {
        let symbols = &mut self.body.symbols;
        *self.symbols.entry(text.into()).or_insert_with(|| {
            symbols.push(text.into());
            Symbol(symbols.len() as u32 - 1)
        })
    }

    /// The name directly under `node`, and where it is.
    fn identifier(&mut self, node: &Node) -> (Symbol, TextRange) {
        match syntax::identifier(node) {
            Some(name) => (self.symbol(name.text()), name.text_range()),
            None => (self.symbol(""), node.text_range()),
        }
    }

    fn parameter(&mut self, node: &Node) {
        let (name, range) = self.identifier(node);
        let default = node.first_child().and_then(|default| self.constant(default));
        self.body.parameters.push(Parameter { name, default: default.unwrap_or(Constant::Null) });
        self.map.parameters.push(range);
    }

    /// The value of a literal, perhaps negated or in parentheses.
    fn constant(&mut self, mut node: Node) -> Option<Constant> {
        let mut negations = 0;
        let word = loop {
            let word = node.code().next()?;
            match (node.kind(), word.kind()) {
                (Kind::Literal, _) => break word,
                (Kind::Prefix, Kind::Minus) => negations += 1,
                (Kind::Parenthesised | Kind::Reference, _) => {}
                _ => return None,
            }
            node = node.first_child()?;
        };
        let (text, sign) = (word.text(), if negations % 2 == 0 { 1.0 } else { -1.0 });
        Some(match word.kind() {
            Kind::Number => Constant::Number(sign * number::read(text)),
            Kind::True => Constant::Number(sign),
            Kind::False => Constant::Number(sign * 0.0),
            _ if negations > 0 => return None,
            Kind::String => {
                Constant::String(self.symbol(&text[1..text.len() - 1].replace("\"\"", "\"")))
            }
            _ => Constant::Null,
        })
    }
}
