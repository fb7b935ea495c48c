"""Comparisons, statistics and verification, each of which shows itself as a table."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex

from . import _arguments, _languages, _native
from ._arguments import Content, Letters, Spelling, WordLike, natural
from ._display import Picture, html_table, text_table
from ._languages import Language
from ._listing import Listing
from ._words import OtherOptions, ends_of, one_length, words_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._words import _Order

_SHOWN_ROWS = 64
_TRIED_WORDS = 4096
_MAX_ROW_BYTES = 2 << 30


class _Tabular:
    def _table(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return text_table(*self._table())

    def _repr_html_(self) -> str:
        return html_table(*self._table())


class Overlap(NamedTuple):
    """How the listing of one language lies to that of another."""

    language: str
    other: str
    words: int
    common: int
    first_not_in_other: Any

    @property
    def included(self) -> bool:
        """Whether the other has all its words."""
        return self.first_not_in_other is None


class Comparison(_Tabular):
    """Listings side by side, in their common order. Get one from `compare`."""

    def __init__(self, names: list[str], listings: list[Listing[Any]]) -> None:
        """Hold the native listings. This is not for users."""
        self.names, self._listings = names, [listing._native for listing in listings]
        self._length, self._spelling = listings[0].length, listings[0]._spelling

    @cached_property
    def rows(self) -> list[tuple[Any, tuple[bool, ...]]]:
        """Each word of any listing, with whether each holds it."""
        most = _MAX_ROW_BYTES // (2 * self._length + 9 * len(self.names) + 300)
        is_hopeless = any(listing.estimate() > 4 * most for listing in self._listings)
        if is_hopeless or len(rows := _native.compare(self._listings, most + 1)) > most:
            raise ValueError(f"there are more than the limit of {most} rows; use summary instead")
        return [(self._spelling.word(word), tuple(marks)) for word, marks in rows]

    @cached_property
    def summary(self) -> list[Overlap]:
        """The overlap of each listing with each other one. It keeps no word."""
        table, names = _native.summary(self._listings), self.names
        pairs = itertools.permutations(range(len(names)), 2)
        found = ((a, b, *table[a][b]) for a, b in pairs)
        return [
            Overlap(names[a], names[b], table[a][a][0], common, self._word(first))
            for a, b, common, first in found
        ]

    def _word(self, text: str | None) -> Any:
        return None if text is None else self._spelling.word(text)

    def __iter__(self) -> Iterator[tuple[Any, tuple[bool, ...]]]:
        """Return the `rows`."""
        return iter(self.rows)

    def plot(self) -> Picture:
        """Return a picture of up to 300 rows, in cells from white to black."""
        return Picture(lambda _: _native.columns(self._listings, self.names))

    def _table(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        first = _native.compare(self._listings, _SHOWN_ROWS + 1)
        rows = [[self._word(word) if is_in else "" for is_in in marks] for word, marks in first]
        if len(rows) > _SHOWN_ROWS:
            rows[-1] = ["…"] * len(self.names)
        return self.names, rows


def compare(
    languages: Iterable[Language | str],
    length: SupportsIndex | None = None,
    *,
    content: Content | None = None,
    letters: Letters | None = None,
    **options: Unpack[OtherOptions],
) -> Comparison:
    """Return the listings of several languages side by side. The options are those of `words`.

    >>> both = compare(["necklace", "lyndon"], 4, weight=2)
    >>> both
    necklace  lyndon
    1010
    1100      1100
    >>> both.summary[0].first_not_in_other
    '1010'
    """
    if isinstance(languages, (str, Language)):
        raise TypeError("compare takes a list of languages")
    given = list(itertools.islice(languages, 65))
    chosen = [_languages.language(own) for own in given]
    if not 2 <= len(chosen) <= 64:
        raise ValueError("compare takes from 2 to 64 languages")
    for own in chosen:
        letters = own._letters(letters)
    others: dict[str, Any] = dict(options)
    shard, check = others.pop("shard", None), others.pop("check", True)
    common, ends = _arguments.settled(
        _arguments.options(content=content, letters=letters, **others),
        [*map(_languages.as_given, given)],
        None if length is None else ends_of(natural("length", length)),
    )
    common = common.ordered(*(own._native for own in chosen))
    listings = [words_of(own, one_length(ends), common, shard, check) for own in chosen]
    return Comparison([str(own) for own in chosen], listings)


class StatsRow(NamedTuple):
    """The figures of one length. Those of the critical prefixes are `None` where out of reach."""

    length: int
    words: int
    ratio: float | None
    critical_sum: int | None
    critical_mean: float | None


class Stats(_Tabular):
    """How a language grows with the length. Get one from `stats`."""

    def __init__(self, language: Language, rows: list[StatsRow]) -> None:
        """Hold the figures. This is not for users."""
        self.language, self.rows = language, rows

    def __iter__(self) -> Iterator[StatsRow]:
        """Return the `rows`."""
        return iter(self.rows)

    def plot(self) -> Picture:
        """Return a picture of the ratios and the means."""
        ratios = [(row.length, row.ratio) for row in self if row.ratio is not None]
        means = [(row.length, row.critical_mean) for row in self if row.critical_mean is not None]
        return Picture(lambda _: _native.growth_plot(self.language._native, ratios, means))

    def _table(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        return StatsRow._fields, self.rows


def stats(
    language: Language | str,
    lengths: SupportsIndex | range,
    *,
    weight: SupportsIndex | range | None = None,
    alphabet: int | None = None,
    letters: Letters | None = None,
    charset: str | None = None,
    dual: bool = False,
) -> Stats:
    """Return the count, its growth ratio and the mean critical prefix length for each length.

    A word's critical prefix is its longest non-increasing one: its leading 1s and then 0s.

    >>> [row.words for row in stats("pnw", range(1, 7))]
    [2, 3, 5, 8, 14, 23]
    """
    chosen, (first, last) = _languages.language(language), _arguments.span("lengths", lengths)
    letters = chosen._letters(letters)
    options = _arguments.options(weight, None, alphabet, letters, dual, charset=charset)
    options, _ = _arguments.settled(options, [_languages.as_given(language)], (first, last))
    spelling = words_of(chosen, last, options)._spelling
    rows = _native.growth(chosen._over(spelling.letters), spelling.choice, first, last)
    return Stats(chosen, [StatsRow(*row) for row in rows])


class Check(NamedTuple):
    """One line of a `Report`. `number` counts the given words from 1."""

    name: str
    holds: bool
    required: bool
    number: int | None
    detail: str


class Report(_Tabular):
    """What `verify` found. It is true if each required check holds."""

    def __init__(self, checks: list[Check]) -> None:
        """Hold the checks. This is not for users."""
        self.checks = checks

    @property
    def passes(self) -> bool:
        """Whether each required check holds."""
        return all(check.holds or not check.required for check in self.checks)

    def __bool__(self) -> bool:
        """Return `passes`."""
        return self.passes

    def _table(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        rows = [(check.name, check.holds, check.detail) for check in self.checks]
        return ("check", "holds", "detail"), [*rows, ("passes", self.passes, "")]


def verify(
    language: Language | str | None = None,
    length: SupportsIndex | None = None,
    *,
    words: Iterable[WordLike] | None = None,
    weight: SupportsIndex | range | None = None,
    content: Content | None = None,
    alphabet: int | None = None,
    letters: Letters | None = None,
    charset: str | None = None,
    dual: bool = False,
    order: _Order | None = None,
    reverse: bool = False,
    max_distance: int | None = None,
) -> Report:
    """Check that a listing is a Gray code, free of repeats, within a language and complete.

    It checks `words` from any program, or else the language's own listing against its definition.
    Without a `length`, words of one weight or content need be complete only for that.
    `max_distance` is the most swaps and flips between binary neighbours.

    >>> verify("pnw", 10).passes
    True
    >>> verify("necklace", words=["1100"]).checks[-1].detail
    '1010 is missing'
    """
    chosen = None if language is None else _languages.language(language)
    letters = letters if chosen is None else chosen._letters(letters)
    options = _arguments.options(weight, content, alphabet, letters, dual, order, reverse, charset)
    if isinstance(words, str) or (words is None and chosen is None):
        raise TypeError("verify takes a language, or words= with several words, or both")
    later = iter(() if words is None else words)
    # Text shows which letters are meant. Other words are not held, as a source may reuse one array.
    start = list(itertools.islice(later, 1))
    if start and isinstance(start[0], str):
        start += itertools.islice(later, _TRIED_WORDS)
    options, ends = _arguments.settled(
        options,
        [] if language is None else [_languages.as_given(language)],
        None if length is None else ends_of(natural("length", length)),
        are_binary=all(not isinstance(own, str) or not own.strip("01") for own in start)
        if start
        else None,
    )
    spelling = Spelling(options if chosen is None else options.ordered(chosen._native))
    if chosen is not None:
        chosen._review_letters(spelling)
    given = None if words is None else map(spelling.read, itertools.chain(start, later))
    first = list(itertools.islice(given or (), 1))
    infers = length is None and bool(first)
    rows = _native.verify(
        None if chosen is None else chosen._over(spelling.letters),
        spelling.choice,
        len(first[0]) if infers else one_length(ends),
        None if given is None else itertools.chain(first, given),
        infers,
        None if max_distance is None else natural("max_distance", max_distance),
    )
    checks = map(Check._make, rows)
    return Report([own._replace(detail=_in_keywords(own.detail)) for own in checks])


def _in_keywords(detail: str) -> str:
    return detail.replace("; --max-distance is", "; max_distance is").replace(" --dual", ", dual")
