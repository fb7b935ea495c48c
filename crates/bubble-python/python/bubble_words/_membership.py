"""A user's test of words, and the search for a word that shows it to be no bubble language."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable, Iterator
from typing import Any

from ._arguments import MAX_LETTERS, Options, Spelling, options, warn

# Each length that has at most so many words is checked whole.
_CHECKED_WORDS = 4096
# A longer one is tried on some walks, each through words of one content.
_WALKS, _STEPS = 64, 32
_TRIED_LETTERS = 1 << 20


class OracleError(ValueError):
    """A language is not what it should be. The message has a word that shows it."""


class Membership:
    """The test, with the letters that it takes."""

    def __init__(self, test: Callable[[Any], object], named: Options, is_doubted: bool) -> None:
        self._test, self._is_doubted, self.letters = test, is_doubted, named.letters
        self._standard = options(alphabet=MAX_LETTERS).choice()
        self._spell = self._standard.spell if named.letters is None else Spelling(named).spell
        self._checked: set[tuple[int, int]] = set()

    def of_digits(self) -> Callable[[str], object]:
        """Return the test as one of words in the standard letters."""
        if self.letters is None:
            return self._test
        return lambda text: self._test(self._spell(self._standard.read(text)))

    def review_letters(self, spelling: Spelling) -> None:
        """Warn if the listing has other letters than the test gets."""
        printed = spelling.letters
        if self.letters is not None and len(printed) > len(self.letters):
            raise ValueError(f"the test knows only the letters {self.letters!r}")
        own = self._spell(bytes(range(len(printed))))
        if own != printed:
            warn(
                f"the test gets words in the letters {own!r}, not {printed!r}; "
                f"for those, write from_membership(test, letters={printed!r})"
            )

    def check(self, chosen: Options, size: int, length: int) -> None:
        """Raise `OracleError` for a member that is none once its first ascent is swapped."""
        if not self._is_doubted:
            return
        for short in range(2, min(length, 12) + 1):
            if size**short <= _CHECKED_WORDS and (size, short) not in self._checked:
                words = map(bytes, itertools.product(range(size), repeat=short))
                try:
                    self._check_each(filter(self._holds, words))
                except IndexError:
                    # The test may have been written for longer words alone.
                    if short == length:
                        raise
                    continue
                self._checked.add((size, short))
        if size ** min(length, 13) > _CHECKED_WORDS:
            self._check_each(self._seeded_members(chosen, size, length))

    def _holds(self, word: bytes) -> bool:
        return bool(self._test(self._spell(word)))

    def _check_each(self, members: Iterator[bytes]) -> None:
        for word in members:
            end = next((end for end in range(1, len(word)) if word[end - 1] < word[end]), 0)
            if end and not self._holds(swapped := _swapped(word, end - 1, end)):
                raise OracleError(
                    f"this is no bubble language: it holds {self._spell(word)}, but not "
                    f"{self._spell(swapped)}, which has the first ascent swapped; list it as a "
                    "filter on a language that holds it, as in words('all', n).filter(function)"
                )

    def _seeded_members(self, chosen: Options, size: int, length: int) -> Iterator[bytes]:
        """Yield members among the chosen words. A walk that has met one stays among members."""
        generator = random.Random(0)
        for walk in range(max(2, min(_WALKS, _TRIED_LETTERS // (_STEPS * length)))):
            letters = _drawn_letters(generator, chosen, size, length)
            # A rare language is likeliest to hold the sorted word.
            word, is_member = bytes(sorted(letters, reverse=True) if walk % 2 else letters), False
            tried = word
            for _ in range(_STEPS):
                if self._holds(tried):
                    word, is_member = tried, True
                    yield word
                elif not is_member:
                    word = tried
                tried = _swapped(word, generator.randrange(length), generator.randrange(length))


def _swapped(word: bytes, first: int, second: int) -> bytes:
    letters = bytearray(word)
    letters[first], letters[second] = letters[second], letters[first]
    return bytes(letters)


def _drawn_letters(generator: random.Random, chosen: Options, size: int, length: int) -> list[int]:
    """Return one of the chosen words, as the test gets it."""
    counts = chosen.content
    if chosen.weights is not None:
        ones = generator.randint(*(min(end, length) for end in chosen.weights))
        counts = length - ones, ones
    if counts is None:
        shares = [0.05 + generator.random() for _ in range(size)]
        return generator.choices(range(size), shares, k=length)
    letters = [letter for letter, count in enumerate(counts) for _ in range(count)]
    generator.shuffle(letters)
    return [size - 1 - letter for letter in letters] if chosen.dual else letters
