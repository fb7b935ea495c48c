"""Words up to the symmetries that a user gives."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Set
from numbers import Number
from typing import Any, NamedTuple

from . import _native
from ._languages import Language, language

# No group within the limits has more elements, and no word more places.
_MAX_ITEMS = 200_000


class _Images(NamedTuple):
    """The image of each place."""

    places: list[Any]
    # SymPy leaves out the last places if they stay where they are.
    may_be_short: bool = False

    def text(self, length: int) -> str:
        fixed = range(len(self.places), length) if self.may_be_short else ()
        return f"[{' '.join(map(str, [*self.places, *fixed]))}]"


def up_to(*generators: Any) -> Language:
    """Return the language of the smallest word of each class that a group makes equivalent.

    Each argument gives one or more of the group's generators:

    - A name: `"rotation"`, `"reflection"`, `"complement"`, `"reverse-complement"`, `"shift"`,
      `"relabelling"`, `"torus:4x6"` or `"grid:3x3x3"`.
    - A permutation, as a list or a NumPy array with the image of each place, from 0.
    - A `Permutation` or a `PermutationGroup` of SymPy.
    - A list of those, or an array with a permutation in each row. It may be the whole group.

    A permutation, a torus or a grid implies the length. Listings are in `"lex"` order by default.

    >>> from bubble_words import words
    >>> list(words(up_to("complement", [1, 2, 3, 0])))
    ['0000', '0001', '0011', '0101']
    """
    found = [own for given in generators for own in _generators(given, may_be_several=True)]
    length = max((len(own.places) for own in found if isinstance(own, _Images)), default=0)
    texts = (own if isinstance(own, str) else own.text(length) for own in found)
    native = _native.Language.up_to(",".join(texts))
    return Language(native, (language, (native.name(),)))


def _generators(given: Any, may_be_several: bool) -> Iterator[str | _Images]:
    # SymPy's objects are known by their attributes, so that SymPy need not be installed.
    if isinstance(given, str):
        yield given
    elif hasattr(given, "array_form"):
        yield _Images(given.array_form, may_be_short=True)
    elif hasattr(given, "generators") and hasattr(given, "degree"):
        yield from (_Images(own.array_form, may_be_short=True) for own in given.generators)
    else:
        items = _items(given)
        kinds = set(map(type, items))
        if items and all(issubclass(kind, Number) for kind in kinds):
            if isinstance(given, Set):
                raise TypeError("a permutation is a sequence of images, and a set has no order")
            yield _Images(items)
        elif may_be_several:
            for item in items:
                yield from _generators(item, may_be_several=False)
        else:
            raise TypeError(
                "a permutation has one number for each place, as in [1, 2, 0, 3]; give several "
                "as a list of those, or as the rows of an array"
            )


def _items(given: Any) -> list[Any]:
    plain = given.tolist() if hasattr(given, "tolist") else given
    if isinstance(plain, Mapping) or not isinstance(plain, Iterable):
        raise TypeError(
            "a generator is a name such as 'rotation', a list of images such as [1, 2, 0, 3], or "
            f"a permutation of SymPy, not {type(plain).__name__}"
        )
    items = list(itertools.islice(plain, _MAX_ITEMS + 1))
    if len(items) > _MAX_ITEMS:
        raise ValueError(
            f"a list is past the limit of {_MAX_ITEMS} items; a few generators are enough"
        )
    return items
