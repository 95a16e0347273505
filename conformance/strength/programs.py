"""The programs of a test set, as `lockstep export` prints them, and how an answer is judged."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tools import output_of

CORPUS, GENERATED, UPSTREAM = SETS = ("corpus", "generated", "upstream")


@dataclass(frozen=True)
class Program:
    """A request of the protocol, and the parts of its answer that must match."""

    id: str
    request: bytes
    expect: dict[str, Any]

    def accepts(self, answer: dict[str, Any]) -> bool:
        """Judge an answer as `lockstep test` does."""
        expect, output, bindings = self.expect, answer.get("output", ""), answer.get("bindings", {})
        return (
            answer.get("status") == expect["status"]
            and output == expect.get("output", output)
            and output in expect.get("outputs", [output])
            and all(_same(it, bindings.get(key)) for key, it in expect.get("bindings", {}).items())
        )


def exported(lockstep: Path, language: str, *flags: str | Path) -> list[Program]:
    """Give the programs that `flags` choose."""
    lines = output_of(lockstep, "export", "--language", language, "--profile", "shipped", *flags)
    programs = []
    for line in filter(None, lines.split("\n")):
        request = json.loads(line)
        expect = request.pop("expect")
        encoded = f"{json.dumps({'cmd': 'run', **request})}\n".encode()
        programs.append(Program(request["id"].removesuffix("@shipped"), encoded, expect))
    return programs


def _same(expected: object, got: object) -> bool:
    """Compare tagged values. Reals may differ in their spelling and in their last bits."""
    match expected, got:
        case {"real": str(left)}, {"real": str(right)}:
            return left == right or math.isclose(float(left), float(right), rel_tol=1e-14)
        case dict(left), dict(right):
            return left.keys() == right.keys() and all(_same(left[it], right[it]) for it in left)
        case list(left), list(right):
            return len(left) == len(right) and all(map(_same, left, right))
        case _:
            return expected == got
