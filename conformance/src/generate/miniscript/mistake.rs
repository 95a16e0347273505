//! Deliberate mistakes. Some are only probable: an operand of any type may happen to fit.

use super::Writer;

#[rustfmt::skip]
const AT_RUN_TIME: &[&str] = &[
    "print missing$", "missing$ #A", "missing$ += #N", "print #l[9 + #p]", "print #s[-99]",
    "print #l[#A]", "print #a[#i]", "print #a.missing", "print #t.missing", "print #t[#i]",
    "print #o.missing", "print #o.grow(1, 2)", "print #l + #a", "print {} + #a", "print #s * #s",
    "print #l / #l", "print (new #a).len", "print new list", "print abs(#N, #N)", "print #l.len(#A)",
    "n$ = #N\nn$ #A", "s$ = #S\ns$[0] = #S", "v$ = #A\nv$.part = 1", "xs$ = #L\nxs$[#i] = 1\nprint xs$",
    "globals = #A", "#i = #A", "print range(#i, #i, 0)", "print #l.remove(#A)",
    "print #l.insert(#A, 1)", "print #s.replace(\"\", #S)", "print remove(#N, 1)",
    "loop$ = {}\nloop$.__isa = loop$\nprint loop$.missing",
    "one$ = function(a)\nend function\none$ #A, #A",
    "own$ = function(self)\n    return self.len\nend function\nprint own$(@str)",
    "a$ = function\n    hidden = 1\n    b = function\n        c = function\n            print hidden\n        end function\n        c\n    end function\n    b\nend function\na$",
];

#[rustfmt::skip]
const IN_SYNTAX: &[&str] = &[
    "print (#A", "print #a +* #a", "print \"open", "print #a ? #a", "print [#A\n]", "x$ =\n#A",
    "if #N print 1", "if #N then", "while #N", "for x$ in #L\nend while", "for x$ in null\nend for",
    "f$ = function", "f$ = function(a=[])\nend function", "f$ = function(a=#p + 1)\nend function",
    "f$ = function\n    break\nend function", "if #N then while 0", "#n + 1 = 2", "print not not #a",
    "print 2 ^ -1", "print [@abs][0](#N)", "print abs(#N,)", "print 1e", "repeat", "new map",
    "if 1 then\nelse\nelse\nend if", "print #a isa map isa map", "print {#w #a}", "print #t.end",
];

impl Writer<'_> {
    pub(super) fn mistake(&mut self) {
        self.owes_mistake = false;
        if self.choices.percent(4) {
            return self.failing_import();
        }
        let templates = if self.choices.percent(30) { IN_SYNTAX } else { AT_RUN_TIME };
        self.one_of(templates);
    }
}
