//! Deliberate mistakes: wrong expressions, wrong patches, and damaged text.

use lockstep_kernel::Profile::Shipped;
use lockstep_kernel::Sources;

use super::Holds::{Always, Except};
use super::{Template, Writer};

const EXPRESSIONS: &[Template] = &[
    (Always, "<A>"),
    (Always, "$missing"),
    (Always, "missing(<A>)"),
    (Always, "(<A>):missing()"),
    (Always, "(<A> + <A>)"),
    (Always, "(<A> * <A>)"),
    (Always, "(<A> < <A>)"),
    (Always, "(<I> / 0)"),
    (Always, "(<A>)[<A>]"),
    (Always, "<L>[<d><d>]"),
    (Always, "{a: <A>, a: <A>}"),
    (Always, "\"#{1 +}\""),
    (Always, "$$name"),
    (Always, "<F>:invoke()"),
    (Always, "<F>:invoke(1, $other: 2)"),
    (Always, "<F>:invoke(@delete)"),
    (Always, "abs(<A>)"),
    (Always, "to-integer(<S>)"),
    (Always, "[<A>, <A>]:sort()"),
    (Always, "codepoint-to-string(65)"),
    (Always, "(<L> - <L>)"),
    (Always, "<f>() { $x: <A>; $x[<A>]: 1; @return $x; }:invoke()"),
    (Always, "<f>() { $x: $value; $x: @delete; @return $x; }:invoke()"),
    (Always, "<f>() { @for $i from <A> to 2 { @return $i; } }:invoke()"),
    (Always, "<f>() { @for $i from 0.5 to 2 { @return $i; } }:invoke()"),
    (Always, "<f>() { @each $i in <A> { @return $i; } }:invoke()"),
    (Always, "@func() {}"),
    (Always, "(1 @if true @else 2)"),
    (Always, "0x10"),
    (Always, "{a:b}"),
];

const PATCHES: &[Template] = &[
    (Always, ":nonsense { x: 1; }"),
    (Always, "@use \"missing\";"),
    (Always, ":json { @delete; }"),
    (Always, ":json { @merge <A>; }"),
    (Always, ":json > * { @merge <A>; }"),
    (Always, ":json > * { x: 1; }"),
    (Always, ":json > * { +x {} }"),
    (Always, ":json > * { @delete; @delete; }"),
    (Always, ":json { absent: @delete; }"),
    (Always, ":json { x: $parent; }"),
    (Always, ":json { x: $$\"x\"; }"),
    (Always, ":json { @include missing() }"),
    (Always, ":json { @mixin-slot }"),
    (Always, ":json #\"(\" { x: 1; }"),
    (Always, ":json { * > * { .n:[@return 1;] {} } }\n:json .data:[@return 1;] {}"),
    (
        Always,
        ":json > data { tags: @delete; name: null; ExperimentID: @delete; }\n:parts {}\n:experiments { #x {} }",
    ),
    (Always, ":science { ID: null; #x {} }\n:missions > ContentBranches > * > * #x {}"),
    (Always, ":resources recipe { +Ore {} }\n:resources resource { +Ore {} }"),
    (Always, "@new(<N>, true)\n:resources { +Ore {} }"),
    (Always, "@new(<N>, true, 1)\n:resources { @delete; x: 1; }"),
    (Always, "@new(<A>)\n:json {}"),
    (Always, "@new(gear, <N>)\n* {}"),
    (Always, "@new(gear, <N>)\n@stage early\n:json {}"),
    (Always, "@new(gear, probe)\n:json {}"),
    (Always, "@require (ash)\n:json { x: 1; }"),
    (Always, "@define-stage twice;\n@define-stage twice;"),
    (Always, "@update-config <A>, tuning: <A>;"),
    (Except(Shipped), "$<N>: get-message(Launch);"),
];

impl Writer<'_> {
    /// Writes a program with a mistake or two.
    pub(super) fn spoil(&mut self, write: fn(&mut Self) -> Sources) -> Sources {
        self.mistakes = self.choices.between(1, 2);
        let mut files = write(self);
        let main =
            self.choices.any(files.iter_mut().filter(|(path, _)| path.ends_with("main.patch")));
        if let Some((_, text)) = main.filter(|_| self.mistakes > 0 && self.choices.percent(50)) {
            self.damage(text);
        }
        files
    }

    fn mistake(&mut self, percent: usize, templates: &[Template]) -> Option<String> {
        (self.mistakes > 0 && self.choices.percent(percent)).then(|| {
            self.mistakes -= 1;
            self.one_of(templates)
        })
    }

    pub(super) fn mistaken_expression(&mut self) -> Option<String> {
        self.mistake(6, EXPRESSIONS)
    }

    pub(super) fn mistaken_patch(&mut self) -> Option<String> {
        self.mistake(50, PATCHES)
    }

    /// Drops or doubles one piece of punctuation.
    fn damage(&mut self, text: &mut String) {
        let places = text
            .match_indices([';', '(', ')', '{', '}', '[', ']', ','])
            .map(|(at, mark)| (at, mark.to_owned()));
        match self.choices.any(places) {
            Some((at, mark)) if self.choices.percent(30) => text.insert_str(at, &mark),
            Some((at, _)) => drop(text.remove(at)),
            None => {}
        }
    }
}
