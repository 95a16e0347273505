//! Opening a sequence, printing in it, and closing it.

use lockstep_kernel::{Stack, Text};

use super::frame::{Destination, Frame, Role};
use super::state::Control;
use super::{Machine, Step};
use crate::resolve::code::{Opening, Sequence};
use crate::rule::{Fallible, Rule, Stop};
use crate::value::Value;
use crate::value::output::{Piece, Spacing};

impl Machine<'_> {
    /// Makes a sequence the running one, in a scope of its own.
    #[inline(always)]
    pub(super) fn open(
        &mut self,
        unit: u32,
        sequence: Sequence,
        role: Role,
        destination: Destination,
    ) {
        self.waiting.put(self.frame.clone());
        let frame = &mut self.frame;
        (frame.unit, frame.code) = (unit, &self.units[unit as usize].body.code);
        (frame.next, frame.end) = (sequence.start, sequence.end);
        (frame.role, frame.destination) = (role, destination);
        (frame.scope, frame.arguments) = (frame.scope + 1, 0);
        frame.calls += u32::from(matches!(role, Role::Function | Role::Job));
        frame.operands = self.operands.len() as u32;
        frame.pieces = self.pieces.len() as u32;
        frame.jobs = self.jobs.len() as u32;
    }

    /// Opens a function or a file.
    #[inline(always)]
    pub(super) fn open_body(&mut self, unit: u32, destination: Destination) {
        self.open(unit, self.units[unit as usize].body.entry, Role::Function, destination);
    }

    /// `sequence/open`
    #[inline(always)]
    pub(super) fn evaluate(&mut self, sequence: Sequence, opening: Opening) -> Rule {
        let role = if opening == Opening::Argument { Role::Argument } else { Role::Plain };
        self.open(self.frame.unit, sequence, role, Destination::Operand);
        self.frame.scope -= u32::from(opening == Opening::Operand);
        Rule::SequenceOpen
    }

    /// `sequence/open`
    pub(super) fn evaluate_piped(&mut self, sequence: Sequence, above: u32) -> Step {
        let piped = self.operands[self.operands.len() - 1 - above as usize].clone();
        let rule = self.evaluate(sequence, Opening::Argument);
        self.bind(self.variables.pipe, piped).map(|()| rule)
    }

    /// `print/fragment`
    pub(super) fn print_fragment(&mut self, text: u32) -> Step {
        let Value::String(text) = self.literal(text) else { return Err(Stop::stuck()) };
        self.pieces.put(Piece::Fragment(text.clone()));
        Ok(Rule::PrintFragment)
    }

    /// `print/space`
    pub(super) fn print_space(&mut self, written: u32) -> Step {
        let written = self.world.text(self.literal(written))?;
        let space = match self.frame.format.as_ref().map_or(&Spacing::Default, |it| &it.spacing) {
            Spacing::Default if *written.read() != *" " => Some(Text::new(" ".to_owned())),
            Spacing::Default | Spacing::Verbatim => Some(written),
            Spacing::IgnoreAll => None,
            Spacing::Custom(value) => Some(self.world.text(value)?),
        };
        self.pieces.extend(space.map(Piece::Space));
        Ok(Rule::PrintSpace)
    }

    /// `print/value`, `print/only`
    #[inline(always)]
    pub(super) fn print_operand(&mut self) -> Step {
        let Frame { next, end, pieces, destination, .. } = self.frame;
        if next == end
            && self.pieces.len() == pieces as usize
            && destination == Destination::Operand
        {
            self.leave()?;
            self.focus_on_opener();
            self.tidy();
            return Ok(Rule::PrintOnly);
        }
        let value = self.take()?;
        self.deliver(value, Destination::Output);
        Ok(Rule::PrintValue)
    }

    #[inline(always)]
    pub(super) fn deliver(&mut self, value: Value, destination: Destination) {
        match (destination, value) {
            (Destination::Operand, value) => self.operands.put(value),
            (Destination::Output, Value::Nothing) => {}
            (Destination::Output, value) => self.pieces.put(Piece::Value(value)),
        }
    }

    /// Takes the pieces from `start` on, and gives the value that they amount to.
    #[inline(always)]
    pub(super) fn take_output(&mut self, start: usize) -> Fallible<(Value, Rule)> {
        if let [Piece::Value(only)] = &mut self.pieces[start..] {
            let only = std::mem::take(only);
            self.pieces.pop();
            return Ok((only, Rule::OutputSingle));
        }
        let folded = self.world.fold(&self.pieces[start..]);
        self.pieces.truncate(start);
        folded
    }

    /// The `output/` and `numeral/` rules, and `program/end`.
    #[inline(always)]
    pub(super) fn close(&mut self) -> Step {
        if self.waiting.is_empty() {
            return self.end();
        }
        if self.frame.format.is_some()
            && let Some(rule) = self.spell_disputed_numbers()?
        {
            return Ok(rule);
        }
        let (value, rule) = self.take_output(self.frame.pieces as usize)?;
        let destination = self.leave()?;
        self.deliver(value, destination);
        self.focus_on_opener();
        Ok(rule)
    }

    /// Goes back to the sequence that waits, and gives where it wants the value.
    #[inline(always)]
    fn leave(&mut self) -> Fallible<Destination> {
        let destination = self.frame.destination;
        let Some(outer) = self.waiting.pop() else { return Err(Stop::stuck()) };
        self.frame = outer;
        self.variables.leave_above(self.frame.scope);
        Ok(destination)
    }

    #[inline(always)]
    fn focus_on_opener(&mut self) {
        self.focus = (self.frame.unit, self.frame.next.saturating_sub(1));
    }

    /// Leaves the running sequence in the middle.
    pub(super) fn abandon(&mut self) -> Fallible<Destination> {
        self.operands.truncate(self.frame.operands as usize);
        self.pieces.truncate(self.frame.pieces as usize);
        self.jobs.truncate(self.frame.jobs as usize);
        self.leave()
    }

    /// `program/end`
    #[cold]
    fn end(&mut self) -> Step {
        let value = self.take()?;
        let text = self.world.text(&value)?;
        self.world.host.print(&text.read())?;
        self.control = Control::Ended;
        Ok(Rule::ProgramEnd)
    }
}
