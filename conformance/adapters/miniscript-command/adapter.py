"""Runs Lockstep's cases on a MiniScript command line: adapter.py COMMAND [ARGUMENT...]

The command exits with 0 after an error, and carries on in the caller of the function that failed.
So a program counts as failed once anything reaches standard error. It is then run again with both
streams on one pipe, which shows how much was printed before.
"""

import json
import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from subprocess import DEVNULL, PIPE, STDOUT, Popen
from typing import IO, Any

Answer = dict[str, Any]

ENTRY = "main.ms"
# Lockstep's dates are in UTC, and modules must come from the program's own files.
ENVIRONMENT = {**os.environ, "TZ": "UTC", "MS_IMPORT_PATH": "$MS_SCRIPT_DIR:$MS_SCRIPT_DIR/lib"}
SYNTAX_ERRORS = (b"Compiler Error", b"Lexer Error")
ERRORS = (*SYNTAX_ERRORS, b"Runtime ")
GREETING: Answer = {
    "protocol": 1,
    "name": "miniscript",
    "version": "1.6.2",
    "languages": ["miniscript"],
    "hosts": ["command-line"],
}


@dataclass
class Program:
    files: dict[str, str]
    stdin: str

    def __post_init__(self) -> None:
        if ENTRY not in self.files:
            raise KeyError(ENTRY)
        for path in map(PureWindowsPath, self.files):
            # This kind of path knows both separators, and drives.
            if path.anchor or ".." in path.parts:
                raise ValueError(f"{path} leaves the program's folder")

    @contextmanager
    def start(
        self, interpreter: Sequence[str], stdout: IO[bytes] | int, stderr: int
    ) -> Iterator[Popen[bytes]]:
        """Runs it in a new folder with its files, since an earlier run may have changed them."""
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as stdin:
            for key, text in self.files.items():
                Path(folder, key).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, key).write_bytes(text.encode())
            stdin.write(self.stdin.encode())
            stdin.seek(0)
            command = [*interpreter, ENTRY]
            with Popen(
                command, stdin=stdin, stdout=stdout, stderr=stderr, cwd=folder, env=ENVIRONMENT
            ) as process:
                yield process


def first_error(program: Program, interpreter: Sequence[str], output: IO[bytes] | int) -> bytes:
    """Runs a program until it ends or complains. Gives the complaint, if any."""
    with program.start(interpreter, output, PIPE) as process:
        assert process.stderr is not None
        error: bytes = process.stderr.readline()
        if error:
            process.kill()
        is_crash = not error.startswith(ERRORS) if error else process.wait() < 0
    if is_crash:
        # The protocol has no answer for a crash: the harness must see one.
        cause = error.decode(errors="replace") or process.returncode
        sys.exit(f"{interpreter[0]} crashed: {cause}")
    return error


def output_before(error: bytes, program: Program, interpreter: Sequence[str]) -> bytes:
    printed = bytearray()
    with program.start(interpreter, PIPE, STDOUT) as process:
        for line in process.stdout or ():
            printed += line.removesuffix(error)
            if line.endswith(error):
                break
        process.kill()
    return bytes(printed)


def fails_in_module(program: Program, interpreter: Sequence[str]) -> bool:
    """Whether a syntax error is a module's, which is compiled only when the program gets to it."""
    source = program.files[ENTRY]
    if "import" not in source:
        return False
    idle = "exit\n" + ("//" if source.startswith("#!") else "") + source
    return not first_error(Program({ENTRY: idle}, ""), interpreter, DEVNULL)


def status_of(error: bytes, program: Program, interpreter: Sequence[str]) -> str:
    if error.startswith(SYNTAX_ERRORS) and not fails_in_module(program, interpreter):
        return "syntax-error"
    return "limit" if b"too large" in error else "runtime-error"


def run(program: Program, interpreter: Sequence[str]) -> Answer:
    with tempfile.TemporaryFile() as output:
        error = first_error(program, interpreter, output)
        if not error:
            output.seek(0)
            return {"status": "ok", "output": output.read().decode(errors="replace")}
    return {
        "status": status_of(error, program, interpreter),
        "output": output_before(error, program, interpreter).decode(errors="replace"),
        "error": {"message": error.decode(errors="replace").strip()},
    }


def answer(line: bytes, interpreter: Sequence[str]) -> Answer:
    try:
        request = json.loads(line)
        if request["cmd"] == "hello":
            return GREETING
        files = {key: str(text) for key, text in dict(request["files"]).items()}
        program = Program(files, str(request.get("stdin") or ""))
    except (ValueError, LookupError, TypeError) as error:
        return {"status": "unsupported", "error": {"message": f"not a request: {error!r}"}}
    try:
        return {"id": request.get("id"), **run(program, interpreter)}
    except (FileExistsError, IsADirectoryError, NotADirectoryError, ValueError) as error:
        message = f"its files cannot be written: {error!r}"
        return {"id": request.get("id"), "status": "unsupported", "error": {"message": message}}


def main() -> None:
    # The command runs in another folder, so a path that is given from this one must be absolute.
    words = sys.argv[1:] or ["miniscript"]
    interpreter = [os.path.abspath(it) if os.path.isfile(it) else it for it in words]
    for line in sys.stdin.buffer:
        print(json.dumps(answer(line, interpreter)), flush=True)


if __name__ == "__main__":
    main()
