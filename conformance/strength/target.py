"""What a measurement needs of a real implementation."""

from pathlib import Path
from typing import Protocol

from mutants import Site


class Target(Protocol):
    """An implementation, copied to a temporary folder."""

    language: str
    # The unmutated copy, where the paths of mutants and patches start.
    sources: Path
    # Its own tests, if it has some that `lockstep export` reads.
    upstream: Path | None

    def sites(self) -> list[Site]:
        """Give every token that may be mutated."""

    def build(self, files: dict[str, str], folder: Path) -> list[str] | None:
        """Build it in the empty `folder` with other texts for some files.

        Give the command of its adapter, or nothing if it does not compile.
        """
