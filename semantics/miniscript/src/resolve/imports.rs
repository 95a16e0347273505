//! The modules that a file imports by a literal name.

use lockstep_kernel::{Db, SourceFile};
use smol_str::SmolStr;

use super::code::{Constant, Instruction, Use};
use super::{body, items};
use crate::intrinsic::Intrinsic;

#[salsa::tracked(returns(deref))]
pub(crate) fn imported_names(db: &dyn Db, file: SourceFile) -> Vec<SmolStr> {
    let mut names = Vec::new();
    for body in items(db, file).iter().map(|item| body(db, *item)) {
        for pair in body.code.windows(2) {
            if let [Instruction::Constant(argument), Instruction::Name(callee, _, Use::Call(1))] =
                *pair
                && let Constant::String(name) = argument
                && body.text(callee) == Intrinsic::Import.name()
            {
                names.push(body.text(name).clone());
            }
        }
    }
    names
}
