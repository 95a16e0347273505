"""Measures the suite on real implementations: `python3 conformance/strength --help`."""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import gcov
import tally
from mutants import Mutant, drawn, patched
from options import WREN_C, Options, parsed
from pico_engine import PicoEngine
from programs import CORPUS, GENERATED, UPSTREAM, exported
from suite import Suite, passed_by
from target import Target
from tools import Failure
from trial import tried
from wren_c import WrenC


def unmutated(target: Target, scratch: Path) -> list[str]:
    """Give the command of the implementation as it is."""
    command = target.build({}, Path(tempfile.mkdtemp(dir=scratch)))
    if command is None:
        raise Failure("the unmutated implementation does not build")
    return command


def suites_for(target: Target, command: list[str], options: Options) -> dict[str, Suite]:
    """Give the chosen sets that the target has, and say what counts of each."""
    flags = {
        CORPUS: [f"--cases={path}" for path in options.cases],
        GENERATED: [f"--generate={options.generate}", f"--seed={options.seed}"],
    }
    if target.upstream:
        flags[UPSTREAM] = [f"--cases={target.upstream}"]
    suites = {}
    for name in options.sets:
        if name not in flags:
            print(f"{name}: this target has none")
            continue
        suite = passed_by(command, exported(options.lockstep, target.language, *flags[name]))
        if not suite.timed:
            raise Failure(f"the unmutated implementation passes nothing of the set `{name}`")
        print(f"{name}: {len(suite.timed)} programs count; {len(suite.left_out)} fail unmutated")
        suites[name] = suite
    if not suites:
        raise Failure("there is no set to run")
    print(flush=True)
    return suites


def chosen(target: Target, options: Options) -> tuple[Iterator[Mutant], int]:
    """Give the mutants to try, and how many of them are wanted."""
    if options.patches:
        listed = patched(target.sources, options.patches)
        mutants = iter(listed)
    else:
        mutants = drawn(target.sites(), options.seed)
    if options.only:
        listed = [it for it in mutants if it.place.endswith(tuple(options.only))]
        for place in options.only:
            if not any(it.place.endswith(place) for it in listed):
                raise Failure(f"no mutant is at {place}")
    return (
        (iter(listed), len(listed)) if options.patches or options.only else (mutants, options.size)
    )


def sizes(suites: dict[str, Suite]) -> dict[str, object]:
    """Describe the sets for the JSON report."""
    return {name: {"count": len(it.timed), "left out": it.left_out} for name, it in suites.items()}


def mutation(name: str, scratch: Path, options: Options) -> dict[str, object]:
    """Try the mutants of one target."""
    target: Target = WrenC(scratch) if name == WREN_C else PicoEngine(scratch)
    mutants, size = chosen(target, options)
    suites = suites_for(target, unmutated(target, scratch), options)
    results, broken = tried(target, suites, mutants, size=size, scratch=scratch, jobs=options.jobs)
    if options.patches and broken:
        raise Failure(f"these do not compile: {', '.join(it.place for it in broken)}")
    print(tally.as_text(results, list(suites)))
    print(f"\n{len(broken)} more did not compile.\n")
    return {"sets": sizes(suites), **tally.as_json(results, list(suites))}


def coverage(scratch: Path, options: Options) -> dict[str, object]:
    """Measure the coverage of the C VM."""
    target = WrenC(scratch, gcov.FLAGS)
    command = unmutated(target, scratch)
    suites = suites_for(target, command, options)
    rows = gcov.measured(target, command, suites)
    print(gcov.as_text(rows))
    report = {"sets": sizes(suites), "coverage": {name: it.counts() for name, it in rows.items()}}
    if not options.lists_branches:
        return {**report}
    lines = gcov.only_upstream(target, rows)
    print(f"\nlines with a branch that only upstream takes: {len(lines)}", *lines, sep="\n  ")
    return {**report, "only upstream takes": lines}


def main() -> None:
    """Measure each target in a temporary folder."""
    options = parsed()
    report: dict[str, object] = {"seed": options.seed}
    for name in options.targets:
        print(f"== {name}, seed {options.seed}", flush=True)
        with tempfile.TemporaryDirectory(prefix="lockstep-strength-") as folder:
            scratch = Path(folder).resolve()
            report[name] = (
                coverage(scratch, options) if options.coverage else mutation(name, scratch, options)
            )
    if options.json:
        options.json.write_text(f"{json.dumps(report, indent=2)}\n")


if __name__ == "__main__":
    try:
        main()
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")
