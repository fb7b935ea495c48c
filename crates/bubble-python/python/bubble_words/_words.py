"""The way to a listing."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, TypedDict, overload

from . import _arguments, _languages
from ._arguments import Content, Letters, Options, Spelling, natural
from ._languages import Language
from ._listing import Listing, _Recipe
from ._series import Series, series_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    _Order: TypeAlias = Literal[
        "coollex", "cool-lex", "colex", "co-lex", "cyclic", "lex", "lexicographic"
    ]

_MAX_LENGTHS = 65_537
_TESTED_LENGTHS = 64


class OtherOptions(TypedDict, total=False):
    """The options of `words` that have no say in the type of its words."""

    weight: SupportsIndex | range | None
    alphabet: SupportsIndex | None
    charset: str | None
    dual: bool

    order: _Order | None
    reverse: bool
    shard: tuple[SupportsIndex, SupportsIndex] | None
    check: bool


@overload
def words(
    language: Language | str,
    length: SupportsIndex | None = None,
    *,
    content: Sequence[SupportsIndex] | str | None = None,
    letters: str | None = None,
    **options: Unpack[OtherOptions],
) -> Listing[str]: ...
@overload
def words(
    language: Language | str,
    length: SupportsIndex | None = None,
    *,
    content: Content | None = None,
    letters: Letters | None = None,
    **options: Unpack[OtherOptions],
) -> Listing[Any]: ...
@overload
def words(
    language: Language | str,
    length: range,
    *,
    content: Sequence[SupportsIndex] | str | None = None,
    letters: str | None = None,
    **options: Unpack[OtherOptions],
) -> Series[str]: ...
@overload
def words(
    language: Language | str,
    length: range,
    *,
    content: Content | None = None,
    letters: Letters | None = None,
    **options: Unpack[OtherOptions],
) -> Series[Any]: ...
def words(
    language: Language | str,
    length: SupportsIndex | range | None = None,
    *,
    weight: SupportsIndex | range | None = None,
    content: Content | None = None,
    alphabet: SupportsIndex | None = None,
    letters: Letters | None = None,
    charset: str | None = None,
    dual: bool = False,
    order: _Order | None = None,
    reverse: bool = False,
    shard: tuple[SupportsIndex, SupportsIndex] | None = None,
    check: bool = True,
) -> Listing[Any] | Series[Any]:
    """Return the listing of a language's words of one length, or of each in a `range`.

    - `language`: a name from `languages()`, an expression such as `"pnw & !necklace"`, or your own.
    - `weight`: only the binary words with so many 1s, or with a `range` of them.
    - `content`: how often each letter occurs, for up to 256 letters. It implies the length. It may
      be the multiset itself, as a `str` or a mapping, which implies the letters too.
    - `alphabet`: the number of letters, with every content.
    - `letters`: their names, the smallest first, such as `"ACGT"`. It implies the alphabet. With a
      sequence of any other hashable objects, words are tuples of those.
    - `charset`: the letters of a character class, such as `"a-zA-Z0-9"`.
    - `dual`: each letter as its opposite. Necklaces are largest rotations, and with this smallest.
    - `order`: `"coollex"`, `"colex"`, `"cyclic"` or `"lex"`, backwards with `reverse`. The default
      is `"coollex"`, but `"lex"` for a language with `up-to`, `shuffle-of` or `balanced`.
    - `shard`: `(i, n)` for part `i` of `n`, from 1.
    - `check`: whether a membership function is tried for the bubble property.

    A regular expression gives the letters and the lengths that are left out. If it has several
    lengths, the result is a `Series`.

    >>> words("/[A-Z]{2}[0-9]{2}/").count()
    67600
    >>> list(words("necklace", content=(2, 1, 1)))
    ['2010', '2001', '2100']
    >>> list(words("lyndon", 2, letters="abc", dual=True, order="lex"))
    ['ab', 'ac', 'bc']
    >>> list(words("necklace", content={"red": 2, "blue": 1}))
    [('red', 'red', 'blue')]
    """
    chosen = _languages.language(language)
    letters = chosen._letters(letters)
    options = _arguments.options(weight, content, alphabet, letters, dual, order, reverse, charset)
    options, ends = _arguments.settled(options, [_languages.as_given(language)], ends_of(length))
    if length is None:
        first, last = known(ends)
        length = first if first == last else range(first, last + 1)
    made: Listing[Any] | Series[Any] = words_of(chosen, length, options, shard, check)
    return made


def words_of(
    chosen: Language,
    length: SupportsIndex | range,
    options: Options,
    shard: tuple[SupportsIndex, SupportsIndex] | None = None,
    check: bool = True,
) -> Any:
    """Return the listing or the series, once the options are settled."""
    spelling = Spelling(options)
    chosen._review_letters(spelling)
    if shard is not None and (not isinstance(shard, Sequence) or len(shard) != 2):
        raise TypeError("shard is a pair such as (3, 16)")

    def check_tests(length: int) -> None:
        for test in chosen._tests if check else ():
            test.check(options, len(spelling.letters), length)

    made: Listing[Any] | Series[Any]
    if not isinstance(length, range):
        made = Listing[Any](_Recipe(chosen, natural("length", length), options, None))
        check_tests(made.length)
    elif length[_MAX_LENGTHS:]:
        raise ValueError(f"a length in {length} is past the limit of {_MAX_LENGTHS - 1} letters")
    else:
        lengths = [natural("length", own) for own in (length[::-1] if options.reverse else length)]
        made = series_of((_Recipe(chosen, own, options, None), None) for own in lengths)
        # A test is slow, so of many lengths only the longest and the shortest are tried.
        falling = sorted(lengths, reverse=True)
        for own in falling[:1] + falling[1:][-_TESTED_LENGTHS:]:
            check_tests(own)
    return made if shard is None else made.shard(*shard)


def ends_of(length: SupportsIndex | range | None) -> tuple[int, int] | None:
    """Return the least and the greatest of any lengths."""
    if isinstance(length, range):
        ends = (length[0], length[-1]) if length else (0, 0)
        return min(natural("length", min(ends)), _MAX_LENGTHS), min(max(ends), _MAX_LENGTHS)
    return None if length is None else (natural("length", length), natural("length", length))


def known(ends: tuple[int, int] | None) -> tuple[int, int]:
    """Return the lengths that were given or implied, if there are any."""
    if ends is None:
        raise TypeError("the length of the words is missing")
    return ends


def one_length(ends: tuple[int, int] | None) -> int:
    """Return the same for a job that takes no range."""
    first, last = known(ends)
    if first != last:
        raise TypeError(f"the words have the lengths {first} to {last}; choose one with length=")
    return first
