//! A cursor over tokens that writes down a tree.

use rowan::{TextRange, TextSize};
use smol_str::SmolStr;

use super::{Event, Parse, Role, SYNTAX_ERROR, Spelling, SyntaxKind, Token, Tree};
use crate::{Deviation, Diagnostic, Edit, Limit, Place, Side, with_stack};

/// A point from which [`Parser::wrap`] can make a node after the fact.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    first_event: u32,
    first_child: usize,
}

/// The state of a recursive-descent parse. Spaces and comments are placed in the tree for you,
/// outside the nodes that they border.
///
/// Once the tree is deeper than the limit, the parser sees the end of the file from there on, so
/// every loop and recursion of the grammar winds down by itself.
pub struct Parser<'t, K> {
    file: SmolStr,
    text: &'t str,
    /// Every token not yet in the tree, last first.
    unplaced: Vec<Token<K>>,
    /// Those of them that the grammar sees, last first.
    ahead: Vec<Token<K>>,
    previous_end: TextSize,
    root: K,
    events: Vec<Event>,
    /// The height of each finished node that has no parent yet.
    heights: Vec<usize>,
    depth: usize,
    max_nesting: usize,
    too_deep: Option<TextRange>,
    errors: Vec<Diagnostic>,
    spellings: Vec<Spelling>,
}

impl<'t, K: SyntaxKind> Parser<'t, K> {
    /// More errors than this say nothing new about a file.
    const MAX_ERRORS: usize = 100;

    /// A parser at the first of `tokens`, which cover `text` without gaps. `root` is the kind of
    /// the node around them all.
    pub fn new(
        file: &str,
        text: &'t str,
        mut tokens: Vec<Token<K>>,
        root: K,
        max_nesting: usize,
    ) -> Self {
        tokens.reverse();
        let mut ahead = tokens.clone();
        ahead.retain(|token| is_seen(token.kind));
        Self {
            file: file.into(),
            text,
            root,
            events: Vec::with_capacity(2 * tokens.len()),
            ahead,
            unplaced: tokens,
            previous_end: TextSize::default(),
            heights: Vec::new(),
            depth: 0,
            max_nesting,
            too_deep: None,
            errors: Vec::new(),
            spellings: Vec::new(),
        }
    }

    /// The token `distance` ahead of the current one.
    #[inline]
    pub fn token(&self, distance: usize) -> Token<K> {
        match self.ahead.len().checked_sub(distance + 1) {
            Some(index) => self.ahead[index],
            None => Token { kind: K::END, range: TextRange::empty(self.previous_end) },
        }
    }

    /// The kind of the token `distance` ahead.
    #[inline]
    pub fn nth(&self, distance: usize) -> K {
        self.token(distance).kind
    }

    /// The kind of the current token.
    #[inline]
    pub fn peek(&self) -> K {
        self.nth(0)
    }

    /// Whether the current token is of this kind.
    #[inline]
    pub fn at(&self, kind: K) -> bool {
        self.peek() == kind
    }

    /// The bytes of the current token.
    pub fn range(&self) -> TextRange {
        self.token(0).range
    }

    /// The text of the current token.
    pub fn text(&self) -> &'t str {
        &self.text[self.range()]
    }

    /// The text of the whole file.
    pub fn source(&self) -> &'t str {
        self.text
    }

    /// The empty range just after the last token taken: where something missing belongs.
    pub fn gap(&self) -> TextRange {
        TextRange::empty(self.previous_end)
    }

    /// Takes the current token.
    #[inline]
    pub fn bump(&mut self) {
        self.bump_as(self.peek());
    }

    /// Takes the current token, giving it another kind.
    pub fn bump_as(&mut self, kind: K) {
        self.place_trivia();
        if let Some(token) = self.ahead.pop() {
            self.unplaced.pop();
            self.place(Token { kind, ..token });
            self.previous_end = token.range.end();
        }
    }

    /// Replaces the current token by `parts`, which cover the same bytes and are all code.
    pub fn split(&mut self, parts: &[Token<K>]) {
        self.place_trivia();
        if self.ahead.pop().is_some() {
            self.unplaced.pop();
            self.ahead.extend(parts.iter().rev());
            self.unplaced.extend(parts.iter().rev());
        }
    }

    /// Takes the current token if it is of this kind.
    #[inline]
    pub fn eat(&mut self, kind: K) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Takes a token of this kind, or reports that it is missing.
    pub fn expect(&mut self, kind: K) -> bool {
        let found = self.eat(kind);
        if !found {
            self.expected(kind.describe());
        }
        found
    }

    /// Marks where a node may turn out to have begun.
    pub fn mark(&mut self) -> Mark {
        self.place_trivia();
        Mark { first_event: self.events.len() as u32, first_child: self.heights.len() }
    }

    /// Makes a node of everything since `mark`. A mark can be used again, for a wider node.
    pub fn wrap(&mut self, mark: Mark, kind: K) {
        let children = self.heights.drain(mark.first_child.min(self.heights.len())..);
        let height = children.max().unwrap_or(0) + 1;
        self.heights.push(height);
        if height > self.max_nesting {
            self.give_up();
        }
        self.events.push(Event::Node { kind: K::kind_to_raw(kind), first: mark.first_event });
    }

    /// Makes a node of what `contents` takes.
    pub fn node<T>(&mut self, kind: K, contents: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let result = self.nested(contents);
        self.wrap(mark, kind);
        result
    }

    /// Runs a part of the grammar that may recur. [`Self::node`] does this for you.
    pub fn nested<T>(&mut self, contents: impl FnOnce(&mut Self) -> T) -> T {
        self.descend();
        let result = with_stack(|| contents(self));
        self.ascend();
        result
    }

    /// The first half of [`Self::nested`], for a grammar that keeps state beside its parser.
    pub fn descend(&mut self) {
        self.depth += 1;
        if self.depth > self.max_nesting {
            self.give_up();
        }
    }

    /// The second half of [`Self::nested`].
    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    /// Puts the current token in an error node, without a report.
    pub fn skip(&mut self) {
        self.node(K::ERROR, Self::bump);
    }

    /// Reports that `what` should stand where the current token does.
    pub fn expected(&mut self, what: &str) {
        let found = match self.text() {
            "" => "the end of the file".to_owned(),
            text if text.trim().is_empty() => "the end of the line".to_owned(),
            text => format!(
                "`{}`",
                text.chars().take_while(|c| *c != '\n').take(40).collect::<String>()
            ),
        };
        self.error(self.range(), format!("expected {what}, found {found}"));
    }

    /// Reports a plain syntax error.
    pub fn error(&mut self, range: TextRange, message: impl Into<String>) {
        self.report(range, Diagnostic::error(SYNTAX_ERROR, message));
    }

    /// Reports an error, unless one stands at the same place: a second would be an echo.
    pub fn report(&mut self, range: TextRange, error: Diagnostic) {
        let mut places = self.errors.iter().filter_map(|error| error.place.as_ref());
        if self.errors.len() < Self::MAX_ERRORS
            && !places.any(|place| place.range.start() == range.start())
        {
            self.errors.push(error.at(Place { file: self.file.clone(), range }));
        }
    }

    /// Gives help to the first error after so many, if there is one and it has none.
    pub fn advise(&mut self, errors_before: usize, help: &str) {
        if let Some(error) = self.errors.get_mut(errors_before) {
            error.help.get_or_insert_with(|| help.to_owned());
        }
    }

    /// The number of errors so far.
    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    /// Whether a line ends between the last token taken and the current one.
    pub fn is_on_new_line(&self) -> bool {
        self.text[TextRange::new(self.previous_end, self.range().start())].contains('\n')
    }

    /// Records a use of one side's syntax.
    pub fn spelling(
        &mut self,
        deviation: &'static Deviation,
        side: Side,
        range: TextRange,
        fix: impl IntoIterator<Item = Edit>,
    ) {
        let place = Place { file: self.file.clone(), range };
        self.spellings.push(Spelling { deviation, side, place, fix: fix.into_iter().collect() });
    }

    /// Closes the root around whatever is left.
    pub fn finish(mut self) -> Parse {
        while let Some(token) = self.unplaced.pop() {
            self.place(token);
        }
        if let Some(range) = self.too_deep {
            // Nothing later should have to walk a tree this deep.
            self.events.clear();
            self.place(Token { kind: K::ERROR, range: TextRange::up_to(TextSize::of(self.text)) });
            let error = Limit::Nesting.exceeded(self.max_nesting as u64);
            self.errors = vec![error.at(Place { file: self.file, range })];
            self.spellings.clear();
        }
        self.events.push(Event::Node { kind: K::kind_to_raw(self.root), first: 0 });
        let tree = Tree::new(self.text, self.events);
        Parse { tree, errors: self.errors, spellings: self.spellings }
    }

    fn give_up(&mut self) {
        self.too_deep = self.too_deep.or(Some(self.range()));
        self.ahead.clear();
    }

    #[inline]
    fn place(&mut self, token: Token<K>) {
        self.events.push(Event::Token { kind: K::kind_to_raw(token.kind), end: token.range.end() });
    }

    #[inline]
    fn place_trivia(&mut self) {
        if self.ahead.is_empty() {
            return;
        }
        while let Some(token) = self.unplaced.pop_if(|token| !is_seen(token.kind)) {
            self.place(token);
        }
    }
}

fn is_seen(kind: impl SyntaxKind) -> bool {
    matches!(kind.role(), Role::Code | Role::Newline)
}
