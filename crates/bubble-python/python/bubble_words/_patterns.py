"""Python's regular expressions, translated into those of the native part.

The two dialects give other meanings to the same text, such as `[a&&b]`. So the translation starts
from Python's own parse, and `re` itself says which letters each class has.
"""

from __future__ import annotations

import importlib
import re
import sys
import warnings
from collections.abc import Hashable, Sequence
from typing import Any

# Python's parser has had these two names, and has no public one.
_PREFIX = "re._" if sys.version_info >= (3, 11) else "sre_"
_parser = importlib.import_module(_PREFIX + ("parser" if _PREFIX == "re._" else "parse"))
_compiler = importlib.import_module(_PREFIX + ("compiler" if _PREFIX == "re._" else "compile"))

# An operation of the parse, and its argument.
_Item = tuple[Any, Any]

_FLAGS = {re.IGNORECASE: "i", re.MULTILINE: "m", re.DOTALL: "s", re.VERBOSE: "x"}
_SPELLINGS = {"/": r"\/", r"\Z": r"\z", "{,": "{0,"}
_ASCII_CLASSES = {"d": "digit", "s": "space", "w": "word"}
_CATEGORIES = {"DIGIT": "d", "SPACE": "s", "WORD": "w"}
_UNSUPPORTED = {
    "GROUPREF": "a back-reference",
    "GROUPREF_EXISTS": "a conditional group",
    "ATOMIC_GROUP": "an atomic group",
    "POSSESSIVE_REPEAT": "a possessive quantifier",
}
_NO_LETTER = r"[^\s\S]"


class Regex:
    """A regular expression as `re` reads it."""

    def __init__(self, compiled: re.Pattern[str]) -> None:
        self._compiled = compiled

    @staticmethod
    def of(regex: str | re.Pattern[str]) -> Regex | None:
        """Return it, or `None` for a `str` that is only in the native part's syntax."""
        if isinstance(regex, re.Pattern):
            return Regex(regex)
        try:
            with warnings.catch_warnings():
                # Python warns of `[[:alpha:]]` and `[a&&b]`, which it does not read as meant.
                warnings.simplefilter("error", FutureWarning)
                _parser.parse(regex)
                return Regex(re.compile(regex))
        except (re.error, FutureWarning, OverflowError, RecursionError):
            return None

    def name(self) -> str:
        """Return it between slashes."""
        return between_slashes(self._compiled)

    def with_symbols(self, letters: Sequence[Hashable], characters: str) -> Regex:
        """Return it with each `<name>` of a letter as that letter's character."""
        names = [str(letter) for letter in letters]

        def replace(found: re.Match[str]) -> str:
            name = found[1] and found[1].replace("\\", "")
            if "<" in characters or names.count(name) != 1:
                return found[0]
            return f"\\U{ord(characters[names.index(name)]):08x}"

        # An escape stays, and so do the brackets of a group's name and of a look-behind.
        text = re.sub(r"\\.|\(\?P?<|<([^<>]+)>", replace, self._compiled.pattern, flags=re.DOTALL)
        if text == self._compiled.pattern:
            return self
        return Regex(re.compile(text, self._compiled.flags))

    def expression(self, letters: str | None) -> str:
        """Return an expression with just the words of `re.fullmatch` over these letters.

        Without letters, it has the same form and names the same characters.
        """
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            parsed = _parser.parse(self._compiled.pattern, self._compiled.flags)
        body = _Translator(letters).sequence(parsed, parsed.state.flags)
        # Before Python 3.14, \B does not match in the empty word.
        lacks_empty = r"\B" in body and not self._compiled.fullmatch("")
        return f"/{body}/ & /.+/" if lacks_empty else f"/{body}/"


class _Translator:
    def __init__(self, letters: str | None) -> None:
        self._letters = letters

    def sequence(self, items: Any, flags: int) -> str:
        return "".join(self._item(item, flags) for item in items)

    def _item(self, item: _Item, flags: int) -> str:
        name, argument = str(item[0]), item[1]
        if name in ("LITERAL", "NOT_LITERAL", "ANY", "IN"):
            return self._letter(item, flags)
        if name == "BRANCH":
            return f"(?:{'|'.join(self.sequence(branch, flags) for branch in argument[1])})"
        if name == "SUBPATTERN":
            _, added, removed, inner = argument
            kept = flags & ~(re.ASCII | re.UNICODE) if added & (re.ASCII | re.UNICODE) else flags
            return f"(?:{self.sequence(inner, (kept | added) & ~removed)})"
        if name in ("MAX_REPEAT", "MIN_REPEAT"):
            least, most, inner = argument
            end = "" if most == _parser.MAXREPEAT else most
            return f"(?:{self.sequence(inner, flags)}){{{least},{end}}}"
        if name in ("ASSERT", "ASSERT_NOT"):
            # The native part takes look-aheads at the start, and says what to do about the others.
            direction, inner = argument
            kind = ("<" if direction < 0 else "") + ("=" if name == "ASSERT" else "!")
            return f"(?{kind}{self.sequence(inner, flags)})"
        if name == "AT":
            return self._anchor(str(argument), flags)
        if name == "FAILURE":
            return _NO_LETTER
        raise ValueError(
            f"the pattern has {_UNSUPPORTED.get(name, name)}, which is not supported; leave it "
            "out, combine patterns with & and ~, or use Listing.filter(regex.fullmatch)"
        )

    def _letter(self, item: _Item, flags: int) -> str:
        # A literal stays one, so that a character which is no letter is an error.
        if str(item[0]) == "LITERAL" and not flags & re.IGNORECASE:
            return _escaped(item[1])
        if self._letters is None:
            return f"(?i:{_class(item)})" if flags & re.IGNORECASE else _class(item)
        matches = _compiler.compile(_parser.SubPattern(_parser.State(), [item]), flags).fullmatch
        members = "".join(_escaped(ord(letter)) for letter in self._letters if matches(letter))
        return f"[{members}]" if members else _NO_LETTER

    def _anchor(self, name: str, flags: int) -> str:
        # No letter is a line's end, so MULTILINE makes no difference.
        if "BOUNDARY" not in name:
            return r"\A" if "BEGINNING" in name else r"\z"
        others = (letter for letter in self._letters or "" if not letter.isascii())
        if not flags & re.ASCII and (letter := next(filter(str.isalnum, others), None)):
            raise ValueError(rf"\b and \B take only ASCII letters and digits, not {letter!r}")
        return r"(?-u:\B)" if "NON" in name else r"(?-u:\b)"


def _escaped(code: int) -> str:
    if 0xD800 <= code < 0xE000:
        raise ValueError(f"the pattern has {chr(code)!r}, which is no character")
    return chr(code) if chr(code).isalnum() else rf"\x{{{code:x}}}"


def _class(item: _Item) -> str:
    """Return a letter or a class, as it is written."""
    name, argument = str(item[0]), item[1]
    if name == "IN":
        return f"[{''.join(map(_class, argument))}]"
    if name == "RANGE":
        # Python's strings may hold surrogates, and no letter is one.
        ends = (0xD7FF if 0xD800 <= end < 0xE000 else end for end in argument)
        return "-".join(map(_escaped, ends))
    if name == "CATEGORY":
        letter = _CATEGORIES[str(argument).rpartition("_")[2]]
        return "\\" + (letter.upper() if "NOT" in str(argument) else letter)
    if name in ("LITERAL", "NOT_LITERAL"):
        return _escaped(argument) if name == "LITERAL" else f"[^{_escaped(argument)}]"
    return "^" if name == "NEGATE" else "."


def between_slashes(regex: str | re.Pattern[str]) -> str:
    """Return the name of a regular expression. Checkpoints hold it, so it must not change."""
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
