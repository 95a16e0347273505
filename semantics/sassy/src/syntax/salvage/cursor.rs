//! A place among the tokens, and the game's ways to go on after one that does not fit.

use lockstep_kernel::syntax::Token;
use lockstep_kernel::{TextRange, TextSize, with_stack};

use super::kinds::{Kinds, of};
use super::{Repair, lexer};
use crate::syntax::kind::Kind;

/// The construct under way cannot go on. The kind tells apart the points at which it can stop.
pub(super) struct Misfit(pub(super) Kind);

pub(super) type Progress = Result<(), Misfit>;

/// What the constructs around the current one go on with.
#[derive(Clone, Copy)]
struct Context {
    /// What may come right after the current one.
    next: Kinds,
    /// What may come after any of them, where skipping stops.
    anchors: Kinds,
    room: usize,
}

pub(super) struct Cursor<'t> {
    text: &'t str,
    tokens: Vec<Token<Kind>>,
    position: usize,
    kept: Vec<Token<Kind>>,
    context: Context,
    /// Whether no token has fitted since the last mistake. The game is less careful then.
    is_recovering: bool,
    /// The points at which constructs were given up since a token fitted, and where the last was.
    given_up: (Vec<(Kind, Kind)>, usize),
    /// During a look ahead, whether all has fitted.
    trial: Option<bool>,
    repair: Repair,
    /// The number of repairs so far.
    repairs: usize,
    /// What had been repaired when the file was lost, if it was. Nothing later counts.
    lost_after: Option<Repair>,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str, max_nesting: usize) -> Self {
        let (tokens, has_skipped) = lexer::tokenize(text);
        let end = of(&[Kind::EndOfFile]);
        Self {
            text,
            tokens,
            position: 0,
            kept: Vec::new(),
            // A level of the tree is at most two constructs.
            context: Context { next: end, anchors: end, room: max_nesting.saturating_mul(2) },
            is_recovering: false,
            given_up: Default::default(),
            trial: None,
            repair: if has_skipped { Repair::Characters } else { Repair::None },
            repairs: 0,
            lost_after: None,
        }
    }

    pub(super) fn repair(&self) -> Repair {
        self.lost_after.map_or(self.repair, |it| it.max(Repair::Tokens))
    }

    /// The tokens that were kept or added, with all between them as space.
    pub(super) fn finish(self) -> Option<Vec<Token<Kind>>> {
        let (mut all, mut end) = (Vec::new(), TextSize::default());
        let space = |from, to| {
            (from < to).then(|| Token { kind: Kind::Space, range: TextRange::new(from, to) })
        };
        for token in self.kept {
            all.extend(space(end, token.range.start()).into_iter().chain([token]));
            end = token.range.end();
        }
        all.extend(space(end, TextSize::of(self.text)));
        self.lost_after.is_none().then_some(all)
    }

    pub(super) fn nth(&self, distance: usize) -> Kind {
        self.tokens.get(self.position + distance).map_or(Kind::EndOfFile, |it| it.kind)
    }

    pub(super) fn peek(&self) -> Kind {
        self.nth(0)
    }

    pub(super) fn text(&self) -> &'t str {
        self.tokens.get(self.position).map_or("", |it| &self.text[it.range])
    }

    /// Keeps the current token.
    pub(super) fn bump(&mut self) {
        self.kept.extend(self.tokens.get(self.position));
        self.position += 1;
        if self.trial.is_none() {
            self.end_recovery();
        }
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.peek() == kind;
        if is_there {
            self.bump();
        }
        is_there
    }

    /// Adds a token without text. As a number, it is a hole.
    pub(super) fn add(&mut self, kind: Kind) {
        let end = self.kept.last().map_or_else(TextSize::default, |it| it.range.end());
        self.kept.push(Token { kind, range: TextRange::empty(end) });
    }

    /// Takes a token of this kind, after which comes one of `then`. It may stand behind a stray one,
    /// or be missing. It is kept even if neither helps, so that its construct is closed.
    pub(super) fn need(&mut self, kind: Kind, then: Kinds) -> Progress {
        if self.peek() == kind || self.drop_stray(of(&[kind])) {
            self.bump();
            return Ok(());
        }
        self.add(kind);
        if self.trial.is_some() || !self.in_context(then).has(self.peek()) {
            return Err(Misfit(kind));
        }
        self.begin_recovery(Repair::Tokens);
        Ok(())
    }

    /// Comes before a choice by one of `wanted`.
    pub(super) fn approach(&mut self, wanted: Kinds) -> Progress {
        let may_go_on = self.is_recovering || wanted.has(self.peek()) || self.drop_stray(wanted);
        if may_go_on { Ok(()) } else { Err(Misfit(Kind::Error)) }
    }

    /// As [`Self::approach`], where there is no other way on.
    pub(super) fn reach(&mut self, wanted: Kinds) -> Progress {
        self.approach(wanted)?;
        if wanted.has(self.peek()) { Ok(()) } else { Err(Misfit(Kind::Error)) }
    }

    /// Items that begin with one of `first`, up to one of `close`.
    pub(super) fn repeat(
        &mut self,
        first: Kinds,
        close: Kinds,
        item: impl Fn(&mut Self),
    ) -> Progress {
        let wanted = first.or(close);
        self.approach(wanted)?;
        while first.has(self.peek()) {
            self.before(wanted, &item);
            if !self.is_recovering && !wanted.has(self.peek()) && self.trial.is_none() {
                let is_one = wanted.has(self.nth(1)) && !self.context.anchors.has(self.peek());
                self.begin_recovery(if is_one { Repair::Tokens } else { Repair::Constructs });
                self.skip_to(wanted);
            }
        }
        Ok(())
    }

    /// Reads a part of the current construct, after which comes one of `then`.
    pub(super) fn before<T>(&mut self, then: Kinds, part: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context;
        (self.context.next, self.context.anchors) = (self.in_context(then), outer.anchors.or(then));
        let result = part(self);
        self.context = outer;
        result
    }

    /// Reads a construct, and says whether it got to its end. If not, it skips to what some
    /// construct around it can go on with.
    pub(super) fn construct(
        &mut self,
        name: Kind,
        read: impl FnOnce(&mut Self) -> Progress,
    ) -> bool {
        let Some(room) = self.context.room.checked_sub(1) else {
            (self.lost_after, self.position) = (Some(Repair::Constructs), self.tokens.len());
            return false;
        };
        self.context.room = room;
        let progress = with_stack(|| read(self));
        self.context.room = room + 1;
        let Err(Misfit(point)) = progress else { return true };
        if self.trial.is_some() {
            (self.trial, self.position) = (Some(false), self.tokens.len());
            return false;
        }
        self.begin_recovery(Repair::Constructs);
        // To stop twice at one point and one token would be to go round for ever.
        let (points, position) = &mut self.given_up;
        self.position += usize::from(*position == self.position && points.contains(&(name, point)));
        *position = self.position;
        if !points.contains(&(name, point)) {
            points.push((name, point));
        }
        self.skip_to(of(&[]));
        false
    }

    /// Reads what the game needs for its tree. Without it, the whole file is lost.
    pub(super) fn vital(&mut self, read: impl FnOnce(&mut Self) -> Progress) -> Progress {
        read(self).inspect_err(|_| self.lose())
    }

    pub(super) fn lose(&mut self) {
        if self.trial.is_none() {
            self.lost_after.get_or_insert(self.repair);
        }
    }

    /// Looks ahead, as the game does to tell similar statements apart. It mends nothing there.
    pub(super) fn foresee(&mut self, read: impl FnOnce(&mut Self) -> bool) -> Progress {
        if self.trial.is_some() {
            return Ok(());
        }
        let (position, kept) = (self.position, self.kept.len());
        self.trial = Some(true);
        let fits = read(self) & (self.trial.take() == Some(true));
        self.position = position;
        self.kept.truncate(kept);
        if fits { Ok(()) } else { Err(Misfit(Kind::EndOfFile)) }
    }

    /// Reads a statement. If that says that it is spoilt, one that only fails takes its place.
    pub(super) fn or_failing(&mut self, read: impl FnOnce(&mut Self) -> bool) {
        let (position, kept) = (self.position, self.kept.len());
        if read(self) {
            return;
        }
        self.kept.truncate(kept);
        // If no token was used up, the same statement is about to be tried again.
        if let Some(first) = self.tokens.get(position).filter(|_| self.position > position) {
            self.kept.push(Token { kind: Kind::AtWhile, ..*first });
            [Kind::Number, Kind::OpenBrace, Kind::CloseBrace]
                .into_iter()
                .for_each(|it| self.add(it));
        }
    }

    /// Reads something, and keeps none of it unless that says so.
    pub(super) fn or_nothing(&mut self, read: impl FnOnce(&mut Self) -> bool) {
        let kept = self.kept.len();
        if !read(self) {
            self.kept.truncate(kept);
        }
    }

    /// Reads something in which even a repair of one token is no sure thing.
    pub(super) fn warily<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.repairs;
        let result = read(self);
        if self.repairs > before {
            self.repair = Repair::Constructs;
        }
        result
    }

    fn in_context(&self, kinds: Kinds) -> Kinds {
        if kinds.may_end() { kinds.or(self.context.next) } else { kinds }
    }

    fn drop_stray(&mut self, wanted: Kinds) -> bool {
        let is_stray = self.trial.is_none() && wanted.has(self.nth(1));
        if is_stray {
            self.begin_recovery(Repair::Tokens);
            self.position += 1;
            self.end_recovery();
        }
        is_stray
    }

    fn skip_to(&mut self, wanted: Kinds) {
        while !wanted.or(self.context.anchors).has(self.peek()) {
            self.position += 1;
        }
    }

    pub(super) fn begin_recovery(&mut self, repair: Repair) {
        (self.is_recovering, self.repair) = (true, self.repair.max(repair));
        self.repairs += 1;
    }

    fn end_recovery(&mut self) {
        self.is_recovering = false;
        self.given_up.0.clear();
    }
}
