//! Statements and blocks.

use lockstep_kernel::syntax::SyntaxKind;

use super::expression::Level;
use super::{Context, Grammar, Kind, MISPLACED_FUNCTION, NOT_ASSIGNABLE, OUTSIDE_LOOP, Shape};

impl Grammar<'_> {
    /// Statements, up to the `end` or `else` of an open block.
    pub(super) fn statements(&mut self) {
        loop {
            self.continuation();
            match self.parser.peek() {
                Kind::EndOfFile => return,
                Kind::End if self.open_blocks.contains(&self.parser.nth(1)) => return,
                Kind::Else if self.open_blocks.contains(&Kind::If) => return,
                Kind::End | Kind::Else => {
                    self.parser.error(self.parser.range(), "no open block matches this");
                    self.skip_line();
                }
                Kind::If => self.if_statement(),
                Kind::While | Kind::For => self.loop_statement(),
                _ => self.statement_and_body(),
            }
        }
    }

    /// The rest of a header's line, and the block that `keyword` opens.
    fn block(&mut self, keyword: Kind) {
        self.finish_line();
        self.open_blocks.push(keyword);
        self.node(Kind::Block, Self::statements);
        self.open_blocks.pop();
    }

    fn end(&mut self, keyword: Kind) {
        if !self.parser.at(Kind::End) || self.parser.nth(1) != keyword {
            return self.parser.expected(keyword.describe());
        }
        self.parser.bump();
        self.parser.bump();
        if keyword != Kind::Function {
            self.finish_line();
        }
    }

    fn statement_and_body(&mut self) {
        let mark = self.parser.mark();
        self.simple_statement();
        if self.pending_function.take().is_none() {
            return self.finish_line();
        }
        self.block(Kind::Function);
        self.end(Kind::Function);
        self.parser.wrap(mark, Kind::Definition);
    }

    fn loop_statement(&mut self) {
        let (mark, keyword) = (self.parser.mark(), self.parser.peek());
        self.parser.bump();
        if keyword == Kind::For {
            self.parser.expect(Kind::Identifier);
            self.parser.expect(Kind::In);
        }
        let first = self.parser.range();
        if self.header() == Shape::Null && keyword == Kind::For {
            self.parser.error(self.since(first), "`for` needs a sequence, not `null`");
        }
        self.block(keyword);
        self.end(keyword);
        self.parser.wrap(mark, if keyword == Kind::For { Kind::ForLoop } else { Kind::WhileLoop });
    }

    fn if_statement(&mut self) {
        let mark = self.parser.mark();
        self.condition();
        if !self.at_line_end() {
            self.one_line_branches();
            return self.parser.wrap(mark, Kind::IfLine);
        }
        self.block(Kind::If);
        self.parser.wrap(mark, Kind::Branch);
        let mut is_complete = false;
        while self.parser.at(Kind::Else) && !is_complete {
            self.node(Kind::Branch, |grammar| {
                grammar.parser.bump();
                is_complete = !grammar.parser.at(Kind::If);
                if !is_complete {
                    grammar.condition();
                }
                grammar.block(Kind::If);
            });
        }
        self.end(Kind::If);
        self.parser.wrap(mark, Kind::IfBlock);
    }

    fn condition(&mut self) {
        self.parser.bump();
        self.header();
        self.parser.expect(Kind::Then);
    }

    /// Without an `else`, a one-line `if` takes one line end for itself, or a keyword in its place.
    fn one_line_branches(&mut self) {
        self.one_line_branch();
        if self.parser.eat(Kind::Else) {
            self.one_line_branch();
        } else if !self.swallow_keyword() {
            self.finish_line();
            self.parser.eat(Kind::LineEnd);
        }
    }

    /// Takes a keyword, if one is next. `end` and the keyword after it count as one, as `else if` does.
    fn swallow_keyword(&mut self) -> bool {
        let ends = (0..).take_while(|it| self.parser.nth(*it) == Kind::End).count();
        let words = match (self.parser.nth(ends), self.parser.nth(ends + 1)) {
            (Kind::Else, Kind::If) => ends + 2,
            (last, _) if last.is_keyword() => ends + 1,
            _ => return false,
        };
        (0..words).for_each(|_| self.parser.bump_as(Kind::Swallowed));
        true
    }

    fn one_line_branch(&mut self) {
        if self.parser.at(Kind::If) {
            self.node(Kind::IfLine, |grammar| {
                grammar.condition();
                grammar.one_line_branches();
            });
        } else {
            self.simple_statement();
            self.forbid_function();
        }
    }

    /// The expression in the first line of a block.
    fn header(&mut self) -> Shape {
        let shape = self.expression();
        self.forbid_function();
        shape
    }

    fn forbid_function(&mut self) {
        if let Some(range) = self.pending_function.take() {
            let message = "a function cannot begin in the line of an `if`, `while` or `for`";
            self.reject(MISPLACED_FUNCTION, range, message);
        }
    }

    fn simple_statement(&mut self) {
        match self.parser.peek() {
            Kind::Break | Kind::Continue => self.node(Kind::LoopExit, Self::loop_exit),
            Kind::Return => self.node(Kind::ReturnStatement, |grammar| {
                grammar.parser.bump();
                if !grammar.at_statement_end() {
                    grammar.expression();
                }
            }),
            Kind::Not | Kind::True | Kind::False => self.assignment_or_command(),
            kind if kind.is_keyword() => self.parser.expected("a statement"),
            _ => self.assignment_or_command(),
        }
    }

    fn loop_exit(&mut self) {
        let innermost = self.open_blocks.iter().rfind(|keyword| **keyword != Kind::If);
        if !matches!(innermost, Some(Kind::While | Kind::For)) {
            let message = format!("`{}` is not in a loop of this function", self.parser.text());
            self.reject(OUTSIDE_LOOP, self.parser.range(), &message);
        }
        self.parser.bump();
    }

    fn assignment_or_command(&mut self) {
        let (mark, first) = (self.parser.mark(), self.parser.range());
        let head = self.statement_head();
        if matches!(self.parser.peek(), Kind::Equals | Kind::OperatorEquals) {
            if head == Shape::Computed {
                let message = "only a name, a member or an element can be assigned to";
                self.reject(NOT_ASSIGNABLE, self.since(first), message);
            }
            self.parser.bump();
            self.expression();
            return self.parser.wrap(mark, Kind::Assignment);
        }
        if !self.at_statement_end() {
            self.node(Kind::Arguments, Self::expressions);
        }
        self.parser.wrap(mark, Kind::Command);
        if !self.at_statement_end() {
            self.finish_line();
        }
    }

    fn statement_head(&mut self) -> Shape {
        self.operation(Level::Or, Context::Statement)
    }

    fn at_statement_end(&self) -> bool {
        self.at_line_end() || self.parser.at(Kind::Else)
    }
}
