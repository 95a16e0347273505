//! Generators as proptest strategies.

use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::pruning::Pruning;
use super::{Mix, Program};
use crate::generate::Choices;
use crate::languages::Registered;
use crate::protocol::Request;

#[derive(Clone, Debug)]
pub(crate) struct Programs(pub(crate) Mix);

impl Strategy for Programs {
    type Tree = Tree;
    type Value = Request;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Tree::Tape(self.0.language, self.0.nth(runner.rng().next_u64(), 0).into()))
    }
}

/// Shrinks a program by its tape, and then by its syntax tree.
pub(crate) enum Tree {
    Tape(&'static Registered, Shrinking),
    Syntax(Pruning),
}

impl Tree {
    /// Goes on by the syntax tree, if the tape has nothing more to offer.
    fn or_prune(&mut self, has_more: bool) -> bool {
        if let (Self::Tape(language, tape), false) = (&*self, has_more) {
            *self = Self::Syntax(Pruning::new(language, tape.current()));
            return self.simplify();
        }
        has_more
    }
}

impl ValueTree for Tree {
    type Value = Request;

    fn current(&self) -> Request {
        match self {
            Self::Tape(_, tape) => tape.current(),
            Self::Syntax(pruning) => pruning.current(),
        }
    }

    fn simplify(&mut self) -> bool {
        let has_more = match self {
            Self::Tape(_, tape) => tape.simplify(),
            Self::Syntax(pruning) => pruning.simplify(),
        };
        self.or_prune(has_more)
    }

    fn complicate(&mut self) -> bool {
        let has_more = match self {
            Self::Tape(_, tape) if tape.candidate.is_none() => return false,
            Self::Tape(_, tape) => tape.complicate(),
            Self::Syntax(pruning) => pruning.complicate(),
        };
        self.or_prune(has_more)
    }
}

/// Shrinks a program by cutting stretches out of its tape, or zeroing them, longest first.
pub(crate) struct Shrinking {
    /// The simplest program known to fail.
    best: Program,
    /// The program on trial.
    candidate: Option<Program>,
    width: usize,
    start: usize,
    edit: TapeEdit,
}

#[derive(Clone, Copy)]
enum TapeEdit {
    Cut,
    Zero,
}

impl From<Program> for Shrinking {
    fn from(best: Program) -> Self {
        Self {
            width: best.tape.len().div_ceil(2),
            best,
            candidate: None,
            start: 0,
            edit: TapeEdit::Cut,
        }
    }
}

impl Shrinking {
    /// Offers ever shorter programs, until none is left or `still_holds` gives no answer.
    pub(crate) fn search(mut self, mut still_holds: impl FnMut(&Program) -> Option<bool>) {
        let mut has_more = self.simplify();
        while has_more && let Some(holds) = still_holds(self.program()) {
            has_more = if holds { self.simplify() } else { self.complicate() };
        }
    }

    /// The program on trial, or else the best.
    fn program(&self) -> &Program {
        self.candidate.as_ref().unwrap_or(&self.best)
    }

    /// Moves on to the next edit that gives a shorter program.
    fn propose(&mut self) -> bool {
        while self.width > 0 {
            let (mut tape, edit) = (self.best.tape.clone(), self.edit);
            let stretch = self.start.min(tape.len())..(self.start + self.width).min(tape.len());
            match edit {
                _ if stretch.is_empty() => {
                    (self.start, self.width) = (0, self.width / 2);
                    continue;
                }
                TapeEdit::Cut => {
                    tape.drain(stretch);
                    self.edit = TapeEdit::Zero;
                }
                TapeEdit::Zero => {
                    tape[stretch].fill(0);
                    (self.edit, self.start) = (TapeEdit::Cut, self.start + self.width);
                }
            }
            let program = self.best.written(Choices::replaying(tape));
            self.candidate =
                Some(program).filter(|it| it.request.size() < self.best.request.size());
            if self.candidate.is_some() {
                return true;
            }
        }
        false
    }
}

impl ValueTree for Shrinking {
    type Value = Request;

    fn current(&self) -> Request {
        self.program().request.clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(failing) = self.candidate.take() {
            (self.best, self.edit) = (failing, TapeEdit::Cut);
        }
        self.propose()
    }

    fn complicate(&mut self) -> bool {
        self.candidate.take().is_some() && self.propose()
    }
}
