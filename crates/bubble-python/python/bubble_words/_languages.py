"""Languages: those that come with the package, and the user's own."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeAlias, TypeVar

from . import _native
from ._arguments import (
    Letters,
    Options,
    Spelling,
    WordLike,
    characters_of,
    function,
    natural,
    options,
    settled_in_silence,
    warn,
)
from ._machines import Machine
from ._membership import Membership, OracleError
from ._patterns import Regex, between_slashes

State = TypeVar("State", bound=Hashable)
# A function and its arguments, which make a language anew from a pickle.
_Recipe: TypeAlias = tuple[Callable[..., "Language"], tuple[Any, ...]]

# So far a disagreement is put in plain words.
_SEARCHED_WORDS = 1 << 16
# Expressions are walked by recursion.
_MAX_PARTS = 128


class Node(NamedTuple):
    """A binary word as a node of its tree: `ones` 1s, then `zeros` 0s, then the `suffix`."""

    word: str
    ones: int
    zeros: int

    @property
    def suffix(self) -> str:
        """The letters after the first run of 0s."""
        return self.word[self.ones + self.zeros :]


class Language:
    """A set of words of every length. Languages combine with `&`, `|` and `~`.

    Get one from `language`, `pattern`, `up_to`, or one of the functions that begin with `from_`.

    >>> both = language("pnw") & ~language("necklace")
    >>> both
    <Language pnw & !necklace>
    >>> "1101" in both
    True
    """

    def __init__(
        self,
        native: _native.Language,
        recipe: _Recipe,
        parts: tuple[Language, ...] = (),
    ) -> None:
        """Wrap the native part. This is not for users."""
        self._native, self._recipe, self._parts = native, recipe, parts
        self._size: int = 1 + sum(part._size for part in parts)
        self._machine: Machine | None = None
        self._regex: Regex | None = None
        # Whether a part is made anew for each alphabet, and the native part for the last of those.
        self._takes_letters: bool = any(part._takes_letters for part in parts)
        self._last: tuple[Letters | None, _native.Language] = None, native
        # What `contains` was last asked, with the letters and the warnings for that.
        self._last_check: tuple[object, Spelling, list[str]] | None = None
        self._tests: list[Membership] = [test for part in parts for test in part._tests]
        if self._size > 2 * _MAX_PARTS:
            raise ValueError(f"a language may combine at most {_MAX_PARTS} others")

    def __and__(self, other: Language | str) -> Language:
        """Return the words in both."""
        return _combined("intersection", self, language(other))

    def __rand__(self, other: str) -> Language:
        """Return the words in both."""
        return language(other) & self

    def __or__(self, other: Language | str) -> Language:
        """Return the words in either."""
        return _combined("union", self, language(other))

    def __ror__(self, other: str) -> Language:
        """Return the words in either."""
        return language(other) | self

    def __invert__(self) -> Language:
        """Return the words that are not in this language. That is no bubble language."""
        return _combined("negation", self)

    def circular(self) -> Language:
        """Return the words whose rotations are all in this language."""
        return _combined("circular", self)

    def both_strands(self) -> Language:
        """Return the words that are in this language, and whose reverse complement is too."""
        return _combined("both_strands", self)

    def __contains__(self, word: WordLike) -> bool:
        """Return whether a binary word, or any text for a regular expression, is in it."""
        return self.contains(word)

    def contains(
        self,
        word: WordLike,
        *,
        alphabet: int | None = None,
        letters: Letters | None = None,
        charset: str | None = None,
        dual: bool = False,
    ) -> bool:
        """Return whether `word` is in the language. The options are those of `words`."""
        letters = self._letters(letters)
        given = options(alphabet=alphabet, letters=letters, charset=charset, dual=dual)
        spelling = self._spelling_for(given, word if isinstance(word, str) else "")
        self._review_letters(spelling)
        return spelling.choice.contains(self._over(spelling.letters), spelling.read(word))

    def _spelling_for(self, given: Options, text: str) -> Spelling:
        """Return the letters in which to check `text`. A loop over many words settles them once."""
        # Letters depend on a word only by its being binary, and by what it has beyond ASCII.
        kind = not text.strip("01"), None if text.isascii() else frozenset(text)
        # Objects may be equal and yet have different names, as 1 and 1.0 do.
        key = given, kind, repr(given.letters)
        last = self._last_check
        if last is None or last[0] != key:
            chosen, _, doubts = settled_in_silence(given, [self._native], word=text)
            last = self._last_check = key, Spelling(chosen), doubts
        if last[2]:
            warn(*last[2])
        return last[1]

    def __str__(self) -> str:
        """Return its name."""
        return self._native.name()

    def __repr__(self) -> str:
        """Return its name in brackets."""
        return f"<Language {self}>"

    def __eq__(self, other: object) -> bool:
        """Return whether both were made in the same way."""
        return isinstance(other, Language) and self._recipe == other._recipe

    def __hash__(self) -> int:
        """Return the hash of its name."""
        return hash(str(self))

    def __reduce__(self) -> _Recipe:
        """Pickle it, with any functions that it was made from."""
        return self._recipe

    def _letters(self, given: Letters | None) -> Letters | None:
        """Return the letters that were given, or else those that a test in it takes."""
        named = (given, *(test.letters for test in self._tests))
        return next((letters for letters in named if letters is not None), None)

    def _review_letters(self, spelling: Spelling) -> None:
        for test in self._tests:
            test.review_letters(spelling)
        if not spelling.has_names:
            self._review_automata(str(spelling.letters))

    def _review_automata(self, digits: str) -> None:
        for part in self._parts:
            part._review_automata(digits)
        if self._takes_letters and self._machine and self._machine.wants_numbers(digits):
            warn(
                f"{self} treats all letters alike, as its step gets '0' and '1', not 0 and 1; "
                f"test letter == '1', or add letters=range({len(digits)})"
            )

    def _over(self, letters: Letters) -> _native.Language:
        """Return the native part, whose automata and regular expressions get these letters."""
        known, native = self._last
        if self._takes_letters and known != letters:
            if self._regex is not None:
                characters = characters_of(letters)
                regex = self._regex.with_symbols(letters, characters)
                name = str(self) if regex is self._regex else regex.name()
                native = _native.Language(regex.expression(characters)).named(name)
            elif self._machine is None:
                first, *others = (part._over(letters) for part in self._parts)
                native = getattr(first, self._recipe[1][0])(*others)
            else:
                native = _automaton(str(self), self._machine, letters)
            self._last = letters, native
        return native

    def _for_length(self, length: int, letters: Letters) -> Language:
        """Return a copy in which each machine is a table."""
        if self._machine is not None:
            table = self._machine.table(length, letters if self._takes_letters else (False, True))
            return self._recipe[0](0, table.step, table.accept, str(self))
        if not self._parts:
            return self
        parts = (part._for_length(length, letters) for part in self._parts)
        return _combined(self._recipe[1][0], *parts)


def _automaton(name: str, machine: Machine, letters: Letters) -> _native.Language:
    return _native.Language.of_automaton(
        name, lambda state, number: machine.step(state, letters[number]), machine.accept
    )


def _combined(operation: str, first: Language, *others: Language) -> Language:
    native = getattr(first._native, operation)(*(other._native for other in others))
    return Language(native, (_combined, (operation, first, *others)), (first, *others))


def language(expression: Language | str) -> Language:
    """Return the language of a name or an expression, such as `dyck:3` or `pnw & !necklace`."""
    if isinstance(expression, Language):
        return expression
    if not isinstance(expression, str):
        kind = type(expression).__name__
        advice = "; wrap a function in from_membership" if callable(expression) else ""
        raise TypeError(f"a language is a name or a Language, not {kind}{advice}")
    native = _native.Language(expression)
    return Language(native, (language, (native.name(),)))


def as_given(expression: Language | str) -> str | _native.Language:
    """Return it for the native part, which has doubts about some names as they are typed."""
    return expression if isinstance(expression, str) else language(expression)._native


def pattern(regex: str | re.Pattern[str]) -> Language:
    """Return the language of the words that match a regular expression as a whole.

    They are those of `re.fullmatch`. Look-aheads may stand at the start. Any other look-around, a
    back-reference, a possessive quantifier or an atomic group is refused. A `str` that `re` rejects
    or warns of, such as `[[:alpha:]]`, is read as the command reads it.

    >>> from bubble_words import words
    >>> list(words(pattern("a*b?c+"), 3, letters="abc", order="lex"))
    ['aac', 'abc', 'acc', 'bcc', 'ccc']
    """
    name, parsed = between_slashes(regex), Regex.of(regex)
    if parsed is None:
        return language(name)
    try:
        native = _native.Language(parsed.expression(None)).named(name)
    except ValueError:
        # If the native parser objects too, its error shows the place.
        language(name)
        raise
    made = Language(native, (pattern, (regex,)))
    made._regex, made._takes_letters = parsed, True
    return made


def languages() -> dict[str, str]:
    """Return the languages that come with the package: each name, and which words belong.

    >>> languages()["reversible"]
    'At least their reversal'
    """
    return dict(_native.families())


def from_machine(
    start: State,
    step: Callable[[State, bool], State | None],
    accept: Callable[[State], object],
    name: str = "machine",
) -> Language:
    """Return the binary language of a state machine, which reads a word from the left.

    `step(state, one)` gives the next state, which is any hashable value, or `None` for a dead end.
    `accept(state)` says whether a word may end there. Python is called only while `words` unfolds
    the machine, so it lists at native speed, and counts and ranks take polynomial time. `words`
    raises `ValueError` at a length where it is no bubble language.

    >>> from bubble_words import words
    >>> light = from_machine(0, lambda ones, one: ones + one, lambda ones: ones <= 2)
    >>> words(light, 100).count()
    5051
    """
    machine = Machine(start, function("step", step), function("accept", accept))
    native = _native.Language.of_machine(_name(name), machine.step, machine.accept)
    made = Language(native, (from_machine, (start, step, accept, name)))
    made._machine = machine
    return made


def from_automaton(
    start: State,
    step: Callable[[State, Any], State | None],
    accept: Callable[[State], object],
    name: str = "automaton",
) -> Language:
    """Return the language of any state machine, over any alphabet.

    It is as `from_machine`, but need not be a bubble language, and `step(state, letter)` gets each
    letter as the listing's words have it.

    >>> from bubble_words import words
    >>> def step(rest, digit):
    ...     return (10 * rest + int(digit)) % 7
    >>> sevens = from_automaton(0, step, lambda rest: rest == 0)
    >>> words(sevens, 12, alphabet=10).count()
    142857142858
    """
    machine = Machine(start, function("step", step), function("accept", accept))
    native = _automaton(_name(name), machine, "01")
    made = Language(native, (from_automaton, (start, step, accept, name)))
    made._machine, made._takes_letters = machine, True
    return made


def from_membership(
    is_member: Callable[[Any], object],
    check: bool = True,
    name: str | None = None,
    *,
    letters: Letters | None = None,
) -> Language:
    """Return the language of the words that pass a test, over any alphabet and at Python's speed.

    `is_member` gets a word in `letters`, which listings then have too, or else in digits.
    The language must stay closed when a word's first ascent is swapped, as 01 is to 10. Unless
    `check` is false, `words` tries that on all short words and on some of the length asked for, and
    raises `ValueError` if it fails. `Listing.filter` takes any test.

    >>> from bubble_words import words
    >>> list(words(from_membership(lambda word: word >= word[::-1]), 3, weight=1))
    ['010', '100']
    """
    test = Membership(function("is_member", is_member), options(letters=letters), check)
    native = _native.Language.of_membership(_name(name, is_member), test.of_digits())
    made = Language(native, (_from_membership, (is_member, check, name, test.letters)))
    made._tests = [test]
    return made


def _from_membership(
    is_member: Callable[[Any], object], check: bool, name: str | None, letters: Letters | None
) -> Language:
    return from_membership(is_member, check, name, letters=letters)


def from_children(
    children: Callable[[Node], int],
    roots: Callable[[Node], object] | None = None,
    name: str | None = None,
) -> Language:
    """Return the binary language of an oracle as in the paper, at Python's speed.

    `children(node)` says how many of a `Node`'s children belong, from 0 to `node.zeros`. Child `i`
    moves its last leading 1 right by `i` places. `roots(node)` says which of the words with all 1s
    first belong; by default, each.

    >>> from bubble_words import words
    >>> dyck = from_children(
    ...     lambda node: min(node.zeros, node.ones - 1), lambda root: root.ones == root.zeros
    ... )
    >>> list(words(dyck, 4))
    ['1010', '1100']
    """
    function("children", children)
    has_root = (lambda _: True) if roots is None else function("roots", roots)
    native = _native.Language.of_children(
        _name(name, children),
        lambda *parts: natural("the number of children", children(Node(*parts))),
        lambda *parts: has_root(Node(*parts)),
    )
    return Language(native, (from_children, (children, roots, name)))


def _name(name: str | None, function: object = None) -> str:
    if name is not None:
        return name
    own = str(getattr(function, "__name__", "<lambda>"))
    return "function" if own == "<lambda>" else own


def check(
    language_: Language | str,
    /,
    definition: Callable[[str], object],
    up_to: int | None = None,
    *,
    alphabet: int = 2,
) -> None:
    """Check a language against a plain test, on every word of up to `up_to` letters.

    By default that is 14 binary letters, or as many words over a larger alphabet. A mistake raises
    `OracleError`, with the shortest word that shows it.

    >>> check("palindrome", lambda word: word == word[::-1], up_to=8)
    """
    size = natural("alphabet", alphabet)
    longest = 14 // max(1, (size - 1).bit_length()) if up_to is None else natural("up_to", up_to)
    chosen = language(language_)
    native = chosen._over(Spelling(options(alphabet=size)).letters)
    fault = native.fault(function("definition", definition), size, longest)
    if fault is not None:
        # The fault names a method of the oracle, which only the author of `from_children` wrote.
        is_oracle = chosen._recipe[0] is from_children
        plain = None if is_oracle else _first_difference(chosen, definition, size, longest)
        raise OracleError(plain or fault)


def _first_difference(
    chosen: Language, definition: Callable[[str], object], alphabet: int, longest: int
) -> str | None:
    """Describe the shortest word on which the two disagree, unless another fault comes first."""
    choice = options(alphabet=alphabet).choice()
    for length in range(longest + 1):
        if alphabet**length > _SEARCHED_WORDS:
            break
        for letters in map(bytes, itertools.product(range(alphabet), repeat=length)):
            try:
                is_member = choice.contains(chosen._over(choice.letters()), letters)
            except ValueError:
                return None
            if is_member != bool(definition(word := choice.spell(letters))):
                verdict = "holds" if is_member else "lacks"
                other = "rejects" if is_member else "accepts"
                return (
                    f"{chosen} {verdict} {word or 'the empty word'}, which the definition {other}"
                )
    return None
