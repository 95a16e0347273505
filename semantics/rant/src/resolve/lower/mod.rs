//! Tree to code, with the static rules that depend on scope.

mod access;
mod call;
mod function;
mod group;
mod names;
mod operator;
mod precedence;
mod sequence;

use indexmap::IndexSet;
use lockstep_kernel::syntax::SYNTAX_ERROR;
use lockstep_kernel::{Diagnostic, Place, TextRange};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smol_str::SmolStr;

use super::code::{
    Body, Borrower, Instruction, Literal, Name, Opening, Reach, Sequence, SourceMap,
};
use super::symbols::{Scopes, Symbols};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node};

const CONSTANT: &str = "syntax/constant";
const OMISSIBLE: &str = "syntax/needs-fallback";
const PARAMETERS: &str = "syntax/parameters";
const NOTHING_PIPED: &str = "syntax/nothing-piped";
const MISPLACED_FLAG: &str = "syntax/misplaced-flag";
const MISSING_OPERAND: &str = "syntax/missing-operand";
pub(crate) const STATIC_ERRORS: [&str; 6] =
    [CONSTANT, OMISSIBLE, PARAMETERS, NOTHING_PIPED, MISPLACED_FLAG, MISSING_OPERAND];

const MAX_ERRORS: usize = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lowered {
    /// Each function after those inside it, and last the top level.
    pub(crate) functions: Vec<Function>,
    pub(crate) symbols: Symbols,
    pub(crate) errors: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Function {
    /// Its path as written; `?` for a lambda, and empty for the top level.
    pub(crate) name: SmolStr,
    pub(crate) body: Body,
    pub(crate) source_map: SourceMap,
    /// The positions of its own functions.
    pub(crate) inner: Vec<usize>,
}

pub(crate) fn lower(path: &str, root: &Node) -> Lowered {
    let mut lowerer = Lowerer { path: path.into(), ..Lowerer::default() };
    // Globals lie outside the scope of the top level.
    lowerer.scopes.enter(root.text_range());
    let code = lowerer.scoped(root.child(Kind::Sequence)).code;
    lowerer.finish_function(code);
    lowerer.result
}

#[derive(Default)]
struct Lowerer {
    path: SmolStr,
    result: Lowered,
    scopes: Scopes,
    current: Draft,
    /// The functions around the current one, outermost first.
    enclosing: Vec<Draft>,
}

/// A function that is being lowered.
#[derive(Default)]
struct Draft {
    function: Function,
    names: IndexSet<SmolStr, FxBuildHasher>,
    literals: IndexSet<Literal, FxBuildHasher>,
    borrowed: FxHashSet<(Name, Borrower)>,
    /// The height of its scope.
    height: usize,
    /// Whether the defaults of a lambda are being read, which stand outside its scope.
    is_in_defaults: bool,
}

/// Instructions that have no address yet.
type Code = Vec<(Instruction, TextRange)>;

/// Adds an item to a table, and gives its index.
fn add<T>(table: &mut Vec<T>, item: T) -> u32 {
    table.push(item);
    table.len() as u32 - 1
}

impl Lowerer {
    fn body(&mut self) -> &mut Body {
        &mut self.current.function.body
    }

    fn name(&mut self, text: &str) -> Name {
        Name(self.current.names.insert_full(text.into()).0 as u32)
    }

    fn literal(&mut self, literal: Literal) -> u32 {
        self.current.literals.insert_full(literal).0 as u32
    }

    fn constant(&mut self, literal: Literal) -> Instruction {
        Instruction::Literal(self.literal(literal))
    }

    fn place(&mut self, code: Code) -> Sequence {
        let Function { body, source_map, .. } = &mut self.current.function;
        let start = body.code.len() as u32;
        for (instruction, range) in code {
            body.code.push(instruction);
            source_map.push(range);
        }
        Sequence { start, end: body.code.len() as u32 }
    }

    /// The one instruction that leaves the value of `code` as an operand. A lone literal or
    /// variable needs no sequence.
    fn operand(
        &mut self,
        code: Code,
        opening: Opening,
        range: TextRange,
    ) -> (Instruction, TextRange) {
        match code[..] {
            [] => (self.constant(Literal::Nothing), range),
            [(Instruction::Fragment(text), range)] => (Instruction::Literal(text), range),
            [lone @ (Instruction::Literal(_), _), (Instruction::Print, _)] => lone,
            [lone @ (Instruction::Get(path), _), (Instruction::Print, _)]
                if opening == Opening::Operand || self.ignores_empty_scope(path) =>
            {
                lone
            }
            _ => (Instruction::Evaluate(self.place(code), opening), range),
        }
    }

    fn ignores_empty_scope(&mut self, path: u32) -> bool {
        let root = self.body().paths[path as usize].root;
        root.is_some_and(|root| matches!(root.reach, Reach::HERE | Reach::Global))
    }

    /// The operand that the sequence under `parent` gives, in a scope of its own.
    fn value_in(&mut self, parent: &Node, opening: Opening) -> (Instruction, TextRange) {
        let sequence = parent.child(Kind::Sequence);
        let range = sequence.as_ref().unwrap_or(parent).text_range();
        let code = self.scoped(sequence).code;
        self.operand(code, opening, range)
    }

    /// Ends the current function, and gives its position.
    fn finish_function(&mut self, code: Code) -> usize {
        self.body().entry = self.place(code);
        let outer = self.enclosing.pop().unwrap_or_default();
        let Draft { mut function, names, literals, .. } =
            std::mem::replace(&mut self.current, outer);
        function.body.names = names.into_iter().collect();
        function.body.literals = literals.into_iter().collect();
        add(&mut self.result.functions, function) as usize
    }

    fn error(&mut self, name: &'static str, range: TextRange, message: impl Into<String>) {
        if self.result.errors.len() < MAX_ERRORS {
            let place = Place { file: self.path.clone(), range };
            self.result.errors.push(Diagnostic::error(name, message).at(place));
        }
    }

    fn integer(&mut self, sign: &str, digits: &str, range: TextRange) -> i64 {
        format!("{sign}{digits}").parse().unwrap_or_else(|_| {
            self.error(SYNTAX_ERROR, range, "this integer does not fit in 64 bits");
            0
        })
    }
}
