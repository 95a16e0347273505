//! Running a program on a text, by backtracking.

use std::ops::Range;

use lockstep_kernel::{Host, Limit, with_stack};

use super::program::{Move, MoveId, Program, Register};
use super::set::{Class, Set, canonical};
use super::syntax::{Anchor, Bounds, Direction};

/// In the registers of a group that has not matched.
const UNSET: usize = usize::MAX;

pub(super) struct Search<'s> {
    program: &'s Program,
    text: &'s [u16],
    host: &'s Host,
    position: usize,
    registers: Vec<usize>,
    /// What each write replaced, oldest first.
    trail: Vec<(Register, usize)>,
    choices: Vec<Choice>,
}

/// Where to go on after a failure: from `position`, and then from each position up to `last`.
struct Choice {
    next: MoveId,
    position: usize,
    last: usize,
    trail: usize,
}

impl Direction {
    /// The `length` units that are next from `position`, and the position beyond them.
    fn step(self, text: &[u16], position: usize, length: usize) -> Option<(&[u16], usize)> {
        match self {
            Self::Forward => Some((text.get(position..position + length)?, position + length)),
            Self::Backward => {
                position.checked_sub(length).map(|start| (&text[start..position], start))
            }
        }
    }
}

impl<'s> Search<'s> {
    pub(super) fn new(
        program: &'s Program,
        text: &'s [u16],
        host: &'s Host,
    ) -> Result<Self, Limit> {
        host.labour(program.registers)?;
        let (registers, trail, choices) = (vec![UNSET; program.registers], Vec::new(), Vec::new());
        Ok(Self { program, text, host, position: 0, registers, trail, choices })
    }

    pub(super) fn group(&self, group: usize) -> Option<Range<usize>> {
        let [start, end] = Register::of_group(group).map(|it| self.registers[it.0]);
        (start != UNSET).then_some(start..end)
    }

    /// The position at which these moves are first accepted. A failure changes no register.
    pub(super) fn run(
        &mut self,
        mut next: MoveId,
        position: usize,
    ) -> Result<Option<usize>, Limit> {
        let (choices, trail) = (self.choices.len(), self.trail.len());
        self.position = position;
        while !matches!(self.program.moves[next], Move::Accept) {
            self.host.labour(1)?;
            self.host.reserve::<Choice>(self.choices.len() + self.trail.len())?;
            let Some(after) = self.make(next)?.or_else(|| self.backtrack(choices)) else {
                self.undo(trail);
                return Ok(None);
            };
            next = after;
        }
        self.choices.truncate(choices);
        Ok(Some(self.position))
    }

    /// Makes one move, and gives the next unless it fails.
    fn make(&mut self, current: MoveId) -> Result<Option<MoveId>, Limit> {
        let position = self.position;
        let (succeeds, next) = match self.program.moves[current] {
            Move::Accept => (true, current),
            Move::Units { ref set, bounds, direction, next } => {
                (self.take_units(set, bounds, direction, next)?, next)
            }
            Move::Anchor { anchor, next } => (self.is_at(anchor), next),
            Move::Either { first, second } => (true, self.prefer(first, second)),
            Move::Mark { mark, next } => {
                self.write(mark, position);
                (true, next)
            }
            Move::Capture { group, mark, next } => {
                let ([start, end], mark) = (Register::of_group(group), self.registers[mark.0]);
                self.write(start, mark.min(position));
                self.write(end, mark.max(position));
                (true, next)
            }
            Move::Reference { group, direction, next } => {
                (self.take_again(group, direction)?, next)
            }
            Move::Look { is_negated, body, next } => {
                let is_found = with_stack(|| self.run(body, position))?.is_some();
                self.position = position;
                (is_found != is_negated, next)
            }
            Move::Reset { count, next } => {
                self.write(count, 0);
                (true, next)
            }
            Move::Repeat { count, bounds, turn, next } => match self.registers[count.0] {
                done if done < bounds.least => (true, turn),
                done if done == bounds.most => (true, next),
                _ if bounds.is_greedy => (true, self.prefer(turn, next)),
                _ => (true, self.prefer(next, turn)),
            },
            Move::Forget { ref groups, next } => {
                self.host.labour(groups.len())?;
                groups.clone().for_each(|group| self.write(Register::of_group(group)[0], UNSET));
                (true, next)
            }
            Move::Count { count, least, mark, next } => {
                let done = self.registers[count.0];
                self.write(count, done + 1);
                (done < least || position != self.registers[mark.0], next)
            }
        };
        Ok(succeeds.then_some(next))
    }

    fn take_units(
        &mut self,
        set: &Set,
        bounds: Bounds,
        direction: Direction,
        next: MoveId,
    ) -> Result<bool, Limit> {
        let (mut count, mut shortest) = (0, self.position);
        while count < bounds.most
            && let Some((&[unit], beyond)) = direction.step(self.text, self.position, 1)
        {
            self.host.labour(1 + set.members.len())?;
            if !set.admits(unit, self.program.ignores_case) {
                break;
            }
            (count, self.position) = (count + 1, beyond);
            if count == bounds.least {
                shortest = beyond;
            }
        }
        if count > bounds.least {
            self.offer_shorter(next, shortest);
        }
        Ok(count >= bounds.least)
    }

    /// Takes the text of a group once more. One that has not matched counts as empty.
    fn take_again(&mut self, group: usize, direction: Direction) -> Result<bool, Limit> {
        let wanted = &self.text[self.group(group).unwrap_or_default()];
        let Some((found, beyond)) = direction.step(self.text, self.position, wanted.len()) else {
            return Ok(false);
        };
        self.host.labour(wanted.len())?;
        self.position = beyond;
        let folded = |unit: &u16| if self.program.ignores_case { canonical(*unit) } else { *unit };
        Ok(found.iter().map(folded).eq(wanted.iter().map(folded)))
    }

    fn is_at(&self, anchor: Anchor) -> bool {
        let (before, after) = self.text.split_at(self.position);
        let is_word = |unit: Option<&u16>| unit.is_some_and(|it| Class::Word.contains(*it));
        match anchor {
            Anchor::Start => before.is_empty(),
            Anchor::End => after.is_empty(),
            Anchor::Boundary => is_word(before.last()) != is_word(after.first()),
            Anchor::NoBoundary => is_word(before.last()) == is_word(after.first()),
        }
    }

    fn prefer(&mut self, first: MoveId, next: MoveId) -> MoveId {
        let (position, trail) = (self.position, self.trail.len());
        self.choices.push(Choice { next, position, last: position, trail });
        first
    }

    /// Offers every position between here and `last`, the nearest first.
    fn offer_shorter(&mut self, next: MoveId, last: usize) {
        let position = if last < self.position { self.position - 1 } else { self.position + 1 };
        self.choices.push(Choice { next, position, last, trail: self.trail.len() });
    }

    /// Takes up the latest choice, if there are more than `kept`.
    fn backtrack(&mut self, kept: usize) -> Option<MoveId> {
        let has_choice = self.choices.len() > kept;
        let Choice { next, position, last, trail } = self.choices.pop_if(|_| has_choice)?;
        self.undo(trail);
        self.position = position;
        if position != last {
            self.offer_shorter(next, last);
        }
        Some(next)
    }

    fn write(&mut self, register: Register, number: usize) {
        self.trail.push((register, std::mem::replace(&mut self.registers[register.0], number)));
    }

    fn undo(&mut self, kept: usize) {
        for (register, number) in self.trail.drain(kept..).rev() {
            self.registers[register.0] = number;
        }
    }
}
