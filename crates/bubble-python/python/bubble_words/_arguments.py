"""What users pass, checked and put into the form that the native part takes."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Mapping, Set
from os import PathLike
from typing import Any, NamedTuple, SupportsIndex, TypeAlias, TypeVar

from . import _native

# A `str` of letters, or a sequence or array of small integers.
WordLike: TypeAlias = str | Collection[Any]
Path: TypeAlias = str | PathLike[str]

MAX_LETTERS = 256
MAX_TEXT_LENGTH = 20_000_000

_Function = TypeVar("_Function", bound=Callable[..., object])


def natural(name: str, value: SupportsIndex) -> int:
    """Return `value` as a whole number from 0 up."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    return number


def span(name: str, value: SupportsIndex | range) -> tuple[int, int]:
    """Return the first and the last value of a number or a range."""
    if not isinstance(value, range):
        return natural(name, value), natural(name, value)
    if not value or (value.step != 1 and value[0] != value[-1]):
        raise ValueError(f"{name} must be a range of step 1 that is not empty, not {value}")
    return natural(name, value[0]), value[-1]


def function(name: str, value: _Function) -> _Function:
    """Return `value`, if it can be called."""
    if not callable(value):
        raise TypeError(f"{name} must be a function, not {type(value).__name__}")
    return value


def _sequence(name: str, value: Collection[Any], limit: int) -> list[Any]:
    if isinstance(value, (Set, Mapping)) or not isinstance(value, Collection):
        raise TypeError(f"{name} must be a sequence, not {type(value).__name__}")
    if len(value) > limit:
        raise ValueError(f"{name} is past the limit of {limit} letters")
    return list(value.tolist() if hasattr(value, "tolist") else value)


class Options(NamedTuple):
    """Which words of a length, in which letters and which order."""

    weights: tuple[int, int] | None
    content: tuple[int, ...] | None
    alphabet: int | None
    letters: str | None
    dual: bool
    order: str
    reverse: bool

    def choice(self) -> _native.Choice:
        """Check that the options fit together."""
        return _native.Choice(*self)


def options(
    weight: SupportsIndex | range | None = None,
    content: Collection[SupportsIndex] | None = None,
    alphabet: SupportsIndex | None = None,
    letters: str | None = None,
    dual: bool = False,
    order: str = "coollex",
    reverse: bool = False,
) -> Options:
    """Check each option on its own."""
    if isinstance(alphabet, str):
        raise TypeError(f"alphabet is a number; to name the letters, write letters={alphabet!r}")
    counts = None if content is None else _sequence("content", content, MAX_LETTERS)
    return Options(
        None if weight is None else span("weight", weight),
        None if counts is None else tuple(natural("a count in content", own) for own in counts),
        None if alphabet is None else natural("alphabet", alphabet),
        letters,
        bool(dual),
        order,
        bool(reverse),
    )


def letters_of(word: WordLike, choice: _native.Choice) -> bytes:
    """Return a byte for each letter of `word`."""
    if isinstance(word, str):
        return choice.read(word)
    items, size = _sequence("a word", word, MAX_TEXT_LENGTH), len(choice.letters())
    if items and all(isinstance(item, str) and len(item) == 1 for item in items):
        return choice.read("".join(items))
    if items and not 0 <= min(map(operator.index, items)) <= max(items) < size:
        raise ValueError(f"the letters of a word must be from 0 to {size - 1}")
    return bytes(items)
