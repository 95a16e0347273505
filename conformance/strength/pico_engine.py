"""KRL's npm packages as a target, behind the adapter of `adapters/pico-engine`."""

import json
import shutil
from pathlib import Path

from mutants import Site, sites_in
from tokens import outside_calls, tokens
from tools import ADAPTERS, output_of, succeeds

_ADAPTER = ADAPTERS / "pico-engine"
_SCRIPTS = [file.name for file in _ADAPTER.glob("*.js")]
_PACKAGES = ("krl-compiler", "krl-parser", "krl-stdlib")
_ENGINE = "pico-engine-core"
# The adapter ends with its input, which is empty here.
_LIST_LOADED = (
    "import('./adapter.js').then(() => console.log(JSON.stringify(Object.keys(require.cache))))"
)


class PicoEngine:
    """The packages at the versions that the adapter pins."""

    language = "krl"
    upstream: Path | None = None

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        for name in (*_SCRIPTS, "package.json", "package-lock.json", ".npmrc"):
            shutil.copy(_ADAPTER / name, scratch)
        output_of(
            "npm", "ci", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", folder=scratch
        )
        self.sources = scratch / "sources"
        for package in _PACKAGES:
            shutil.copytree(scratch / "node_modules" / package, self.sources / package)

    def sites(self) -> list[Site]:
        """Give the tokens of the files that the adapter loads."""
        listing = output_of("node", "--eval", _LIST_LOADED, folder=self._scratch)
        found = []
        for file in sorted(map(Path, json.loads(listing))):
            path = file.relative_to(self._scratch / "node_modules")
            if path.parts[0] in _PACKAGES and "node_modules" not in path.parts:
                source = file.read_text()
                # That call is how TypeScript's compiler marks a module.
                code = outside_calls(tokens(source), "defineProperty")
                found += sites_in(str(path), source, code)
        return found

    def build(self, files: dict[str, str], folder: Path) -> list[str] | None:
        """Copy the three packages. Node finds the others above `folder`, in the scratch folder."""
        packages = shutil.copytree(self.sources, folder / "node_modules")
        for path, text in files.items():
            (packages / path).write_text(text)
            if not succeeds("node", "--check", packages / path):
                return None
        # The engine must be beside the three, or it would load those in the scratch folder.
        shutil.copytree(self._scratch / "node_modules" / _ENGINE, packages / _ENGINE)
        for name in _SCRIPTS:
            shutil.copy(_ADAPTER / name, folder)
        return ["node", "--max-old-space-size=512", str(folder / "adapter.js")]
