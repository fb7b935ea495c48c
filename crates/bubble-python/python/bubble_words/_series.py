"""Listings of several lengths."""

from __future__ import annotations

import itertools
import operator
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _apart, _native, _streams
from ._arguments import Path, WordLike, WordOrNumber, natural
from ._languages import Language
from ._listing import MAX_BYTES, Listing, Word, _Recent, _Recipe, sample_apart, write_all

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._listing import _ArrayFormat, _Verb

# What fills the row of a shorter word in an array of letters.
_PADDING = 255
# A mistake at any length shows at once, if the lengths add up to no more than this.
_CHECKED_LETTERS = 1 << 13
# The least that a word takes in a list.
_LIST_ITEM_BYTES = 64


class Series(Sequence[Word]):
    """The words of several lengths, each in turn. Get one from `words`, with a `range`.

    Its methods are as those of a `Listing`. `listings` has one of those for each length.

    >>> from bubble_words import words
    >>> list(words("/(a|ab)b?/", range(1, 4), letters="ab"))
    ['a', 'ab', 'abb']
    """

    def __init__(self, listings: Iterable[Listing[Word]]) -> None:
        """Hold the listings. This is not for users."""
        self.listings = tuple(listings)

    def _checked(self) -> Series[Word]:
        """Return it, once the lengths that are quick to try have been allowed."""
        rising = sorted(self.listings, key=lambda listing: listing.length)
        are_few = sum(listing.length for listing in rising) <= _CHECKED_LETTERS
        # The longest is the likeliest to be refused.
        for listing in rising[::-1] if are_few else rising[-1:] + rising[:1]:
            _ = listing._native
        return self

    def count(self, value: WordLike | None = None) -> int:
        """Return the exact number of words, or how often `value` occurs."""
        if value is not None:
            return int(value in self)
        return sum(listing.count() for listing in self.listings)

    def count_by_weight(self) -> dict[int, int]:
        """Return the exact number of binary words of each weight, for all lengths together."""
        totals = Counter[int]()
        for listing in self.listings:
            totals.update(listing.count_by_weight())
        return dict(sorted(totals.items()))

    def explain(self, verb: _Verb = "list", value: WordOrNumber | None = None) -> str:
        """Return the method for the longest length, or for that of a word that is given."""
        has_length = verb in ("index", "rank") and isinstance(value, Sized)
        chosen = self._of_length(value) if has_length else self.listings
        if not chosen:
            raise ValueError("the series has no such length")
        return max(chosen, key=lambda listing: listing.length).explain(verb, value)

    def _of_length(self, word: object) -> list[Listing[Word]]:
        length = len(word) if isinstance(word, Sized) else None
        return [listing for listing in self.listings if listing.length == length]

    def __len__(self) -> int:
        """Return the number of words, or raise `OverflowError` as a `range` does."""
        return self.count()

    def __bool__(self) -> bool:
        """Return whether there is a word."""
        return any(self.listings)

    def __iter__(self) -> Iterator[Word]:
        """Return the words, one at a time."""
        return itertools.chain.from_iterable(self.listings)

    def __reversed__(self) -> Iterator[Word]:
        """Return the words backwards."""
        return iter(self[::-1])

    def __contains__(self, word: object) -> bool:
        """Return whether `word` is one of the words."""
        return any(word in listing for listing in self._of_length(word))

    @overload
    def __getitem__(self, index: SupportsIndex) -> Word: ...
    @overload
    def __getitem__(self, index: slice) -> Series[Word]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Word | Series[Word]:
        """Return the word of a rank, or a slice as another series."""
        if isinstance(index, slice):
            return Series(self._parts(index))
        rank = operator.index(index)
        for listing in self.listings if rank >= 0 else reversed(self.listings):
            if -listing.count() <= rank < listing.count():
                return listing[rank]
            rank += -listing.count() if rank >= 0 else listing.count()
        raise IndexError("listing index out of range")

    def _parts(self, part: slice) -> Iterator[Listing[Word]]:
        part.indices(0)  # This raises what a list would for a malformed slice.
        start, stop, step = part.start or 0, part.stop, part.step or 1
        if (part.start, stop, step) == (None, None, -1):
            yield from (listing[::-1] for listing in reversed(self.listings))
            return
        # A slice from the front needs no count of the later lengths, which may be out of reach.
        if stop is None or min(start, stop, step) < 0:
            start, stop, step = part.indices(self.count())
        if step < 0:
            last = self.count() - 1
            yield from self[::-1]._parts(slice(last - start, last - stop, -step))
            return
        for listing in self.listings:
            if start >= stop:
                return
            yield listing[start:stop:step]
            size = listing.count()
            start, stop = start - size if start >= size else (start - size) % step, stop - size

    def ranks(self, words: Iterable[WordLike]) -> list[int | None]:
        """Return the rank of each word, or `None`."""
        if isinstance(words, str):
            raise TypeError("ranks takes several words; for one, use index")
        given = list(words)
        found: list[int | None] = [None] * len(given)
        by_length: dict[int, list[int]] = {}
        for slot, word in enumerate(given):
            by_length.setdefault(len(word), []).append(slot)
        for number, listing in enumerate(self.listings):
            if not (slots := by_length.get(listing.length)):
                continue
            before = Series(self.listings[:number]).count()
            for slot, rank in zip(slots, listing.ranks(given[own] for own in slots), strict=True):
                found[slot] = None if rank is None else before + rank
        return found

    def index(self, value: WordLike, start: int = 0, stop: int | None = None) -> int:
        """Return the rank of a word, from 0, or raise `ValueError`."""
        [rank] = self.ranks([value])
        is_bounded = (start, stop) != (0, None)
        if rank is None or (is_bounded and rank not in range(self.count())[start:stop]):
            raise ValueError(f"{value!r} is not in the listing")
        return rank

    def sample(
        self,
        k: SupportsIndex = 1,
        seed: SupportsIndex | None = None,
        *,
        distinct: bool = False,
        by_rank: bool = False,
        apart: SupportsIndex | None = None,
        distance: _apart._Distance = "hamming",
        both_strands: bool = False,
    ) -> list[Word]:
        """Return `k` words that are exactly uniform among those of all lengths together.

        The options are those of `Listing.sample`. Words that have to be `apart` are not uniform.
        """
        seed = int.from_bytes(os.urandom(8), "little") if seed is None else natural("seed", seed)
        if (rule := _apart.rule(apart, distance, both_strands)) is not None:
            return sample_apart(self.listings, natural("k", k), seed, by_rank, rule)
        k, counts = natural("k", k), [listing.count() for listing in self.listings]
        if k * _LIST_ITEM_BYTES > MAX_BYTES:
            raise ValueError("so many words are past the limit of 4 GiB; draw fewer at a time")
        numbers, seeds = _native.draw_lengths(counts, k, seed, bool(distinct)) if k else ([], [])
        drawn = {
            own: self.listings[own].sample(count, seeds[own], distinct=distinct, by_rank=by_rank)
            for own, count in Counter(numbers).items()
        }
        return [drawn[number].pop() for number in numbers]

    def filter(self, test: Callable[[Word], object] | Language | str) -> Series[Word]:
        """Return the words that pass any `test`, or are in a language."""
        return Series(listing.filter(test) for listing in self.listings)._checked()

    def shard(self, number: SupportsIndex, total: SupportsIndex) -> Series[Word]:
        """Return part `number` of `total` of each length, from 1."""
        return Series(listing.shard(number, total) for listing in self.listings)._checked()

    def write(self, path: Path, format: str = "bits") -> int:
        """Write the words to a file in a format of `bubble list`, and return their number."""
        return write_all(self.listings, path, format)

    def batches(
        self, format: _ArrayFormat = "letters", size: int | None = None
    ) -> Iterator[NDArray[Any]]:
        """Return the batches of each length in turn."""
        return (batch for listing in self.listings for batch in listing.batches(format, size))

    def to_numpy(self, format: _ArrayFormat = "letters") -> NDArray[Any]:
        """Return all words as one NumPy array, of at most 4 GiB.

        A row of `"letters"` is as long as the longest word, and a shorter word is followed by 255s.

        >>> from bubble_words import words
        >>> words("without:1", range(1, 3)).to_numpy().tolist()
        [[0, 255], [0, 0]]
        """
        import numpy as np

        falling = sorted(self.listings, key=lambda listing: -listing.length)
        if not falling:
            return np.empty((0,) if format == "u64" else (0, 0), "u8" if format == "u64" else "u1")
        if (
            format == "letters"
            and len(falling) > 1
            and len(falling[0]._spelling.letters) > _PADDING
        ):
            raise ValueError("256 letters leave no value to pad a row with; use batches instead")
        shape, words = falling[0]._shape(format), 0
        for listing in falling:
            words += listing._count_within(MAX_BYTES // max(1, shape.row_bytes) - words)
        rows = {
            listing._shape(format).row for listing in falling if format == "positions" and listing
        }
        if len(rows) > 1:
            raise ValueError("rows of positions need words of one weight; add weight=")
        array, filled = np.full((words, *next(iter(rows), shape.row)), _PADDING, shape.dtype), 0
        for batch in self.batches(format):
            array[(slice(filled, filled + len(batch)), *map(slice, batch.shape[1:]))] = batch
            filled += len(batch)
        return array

    def class_sizes(self) -> NDArray[Any]:
        """Return the number of words in each word's class, as `uint64`, for each length in turn."""
        import numpy as np

        words = 0
        for listing in sorted(self.listings, key=lambda listing: -listing.length):
            listing[:0].class_sizes()  # This refuses a language without classes before any count.
            words += listing._count_within(MAX_BYTES // 8 - words)
        parts = (listing.class_sizes() for listing in self.listings)
        return np.concatenate([np.empty(0, np.uint64), *parts])

    def __reduce__(self) -> tuple[Callable[..., Series[Any]], tuple[object, ...]]:
        """Pickle it, so that it stays lazy."""
        return series_of, ([listing.__reduce__()[1] for listing in self.listings],)

    def __eq__(self, other: object) -> bool:
        """Return whether both were made in the same way."""
        return isinstance(other, Series) and self.listings == other.listings

    def __hash__(self) -> int:
        """Return a hash of how it was made."""
        return hash(self.listings)

    def __repr__(self) -> str:
        """Return its first and its last listing in brackets."""
        ends = dict.fromkeys(map(repr, self.listings[:1] + self.listings[-1:]))
        return f"<Series {' to '.join(ends) or 'of no length'}>"


def series_of(parts: Iterable[tuple[_Recipe, range | _streams.Unended | None]]) -> Series[Any]:
    """Return the series of these recipes, each with the ranks of any slice."""
    recent: _Recent = []
    return Series(Listing[Any](recipe, ranks, recent) for recipe, ranks in parts)._checked()
