"""The canonical forms of a whole array of words."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import Spelling

if TYPE_CHECKING:
    from numpy.typing import NDArray

# The native part copies what it is given, so a large array goes there in pieces.
_PIECE_LETTERS = 1 << 24
_MAX_LENGTH = 65_536


def holds_words(given: Any, alphabet: int, length: int | None) -> bool:
    """Return whether `given` is an array of several words, and not the letters of one."""
    if not hasattr(given, "dtype") or getattr(given, "ndim", 0) == 0:
        return False
    if given.ndim > 1 or given.dtype != "uint64":
        return bool(given.ndim > 1)
    # The letters of one word may be integers of any type, so numbers are told by their length.
    return (length is not None and alphabet == 2) or bool((given >= alphabet).any())


def canonical_forms(
    words: NDArray[Any], language: _native.Language, spelling: Spelling, length: int | None
) -> NDArray[Any]:
    """Return an array of the same shape and type, with the canonical form of each word."""
    import numpy as np

    words = np.asarray(words)
    if words.ndim == 1:
        if length is None:
            raise TypeError("a uint64 does not say how long its word is; add length=")
    else:
        _check_rows(words, len(spelling.letters), length)
        length = words.shape[1]
    forms = np.empty(words.shape, words.dtype)
    dtype = "u8" if words.ndim == 1 else "u1"
    step = 1 + _PIECE_LETTERS // (length + 1)
    for start in range(0, max(1, len(words)), step):
        piece = np.require(words[start : start + step], dtype, ["C", "A"])
        found = _native.canonical_forms(language, spelling.choice, length, piece)
        forms[start : start + step] = found.reshape(piece.shape)
    return forms


def _check_rows(rows: NDArray[Any], alphabet: int, length: int | None) -> None:
    if rows.ndim != 2:
        raise ValueError(
            f"an array has a row for each word, not {rows.ndim} axes; use reshape(len(array), -1)"
        )
    if rows.dtype.kind not in "biu":
        raise TypeError(f"the letters in an array must be integers, not {rows.dtype}")
    if length not in (None, rows.shape[1]):
        raise ValueError(f"the words have {rows.shape[1]} letters, not {length}")
    if rows.shape[1] > _MAX_LENGTH:
        raise ValueError(f"a row is past the limit of {_MAX_LENGTH} letters")
    if rows.size and not 0 <= int(rows.min()) <= int(rows.max()) < alphabet:
        raise ValueError(
            f"the letters of a word must be from 0 to {alphabet - 1}; for more, add alphabet="
        )
