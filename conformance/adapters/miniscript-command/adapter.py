"""Runs Lockstep's cases on a MiniScript command line: adapter.py COMMAND [ARGUMENT...]

The command exits with 0 after an error, and carries on in the caller of the function that failed.
So a program counts as failed once anything reaches standard error. It is then run again with both
streams on one pipe, which shows how much was printed before.
"""

import json
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from subprocess import DEVNULL, PIPE, STDOUT, Popen
from typing import IO, Any

Answer = dict[str, Any]

SYNTAX_ERRORS = (b"Compiler Error", b"Lexer Error")
ERRORS = (*SYNTAX_ERRORS, b"Runtime ")
GREETING: Answer = {
    "protocol": 1,
    "name": "miniscript",
    "version": "1.6.2",
    "languages": ["miniscript"],
}


def first_error(command: Sequence[str], output: IO[bytes]) -> bytes:
    """Runs a command until it ends or complains. Gives the complaint, if any."""
    with Popen(command, stdin=DEVNULL, stdout=output, stderr=PIPE) as process:
        assert process.stderr is not None
        error: bytes = process.stderr.readline()
        if error:
            process.kill()
        is_crash = not error.startswith(ERRORS) if error else process.wait() < 0
    if is_crash:
        # The protocol has no answer for a crash: the harness must see one.
        sys.exit(f"{command[0]} crashed: {error.decode(errors='replace') or process.returncode}")
    return error


def output_before(error: bytes, command: Sequence[str]) -> bytes:
    printed = bytearray()
    with Popen(command, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT) as process:
        for line in process.stdout or ():
            printed += line.removesuffix(error)
            if line.endswith(error):
                break
        process.kill()
    return bytes(printed)


def status_of(error: bytes) -> str:
    if error.startswith(SYNTAX_ERRORS):
        return "syntax-error"
    return "limit" if b"too large" in error else "runtime-error"


def run(source: str, interpreter: Sequence[str]) -> Answer:
    with tempfile.TemporaryDirectory() as folder:
        program, log = Path(folder, "main.ms"), Path(folder, "output")
        program.write_bytes(source.encode())
        command = [*interpreter, str(program)]
        with log.open("wb") as output:
            error = first_error(command, output)
        if not error:
            return {"status": "ok", "output": log.read_bytes().decode(errors="replace")}
        return {
            "status": status_of(error),
            "output": output_before(error, command).decode(errors="replace"),
            "error": {"message": error.decode(errors="replace").strip()},
        }


def answer(line: bytes, interpreter: Sequence[str]) -> Answer:
    try:
        request = json.loads(line)
        if request["cmd"] == "hello":
            return GREETING
        source = str(request["files"]["main.ms"])
    except (ValueError, LookupError, TypeError) as error:
        return {"status": "unsupported", "error": {"message": f"not a request: {error!r}"}}
    return {"id": request.get("id"), **run(source, interpreter)}


def main() -> None:
    for line in sys.stdin.buffer:
        print(json.dumps(answer(line, sys.argv[1:] or ["miniscript"])), flush=True)


if __name__ == "__main__":
    main()
