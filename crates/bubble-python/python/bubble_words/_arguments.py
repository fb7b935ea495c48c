"""What users pass, checked and put into the form that the native part takes."""

from __future__ import annotations

import operator
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence, Set
from os import PathLike
from typing import Any, NamedTuple, SupportsIndex, TypeAlias, TypeGuard, TypeVar

from . import _native

# A `str` of letters, or a sequence or array of small integers.
WordLike: TypeAlias = str | Collection[Any]
# A `str` gives words as `str`, and any other sequence gives tuples.
Letters: TypeAlias = Sequence[Hashable]
# How often each letter occurs, or the multiset itself.
Content: TypeAlias = Collection[SupportsIndex] | str | Mapping[Any, int]
# The same, or a `numpy.uint64` where the length is known.
WordOrNumber: TypeAlias = WordLike | SupportsIndex
Path: TypeAlias = str | PathLike[str]

MAX_LETTERS = 256
MAX_TEXT_LENGTH = 20_000_000

_Function = TypeVar("_Function", bound=Callable[..., object])


def warn(*messages: str) -> None:
    """Give warnings that point at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, stacklevel=level)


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
    letters: str | tuple[Hashable, ...] | None
    dual: bool
    # `None` stands for the default order of the language.
    order: str | None
    reverse: bool
    charset: str | None = None
    # Whether that is what the regular expressions name.
    is_inferred: bool = False

    def ordered(self, *languages: _native.Language) -> Options:
        """Return them with the order in which these languages are listed, if none was asked for."""
        if self.order is not None:
            return self
        is_lex = any(language.is_lex_by_default() for language in languages)
        return self._replace(order="lex" if is_lex else "coollex")

    def choice(self) -> _native.Choice:
        """Check that the options fit together, for a function whose words are `str` alone."""
        if isinstance(self.letters, tuple):
            raise TypeError("letters must be a str here, such as 'ab'")
        return Spelling(self).choice


class Spelling:
    """The native options, and the way between their characters and the user's own letters."""

    def __init__(self, options: Options) -> None:
        weights, content, alphabet, letters, dual, order, reverse, charset, is_inferred = options
        symbols = letters if isinstance(letters, tuple) else None
        texts = None if symbols is None else [*map(str, symbols)]
        names = (_characters(letters), texts, charset, is_inferred)
        self.choice = _native.Choice(weights, content, alphabet, names, dual, order, reverse)
        self.letters: str | tuple[Hashable, ...] = symbols or self.choice.letters()
        self.has_names = letters is not None or charset is not None
        self._symbols = dict(zip(self.choice.letters(), symbols or (), strict=False))
        self._numbers = {symbol: number for number, symbol in enumerate(symbols or ())}

    def word(self, text: str) -> Any:
        """Return a word of the native part in the user's letters."""
        return tuple(map(self._symbols.__getitem__, text)) if self._symbols else text

    def words(self, texts: Iterable[str]) -> Iterable[Any]:
        """Return the same for each."""
        return map(self.word, texts) if self._symbols else texts

    def spell(self, letters: bytes) -> Any:
        """Return the word that has a byte for each letter."""
        return self.word(self.choice.spell(letters))

    def read(self, word: WordOrNumber, length: int | None = None) -> bytes:
        """Return a byte for each letter of `word`. With its length, it may be a `uint64`."""
        if is_u64(word):
            return _unpacked(operator.index(word), length, len(self.letters))
        if not isinstance(word, Collection) and isinstance(word, SupportsIndex):
            raise TypeError("a word is no int; give one of the format 'u64' as a numpy.uint64")
        if not self._symbols:
            return letters_of(word, self.choice)
        try:
            return bytes(self._numbers[own] for own in _sequence("a word", word, MAX_TEXT_LENGTH))
        except KeyError as stray:
            raise ValueError(f"the word holds {stray}, which is none of the letters") from None

    def test(self, function: Callable[[Any], object]) -> Callable[[str], object]:
        """Return a test of the user's words as one of the native part's."""
        symbols = self._symbols
        return (lambda text: function(tuple(map(symbols.get, text)))) if symbols else function


def settled(
    options: Options,
    languages: Sequence[str | _native.Language],
    lengths: tuple[int, int] | None = None,
    *,
    are_binary: bool | None = None,
) -> tuple[Options, tuple[int, int] | None]:
    """Return the options and the first and last length, with what the languages imply, and warn.

    A job on given words says whether they `are_binary`.
    """
    options, lengths, doubts = settled_in_silence(
        options, languages, lengths, are_binary=are_binary
    )
    warn(*doubts)
    return options, lengths


def settled_in_silence(
    options: Options,
    languages: Sequence[str | _native.Language],
    lengths: tuple[int, int] | None = None,
    *,
    word: str | None = None,
    are_binary: bool | None = None,
) -> tuple[Options, tuple[int, int] | None, list[str]]:
    """Return what `settled` does, and the warnings. A job may name the one `word` to check."""
    charset, lengths, doubts = Spelling(options).choice.settle(languages, lengths, word, are_binary)
    if charset is not None:
        options = options._replace(charset=charset, is_inferred=True)
    return options, lengths, doubts


def is_u64(word: object) -> TypeGuard[SupportsIndex]:
    """Return whether it is a word as `to_numpy("u64")` gives it."""
    return getattr(word, "shape", None) == () and getattr(word, "dtype", None) == "uint64"


def _unpacked(number: int, length: int | None, alphabet: int) -> bytes:
    if length is None:
        raise TypeError("a uint64 does not say how long its word is; that needs one length")
    if alphabet != 2 or length > 64:
        raise ValueError("a uint64 is a binary word of up to 64 letters")
    if number >> length:
        raise ValueError(f"{number} has more than {length} bits")
    return bytes(number >> place & 1 for place in reversed(range(length)))


def _characters(letters: str | tuple[Hashable, ...] | None) -> str | None:
    """Return the names that patterns use: the letters themselves, if each is one character."""
    if not isinstance(letters, tuple):
        return letters
    names = [own for own in letters if isinstance(own, str) and len(own) == 1 and own.isprintable()]
    return "".join(names) if len(names) == len(letters) else None


def characters_of(letters: Letters) -> str:
    """Return the characters by which patterns name these letters."""
    named = letters if isinstance(letters, str) else _characters(tuple(letters))
    return named or options(alphabet=len(letters)).choice().letters()


def _letters(letters: Letters | None) -> str | tuple[Hashable, ...] | None:
    if isinstance(letters, str):
        warn(*_native.doubts_about_letters(letters))
    if letters is None or isinstance(letters, str):
        return letters
    symbols = tuple(_sequence("letters", letters, MAX_LETTERS))
    try:
        repeated = [symbol for symbol, count in Counter(symbols).items() if count > 1]
    except TypeError as error:
        raise TypeError(f"letters must be hashable: {error}") from None
    if repeated or not symbols:
        raise ValueError(f"letters repeats {repeated[0]!r}" if symbols else "letters is empty")
    return symbols


def _counted(
    multiset: Mapping[Any, int], letters: str | tuple[Hashable, ...] | None
) -> tuple[list[int], str | tuple[Hashable, ...] | None]:
    """Return the content of a multiset and its letters, which make a `str` if they can."""
    if letters is None and multiset:
        try:
            symbols = _letters(sorted(multiset))
        except TypeError:
            raise TypeError("content cannot be sorted; give its order with letters=") from None
        letters = _characters(symbols) or symbols
    named = tuple(letters or "01")
    if strays := [own for own in multiset if own not in named and multiset[own]]:
        raise ValueError(f"content holds {strays[0]!r}, which is none of the letters")
    return [multiset.get(letter, 0) for letter in named], letters


def options(
    weight: SupportsIndex | range | None = None,
    content: Content | None = None,
    alphabet: SupportsIndex | None = None,
    letters: Letters | None = None,
    dual: bool = False,
    order: str | None = None,
    reverse: bool = False,
    charset: str | None = None,
) -> Options:
    """Check each option on its own."""
    if isinstance(alphabet, str):
        raise TypeError(f"alphabet is a number; to name the letters, write letters={alphabet!r}")
    if charset is not None and not isinstance(charset, str):
        raise TypeError(f"charset must be a str such as 'a-z0-9', not {type(charset).__name__}")
    if charset is not None and isinstance(content, (str, Mapping)):
        letters, charset = options(letters=letters, charset=charset).choice().letters(), None
    named = _letters(letters)

    if isinstance(content, (str, Mapping)):
        content, named = _counted(Counter(content) if isinstance(content, str) else content, named)
    counts = None if content is None else _sequence("content", content, MAX_LETTERS)
    return Options(
        None if weight is None else span("weight", weight),
        None if counts is None else tuple(natural("a count in content", own) for own in counts),
        None if alphabet is None else natural("alphabet", alphabet),
        named,
        bool(dual),
        order,
        bool(reverse),
        charset,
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
