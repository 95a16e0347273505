"""Runs the programs that a measurement needs."""

import subprocess
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
ADAPTERS = REPOSITORY / "conformance" / "adapters"


class Failure(Exception):
    """The measurement cannot go on, for a reason that its user can mend."""


def _finished(command: tuple[str | Path, ...], folder: Path | None) -> tuple[int, str, str]:
    try:
        ended = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False
        )
    except OSError as error:
        raise Failure(f"cannot run {command[0]}: {error}") from error
    return ended.returncode, ended.stdout.decode(), ended.stderr.decode(errors="replace")


def output_of(*command: str | Path, folder: Path | None = None) -> str:
    """Give what a command prints. It must succeed."""
    status, output, errors = _finished(command, folder)
    if status != 0:
        raise Failure(f"`{' '.join(map(str, command))}` failed:\n{errors or output}")
    return output


def succeeds(*command: str | Path) -> bool:
    """Tell whether a command ends well."""
    return _finished(command, None)[0] == 0
