//! Statements and function declarations.

use lockstep_kernel::Profile::{self, Documented, Shipped};

use super::Holds::{Always, Except};
use super::{Function, Template, Type, Variable, Writer, braced};

/// Statements that stand on their own, and leave only variables that nothing else uses.
const VIGNETTES: &[Template] = &[
    (Always, "$<N>: debug-log(<A>);"),
    (Always, "$<N>[<d>]: <A>;"),
    (Always, "$<N>[a][1]: <A>;"),
    (Always, "$<N>: {a: <L>, b: null};\n$<N>[*][*] +: <I>;"),
    (Always, "$<N>: [1, 2, 3];\n$<N>[1]: @delete;"),
    (Always, "$<N>: <f>() { $unused: <A>; }:invoke();"),
    (Always, "$<N>: <f>($value) { $copy: $value; @return $copy; }:invoke(<I>);"),
    (Always, "$<N>: <f>($n) { @if $n { @return <A>; } }:invoke(<B>);"),
    (Always, "@each $<N> in <S> { $<N>-seen: $<N>; }"),
    (Except(Documented), "$<N>: <I>;\n$<N>: $value + 1;"),
    (Except(Shipped), "$<N>: 1;\n$<N>: @delete;"),
    (Except(Shipped), "@for $<N> from 0.5 to 3 { $<N>-seen: $<N>; }"),
    (Except(Shipped), "$<N>: \"#{0x1<d>}\";"),
    (
        Except(Shipped),
        "$<N>: find-module(add-module({serializedPartModules: []}, create-module(Module_A)), Module_A);",
    ),
];

const RECURSIONS: &[Template] = &[
    (
        Always,
        "@function <N>($n, $sum: <I>) {\n    @if $n < 1 { @return $sum; }\n    @return <N>($n - 1, $sum: $sum + $n);\n}\n$<N>: <N>(<d>);",
    ),
    (
        Always,
        "@function <N>($n) { @return $n < 1 or <N>-odd($n - 1); }\n@function <N>-odd($n) { @return $n > 0 and <N>($n - 1); }\n$<N>: <N>(<d>);",
    ),
    (
        Always,
        "@function <N>($x) { @return plain; }\n@function list.<N>($x) { @return $x:length(); }\n$<N>: [(<A>):<N>(), <L>:<N>()];",
    ),
    (
        Always,
        "@function <N>($x) { @return 0; }\n@function bool.<N>($x) { @return 1; }\n$<N>: <B>:<N>();",
    ),
];

impl Type {
    fn prefix(self, profile: Profile) -> &'static str {
        match self {
            Self::Integer => "integer",
            Self::Real => "real",
            Self::Boolean if profile == Documented => "bool",
            Self::Boolean => "boolean",
            Self::String => "string",
            Self::List => "list",
            Self::Dictionary => "dictionary",
            Self::Closure => "closure",
        }
    }
}

impl Writer<'_> {
    pub(super) fn top_level(&mut self, fewest: usize, most: usize) -> String {
        self.lines(fewest, most, |this| match this.choices.weighted(&[10, 6, 1]) {
            0 => this.statement(&Self::plain_statement),
            1 => this.declaration(),
            _ => this.one_of(RECURSIONS),
        })
    }

    pub(super) fn lines(
        &mut self,
        fewest: usize,
        most: usize,
        mut line: impl FnMut(&mut Self) -> String,
    ) -> String {
        (0..self.choices.between(fewest, most)).map(|_| line(self) + "\n").collect()
    }

    fn plain_statement(&mut self) -> String {
        self.statement(&Self::plain_statement)
    }

    /// A statement that may stand anywhere. Those in its blocks are written by `inner`.
    pub(super) fn statement(&mut self, inner: &dyn Fn(&mut Self) -> String) -> String {
        let block = |this: &mut Self| braced(&this.scoped(|this| this.lines(1, 2, inner)));
        let control = u32::from(self.depth < 3);
        match self.choices.weighted(&[9, 4, 3, 2 * control, control, control, control]) {
            0 => self.new_variable(),
            1 => self.reassignment().unwrap_or_else(|| self.new_variable()),
            2 => self.one_of(VIGNETTES),
            3 => {
                let mut text = format!("@if {} {}", self.expression(Type::Boolean), block(self));
                if self.choices.percent(30) {
                    text +=
                        &format!(" @else-if {} {}", self.expression(Type::Boolean), block(self));
                }
                if self.choices.percent(50) {
                    format!("{text} @else {}", block(self))
                } else {
                    text
                }
            }
            4 => self.scoped(|this| {
                let range = this.choices.pick(&[
                    "0 to 2",
                    "1 through 3",
                    "3 to 1",
                    "2 through 0.5",
                    "1 to 1",
                ]);
                format!("@for ${} from {range} {}", this.counter(Type::Integer), block(this))
            }),
            5 => self.scoped(|this| {
                let (collection, key) = this
                    .choices
                    .pick(&[(Type::List, Type::Integer), (Type::Dictionary, Type::String)]);
                let collection = this.expression(collection);
                let key = if this.choices.percent(50) {
                    format!("${}, ", this.counter(key))
                } else {
                    String::new()
                };
                format!(
                    "@each {key}${} in {collection} {}",
                    this.counter(Type::Integer),
                    block(this)
                )
            }),
            _ => {
                let name = self.counter(Type::Integer);
                let body = self.scoped(|this| this.lines(0, 2, inner));
                format!(
                    "${name}: 3;\n@while ${name} > 0 {}",
                    braced(&format!("${name} -: 1;\n{body}"))
                )
            }
        }
    }

    fn counter(&mut self, of_type: Type) -> String {
        let name = self.fresh("i");
        self.variables.push(Variable { name: name.clone(), of_type, is_counter: true });
        name
    }

    fn new_variable(&mut self) -> String {
        let (of_type, name) = (self.any_type(), self.fresh("v"));
        let text = format!("${name}: {};", self.expression(of_type));
        self.variables.push(Variable { name, of_type, is_counter: false });
        text
    }

    fn reassignment(&mut self) -> Option<String> {
        let Variable { name, of_type, .. } =
            self.choices.any(self.variables.iter().filter(|it| !it.is_counter))?.clone();
        let forms: &[&str] = match of_type {
            Type::Integer => &[": <I>", " +: <I>", " -: <I>", " *: <I>", " /: <d>"],
            Type::Real => &[": <R>", " +: <I>", " *: <R>"],
            Type::Boolean => &[": <B>"],
            Type::String => &[": <S>", " +: <S>"],
            Type::List => &[": <L>", " +: <L>", "[0]: <I>", "[*] *: <I>"],
            Type::Dictionary => &[": <D>", "[<S>]: <I>", "[*] +: <I>"],
            Type::Closure => &[": <F>"],
        };
        let form = self.choices.pick(forms);
        Some(format!("${name}{};", self.fill(form)))
    }

    fn declaration(&mut self) -> String {
        let (result, name) = (self.any_type(), self.fresh("f"));
        let (function, text) = self.scoped(|this| {
            let (mut function, heading) = this.signature(name, result);
            if let Some(first) = function
                .parameters
                .first()
                .filter(|_| function.required > 0 && this.choices.percent(40))
            {
                function.name = format!("{}.{}", first.of_type.prefix(this.profile), function.name);
            }
            let text = format!(
                "@function {}({heading}) {}",
                function.name,
                braced(&this.function_body(result))
            );
            (function, text)
        });
        let call = self
            .choices
            .percent(70)
            .then(|| format!("\n${}: {};", self.fresh("r"), self.call(&function)));
        self.functions.push(function);
        text + call.unwrap_or_default().as_str()
    }

    /// Parameters, brought into scope, and their text. A default sees the parameters before it.
    pub(super) fn signature(&mut self, name: String, result: Type) -> (Function, String) {
        let (required, mut parameters, mut texts) =
            (self.choices.between(0, 2), Vec::new(), Vec::new());
        for index in 0..required + self.choices.between(0, 2) {
            let parameter =
                Variable { name: self.fresh("p"), of_type: self.any_type(), is_counter: false };
            let default =
                (index >= required).then(|| format!(": {}", self.expression(parameter.of_type)));
            texts.push(format!("${}{}", parameter.name, default.unwrap_or_default()));
            self.variables.push(parameter.clone());
            parameters.push(parameter);
        }
        (Function { name, parameters, required, result }, texts.join(", "))
    }

    pub(super) fn function_body(&mut self, result: Type) -> String {
        let statement = |this: &mut Self| match this.choices.percent(15) {
            true => format!("@return {};", this.expression(result)),
            false => this.plain_statement(),
        };
        let before =
            self.lines(0, if self.depth < 3 { 2 } else { 0 }, |this| this.statement(&statement));
        format!("{before}@return {};\n", self.expression(result))
    }
}
