//! Deliberate mistakes. Some are only probable: an operand of any type may happen to fit.

use super::Writer;

#[rustfmt::skip]
const AT_RUN_TIME: &[&str] = &[
    "@x - @x", "-@s", "@s * @r", "@x.band(@X)", "[@X][0](@X)", "[@X][0]()", "@z.size", "@x.map(@F)",
    "@x.reverse()", "@a.slice(@X, @X)", "@a.splice(@X, @X)", "@a.reduce(@X)", "@a.all(@X)", "@x.index(@X)",
    "@x.pairwise(@G)", "[@A, @A].pairwise(@X)", "@x.as(@S)", "@s like \"(\"", "@s.extract(\"[a\")",
    "function() { get = function() { late }; early = get(); late = @X; early }()", "ent:total",
    "event:attrs{@k}", "function(act) { act(@X) }(defaction(x) { noop() })",
];

#[rustfmt::skip]
const BEFORE_RUNNING: &[&str] = &[
    "missing", "@x.missing()", "wrong", "function() { missing }", "function() { }", "function() { x = @X; }",
    "function(x, x) { x }", "function(x) { x = @X; x }", "function(x = @X, y) { x }",
    "function() { x = y; y = @X; x }", "@f(a = @N, @N)", "send_directive(@S)", "re#(#", "re#a#gg", "(@X",
    "[@X @S]", "{a: @X}", "@b => @x", "@x +* @x", "\"open", "<<#{@X>>", "@x ? @x", "@X; wrong = @X",
    "defaction() { length() }",
];

impl Writer<'_> {
    pub(super) fn mistake(&mut self) -> String {
        let templates = if self.choices.percent(35) { BEFORE_RUNNING } else { AT_RUN_TIME };
        format!("wrong = {};", self.one_of(templates, 1))
    }
}
