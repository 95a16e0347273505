"""Makes mutants of a target: by drawing tokens, or from patches."""

import random
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from operators import replacements
from tokens import Token
from tools import Failure, output_of


@dataclass(frozen=True)
class Mutant:
    """A change to a target. `files` holds the new texts, by their paths in its sources."""

    place: str
    change: str
    files: dict[str, str]


@dataclass(frozen=True)
class Site:
    """A token that can be changed."""

    path: str
    source: str
    token: Token

    def mutant(self, replacement: str) -> Mutant:
        """Put `replacement` in the token's place."""
        before = self.source[: self.token.start]
        after = self.source[self.token.start + len(self.token.text) :]
        left, right = before.rpartition("\n")[2], after.partition("\n")[0]
        change = f"{left}«{self.token.text} → {replacement}»{right}".strip()
        files = {self.path: before + replacement + after}
        return Mutant(f"{self.path}:{self.token.line}", change, files)


def sites_in(path: str, source: str, code: Iterable[Token]) -> list[Site]:
    """Keep the tokens that have a replacement."""
    return [Site(path, source, token) for token in code if replacements(source, token)]


def drawn(sites: list[Site], seed: int) -> Iterator[Mutant]:
    """Give one mutant of each site. A smaller sample of a seed is the start of a larger one."""
    chance = random.Random(seed)
    for site in chance.sample(sites, len(sites)):
        yield site.mutant(chance.choice(replacements(site.source, site.token)))


def patched(sources: Path, folder: Path) -> list[Mutant]:
    """Make a mutant of each `*.patch` in `folder`, which `patch -p1` applies in `sources`."""
    patches = sorted(folder.resolve().glob("*.patch"))
    if not patches:
        raise Failure(f"{folder} holds no file named *.patch")
    return [_applied(sources, patch) for patch in patches]


def _applied(sources: Path, patch: Path) -> Mutant:
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(sources, Path(scratch, "copy"))
        output_of("patch", "-p1", "--force", "--input", patch, folder=copy)
        paths = [it.relative_to(sources) for it in sorted(sources.rglob("*")) if it.is_file()]
        files = {
            str(path): (copy / path).read_text()
            for path in paths
            if (copy / path).read_bytes() != (sources / path).read_bytes()
        }
    if not files:
        raise Failure(f"{patch} changes no file of the target")
    return Mutant(patch.name, ", ".join(files), files)
