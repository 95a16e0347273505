//! Programs that allocate much between making a value and using it.

use lockstep_kernel::{Profile, Sources};

use super::{Writer, lone_script, one_mod};
use crate::generate::Choices;

/// Each makes a piece of garbage in `$all`.
const LITTER: &[&str] = &[
    "$all: [[$n], $all];",
    "$all: {n: \"w\" * $n};",
    "$all: <f>() { @return $n; };",
    "$all: [$n] * 20;",
];

/// What is made as the program runs, and so is no constant.
const FRESH: &[&str] = &["[<S> + \"!\", <I>]", "(\"é\" + <S>)", "{k: <L>}", "<D>:set(k, <I>)"];

/// Each is the body of a function that gives the value of `HELD`, which only one kind of reference
/// keeps during `litter()`. That gives 0.
#[rustfmt::skip]
const EDGES: &[&str] = &[
    "@return [HELD, litter()][0];",
    "@return [HELD][litter()];",
    "@return {a: HELD, b: litter()}[a];",
    "@return ([HELD] + [litter()])[0];",
    "@return [HELD]:append(litter())[0];",
    "@return first(HELD, litter());",
    "@return first($mine: HELD, $waste: litter());",
    "@return first(HELD);",
    "$mine: HELD; $waste: litter(); @return $mine;",
    "$mine: HELD; $get: <f>() { @return $mine; }; $mine: null; $waste: litter(); @return $get:invoke();",
    "$mine: HELD; $get: <f>($given: $mine) { @return $given; }; $mine: null; $waste: litter(); @return $get:invoke();",
    "@return <f>($mine) { @return <f>($waste) { @return $mine; }; }:invoke(HELD):invoke(litter());",
    "@return get-function(first):bind(HELD):invoke(litter());",
    "@return <f>($waste, $mine) { @return $mine; }:right-bind(HELD):invoke(litter());",
    "$all: {a: [HELD]}; $all[a] +: [litter()]; @return $all[a][0];",
    "$all: [[HELD], []]; $all[*] +: [litter()]; @return $all[0][0];",
    "$all: {}; $all[\"k\" + \"é\"]: HELD; $all[other]: litter(); @return $all[\"ké\"];",
    "$all: [0, HELD]; @each $item in $all { $all: null; $waste: litter(); } @return $item;",
    "@each $key, $item in {a: 0, b: HELD} { $waste: litter(); } @return $item;",
    "@return [HELD, 0]:map(<f>($it) { $waste: litter(); @return [$it]; })[0][0];",
    "@return [HELD, 0]:filter(<f>($it) { @return $it != litter(); })[0];",
    "@return [1, 2]:reduce([HELD], <f>($all, $n) { @return [$all[litter()]]; })[0];",
    "@return [[1], [0, HELD]]:sort(<f>($l, $r) { @return $l[litter()] - $r[0]; })[0][1];",
    "@return [[0, HELD, 0]:slice(1, 2), litter()][0][0];",
];

/// The same for patches, which store the value in the asset.
#[rustfmt::skip]
const PATCHES: &[&str] = &[
    "$mine: HELD;\n:json { <N>: [litter(), $mine]; }\n$mine: null;",
    "@create-config store, <N>: HELD;\n:json { waste: litter(); <N>: get-config(store, <N>); }",
    "@create-config store, <N>: [HELD];\n@update-config 0, store, <N>: $value + [litter()];\n:json { <N>: get-config(store, <N>); }",
    ":json { <N>: HELD; }\n:json { <N>: litter(); before: $$<N>; }",
    ":json { <N>: [HELD]; <N> +: [litter()]; }",
    ":json { +<N> { mine: HELD; waste: litter(); } }",
    "@mixin <N>($mine) { @mixin-slot <N>: $mine; }\n:json { @include <N>(HELD) { waste: litter(); } }",
    ":json { $mine: HELD; * > part { waste: litter(); <N>: $mine; } }",
    ":json > part { @merge {<N>: HELD, waste: litter()}; }",
];

pub(super) fn program(choices: &mut Choices, profile: Profile) -> Sources {
    let mut writer = Writer::new(choices, profile);
    // So that the expressions in holes stay small.
    writer.depth = 2;
    let (size, litter) = (writer.choices.near(&[3, 30, 100, 300]), writer.choices.pick(LITTER));
    let mut text = format!(
        "@function litter() {{ $all: []; @for $n from 0 to {size} {{ {} }} @return 0; }}\n\
         @function first($mine, $waste: litter()) {{ @return $mine; }}\n",
        writer.fill(litter)
    );
    let is_patch = writer.choices.percent(30);
    text += &writer.lines(1, 3, |this| this.held(is_patch));
    if is_patch { one_mod(&text, r#"{"part": {}}"#.to_owned()) } else { lone_script(&text) }
}

impl Writer<'_> {
    /// Functions that hand a value on through some edges, and what shows it.
    fn held(&mut self, is_patch: bool) -> String {
        let fresh = self.choices.pick(FRESH);
        let (mut held, mut text) = (self.fill(fresh), String::new());
        for _ in 0..self.choices.between(1, 4) {
            let (name, edge) = (self.fresh("hold"), self.choices.pick(EDGES));
            text +=
                &format!("@function {name}() {{ {} }}\n", self.fill(edge).replace("HELD", &held));
            held = format!("{name}()");
        }
        let shown = if is_patch { self.choices.pick(PATCHES) } else { "$<N>: HELD;" };
        text + self.fill(shown).replace("HELD", &held).as_str()
    }
}
