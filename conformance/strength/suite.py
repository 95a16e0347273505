"""A test set, cut down to what the unmutated implementation passes."""

import time
from collections import deque
from dataclasses import dataclass

from programs import Program
from session import Session, Symptom

_SECONDS_UNMUTATED = 20.0
# With this, glibc spoils what is freed. A program that reads such memory may pass by luck, and
# would then seem to catch any mutant that shifts the heap.
_SPOIL_FREED = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0:glibc.malloc.perturb=165"}


@dataclass(frozen=True)
class Catch:
    """The first program of a set that a mutant fails."""

    symptom: Symptom
    program: str


@dataclass(frozen=True)
class Suite:
    """Programs that count, with the seconds that each took, and the ids of the others."""

    timed: list[tuple[Program, float]]
    left_out: list[str]

    def first_catch(self, command: list[str]) -> Catch | None:
        """Run the programs until one fails."""
        with Session(command) as session:
            for program, seconds in self.timed:
                if symptom := session.symptom(program, 1 + 10 * seconds):
                    return Catch(symptom, program.id)
        return None


def passed_by(command: list[str], programs: list[Program]) -> Suite:
    """Keep the programs that pass twice."""
    sound = [program for program, _ in _passes(command, programs, _SPOIL_FREED)]
    timed = _passes(command, sound, {})
    kept = {program.id for program, _ in timed}
    # Most mutants fail early, so the slow programs come last. The rest keep their order.
    timed.sort(key=lambda it: int(it[1] / 0.02))
    return Suite(timed, [it.id for it in programs if it.id not in kept])


def _passes(
    command: list[str], programs: list[Program], environment: dict[str, str]
) -> list[tuple[Program, float]]:
    timed, waiting = [], deque(programs)
    while waiting:
        # A failure may have spoilt the process, so the rest get a new one.
        with Session(command, environment) as session:
            while waiting:
                program, start = waiting.popleft(), time.monotonic()
                if session.symptom(program, _SECONDS_UNMUTATED):
                    break
                timed.append((program, time.monotonic() - start))
    return timed
