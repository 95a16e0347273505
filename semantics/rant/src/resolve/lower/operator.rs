//! Operators. An operand is a sequence, so the left one is all that came before.

use lockstep_kernel::TextRange;

use super::precedence::{Precedence, precedence};
use super::sequence::{Items, Run};
use super::{Code, Lowerer, MISSING_OPERAND};
use crate::resolve::code::{Instruction, Opening};
use crate::syntax::{Kind, Token};

/// The text that some code came from, or else `otherwise`.
fn extent(code: &Code, otherwise: TextRange) -> TextRange {
    code.iter().map(|(_, range)| *range).reduce(TextRange::cover).unwrap_or(otherwise)
}

impl Lowerer<'_> {
    /// Goes on with a run from its first operator.
    pub(super) fn operators(
        &mut self,
        first: Token,
        mut run: Run,
        items: &mut Items,
        floor: Precedence,
    ) -> (Run, Option<Token>) {
        let mut next = Some(first);
        while let Some(operator) = next.take() {
            let (level, range) = (precedence(operator.kind()), operator.text_range());
            if level != Precedence::Prefix && level <= floor {
                return (run, Some(operator));
            }
            let right;
            (right, next) = self.run(items, level);
            run.is_text |= right.is_text;
            if right.code.is_empty() || (level != Precedence::Prefix && run.code.is_empty()) {
                let message = format!("`{operator}` lacks an operand; quote it to print it");
                self.error(MISSING_OPERAND, range, message);
            }
            if level == Precedence::Prefix {
                self.prefix(&operator, right.code, &mut run);
            } else {
                run.code = self.infix(operator.text(), range, run.code, right.code);
            }
            run.drop_space();
        }
        (run, None)
    }

    fn prefix(&mut self, operator: &Token, operand: Code, run: &mut Run) {
        let (range, mut instruction) = (extent(&operand, operator.text_range()), Instruction::Not);
        if operator.kind() == Kind::Neg {
            self.admit_space(run);
            instruction = Instruction::Negate;
        }
        run.code.push(self.operand(operand, Opening::Operand, range));
        run.print((instruction, range.cover(operator.text_range())));
    }

    pub(super) fn infix(&mut self, symbol: &str, at: TextRange, left: Code, right: Code) -> Code {
        let [left, right] = [left, right].map(|code| {
            let range = extent(&code, at);
            self.operand(code, Opening::Operand, range)
        });
        let range = left.1.cover(right.1);
        let print = (Instruction::Print, range);
        match symbol.parse() {
            Ok(operator) => vec![left, right, (Instruction::Operate(operator), range), print],
            Err(_) => vec![left, (Instruction::Decide(symbol == "|"), range), right, print],
        }
    }
}
