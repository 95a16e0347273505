//! Declaring and mentioning names: constants, omissible parameters and capture.

use lockstep_kernel::TextRange;

use super::{CONSTANT, Lowerer, NOTHING_PIPED, OMISSIBLE, add};
use crate::resolve::code::{Borrower, Mutability, Name, PIPE_VALUE, Reach};
use crate::resolve::symbols::{Declaration, Mention, Origin, Usage, Visible};
use crate::syntax::Parts;
use crate::syntax::{Kind, Node, Token};

/// What `$` or `%` directly under a node says. Anything else that declares makes a constant.
pub(super) fn mutability(node: &Node) -> Mutability {
    node.token(Kind::Dollar).map_or(Mutability::Constant, |_| Mutability::Variable)
}

impl Declaration {
    pub(super) fn constant(name: &str, origin: Origin, range: TextRange) -> Self {
        let (name, mutability) = (name.into(), Mutability::Constant);
        Self { name, origin, mutability, is_text: false, range, extent: range, scope: range }
    }

    pub(super) fn of(node: &Node, name: &Token, origin: Origin) -> Self {
        Self {
            mutability: mutability(node),
            is_text: node.token(Kind::Text).is_some(),
            extent: node.text_range(),
            ..Self::constant(name.text(), origin, name.text_range())
        }
    }
}

impl Lowerer {
    pub(super) fn declare(&mut self, mut new: Declaration, reach: Reach) {
        let (height, name, origin) = (self.scopes.height(reach), new.name.clone(), new.origin);
        let old = self.scopes.find(&name, reach).filter(|old| old.height == height);
        let old = old.map(|old| &self.result.symbols.declarations[old.declaration]);
        if matches!(origin, Origin::Accessor | Origin::Function(_))
            && old.is_some_and(|old| old.mutability == Mutability::Constant)
        {
            self.error(
                CONSTANT,
                new.range,
                format!("`{name}` is already a constant of this scope"),
            );
        }
        new.scope = self.scopes.range(height);
        let declaration = add(&mut self.result.symbols.declarations, new) as usize;
        if !matches!(origin, Origin::AssignmentPipe | Origin::Module) {
            self.scopes.insert(name, Visible { height, declaration, is_used: false });
        }
    }

    /// Notes a use of a name, and gives whether it was declared `@text`.
    pub(super) fn mention(
        &mut self,
        name: &str,
        range: TextRange,
        reach: Reach,
        usage: Usage,
    ) -> bool {
        let visible = self.scopes.find(name, reach).map(|visible| {
            visible.is_used = true;
            *visible
        });
        let height = visible.map_or(0, |visible| visible.height);
        let is_captured = reach == Reach::HERE && self.borrow(name, height);
        let declaration = visible.map(|visible| visible.declaration);
        let mention = Mention { name: name.into(), range, reach, usage, declaration, is_captured };
        self.result.symbols.mentions.push(mention);
        let Some(declaration) = declaration else {
            if name == PIPE_VALUE {
                self.error(NOTHING_PIPED, range, "`[]` stands in no call that follows `|>`");
            }
            return false;
        };
        let Declaration { mutability, origin, is_text, .. } =
            self.result.symbols.declarations[declaration];
        match usage {
            Usage::Write if mutability == Mutability::Constant => {
                self.error(CONSTANT, range, format!("`{name}` is a constant, and cannot be set"));
            }
            Usage::Read | Usage::Call(_) if origin == Origin::Omissible => {
                let message =
                    format!("`{name}` may be omitted, so it needs a fallback: `<{name} ? …>`");
                self.error(OMISSIBLE, range, message);
            }
            _ => {}
        }
        is_text
    }

    /// Tells each function between here and the scope at `height` that the name comes from outside.
    /// Gives whether there is any.
    fn borrow(&mut self, name: &str, height: usize) -> bool {
        let drafts = std::iter::once(&mut self.current).chain(self.enclosing.iter_mut().rev());
        let mut is_captured = false;
        for draft in drafts.take_while(|draft| height < draft.height) {
            let borrower = match (is_captured, draft.is_in_defaults) {
                (true, _) => Borrower::Nested,
                (false, true) => Borrower::Default,
                (false, false) => Borrower::Itself,
            };
            let name = Name(draft.names.insert_full(name.into()).0 as u32);
            if draft.borrowed.insert((name, borrower)) {
                draft.function.body.borrowed.push((name, borrower));
            } else if is_captured {
                break;
            }
            is_captured |= borrower == Borrower::Itself;
        }
        is_captured
    }
}
