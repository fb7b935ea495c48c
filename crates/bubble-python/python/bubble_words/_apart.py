"""Words that are far apart."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple, SupportsIndex, TypeAlias

from . import _native
from ._arguments import Letters, Spelling, WordLike, natural, options

if TYPE_CHECKING:
    _Distance: TypeAlias = Literal["hamming", "edit"]


class TooNear(NamedTuple):
    """Why a word is not far enough from the others.

    `earlier` is the position of the first earlier word that is too near, or `None` if the word is
    too near its own reverse complement alone.
    """

    earlier: int | None
    distance: int
    is_reverse_complement: bool


def rule(
    apart: SupportsIndex | None, distance: _Distance, both_strands: bool
) -> tuple[int, str, bool] | None:
    """Return the rule for the native part, if words have to be apart."""
    if apart is not None:
        return natural("apart", apart), distance, bool(both_strands)
    if distance != "hamming" or both_strands:
        raise ValueError("distance= and both_strands= say how apart= measures; add it, as apart=3")
    return None


def check_apart(
    words: Iterable[WordLike],
    apart: SupportsIndex,
    *,
    distance: _Distance = "hamming",
    both_strands: bool = False,
    alphabet: SupportsIndex | None = None,
    letters: Letters | None = None,
    charset: str | None = None,
) -> list[TooNear | None]:
    """Return for each word why it is less than `apart` from an earlier one, or else `None`.

    `distance` and `both_strands` are as for `Listing.sample`, and the letters as for `words`.

    >>> check_apart(["AACC", "GGTT", "GGTA"], 2, letters="ACGT")
    [None, None, TooNear(earlier=1, distance=1, is_reverse_complement=False)]
    """
    if isinstance(words, str):
        raise TypeError("check_apart takes several words, such as a list")
    spelling = Spelling(options(alphabet=alphabet, letters=letters, charset=charset))
    given = [spelling.read(word) for word in words]
    chosen = natural("apart", apart), distance, bool(both_strands)
    verdicts = _native.check_apart(spelling.choice, given, chosen)
    return [None if verdict is None else TooNear(*verdict) for verdict in verdicts]
