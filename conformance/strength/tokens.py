"""Splits C and JavaScript into tokens, just well enough to tell code from comments and text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

_TOKEN = re.compile(
    r"""(?P<blank>\s+|//[^\n]*|/\*.*?\*/)
      | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' | `(?:\\.|[^`\\])*`
      | \d[\w.]*(?:(?<=[eE])[-+]\d+)? | [\w$]+
      | [=!]==? | => | -> | \+\+ | -- | && | \|\| | (?:<<|>>>?|[-+*/%&|^<>])=? | .""",
    re.VERBOSE | re.DOTALL,
)
_REGEX = re.compile(r"/(?:\\.|\[(?:\\.|[^]\\\n])*\]|[^/\\\n])+/\w*")
# After these a slash cannot divide.
_BEFORE_REGEX = {"(", "[", ",", "=", ":", "?", "!", "&&", "||", ";", "{", "return"}


@dataclass(frozen=True)
class Token:
    """A piece of code, with its offset and its line."""

    text: str
    start: int
    line: int


def tokens(source: str) -> Iterator[Token]:
    """Give every token that is no comment."""
    start, line, previous = 0, 1, ";"
    while found := _TOKEN.match(source, start):
        text = found.group()
        if not found["blank"]:
            if previous in _BEFORE_REGEX and (regex := _REGEX.match(source, start)):
                text = regex.group()
            yield Token(text, start, line)
            previous = text
        start += len(text)
        line += text.count("\n")


def outside_calls(code: Iterator[Token], callee: str) -> Iterator[Token]:
    """Leave out each call of `callee`, with its arguments."""
    for token in code:
        if token.text != callee:
            yield token
            continue
        depth = 0
        for inner in code:
            depth += (inner.text == "(") - (inner.text == ")")
            if depth == 0:
                break
