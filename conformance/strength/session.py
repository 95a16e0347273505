"""Talks to one adapter process."""

import contextlib
import json
import os
import select
import subprocess
import time
from enum import Enum
from typing import Self

from programs import Program

_HELLO = b'{"cmd": "hello", "protocol": 1}\n'
_SECONDS_TO_START = 10.0


class Symptom(Enum):
    """How a program fails."""

    WRONG = "wrong answer"
    CRASH = "crash"
    TIME_OUT = "time-out"


class Session:
    """A process that runs programs one after another, until one fails."""

    def __init__(self, command: list[str], environment: dict[str, str] | None = None) -> None:
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | (environment or {}),
        )
        self._greeting = self._ask(_HELLO, _SECONDS_TO_START)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self.finish()

    def finish(self) -> None:
        """End the input, and wait for the process to end."""
        with contextlib.suppress(BrokenPipeError), self._process:
            pass
        self._process.wait()

    def symptom(self, program: Program, seconds: float) -> Symptom | None:
        """Run a program, and tell how it fails, if it does."""
        if isinstance(self._greeting, Symptom):
            return self._greeting
        line = self._ask(program.request, seconds)
        if isinstance(line, Symptom):
            return line
        try:
            answer = json.loads(line)
            return None if isinstance(answer, dict) and program.accepts(answer) else Symptom.WRONG
        except (ValueError, RecursionError):
            return Symptom.WRONG

    def _ask(self, request: bytes, seconds: float) -> bytes | Symptom:
        requests, answers = self._process.stdin, self._process.stdout
        if requests is None or answers is None:
            return Symptom.CRASH
        try:
            requests.write(request)
            requests.flush()
        except BrokenPipeError:
            return Symptom.CRASH
        deadline, line = time.monotonic() + seconds, bytearray()
        while not line.endswith(b"\n"):
            left = deadline - time.monotonic()
            if left <= 0 or not select.select([answers], [], [], left)[0]:
                return Symptom.TIME_OUT
            if not (piece := os.read(answers.fileno(), 1 << 16)):
                return Symptom.CRASH
            line += piece
        return bytes(line)
