"""A user's state machine, whose states the native part knows by number."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Hashable, Sequence
from typing import Any

_MAX_STATES = 1 << 22
_TRIED_STEPS = 32


class Machine:
    """Numbers the states from 0, the start."""

    def __init__(
        self,
        start: Hashable,
        step: Callable[[Any, Any], Hashable | None],
        accept: Callable[[Any], object],
    ) -> None:
        self._step, self._accept = step, accept
        self._numbers = {start: 0}
        self._states = {0: start}
        self._unused = itertools.count(1)
        self._wants_numbers: dict[str, bool] = {}

    def step(self, number: int, letter: Hashable) -> int | None:
        """Return the number of the next state."""
        state = self._step(self._states[number], letter)
        if state is None:
            return None
        if state not in self._numbers:
            if len(self._states) > _MAX_STATES:
                raise ValueError(f"the machine has passed the limit of {_MAX_STATES} states")
            # In this order, threads that step at once agree.
            fresh = next(self._unused)
            self._states[fresh] = state
            self._numbers.setdefault(state, fresh)
        return self._numbers[state]

    def accept(self, number: int) -> object:
        """Return whether a word may end in a state."""
        return self._accept(self._states[number])

    def wants_numbers(self, digits: str) -> bool:
        """Return whether its first states treat these letters alike, and tell 0 from 1."""
        if digits not in self._wants_numbers:
            try:
                self._wants_numbers[digits] = self._is_blind_to(digits) and not self._is_blind_to(
                    (0, 1)
                )
            except Exception:  # Any fault of the user's function shows when the words are listed.
                self._wants_numbers[digits] = False
        return self._wants_numbers[digits]

    def _is_blind_to(self, letters: Sequence[Hashable]) -> bool:
        state: Hashable | None = self._states[0]
        for _ in range(_TRIED_STEPS):
            if state is None:
                break
            state, *others = (self._step(state, letter) for letter in letters)
            if any(other != state for other in others):
                return False
        return True

    def table(self, length: int, letters: Sequence[Hashable]) -> Table:
        """Return all that words of `length` letters need, without the user's functions."""
        steps: dict[tuple[int, Hashable], int | None] = {}
        layer = {0}
        for _ in range(length):
            moves = list(itertools.product(layer, letters))
            steps.update({move: self.step(*move) for move in moves if move not in steps})
            layer = {following for move in moves if (following := steps[move]) is not None}
        return Table(steps, {number for number in layer if self.accept(number)})


class Table:
    """A machine for one length, which pickles even if its functions were lambdas."""

    def __init__(self, steps: dict[tuple[int, Hashable], int | None], accepted: set[int]) -> None:
        self._steps, self._accepted = steps, accepted

    def step(self, number: int, letter: Hashable) -> int | None:
        """Return the next state."""
        return self._steps.get((number, letter))

    def accept(self, number: int) -> bool:
        """Return whether a word may end in a state."""
        return number in self._accepted
