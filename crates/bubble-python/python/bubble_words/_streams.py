"""Drawing the words of a listing, or of a slice of one, from the native part."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native

if TYPE_CHECKING:
    from numpy.typing import NDArray

# A chunk stays in the processor's cache, and is large enough to make light of a call.
_CHUNK_BYTES = 1 << 18
# Past this step, a jump to each word is quicker than passing the others.
_MAX_STEP = 1 << 14


class Unended(NamedTuple):
    """A slice from the front, of a listing that has not been counted."""

    start: int
    stop: int | None
    step: int

    @property
    def part(self) -> slice:
        """The slice itself."""
        return slice(*self)

    @property
    def ranks(self) -> range | None:
        """The ranks that it asks for, if it has an end."""
        return None if self.stop is None else range(self.start, self.stop, self.step)


class Shape(NamedTuple):
    """How the words lie in an array."""

    layout: str
    row: tuple[int, ...]
    dtype: str

    @property
    def row_bytes(self) -> int:
        """The bytes of one word."""
        return math.prod(self.row) * int(self.dtype[1])


class Run(NamedTuple):
    """Every `step`-th word of a listing from its first, up to `limit` of them."""

    listing: _native.Listing
    step: int
    limit: int | None


class Source(NamedTuple):
    """A listing, and the ranks that are wanted of it."""

    listing: _native.Listing
    ranks: range | Unended | None

    def run(self, skipped: int = 0) -> Run:
        """Return the wanted words, without the first few."""
        listing, ranks = self.listing, Unended(0, None, 1) if self.ranks is None else self.ranks
        known = ranks if isinstance(ranks, range) else ranks.ranks
        limit = None if known is None else max(0, size(known) - skipped)
        if limit == 0:
            return Run(listing, 1, 0)
        first, step = ranks.start + skipped * ranks.step, ranks.step
        if step < 0:
            [following] = listing.unrank_each([first + 1])
            listing = listing.reversed()
            return Run(listing if following is None else listing.after(following), -step, limit)
        if first > 0:
            [previous] = listing.unrank_each([first - 1])
            return (
                Run(listing, 1, 0)
                if previous is None
                else Run(listing.after(previous), step, limit)
            )
        return Run(listing, step, limit)

    def chunks(self, layout: str, first: int, most: int) -> Iterator[tuple[int, Any, slice]]:
        """Yield chunks that grow from `first` words to `most`, with their sizes and wanted rows."""
        (listing, step, left), wanted, offset, taken = self.run(), first, 0, 0
        chunks = listing.chunks(layout)
        while left != 0:
            needed = wanted if left is None else min(wanted, offset + (left - 1) * step + 1)
            count, chunk = chunks.take(1 if step > _MAX_STEP else needed)
            if not count:
                return
            rows = range(offset, count, step)[:left]
            yield count, chunk, slice(rows.start, rows.stop, step)
            offset, taken = offset + len(rows) * step - count, taken + len(rows)
            left, wanted = None if left is None else left - len(rows), min(2 * wanted, most)
            if step > _MAX_STEP:
                (listing, _, left), offset = self.run(taken), 0
                chunks = listing.chunks(layout)


def size(ranks: range) -> int:
    """Return the length of a range of any size."""
    return ranks.index(ranks[-1]) + 1 if ranks else 0


def drawn(ranks: range, count: int, seed: int, distinct: bool) -> list[int]:
    """Return uniform members of a range."""
    import random

    generator, total = random.Random(seed), size(ranks)
    if count > total and (distinct or not total):
        raise ValueError(f"{count} words cannot be drawn from {total}")
    if not distinct:
        return [ranks[generator.randrange(total)] for _ in range(count)]
    found: dict[int, None] = {}
    while len(found) < count:
        found[ranks[generator.randrange(total)]] = None
    return list(found)


def texts(source: Source, length: int) -> Iterator[tuple[int, str, slice]]:
    """Yield chunks of lines. The first are short, so that a loop begins at once."""
    return source.chunks("text", 1, max(1, _CHUNK_BYTES // 4 // (length + 32)))


def subscript(ranks: range | Unended) -> str:
    """Return the slice that gives these ranks, as one types it."""
    stop = "" if ranks.stop is None or ranks.stop < 0 else ranks.stop
    start = "" if ranks.start == 0 and ranks.step > 0 else ranks.start
    if isinstance(ranks, range) and not ranks:
        return "[:0]"
    return f"[{start}:{stop}]" if ranks.step == 1 else f"[{start}:{stop}:{ranks.step}]"


def arrays(source: Source, shape: Shape) -> Iterator[NDArray[Any]]:
    """Yield arrays of words, as they come."""
    most = _CHUNK_BYTES // max(1, shape.row_bytes)
    if source.ranks is None:
        # A chunk takes a few microseconds, beside which a slice's sums would show.
        take = source.listing.chunks(shape.layout).take
        while (chunk := take(most))[0]:
            yield chunk[1].reshape(chunk[0], *shape.row) if shape.row else chunk[1]
        return
    for count, flat, rows in source.chunks(shape.layout, most, most):
        if rows.start < rows.stop:
            yield flat.reshape(count, *shape.row)[rows]


def regrouped(arrays: Iterator[NDArray[Any]], size: int) -> Iterator[NDArray[Any]]:
    """Yield the same rows in arrays of `size`, and then the rest."""
    import numpy as np

    held: list[NDArray[Any]] = []
    count = 0
    for array in arrays:
        held.append(array)
        count += len(array)
        if count >= size:
            rows, whole = np.concatenate(held), count - count % size
            yield from (rows[start : start + size] for start in range(0, whole, size))
            held, count = [rows[whole:]], count % size
    if count:
        yield np.concatenate(held)
