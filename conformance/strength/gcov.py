"""Measures how much of Wren's C VM each test set runs."""

import json
import os
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from programs import CORPUS, GENERATED, UPSTREAM
from session import Session
from suite import Suite
from tools import Failure, output_of
from wren_c import WrenC

# Optimising would merge branches.
FLAGS = ("-O0", "--coverage")
_BOTH = "corpus and generated"


@dataclass
class Coverage:
    """Whether each line ran, and each branch was taken."""

    lines: dict[tuple[str, int], bool] = field(default_factory=dict)
    branches: dict[tuple[str, int, int], bool] = field(default_factory=dict)

    def joined(self, other: "Coverage") -> "Coverage":
        """Give what either reaches."""
        return Coverage(
            {key: it or other.lines[key] for key, it in self.lines.items()},
            {key: it or other.branches[key] for key, it in self.branches.items()},
        )

    def counts(self) -> dict[str, tuple[int, int]]:
        """Give how many are reached, and of how many."""
        return {
            "branches taken": (sum(self.branches.values()), len(self.branches)),
            "lines": (sum(self.lines.values()), len(self.lines)),
        }


def measured(target: WrenC, command: list[str], suites: dict[str, Suite]) -> dict[str, Coverage]:
    """Give a row for each set, and one for ours together if both ran."""
    rows = {}
    for name, suite in suites.items():
        rows[name] = _covered(target, command, suite)
        if name == GENERATED and CORPUS in rows:
            rows[_BOTH] = rows[CORPUS].joined(rows[GENERATED])
    return rows


def as_text(rows: dict[str, Coverage]) -> str:
    """Write the table."""
    return "\n".join(
        f"{name:22}"
        + "   ".join(f"{what} {n}/{of} ({n / of:.1%})" for what, (n, of) in row.counts().items())
        for name, row in rows.items()
    )


def only_upstream(target: WrenC, rows: dict[str, Coverage]) -> list[str]:
    """Give the lines with a branch that upstream's tests take and ours do not."""
    ours = [rows[name] for name in rows if name != UPSTREAM]
    if UPSTREAM not in rows or not ours:
        raise Failure("--list needs the set `upstream` and another")
    places = {
        branch[:2]
        for branch, is_taken in rows[UPSTREAM].branches.items()
        if is_taken and not any(it.branches[branch] for it in ours)
    }
    texts = {file.name: file.read_text().split("\n") for file in target.own_code()}
    return [f"{name}:{line}  {texts[name][line - 1].strip()}" for name, line in sorted(places)]


def _covered(target: WrenC, command: list[str], suite: Suite) -> Coverage:
    for counters in target.objects.glob("*.gcda"):
        counters.unlink()
    with Session(command) as session:
        for program, seconds in suite.timed:
            if symptom := session.symptom(program, 10 + 10 * seconds):
                raise Failure(f"{program.id} passed before, and now gives a {symptom.value}")
        # The counters are written as the process ends.
        session.finish()
    coverage = Coverage()
    for unit in target.own_code():
        gcov = os.environ.get("GCOV", "gcov")
        flags = ("--branch-probabilities", "--json-format", "--stdout")
        report = json.loads(output_of(gcov, *flags, f"{unit.stem}.o", folder=target.objects))
        for file in (it for it in report["files"] if Path(it["file"]) == unit):
            _add(coverage, unit.name, file["lines"])
    return coverage


def _add(coverage: Coverage, name: str, lines: list[dict[str, Any]]) -> None:
    # A line whose macro defines several functions is listed once for each.
    seen: Counter[int] = Counter()
    for line in lines:
        number = line["line_number"]
        coverage.lines[name, number] = coverage.lines.get((name, number)) or line["count"] > 0
        for branch in line["branches"]:
            coverage.branches[name, number, seen[number]] = branch["count"] > 0
            seen[number] += 1
