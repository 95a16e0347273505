//! Expressions of a given type. Each is closed: no operator around it can split it.

use lockstep_kernel::Profile::{Documented, Shipped};

use super::Holds::{Always, Except, Only};
use super::{Function, Template, Type, Variable, Writer, braced};

const INTEGERS: &[Template] = &[
    (Always, "(<I> + <I>)"),
    (Always, "(<I> - <I>)"),
    (Always, "(<I> * <I>)"),
    (Always, "(<I> / <d>)"),
    (Always, "(<I> - <I> + <I>)"),
    (Always, "(<I> * <d> / <d> + <I> * <I>)"),
    (Always, "(-(<I>))"),
    (Always, "(+(<I>))"),
    (Always, "(<I> <?> <B> <:> <I>)"),
    (Always, "<L>:length()"),
    (Always, "string.length(<S>)"),
    (Always, "<D>:count()"),
    (Always, "(<L> + [<I>])[0]"),
    (Always, "<D>:set(k, <I>)[k]"),
    (Always, "(<S> + \"z\")[0]"),
    (Always, "<F>:invoke(<I>)"),
    (Always, "closure.invoke(<F>, <I>)"),
    (Always, "<L>:reduce(<I>, <f>($sum, $item) { @return $sum + $item; })"),
    (Always, "to-integer(<R>)"),
    (Always, "to-integer(\"<d><d>\")"),
    (Except(Shipped), "(<I> % <d>)"),
    (Except(Shipped), "0x<d>F"),
    (Except(Shipped), "string.to-codepoint(\"é\")"),
];

const REALS: &[Template] = &[
    (Always, "(<R> + <R>)"),
    (Always, "(<R> * <I>)"),
    (Always, "(<I> - <R>)"),
    (Always, "(<R> / <d>.5)"),
    (Always, "(<R> % <d>)"),
    (Always, "(-(<R>))"),
    (Always, "to-real(<I>)"),
    (Always, "abs(<R>)"),
    (Always, "floor(<R>)"),
    (Always, "round(<R>)"),
    (Always, "sign(<d>.0 - 5.0)"),
    (Always, "square-root(<d>.0)"),
    (Always, "pow($y: 2.0, <d>.5)"),
    (Always, "ln(<d>.0)"),
    (Always, "sin($PI / <d>.5)"),
    (Always, "max(<R>, <R>)"),
    (Always, "interpolate(<R>, <R>, 0.25)"),
    (Always, "normalize(<d>.0, <d>.0)[1]"),
    (Only(Shipped), "(<I> % <d>)"),
];

const BOOLEANS: &[Template] = &[
    (Always, "(<I> < <I>)"),
    (Always, "(<R> >= <I>)"),
    (Always, "(<I> <= <I> == <I> > <I>)"),
    (Always, "(<A> == <A>)"),
    (Always, "(<I> != <I>)"),
    (Always, "(<B> and <A>)"),
    (Always, "(<B> or <B>)"),
    (Always, "(not (<A>))"),
    (Always, "to-bool(null <?> <B> <:> <A>)"),
    (Always, "string.contains(<S>, \"a\")"),
    (Always, "string.starts-with(<S>, \"a\")"),
    (Always, "exists-function(\"f<d>\")"),
    (Always, "exists-mod(\"test\")"),
    (Except(Documented), "(<S> < <S>)"),
];

const STRINGS: &[Template] = &[
    (Always, "(<S> + <S>)"),
    (Always, "(<S> * 2)"),
    (Always, "\"#{<d> + <d>}th ##\""),
    (Always, "\"#{<d>.5 <?> true <:> null}\""),
    (Always, "to-string(<A>)"),
    (Always, "serialize(<A>)"),
    (Always, "typeof(<A>)"),
    (Always, "typeof(<B>)"),
    (Always, "string.reverse(<S>)"),
    (Always, "[<S>, <A>]:join(\"-\")"),
    (Always, "list.join(string.to-list(<S>))"),
    (Except(Shipped), "codepoint-to-string(9<d>)"),
];

const LISTS: &[Template] = &[
    (Always, "[<I>, <I>, <I>]"),
    (Always, "(<L> + <L>)"),
    (Always, "(2 * <L>)"),
    (Always, "<L>:append(<I>)"),
    (Always, "list.append-all(<L>, <L>)"),
    (Always, "list.create(<I>, <I>)"),
    (Always, "<L>:map(<F>)"),
    (Always, "<L>:filter(<f>($item) { @return $item > <I>; })"),
    (Always, "<L>:sort()"),
    (Always, "[<I>, <d>, <d>]:sort(<f>($a, $b) { @return $b - $a; })"),
    (Always, "[<d>, <d>, <d>]:sort(<f>($a, $b) { @return ($a - $b) / 4.0; })"),
    (Always, "<L>:slice(1, <d>)"),
    (Always, "<L>:remove(<I>)"),
    (Always, "<D>:values()"),
    (Except(Documented), "(<L> - <L>)"),
    (Except(Documented), "<L>:remove($toRemove: <I>)"),
    (Except(Shipped), "<L>:remove-all($to-remove: <L>)"),
];

const DICTIONARIES: &[Template] = &[
    (Always, "{a: <I>, \"b c\": <I>}"),
    (Always, "<D>:set(<S>, <I>)"),
    // Built afresh, since the place of a key that is added after a removal is open.
    (Always, "list.to-dictionary(dictionary.to-list(dictionary.remove(<D>, a)))"),
    (Always, "<D>:merge(<D>)"),
    (Always, "list.to-dictionary(dictionary.to-list(<D>))"),
    (Always, "get-data-object(set-data-object({}, <D>))"),
];

const CLOSURES: &[Template] = &[
    (Always, "<f>($a, $b) { @return $a - $b; }:bind(<I>)"),
    (Always, "<f>($a, $b) { @return $a - $b; }:right-bind(<I>)"),
    (Always, "<f>($a, $b, $c) { @return $a - $b * $c; }:bind($c: <I>):right-bind(<I>)"),
    (Always, "<f>($a) { @return <f>($b) { @return $a * $b; }; }:invoke(<I>)"),
];

impl Type {
    fn literals(self) -> &'static [&'static str] {
        match self {
            Self::Integer => &["0", "1", "<d>", "<d>", "<d><d>", "(-<d>)", "9223372036854775807"],
            Self::Real => &["0.5", "<d>.0", "<d>.<d>", ".25", "<d>00000000000000000.0"],
            Self::Boolean => &["true", "false"],
            Self::String => {
                &["\"\"", "\"a\"", "word", "'two words'", "\"a\\tb\\\"\"", "\"\\u00e9<d>\""]
            }
            Self::List => &["[]", "[<d>]", "[<d>, <d>, <d>]"],
            Self::Dictionary => &["{}", "{a: <d>}", "{b: <d>, a: <d>}"],
            Self::Closure => &["<f>($n) { @return $n + <d>; }"],
        }
    }

    fn templates(self) -> &'static [Template] {
        match self {
            Self::Integer => INTEGERS,
            Self::Real => REALS,
            Self::Boolean => BOOLEANS,
            Self::String => STRINGS,
            Self::List => LISTS,
            Self::Dictionary => DICTIONARIES,
            Self::Closure => CLOSURES,
        }
    }
}

impl Writer<'_> {
    const MAX_DEPTH: usize = 4;

    pub(super) fn expression(&mut self, wanted: Type) -> String {
        if let Some(mistake) = self.mistaken_expression() {
            return mistake;
        }
        let room = Self::MAX_DEPTH.saturating_sub(self.depth) as u32;
        let made = self.scoped(|this| match this.choices.weighted(&[2, 4, 2 * room, 2 * room]) {
            0 => None,
            1 => this.variable(wanted).map(|variable| format!("${}", variable.name)),
            2 => Some(this.one_of(wanted.templates())),
            _ if wanted == Type::Closure => Some(this.closure()),
            _ => {
                let function = this
                    .choices
                    .any(this.functions.iter().filter(|it| it.result == wanted))?
                    .clone();
                Some(this.call(&function))
            }
        });
        made.unwrap_or_else(|| {
            let literal = self.choices.pick(wanted.literals());
            self.fill(literal)
        })
    }

    pub(super) fn variable(&mut self, wanted: Type) -> Option<Variable> {
        self.choices.any(self.variables.iter().filter(|it| it.of_type == wanted)).cloned()
    }

    fn closure(&mut self) -> String {
        let fits = |it: &&Function| {
            let takes_integer =
                it.parameters.first().is_some_and(|first| first.of_type == Type::Integer);
            it.result == Type::Integer && it.required <= 1 && takes_integer
        };
        if self.choices.percent(40)
            && let Some(function) = self.choices.any(self.functions.iter().filter(fits))
        {
            return format!("get-function(\"{}\")", function.name);
        }
        let (keyword, name) = (self.fill("<f>"), self.fresh("x"));
        self.variables.push(Variable {
            name: name.clone(),
            of_type: Type::Integer,
            is_counter: false,
        });
        format!("{keyword}(${name}) {}", braced(&self.function_body(Type::Integer)))
    }

    /// A call, plain or as a member, with some arguments named and some left to their defaults.
    pub(super) fn call(&mut self, function: &Function) -> String {
        let is_member = function.required > 0 && self.choices.percent(50);
        let (mut positional, mut named) = (Vec::new(), Vec::new());
        let mut is_in_order = true;
        for (index, parameter) in function.parameters.iter().enumerate() {
            if index >= function.required && !self.choices.percent(50) {
                is_in_order = false;
            } else if is_in_order && ((is_member && index == 0) || !self.choices.percent(30)) {
                positional.push(self.expression(parameter.of_type));
            } else {
                named.push(format!("${}: {}", parameter.name, self.expression(parameter.of_type)));
            }
        }
        let receiver = (is_member && !positional.is_empty()).then(|| positional.remove(0));
        for argument in named {
            positional.insert(self.choices.below(positional.len() + 1), argument);
        }
        let (name, arguments) = (&function.name, positional.join(", "));
        match receiver {
            Some(receiver) => {
                format!("({receiver}):{}({arguments})", name.rsplit('.').next().unwrap_or(name))
            }
            None => format!("{name}({arguments})"),
        }
    }
}
