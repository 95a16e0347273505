"""Tests of the parts that need no compiler: `python3 -m unittest` in this folder."""

import sys
import unittest

from mutants import drawn, sites_in
from operators import replacements
from programs import CORPUS, GENERATED, SETS, UPSTREAM, Program
from session import Symptom
from suite import Catch, Suite, passed_by
from tally import OURS, Result, counts, lists
from tokens import outside_calls, tokens

# It does what each request says, in Python.
ADAPTER = """
import sys
input()
print("{}", flush=True)
for line in sys.stdin:
    exec(line)
    print('{"status": "ok"}', flush=True)
"""


def changes(source: str) -> list[tuple[str, tuple[str, ...]]]:
    sites = sites_in("", source, outside_calls(tokens(source), "ASSERT"))
    return [(it.token.text, replacements(source, it.token)) for it in sites]


class Operators(unittest.TestCase):
    def test_operators_and_constants_change(self) -> None:
        self.assertEqual(
            changes("if (!a && b <= 0xffu) c = 0;"),
            [("!", ("",)), ("&&", ("||",)), ("<=", ("<", ">"))]
            + [("0xffu", ("256u", "254u")), ("0", ("1",))],
        )

    def test_what_is_no_logic_stays(self) -> None:
        for source in (
            "// a < b\n/* 1\n + 2 */",
            r"""f("a \" + 1", '<', `x + 1`)""",
            "Obj* a = &b->c; d = -e; f = (g) => void 0;",
            'ASSERT(f(a) < 1, "no");',
            "x = /[/'] + 1/.test(y)",
            "1.5e-3",
        ):
            self.assertEqual(changes(source), [], source)

    def test_code_after_an_assertion_or_a_division_changes(self) -> None:
        found = changes("ASSERT((a), b); c / d % e / f")
        self.assertEqual([text for text, _ in found], ["/", "%", "/"])

    def test_a_seed_draws_each_site_once(self) -> None:
        source = "/*\n*/ a == b;\nc++;"
        mutants = drawn(sites_in("f.c", source, tokens(source)), 1)
        self.assertEqual(
            sorted((it.place, it.files["f.c"]) for it in mutants),
            [("f.c:2", "/*\n*/ a != b;\nc++;"), ("f.c:3", "/*\n*/ a == b;\nc--;")],
        )


class Judging(unittest.TestCase):
    def test_reals_are_compared_as_numbers(self) -> None:
        program = Program("", b"", {"status": "ok", "bindings": {"a": {"list": [{"real": "1.0"}]}}})
        for items, is_right in ((["1"], True), (["1.1"], False), (["1", "1"], False)):
            bindings = {"a": {"list": [{"real": it} for it in items]}}
            self.assertEqual(program.accepts({"status": "ok", "bindings": bindings}), is_right)

    def test_each_symptom_is_told_and_a_failing_program_does_not_count(self) -> None:
        command = [sys.executable, "-c", ADAPTER]
        good = Program("good", b"pass\n", {"status": "ok"})
        wrong = Program("bad", b"pass\n", {"status": "ok", "output": "1"})
        for bad, symptom in (
            (wrong, Symptom.WRONG),
            (Program("bad", b"sys.exit()\n", good.expect), Symptom.CRASH),
            (Program("bad", b"input()\n", good.expect), Symptom.TIME_OUT),
        ):
            suite = Suite([(good, 1), (bad, 0)], [])
            self.assertEqual(suite.first_catch(command), Catch(symptom, "bad"))
        self.assertEqual(passed_by(command, [wrong, good]).left_out, ["bad"])


class Tally(unittest.TestCase):
    results = tuple(
        Result(place, "", {name: Catch(it, "") for name, it in catches.items()})
        for place, catches in {
            "all": {CORPUS: Symptom.TIME_OUT, GENERATED: Symptom.WRONG, UPSTREAM: Symptom.CRASH},
            "ours": {GENERATED: Symptom.TIME_OUT},
            "theirs": {UPSTREAM: Symptom.WRONG},
            "none": {},
        }.items()
    )

    def test_a_time_out_counts_only_if_nothing_else_shows(self) -> None:
        row = counts(list(self.results), list(SETS))[OURS]
        self.assertEqual(row, {"caught": 2, "wrong answer": 1, "crash": 0, "time-out": 1})

    def test_the_lists_hold_where_the_sets_differ(self) -> None:
        found = lists(list(self.results), list(SETS)).values()
        places = [[it.place for it in some] for some in found]
        self.assertEqual(places, [["theirs"], ["ours"], ["none"]])
