"""Builds mutants, and runs the test sets on them."""

import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from mutants import Mutant
from suite import Suite
from tally import Result
from target import Target


def tried(
    target: Target,
    suites: dict[str, Suite],
    mutants: Iterator[Mutant],
    *,
    size: int,
    scratch: Path,
    jobs: int,
) -> tuple[list[Result], list[Mutant]]:
    """Try the first `size` mutants that compile. Also give those passed over, which do not."""

    def trial(mutant: Mutant) -> Result | Mutant:
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            command = target.build(mutant.files, Path(folder))
            if command is None:
                return mutant
            catches = {name: suite.first_catch(command) for name, suite in suites.items()}
        return Result(mutant.place, mutant.change, {k: it for k, it in catches.items() if it})

    results: list[Result] = []
    broken: list[Mutant] = []
    with ThreadPoolExecutor(jobs) as pool:
        while batch := list(islice(mutants, size - len(results))):
            for outcome in pool.map(trial, batch):
                if isinstance(outcome, Mutant):
                    broken.append(outcome)
                    continue
                results.append(outcome)
                catchers = ", ".join(outcome.catches) or "survives"
                print(f"{len(results)}/{size} {outcome.place}: {catchers}", file=sys.stderr)
    return results, broken
