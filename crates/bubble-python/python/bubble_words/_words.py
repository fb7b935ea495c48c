"""The way to a listing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, TypedDict, overload

from . import _arguments, _languages, _native
from ._arguments import Content, Letters, Spelling, natural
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
    dual: bool
    order: _Order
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
    dual: bool = False,
    order: _Order = "coollex",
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
    - `dual`: each letter as its opposite. Necklaces are largest rotations, and with this smallest.
    - `order`: `"coollex"`, `"colex"`, `"cyclic"` or `"lex"`, backwards with `reverse`.
    - `shard`: `(i, n)` for part `i` of `n`, from 1.
    - `check`: whether a membership function is tried for the bubble property.

    >>> list(words("necklace", content=(2, 1, 1)))
    ['2010', '2001', '2100']
    >>> list(words("lyndon", 2, letters="abc", dual=True, order="lex"))
    ['ab', 'ac', 'bc']
    >>> list(words("necklace", content={"red": 2, "blue": 1}))
    [('red', 'red', 'blue')]
    """
    chosen = _languages.language(language)
    letters = chosen._letters(letters)
    options = _arguments.options(weight, content, alphabet, letters, dual, order, reverse)
    spelling = Spelling(options)
    choice = spelling.choice
    chosen._review_letters(spelling)
    if isinstance(language, str):
        _arguments.warn(*choice.doubts_about_names(language))
    if shard is not None and (not isinstance(shard, Sequence) or len(shard) != 2):
        raise TypeError("shard is a pair such as (3, 16)")

    def check_tests(length: int) -> None:
        for test in chosen._tests if check else ():
            test.check(options, len(spelling.letters), length)

    made: Listing[Any] | Series[Any]
    if not isinstance(length, range):
        made = Listing[Any](_Recipe(chosen, length_of([chosen], length, choice), options, None))
        check_tests(made.length)
    elif length[_MAX_LENGTHS:]:
        raise ValueError(f"a length in {length} is past the limit of {_MAX_LENGTHS - 1} letters")
    else:
        lengths = [natural("length", own) for own in (length[::-1] if reverse else length)]
        made = series_of((_Recipe(chosen, own, options, None), None) for own in lengths)
        # A test is slow, so of many lengths only the longest and the shortest are tried.
        falling = sorted(lengths, reverse=True)
        for own in falling[:1] + falling[1:][-_TESTED_LENGTHS:]:
            check_tests(own)
    return made if shard is None else made.shard(*shard)


def length_of(
    languages: Iterable[Language], length: SupportsIndex | None, choice: _native.Choice
) -> int:
    """Return the length that was given, or else the one that a content or a language implies."""
    if length is not None:
        return natural("length", length)
    for language in languages:
        if (implied := choice.implied_length(language._native)) is not None:
            return implied
    raise TypeError("the length of the words is missing")
