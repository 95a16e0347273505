"""The changes of one token that make a mutant."""

import re

from tokens import Token

_BINARY = {
    "<": ("<=", ">="),
    "<=": ("<", ">"),
    ">": (">=", "<="),
    ">=": (">", "<"),
    "==": ("!=",),
    "!=": ("==",),
    "===": ("!==",),
    "!==": ("===",),
    "+": ("-",),
    "-": ("+",),
    "*": ("/", "+"),
    "/": ("*",),
    "%": ("/",),
    "&&": ("||",),
    "||": ("&&",),
    "&": ("|",),
    "|": ("&",),
    "^": ("|",),
    "<<": (">>",),
    ">>": ("<<",),
    "+=": ("-=", "="),
    "-=": ("+=", "="),
    "*=": ("/=",),
    "/=": ("*=",),
    "|=": ("&=", "="),
    "&=": ("|=",),
    "^=": ("|=",),
    "<<=": (">>=",),
    ">>=": ("<<=",),
}
_OTHERS = {"++": ("--",), "--": ("++",), "!": ("",), "true": ("false",), "false": ("true",)}
_INTEGER = re.compile(r"(0[xX][0-9a-fA-F]+|0|[1-9]\d*)([uUlL]*)")


def replacements(source: str, token: Token) -> tuple[str, ...]:
    """Give what may take the place of a token of `source`."""
    if token.text in _BINARY:
        # Both targets put spaces around a binary operator, and not around a pointer or a sign.
        end = token.start + len(token.text)
        around = source[token.start - 1 : token.start] + source[end : end + 1]
        return _BINARY[token.text] if around.isspace() else ()
    if integer := _INTEGER.fullmatch(token.text):
        if source.endswith("void ", 0, token.start):
            return ()
        value = int(integer[1], 0)
        return tuple(f"{near}{integer[2]}" for near in (value + 1, value - 1) if near >= 0)
    return _OTHERS.get(token.text, ())
