"""Listings of several lengths."""

from __future__ import annotations

import bisect
import itertools
import operator
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import SupportsIndex, overload

from . import _native, _streams
from ._arguments import Path, WordLike, natural
from ._languages import Language
from ._listing import Listing, Word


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

    def count(self, value: WordLike | None = None) -> int:
        """Return the exact number of words, or how often `value` occurs."""
        return sum(listing.count(value) for listing in self.listings)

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
        return any(word in listing for listing in self.listings)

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
        for number, listing in enumerate(self.listings):
            slots = [slot for slot, word in enumerate(given) if len(word) == listing.length]
            before = Series(self.listings[:number]).count() if slots else 0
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
    ) -> list[Word]:
        """Return `k` words that are exactly uniform among those of all lengths together."""
        seed = int.from_bytes(os.urandom(8), "little") if seed is None else natural("seed", seed)
        ends = list(itertools.accumulate((listing.count() for listing in self.listings), initial=0))
        ranks = _streams.drawn(range(ends[-1]), natural("k", k), seed, distinct)
        numbers = [bisect.bisect(ends, rank) - 1 for rank in ranks]
        seeds = _streams.drawn(range(1 << 64), len(self.listings), seed + 1, distinct=False)
        drawn = {
            own: self.listings[own].sample(count, seeds[own], distinct=distinct, by_rank=by_rank)
            for own, count in Counter(numbers).items()
        }
        return [drawn[number].pop() for number in numbers]

    def filter(self, test: Callable[[Word], object] | Language | str) -> Series[Word]:
        """Return the words that pass any `test`, or are in a language."""
        return Series(listing.filter(test) for listing in self.listings)

    def shard(self, number: SupportsIndex, total: SupportsIndex) -> Series[Word]:
        """Return part `number` of `total` of each length, from 1."""
        return Series(listing.shard(number, total) for listing in self.listings)

    def write(self, path: Path, format: str = "bits") -> int:
        """Write the words to a file in a format of `bubble list`, and return their number."""
        return _native.write([listing._consecutive() for listing in self.listings], path, format)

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
