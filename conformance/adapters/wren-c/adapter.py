"""Puts Wren's C VM behind Lockstep's adapter protocol.

Usage: adapter.py LIBRARY, where LIBRARY is the VM and host.c as one shared library.
"""

import ctypes
import json
import posixpath
import sys
from ctypes import CFUNCTYPE, c_char_p, c_void_p
from dataclasses import dataclass, field

STATUSES = ("ok", "syntax-error", "runtime-error")
HELLO = {"protocol": 1, "name": "wren", "version": "0.4.0", "languages": ["wren"]}

# The fields of `Callbacks` in host.c, each served by the method of `Run` of the same name.
CALLBACKS = (
    ("resolve", CFUNCTYPE(c_void_p, c_char_p, c_char_p)),
    ("load", CFUNCTYPE(c_void_p, c_char_p)),
    ("write", CFUNCTYPE(None, c_char_p)),
    ("report", CFUNCTYPE(None, c_char_p)),
    ("need_host", CFUNCTYPE(None)),
)


class Callbacks(ctypes.Structure):
    """What the host calls during a run."""

    _fields_ = CALLBACKS


@dataclass
class Run:
    """One program, and what it has done so far."""

    files: dict[str, str]
    output: bytearray = field(default_factory=bytearray)
    errors: list[str] = field(default_factory=list)
    needs_host: bool = False
    lent: list[ctypes.Array[ctypes.c_char]] = field(default_factory=list)

    def lend(self, text: str) -> int:
        """Give the address of a copy of `text` that lasts as long as the run."""
        self.lent.append(ctypes.create_string_buffer(text.encode(errors="replace")))
        return ctypes.addressof(self.lent[-1])

    def resolve(self, importer: bytes, written: bytes) -> int:
        """Take a relative name from the importer's folder."""
        name = written.decode(errors="replace")
        if name.startswith(("./", "../")):
            path = posixpath.normpath(posixpath.join(posixpath.dirname(importer.decode()), name))
            name = path if path.startswith("../") else f"./{path}"
        return self.lend(name)

    def load(self, module: bytes) -> int | None:
        """Find a module among the request's files."""
        name = module.decode()
        source = self.files.get(f"{name.removeprefix('./')}.wren")
        return None if source is None else self.lend(source)

    def write(self, text: bytes) -> None:
        """Add to the output."""
        self.output += text

    def report(self, message: bytes) -> None:
        """Note an error, or a line of its stack trace."""
        self.errors.append(message.decode(errors="replace"))

    def need_host(self) -> None:
        """Note that the program declares a foreign method."""
        self.needs_host = True

    def finish(self, library: ctypes.CDLL) -> dict[str, object]:
        """Run the program, and give the protocol's answer."""
        callbacks = Callbacks(*(kind(getattr(self, name)) for name, kind in CALLBACKS))
        result = library.run(self.files["main.wren"].encode(), ctypes.byref(callbacks))
        answer: dict[str, object] = {
            "status": "unsupported" if self.needs_host else STATUSES[result],
            "output": self.output.decode(errors="replace"),
        }
        if self.errors:
            answer["error"] = {"message": self.errors[0]}
        return answer


def respond(library: ctypes.CDLL, line: bytes) -> object:
    """Answer one line of the protocol."""
    try:
        request = json.loads(line)
    except ValueError:
        request = None
    match request:
        case {"cmd": "hello"}:
            return HELLO
        case {"cmd": "run", "language": "wren", "files": {"main.wren": str()}}:
            return {"id": request.get("id"), **Run(request["files"]).finish(library)}
        case _:
            return {"status": "unsupported", "error": {"message": "not a request to run Wren"}}


def main() -> None:
    """Serve until the input ends."""
    library = ctypes.CDLL(sys.argv[1])
    for line in sys.stdin.buffer:
        print(json.dumps(respond(library, line)), flush=True)


if __name__ == "__main__":
    main()
