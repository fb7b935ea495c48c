"""Python's regular expressions, as the native part writes them."""

from __future__ import annotations

import re

_FLAGS = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x"}
_SPELLINGS = {"/": r"\/", r"\Z": r"\z", "{,": "{0,"}
_ASCII_CLASSES = {"d": "digit", "s": "space", "w": "word"}


def between_slashes(regex: str | re.Pattern[str]) -> str:
    """Return the expression of a regular expression."""
    text, flags = (regex.pattern, regex.flags) if isinstance(regex, re.Pattern) else (regex, 0)
    if not isinstance(text, str):
        raise TypeError(f"a pattern is a str or a compiled one, not {type(text).__name__}")

    def respell(found: re.Match[str]) -> str:
        token = found[0]
        if flags & re.ASCII and (name := _ASCII_CLASSES.get(token[1:].lower())):
            return f"[[:{'^' if token[1].isupper() else ''}{name}:]]"
        return _SPELLINGS.get(token, token)

    named = "".join(name for flag, name in _FLAGS.items() if flags & flag)
    body = re.sub(r"\\.|/|\{,(?=\d*\})", respell, text, flags=re.DOTALL)
    return f"/(?{named}){body}/" if named else f"/{body}/"
