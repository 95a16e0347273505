"""The command line."""

import argparse
import os
from dataclasses import dataclass
from pathlib import Path

from programs import SETS
from tools import REPOSITORY

WREN_C, PICO_ENGINE = TARGETS = ("wren-c", "pico-engine")


@dataclass(frozen=True)
class Options:
    """What was asked for. `parsed` describes each field."""

    targets: list[str]
    seed: int
    size: int
    generate: int
    sets: list[str]
    cases: list[Path]
    only: list[str]
    patches: Path | None
    coverage: bool
    lists_branches: bool
    jobs: int
    json: Path | None
    lockstep: Path


def parsed() -> Options:
    """Read the arguments, or exit with a message."""
    built = Path(os.environ.get("CARGO_TARGET_DIR", REPOSITORY / "target"), "release", "lockstep")
    parser = argparse.ArgumentParser(
        prog="conformance/strength",
        description="Mutate real implementations, and report what each set of tests catches.",
    )
    add = parser.add_argument
    add("target", nargs="?", choices=TARGETS, help="default: both")
    add("--seed", type=int, default=1, help="of the mutants and the generated programs; default: 1")
    add("--size", type=_positive, default=200, help="mutants of each target; default: 200")
    add("--generate", type=_positive, default=2000, metavar="N", help="programs; default: 2000")
    add("--sets", nargs="+", choices=SETS, default=SETS, help="default: all that the target has")
    add("--cases", nargs="+", type=Path, default=[], metavar="PATH", help="in place of the corpus")
    add("--only", nargs="+", default=[], metavar="PLACE", help="of all mutants, as file.c:12")
    add("--patches", type=Path, metavar="DIR", help="try each *.patch in place of the sample")
    add("--coverage", action="store_true", help="measure wren-c's coverage by gcov instead")
    add("--list", action="store_true", dest="lists_branches", help="what only upstream covers")
    add("--jobs", "-j", type=_positive, default=os.cpu_count() or 1, help="default: every core")
    add("--json", type=Path, metavar="FILE", help="also write the report there")
    add("--lockstep", type=Path, default=built, metavar="PATH", help="default: the release build")
    given = vars(parser.parse_args())

    target = given.pop("target") or (WREN_C if given["coverage"] else None)
    if given["coverage"] and (target != WREN_C or given["patches"] or given["only"]):
        parser.error("--coverage measures the unmutated wren-c only")
    if given["lists_branches"] and not given["coverage"]:
        parser.error("--list needs --coverage")
    if target is None and (given["patches"] or given["only"] or given["cases"]):
        parser.error("--patches, --only and --cases need a target")
    given["sets"] = [it for it in SETS if it in given["sets"]]
    return Options(targets=[target] if target else list(TARGETS), **given)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is no whole number above 0")
    return int(text)
