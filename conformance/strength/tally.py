"""Counts what each test set caught, and reports it."""

from collections import Counter
from dataclasses import dataclass

from programs import CORPUS, GENERATED, UPSTREAM
from session import Symptom
from suite import Catch

OURS = "corpus or generated"


@dataclass(frozen=True)
class Result:
    """A mutant, and the sets that caught it."""

    place: str
    change: str
    catches: dict[str, Catch]

    def symptom(self, row: str) -> Symptom | None:
        """Tell how a set caught it, or ours together. There a time-out is the last resort."""
        names = (CORPUS, GENERATED) if row == OURS else (row,)
        seen = {self.catches[name].symptom for name in names if name in self.catches}
        return next((it for it in Symptom if it in seen), None)


def counts(results: list[Result], sets: list[str]) -> dict[str, dict[str, int]]:
    """Give a row for each set, and one for ours together if both ran."""
    rows = list(sets)
    if CORPUS in sets and GENERATED in sets:
        rows.insert(rows.index(GENERATED) + 1, OURS)
    table = {}
    for row in rows:
        seen = Counter(result.symptom(row) for result in results)
        table[row] = {"caught": len(results) - seen[None], **{it.value: seen[it] for it in Symptom}}
    return table


def lists(results: list[Result], sets: list[str]) -> dict[str, list[Result]]:
    """Give the mutants that are worth reading, under their headings."""
    found = {}
    if UPSTREAM in sets and len(sets) > 1:
        found["only upstream catches"] = [it for it in results if set(it.catches) == {UPSTREAM}]
        found["only Lockstep catches"] = [
            it for it in results if it.catches and UPSTREAM not in it.catches
        ]
    found["survivors"] = [it for it in results if not it.catches]
    return found


def as_text(results: list[Result], sets: list[str]) -> str:
    """Write the table and the lists."""
    columns = ["caught", *(it.value for it in Symptom)]
    lines = [f"{f'of {len(results)} mutants':20}" + "".join(f"{it:>14}" for it in columns)]
    for row, cells in counts(results, sets).items():
        lines.append(f"{row:20}" + "".join(f"{cells[it]:14}" for it in columns))
    for heading, listed in lists(results, sets).items():
        lines += ["", f"{heading}: {len(listed)}"]
        for result in sorted(listed, key=lambda it: it.place):
            lines.append(f"  {result.place}  {result.change}")
            lines += [f"      {it.symptom.value} in {it.program}" for it in result.catches.values()]
    return "\n".join(lines)


def as_json(results: list[Result], sets: list[str]) -> dict[str, object]:
    """Give the table, the lists and every mutant."""

    def described(result: Result) -> dict[str, object]:
        catches = {
            name: {"symptom": it.symptom.value, "program": it.program}
            for name, it in result.catches.items()
        }
        return {"place": result.place, "change": result.change, "catches": catches}

    listed = lists(results, sets) | {"mutants": results}
    return {"counts": counts(results, sets)} | {
        heading: [described(it) for it in some] for heading, some in listed.items()
    }
