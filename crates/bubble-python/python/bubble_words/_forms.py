"""Canonical forms, de Bruijn cycles, prefix normal forms and the jumbled index."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, SupportsIndex, cast

from . import _form_arrays, _languages, _native
from ._arguments import (
    Content,
    Letters,
    Path,
    Spelling,
    WordLike,
    WordOrNumber,
    is_u64,
    letters_of,
    natural,
    options,
)
from ._display import Picture
from ._languages import Language

if TYPE_CHECKING:
    from numpy.typing import NDArray


def canonical(
    language: Language | str,
    word: WordOrNumber,
    *,
    alphabet: int | None = None,
    letters: Letters | None = None,
    dual: bool = False,
    length: SupportsIndex | None = None,
) -> Any:
    """Return the member that stands for `word`: of up-to, necklace, bracelet, reversible or pnw.

    With its `length`, the word may be a `uint64` as `to_numpy` gives it, and so is the result then.
    A NumPy array of `uint64`, or with a row of letters for each word, gives an array of the same
    shape and type. Generators that imply the length need no `length`.

    >>> canonical("bracelet", "TTAGG", letters="ACGT", dual=True)
    'AGGTT'
    >>> import numpy as np
    >>> canonical("up-to:rotation", np.array([0b0110, 0b1000], np.uint64), length=4).tolist()
    [3, 1]
    """
    spelling = Spelling(options(alphabet=alphabet, letters=letters, dual=dual))
    native = _languages.language(language)._native
    known = native.implied_length() if length is None else natural("length", length)
    if _form_arrays.holds_words(word, len(spelling.letters), known):
        return _form_arrays.canonical_forms(cast("NDArray[Any]", word), native, spelling, known)
    if known is None and is_u64(word):
        raise TypeError("a uint64 does not say how long its word is; add length=")
    given = spelling.read(word, known)
    if known not in (None, len(given)):
        raise ValueError(f"the word has {len(given)} letters, not {known}")
    form = spelling.choice.canonical(native, given)
    if is_u64(word):
        import numpy as np

        return np.uint64(
            sum(bit << place for place, bit in enumerate(spelling.choice.read(form)[::-1]))
        )
    return spelling.word(form)


def de_bruijn(
    length: SupportsIndex | None = None,
    *,
    weight: SupportsIndex | None = None,
    content: Content | None = None,
    alphabet: int | None = None,
    letters: Letters | None = None,
    dual: bool = False,
) -> Any:
    """Return the least cycle that holds each word of `length` letters once.

    With a `weight` or a `content`, it holds each such word without its last letter.

    >>> de_bruijn(3), de_bruijn(content=(1, 1, 1))
    ('00010111', '210201')
    """
    chosen = options(weight, content, alphabet, letters, dual)
    if length is None and chosen.content is None:
        raise TypeError("the length of the words is missing")
    order = sum(chosen.content or ()) if length is None else natural("length", length)
    spelling = Spelling(chosen)
    return spelling.word(spelling.choice.de_bruijn(order))


def de_bruijn_index(
    word: WordLike,
    length: SupportsIndex | None = None,
    *,
    alphabet: int | None = None,
    letters: Letters | None = None,
    dual: bool = False,
) -> int:
    """Return where `word` begins in `de_bruijn(length)`, without making that. It may wrap round.

    The length is that of the word; give it to have that checked.

    >>> de_bruijn_index("010101"), de_bruijn_index("GA", letters="ACGT")
    (46, 4)
    """
    spelling = Spelling(options(alphabet=alphabet, letters=letters, dual=dual))
    window = spelling.read(word)
    order = len(window) if length is None else natural("length", length)
    return spelling.choice.de_bruijn_index(order, window)


def normal_form(word: WordLike, *, dual: bool = False, letters: str | None = None) -> str:
    """Return the prefix normal form of a binary word; with `dual`, that with respect to 0.

    >>> normal_form("10011011001001")
    '11011001001001'
    """
    choice = options(letters=letters, dual=dual).choice()
    return choice.canonical(_native.Language("pnw"), letters_of(word, choice))


def classes(length: int, *, letters: str | None = None) -> dict[str, list[str]]:
    """Return each prefix normal word of up to 22 letters, with the words whose normal form it is.

    >>> classes(2)
    {'00': ['00'], '10': ['01', '10'], '11': ['11']}
    """
    return dict(_native.classes(options(letters=letters).choice(), natural("length", length)))


def class_of(word: WordLike, *, letters: str | None = None) -> list[str]:
    """Return the words that have the normal form of `word`, which has up to 64 letters."""
    choice = options(letters=letters).choice()
    return _native.class_of(choice, letters_of(word, choice))


def plot_forms(word: WordLike, *, letters: str | None = None) -> Picture:
    """Return a picture of a word's path between its two prefix normal forms."""
    choice = options(letters=letters).choice()
    return Picture(lambda _: _native.forms_plot(choice, letters_of(word, choice)))


def occurrences(text: WordLike, ones: int, zeros: int, *, letters: str | None = None) -> list[int]:
    """Return where each substring with so many 1s and 0s starts, from 0.

    >>> occurrences("1000010111", 3, 1)
    [5, 6]
    """
    binary = letters_of(text, options(alphabet=2, letters=letters).choice())
    return _native.occurrences(binary, natural("ones", ones), natural("zeros", zeros))


class JumbledIndex:
    """Says in constant time whether a binary text has a substring with so many 1s and 0s.

    Its files are those of `bubble jumbled`.

    >>> index = JumbledIndex("10011011001001")
    >>> index.contains(4, 2), (5, 1) in index, index.ones_range(6)
    (True, False, range(2, 5))
    """

    def __init__(self, text: WordLike, *, letters: str | None = None) -> None:
        """Index a text of up to 20 million letters."""
        choice = options(alphabet=2, letters=letters).choice()
        self._native = _native.Index(letters_of(text, choice))

    @classmethod
    def _of(cls, native: _native.Index) -> JumbledIndex:
        index = cls.__new__(cls)
        index._native = native
        return index

    @classmethod
    def load(cls, path: Path) -> JumbledIndex:
        """Open a file that `save` or `bubble jumbled index` wrote."""
        return cls._of(_native.Index.load(path))

    def save(self, path: Path) -> None:
        """Write the index to a file, with two bits for each letter."""
        self._native.save(path)

    def contains(self, ones: int, zeros: int) -> bool:
        """Return whether a substring has exactly so many 1s and 0s."""
        ones, zeros = natural("ones", ones), natural("zeros", zeros)
        return ones + zeros <= len(self) and self._native.contains(ones, zeros)

    def __contains__(self, counts: tuple[int, int]) -> bool:
        """Return `contains(ones, zeros)`."""
        return self.contains(*counts)

    def ones_range(self, length: int) -> range:
        """Return the numbers of 1s that the substrings of one length have."""
        ends = self._native.ones_range(min(natural("length", length), len(self) + 1))
        return range(0) if ends is None else range(ends[0], ends[1] + 1)

    def __len__(self) -> int:
        """Return the length of the text."""
        return self._native.length()

    def __repr__(self) -> str:
        """Return its size in brackets."""
        return f"<JumbledIndex of {len(self)} letters>"

    def __reduce__(self) -> tuple[Callable[[bytes], JumbledIndex], tuple[bytes]]:
        """Pickle it in the form of its file."""
        return _index_from, (self._native.to_bytes(),)


def _index_from(content: bytes) -> JumbledIndex:
    return JumbledIndex._of(_native.Index.from_bytes(content))
