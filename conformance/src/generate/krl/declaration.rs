//! Declarations, functions and calls. A function sees only earlier ones, so every call ends.

use lockstep_kernel::Profile;

use super::{Type, Writer};

const PARAMETERS: [&str; 3] = ["a", "b", "c"];

/// Recursion, closures and scoping, in shapes that are known to end.
#[rustfmt::skip]
const IDIOMS: &[&str] = &[
    "function(n) { down = function(k, sum = @N) { k <= 0 => sum | down(k - 1, sum + @n) }; down(n) }(@i)",
    "function(n) { even = function(k) { k < 1 => @n | odd(k - 1) }; odd = function(k) { k < 1 => @n | even(k - 1) }; even(n) }(@i)",
    "function(x) { function(y) { function(z) { x * 100 + y * 10 + z } } }(@N)(@N)(@N)",
    "function(f, x) { f(f(x)) }(@F, @N)",
    "@a.map(function(x) { function() { x + @n } }).reduce(function(sum, f) { sum + f() }, 0)",
    "function() { get = function() { late }; late = @N; get() }()",
    "function(x) { get = function() { x }; function(x) { get() + x }(@N) }(@N)",
    "function(length) { @a.length() }(function(x) { @N })",
    "function(x, y = x + 1, z = [x, y]) { z[1] }(@N, @z)",
    "{\"f\": @F}{\"f\"}(@N)",
    "function() { act = defaction(x) { noop() }; act.typeof().length() }()",
];

impl Writer<'_> {
    /// A declaration, without its semicolon.
    pub(super) fn declaration(&mut self, depth: usize) -> String {
        use Type::*;
        let arity = self.choices.below(4);
        let of = self.choices.pick(&[
            Number,
            String,
            Array,
            Map,
            Boolean,
            Any,
            Any,
            Regex,
            Function(arity),
        ]);
        let value = match of {
            Number if self.choices.percent(40) => self.one_of(IDIOMS, depth.min(1)),
            _ => self.expression(of, depth).text,
        };
        let name = self.fresh();
        self.visible.push((name.clone(), of));
        format!("{name} = {value}")
    }

    /// A literal with parameters that hold numbers.
    pub(super) fn function(&mut self, arity: usize, result: Type, depth: usize) -> String {
        let (outer, required) = (self.visible.len(), arity - self.choices.between(0, arity));
        // Until it is bound, a parameter hides what its name means outside.
        let unusable = Type::Function(usize::MAX);
        self.visible.extend(PARAMETERS[..arity].iter().map(|it| (it.to_string(), unusable)));
        let mut parameters = Vec::new();
        for (index, name) in PARAMETERS[..arity].iter().enumerate() {
            let default =
                if index < required { String::new() } else { self.fill(" = @N", depth.min(1)) };
            parameters.push(format!("{name}{default}"));
            self.visible[outer + index].1 = Type::Number;
        }
        let mut body = String::new();
        for left in (0..self.choices.weighted(&[6, 2, 1])).rev() {
            body += &self.declaration(depth.saturating_sub(1));
            let is_bare =
                left > 0 && self.profile != Profile::Documented && self.choices.percent(30);
            body += if is_bare { "\n" } else { "; " };
        }
        let keyword = if self.choices.percent(15) { "return " } else { "" };
        let result = self.expression(result, depth).text;
        self.visible.truncate(outer);
        format!("function({}) {{ {body}{keyword}{result} }}", parameters.join(", "))
    }

    /// A call of a visible function, with arguments that may be missing, extra, named or dotted.
    pub(super) fn call(&mut self, depth: usize) -> Option<String> {
        let is_function = |of| matches!(of, Type::Function(arity) if arity <= PARAMETERS.len());
        let (name, Type::Function(arity)) = self.variable(is_function)? else { return None };
        let count = [arity, arity.saturating_sub(1), arity + 1][self.choices.weighted(&[6, 2, 1])];
        let mut arguments: Vec<_> =
            (0..count).map(|_| self.choices.pick(&["@N", "@N", "@N", "@z"])).collect();
        let is_dotted = count > 0 && self.choices.percent(30);
        arguments.drain(..usize::from(is_dotted));
        for _ in 0..self.choices.weighted(&[6, 2, 1]) {
            arguments.push(self.choices.pick(&["a = @N", "b = @N", "c = @N", "other = @N"]));
        }
        let receiver = if is_dotted { "@n." } else { "" };
        Some(self.fill(&format!("{receiver}{name}({})", arguments.join(", ")), depth))
    }
}
