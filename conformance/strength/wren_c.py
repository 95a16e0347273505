"""Wren's C VM as a target, behind the host and the adapter of `adapters/wren-c`."""

import json
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from mutants import Site, sites_in
from tokens import outside_calls, tokens
from tools import ADAPTERS, Failure, output_of, succeeds

_ADAPTER = ADAPTERS / "wren-c"
_CC = os.environ.get("CC", "cc")
# It holds only dumps and the text of stack traces, which no answer shows.
_DEBUG_FILE = "wren_debug.c"
_MEMORY_KIB = 1 << 20


class WrenC:
    """The copy of the VM in the crate safe_wren."""

    language = "wren"

    def __init__(self, scratch: Path, flags: tuple[str, ...] = ("-O1",)) -> None:
        original = _registry_copy()
        self.upstream: Path | None = original / "test"
        self.sources = scratch / "sources"
        self.objects = scratch / "objects"
        self._flags = [*flags, *shlex.split(os.environ.get("CFLAGS", ""))]
        shutil.copytree(original / "src", self.sources / "src")
        self.objects.mkdir()
        self._units = [*sorted(self.sources.glob("src/vm/*.c")), _ADAPTER / "host.c"]
        for unit in self._units:
            output_of(*self._compiler(self.sources), "-c", unit, "-o", _object(self.objects, unit))

    def own_code(self) -> list[Path]:
        """Give the files that are mutated, and whose coverage counts."""
        return [it for it in sorted(self.sources.glob("src/vm/*.c")) if it.name != _DEBUG_FILE]

    def sites(self) -> list[Site]:
        """Give the tokens that are compiled, outside assertions."""
        found = []
        for file in self.own_code():
            source, live = file.read_text(), self._live_lines(file)
            code = (it for it in outside_calls(tokens(source), "ASSERT") if it.line in live)
            found += sites_in(str(file.relative_to(self.sources)), source, code)
        return found

    def build(self, files: dict[str, str], folder: Path) -> list[str] | None:
        """Compile only what `files` bear on, and link it with the other objects."""
        shutil.copytree(self.sources, folder, dirs_exist_ok=True)
        for path, text in files.items():
            (folder / path).write_text(text)
        has_header = any(not path.endswith(".c") for path in files)
        objects = []
        for unit in self._units:
            path = f"src/vm/{unit.name}"
            is_stale = path in files or (has_header and (folder / path).exists())
            objects.append(_object(folder if is_stale else self.objects, unit))
            compiler = self._compiler(folder)
            if is_stale and not succeeds(*compiler, "-c", folder / path, "-o", objects[-1]):
                return None
        library = folder / "wren.so"
        if not succeeds(_CC, *self._flags, "-shared", *objects, "-lm", "-o", library):
            return None
        limited = ["sh", "-c", f'ulimit -c 0; ulimit -v {_MEMORY_KIB}; exec "$@"', "sh"]
        return [*limited, sys.executable, "-S", str(_ADAPTER / "adapter.py"), str(library)]

    def _compiler(self, root: Path) -> list[str]:
        includes = [f"-I{root}/src/include", f"-I{root}/src/vm"]
        return [_CC, "-fPIC", "-DWREN_OPT_META=0", "-DWREN_OPT_RANDOM=0", *self._flags, *includes]

    def _live_lines(self, file: Path) -> set[int]:
        """Mark the code after each condition, and see which marks the preprocessor leaves."""
        marked, regions, region = ["REGION_0"], {}, 0
        for number, line in enumerate(file.read_text().split("\n"), 1):
            marked.append(line)
            if re.match(r"\s*#\s*(if|elif|else|endif)", line):
                region = number
                marked.append(f"REGION_{region}")
            else:
                regions[number] = region
        probe = self.objects / "probe.c"
        probe.write_text("\n".join(marked))
        kept = output_of(*self._compiler(self.sources), "-E", probe)
        live = set(map(int, re.findall(r"REGION_(\d+)", kept)))
        return {number for number, region in regions.items() if region in live}


def _object(folder: Path, unit: Path) -> Path:
    return folder / f"{unit.stem}.o"


def _registry_copy() -> Path:
    manifest = ADAPTERS / "safe-wren" / "Cargo.toml"
    listing = output_of(
        "cargo", "metadata", "--locked", "--format-version=1", "--manifest-path", manifest
    )
    for package in json.loads(listing)["packages"]:
        if package["name"] == "safe_wren":
            return Path(package["manifest_path"]).parent / "wren_c"
    raise Failure(f"{manifest} does not depend on safe_wren")
