"""Listings."""

from __future__ import annotations

import functools
import itertools
import operator
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsIndex, TypeAlias, cast, overload

from . import _apart, _arguments, _languages, _native, _streams
from ._arguments import Options, Path, Spelling, WordLike, WordOrNumber, natural
from ._display import Picture
from ._languages import Language
from ._native import Listing as _NativeListing

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import TypeVar

    _ArrayFormat: TypeAlias = Literal["letters", "positions", "u64"]
    _Verb: TypeAlias = Literal[
        "list", "count", "index", "rank", "unrank", "sample", "sample by rank"
    ]
    Word = TypeVar("Word", default=str)
else:
    from typing import TypeVar

    Word = TypeVar("Word")

MAX_BYTES = 4 << 30
# What a short `str` in a list takes beside its letters, here and in the native part.
_STRING_BYTES = 120
# `len` keeps up to so much text of a filtered listing for the loop that follows.
_KEPT_BYTES = 1 << 28
_KEPT_WORDS = 1 << 20
# The threads share out so many bytes of words at a time, to find the sizes of their classes.
_SIZED_BYTES = 1 << 22


class _Recipe(NamedTuple):
    """All that a listing is made from, apart from a slice."""

    language: Language
    length: int
    options: Options
    shard: tuple[int, int] | None
    tests: tuple[Callable[[Any], object], ...] = ()

    def ordered(self) -> _Recipe:
        """Return it with the language's default order, if none was asked for."""
        return self._replace(options=self.options.ordered(self.language._native))


# The native parts that the listings of one series have used last, the latest last.
_Recent: TypeAlias = list[tuple[_Recipe, _NativeListing]]
_RECENT_LISTINGS = 4


class Listing(Sequence[Word]):
    """A language's words of one length, in one order. Get one from `words`.

    It behaves like a `range`: it is lazy, immutable, sliceable and picklable, and takes integers of
    any size. Words come out as `str`, and go in as `str`, as a sequence of small integers, or as
    the `uint64` of `to_numpy`.
    If the letters are objects of your own, words are tuples of those.

    >>> from bubble_words import words
    >>> dyck = words("dyck", 200)
    >>> dyck.index(dyck[10**40]) == 10**40
    True
    >>> list(words("all", 4, weight=2)[1:3])
    ['1010', '0101']
    """

    __slots__ = ("_kept", "_opened", "_ranks", "_recipe", "_spelling", "_total")

    def __init__(
        self,
        recipe: _Recipe,
        ranks: range | _streams.Unended | None = None,
        recent: _Recent | None = None,
    ) -> None:
        """Make the native part, unless it is one of a series. This is not for users."""
        self._recipe, self._ranks = recipe, ranks
        self._spelling = Spelling(recipe.ordered().options)
        self._total: int | None = None
        self._kept: list[tuple[int, str, slice]] | None = None
        # A native part may hold a large automaton, so a series makes each only when it is needed.
        self._opened = self._open() if recent is None else recent

    def _open(self) -> _NativeListing:
        recipe = self._recipe
        language = recipe.language._over(self._spelling.letters)
        native = _NativeListing(language, self._spelling.choice, recipe.length)
        if recipe.shard is not None:
            native = native.shard(*recipe.shard)
        for test in recipe.tests:
            native = native.filter(self._spelling.test(test))
        return native

    @property
    def _native(self) -> _NativeListing:
        recent = self._opened
        if not isinstance(recent, list):
            return recent
        for recipe, native in recent[:]:
            if recipe is self._recipe:
                return native
        native = self._open()
        recent[:] = [*recent[1 - _RECENT_LISTINGS :], (self._recipe, native)]
        return native

    def _like(
        self, recipe: _Recipe, ranks: range | _streams.Unended | None = None
    ) -> Listing[Word]:
        """Return another listing, which is of the same series if this is of one."""
        return Listing(recipe, ranks, self._opened if isinstance(self._opened, list) else None)

    @property
    def language(self) -> Language:
        """The language that the words are chosen from."""
        return self._recipe.language

    @property
    def length(self) -> int:
        """The length of each word."""
        return self._recipe.length

    @property
    def letters(self) -> Word:
        """The letters, the smallest first."""
        return cast("Word", self._spelling.letters)

    def count(self, value: WordLike | None = None, *, checkpoint: Path | None = None) -> int:
        """Return the exact number of words, which `len` gives only up to `sys.maxsize`.

        A long count saves its work in the file `checkpoint`, and resumes from there. With a
        `value`, this counts how often that occurs, as for any sequence.
        """
        if value is not None:
            return int(value in self)
        if checkpoint is not None:
            self._require_whole("a checkpoint")
            self._total = self._native.count(checkpoint)
        return self._whole_count() if self._ranks is None else _streams.size(self._settled())

    def count_by_weight(self) -> dict[int, int]:
        """Return the exact number of binary words of each chosen weight.

        >>> from bubble_words import words
        >>> words("necklace", 4).count_by_weight()
        {0: 1, 1: 1, 2: 2, 3: 1, 4: 1}
        """
        self._require_whole("a count by weight")
        return dict(self._native.count_by_weight())

    def explain(self, verb: _Verb = "list", value: WordOrNumber | None = None) -> str:
        """Return the method that a job would take and about how much work that is, as one line.

        `"index"` takes the word as `value`, and `"unrank"` the rank. A job that would be refused
        raises its `ValueError`.

        >>> from bubble_words import words
        >>> words("necklace", 1000).explain("count").split(":")[0]
        'formula'
        """
        self._require_whole("an explanation")
        if (value is None) == (verb in ("index", "rank", "unrank")):
            raise TypeError(
                "explain takes a word with 'index', a rank with 'unrank', and else no value"
            )
        if value is None:
            return self._native.explain(verb, b"", 0)
        if verb == "unrank":
            return self._native.explain(
                verb, b"", natural("the rank", cast("SupportsIndex", value))
            )
        return self._native.explain(verb, self._spelling.read(value, self.length), 0)

    def _whole_count(self) -> int:
        if self._total is None:
            self._total = self._native.count(None)
        return self._total

    def _settled(self) -> range:
        """Return the ranks of its words. A slice from the front may reach past the last word."""
        ranks = self._ranks
        if isinstance(ranks, _streams.Unended):
            wanted = ranks.ranks
            if wanted is None or (wanted and self._at([wanted[-1]]) == [None]):
                wanted = range(self._whole_count())[ranks.part]
            ranks = self._ranks = wanted
        return range(self._whole_count()) if ranks is None else ranks

    def _at(self, ranks: Sequence[int]) -> list[bytes | None]:
        return self._native.unrank_each(ranks)

    def __len__(self) -> int:
        """Return the number of words, or raise `OverflowError` as a `range` does."""
        # `list` asks for the length first, and should not put each word to a filter twice.
        if self._recipe.tests and self._ranks is None and self._total is None:
            unfiltered = Listing[Word](self._recipe._replace(tests=()))._native
            if unfiltered.estimate() * (self.length + 1) <= _KEPT_BYTES:
                # A pause would have it look at a word again.
                self._kept = list(self._source().chunks("text", _KEPT_WORDS, _KEPT_WORDS))
                self._total = sum(count for count, _, _ in self._kept)
        return self.count()

    def __bool__(self) -> bool:
        """Return whether there is a word."""
        return next(iter(self), None) is not None

    def __iter__(self) -> Iterator[Word]:
        """Return the words, one at a time."""
        return iter(self._spelling.words(itertools.chain.from_iterable(self._strings())))

    def _strings(self) -> Iterator[list[str]]:
        kept, self._kept = self._kept, None
        for _, text, rows in _streams.texts(self._source(), self.length) if kept is None else kept:
            yield text.split("\n")[rows]

    def __reversed__(self) -> Iterator[Word]:
        """Return the words backwards."""
        return iter(self[::-1])

    def _source(self) -> _streams.Source:
        return _streams.Source(self._native, self._ranks)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Word: ...
    @overload
    def __getitem__(self, index: slice) -> Listing[Word]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Word | Listing[Word]:
        """Return the word of a rank, or a slice as another listing."""
        if isinstance(index, slice):
            return self._sliced(index)
        rank, native = operator.index(index), self._native
        if self._ranks is not None:
            rank = self._settled()[rank]
        elif rank < 0:
            rank, native = -1 - rank, native.reversed()
        [word] = native.unrank_each([rank])
        if word is None:
            raise IndexError("listing index out of range")
        return cast("Word", self._spelling.spell(word))

    def _sliced(self, part: slice) -> Listing[Word]:
        part.indices(0)  # This raises what a list would for a malformed slice.
        start, stop, step = (
            None if end is None else operator.index(end)
            for end in (part.start, part.stop, part.step)
        )
        # The commonest slices need no count, which may be out of reach.
        if self._ranks is None and (start, stop, step) == (None, None, -1):
            options = self._recipe.options._replace(reverse=not self._recipe.options.reverse)
            return self._like(self._recipe._replace(options=options))
        if self._ranks is None and min(start or 0, stop or 0, step or 1) >= 0:
            return self._like(self._recipe, _streams.Unended(start or 0, stop, step or 1))
        return self._like(self._recipe, self._settled()[part])

    def __contains__(self, word: object) -> bool:
        """Return whether `word` is one of the words."""
        try:
            letters = self._spelling.read(word, self.length)  # type: ignore[arg-type]
        except (TypeError, ValueError):
            return False
        if not self._native.contains(letters):
            return False
        return self._ranks is None or self._places([letters]) != [None]

    def index(self, value: WordOrNumber, start: int = 0, stop: int | None = None) -> int:
        """Return the rank of a word, from 0, or raise `ValueError`."""
        [rank] = self.ranks([value])
        is_bounded = (start, stop) != (0, None)
        if rank is None or (is_bounded and rank not in range(self.count())[start:stop]):
            raise ValueError(f"{value!r} is not in the listing")
        return rank

    def ranks(self, words: Iterable[WordOrNumber]) -> list[int | None]:
        """Return the rank of each word, or `None`. That is much quicker than `index` for each."""
        if isinstance(words, str):
            raise TypeError("ranks takes several words; for one, use index")
        return self._places([self._spelling.read(word, self.length) for word in words])

    def _places(self, words: list[bytes]) -> list[int | None]:
        found = iter(self._native.rank_each([word for word in words if len(word) == self.length]))
        ranks = [next(found) if len(word) == self.length else None for word in words]
        if self._ranks is None:
            return ranks
        own = self._settled()
        return [own.index(rank) if rank is not None and rank in own else None for rank in ranks]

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
        """Return `k` exactly uniform words. A seed gives those of `bubble sample`.

        With `distinct`, no word comes twice. `by_rank` is quick wherever indexing is, and gives
        other words for a seed.

        With `apart`, a draw is kept only if its `distance` from each word kept so far is at least
        that, by `"hamming"` or `"edit"`. With `both_strands`, reverse complements count too, a
        word's own among them. Such a set is picked greedily, so it is not uniform. If the words run
        out, the `ValueError` says how many were found.
        """
        k = natural("k", k)
        seed = int.from_bytes(os.urandom(8), "little") if seed is None else natural("seed", seed)
        if (rule := _apart.rule(apart, distance, both_strands)) is not None:
            return sample_apart([self], k, seed, by_rank, rule)
        if k * (self.length + _STRING_BYTES) > MAX_BYTES:
            raise ValueError("so many words are past the limit of 4 GiB; draw fewer at a time")
        if self._ranks is None:
            texts = self._native.sample(k, seed, bool(distinct), bool(by_rank)) if k else []
            return list(self._spelling.words(texts))
        ranks = _streams.drawn(self._settled(), k, seed, distinct)
        return [self._spelling.spell(word or b"") for word in self._at(ranks)]

    def filter(self, test: Callable[[Word], object] | Language | str) -> Listing[Word]:
        """Return the words that pass any `test`, at Python's speed, or are in a language.

        If no order was asked for, a language with `up-to`, `shuffle-of` or `balanced` brings its
        own, which is `"lex"`.

        >>> from bubble_words import words
        >>> list(words("all", 3).filter(lambda word: "11" not in word))
        ['000', '010', '001', '100', '101']
        """
        self._require_whole("a filter")
        if isinstance(test, (Language, str)):
            other = _languages.language(test)
            # Such languages are cut into shards by another rule, which would bring in other words.
            changes_shard = (
                self._recipe.shard is not None
                and other._native.is_lex_by_default()
                and not self.language._native.is_lex_by_default()
            )
            if not (other._native.calls_back() or changes_shard):
                return self._like(self._recipe._replace(language=self.language & other))
            # `&` would also rely on a user's function being a bubble language.
            chosen = self._recipe.options
            test = functools.partial(
                other.contains,
                alphabet=len(self._spelling.letters),
                letters=chosen.letters,
                charset=chosen.charset,
                dual=chosen.dual,
            )
        if len(self._recipe.tests) >= 128:
            raise ValueError("a listing takes at most 128 filters")
        tests = (*self._recipe.tests, _arguments.function("test", test))
        return self._like(self._recipe._replace(tests=tests))

    def shard(self, number: SupportsIndex, total: SupportsIndex) -> Listing[Word]:
        """Return part `number` of `total`, from 1. The parts hold each word once."""
        self._require_whole("a shard")
        if self._recipe.shard is not None:
            raise ValueError("this listing is a shard already")
        shard = natural("a shard's number", number), natural("the number of shards", total)
        return self._like(self._recipe._replace(shard=shard))

    def _require_whole(self, what: str) -> None:
        if self._ranks is not None:
            raise ValueError(f"{what} is not for a slice; take it first, and slice afterwards")

    def batches(
        self, format: _ArrayFormat = "letters", size: int | None = None
    ) -> Iterator[NDArray[Any]]:
        """Return the words as NumPy arrays, in bounded memory.

        The formats are those of `to_numpy`. Each array but the last has `size` rows. By default the
        sizes vary and fit the processor's cache, which is quickest.
        """
        shape = self._shape(format)
        arrays = _streams.arrays(self._source(), shape)
        if size is None:
            return arrays
        if not 0 < natural("size", size) <= MAX_BYTES // max(1, shape.row_bytes):
            raise ValueError("size must be at least 1, and keep a batch within 4 GiB")
        return _streams.regrouped(arrays, operator.index(size))

    def to_numpy(self, format: _ArrayFormat = "letters") -> NDArray[Any]:
        """Return all words as one NumPy array, of at most 4 GiB.

        - `"letters"`: a row of `uint8` for each word.
        - `"positions"`: the places of its 1s, from 0, for binary words of one weight. A row is of
          `uint8`, or of `uint16` past 64 letters.
        - `"u64"`: a `uint64` for each binary word of up to 64 letters, the first most significant.

        >>> from bubble_words import words
        >>> words("all", 3, weight=2).to_numpy("positions").tolist()
        [[1, 2], [0, 2], [0, 1]]
        """
        import numpy as np

        shape = self._shape(format)
        words = self._count_within(MAX_BYTES // max(1, shape.row_bytes))
        array, filled = np.empty((words, *shape.row), shape.dtype), 0
        for batch in _streams.arrays(self._source(), shape):
            array[filled : filled + len(batch)] = batch
            filled += len(batch)
        return array[:filled] if filled < len(array) else array

    def class_sizes(self) -> NDArray[Any]:
        """Return the number of words in each word's class, as `uint64`, in the order of `to_numpy`.

        The language must be `up-to:…`, `necklace`, `lyndon`, `bracelet` or `reversible`, or one of
        those joined to other languages by `&`. A size of `2**64` or more raises `OverflowError`.

        >>> from bubble_words import words
        >>> words("up-to:rotation,complement", 4).class_sizes().tolist()
        [2, 8, 4, 2]
        """
        import numpy as np

        is_packed = len(self._spelling.letters) == 2 and self.length <= 64
        shape = self._shape("u64" if is_packed else "letters")
        language = self.language._over(self._spelling.letters)
        sizes_of = functools.partial(
            _native.class_sizes, language, self._spelling.choice, self.length
        )
        # A language without classes is refused before it is counted.
        sizes_of(np.empty((0, *shape.row), shape.dtype))
        sizes, filled = np.empty(self._count_within(MAX_BYTES // 8), np.uint64), 0
        batches = _streams.arrays(self._source(), shape)
        for batch in _streams.regrouped(batches, _SIZED_BYTES // max(1, shape.row_bytes)):
            sizes[filled : filled + len(batch)] = sizes_of(batch)
            filled += len(batch)
        return sizes[:filled]

    def _count_within(self, most: int) -> int:
        # An estimate spares a hopeless count.
        if (self._ranks is None and self._native.estimate() > 1000 * most) or self.count() > most:
            raise ValueError("the array would be past the limit of 4 GiB; use batches instead")
        return self.count()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        """Return the words as an array of `str`, as NumPy would find one by one."""
        import numpy as np

        if self.count() * (5 * self.length + _STRING_BYTES) > MAX_BYTES:
            raise ValueError("the array would be past the limit of 4 GiB; use batches instead")
        return np.array(list(self), dtype=dtype)

    def _shape(self, format: str) -> _streams.Shape:
        # NumPy is imported before the native part needs it, so that its absence is an ImportError.
        import numpy  # noqa: F401

        if format == "text":
            raise ValueError("an array holds 'letters', 'positions' or 'u64'")
        self._native.chunks(format)
        if format != "positions":
            is_number = format == "u64"
            return _streams.Shape(format, *(((), "u8") if is_number else ((self.length,), "u1")))
        weights = self._native.weights() or [0]
        if len(weights) > 1:
            raise ValueError("rows of positions need words of one weight; add weight=")
        return _streams.Shape(format, (weights[0],), "u2" if self.length > 64 else "u1")

    def write(self, path: Path, format: str = "bits") -> int:
        """Write the words to a file in a format of `bubble list`, and return their number.

        The formats are `"bits"`, `"positions"`, `"changes"`, `"u64"` and `"u8"`.
        """
        return write_all([self], path, format)

    def _consecutive(self) -> tuple[_NativeListing, int | None]:
        run = self._source().run()
        if run.step != 1:
            raise ValueError("only consecutive words can be written; slice without a step")
        return run.listing, run.limit

    def tree(self, *, members_only: bool = False) -> Picture:
        """Return the computation tree of one weight or content, with the language's words marked.

        >>> from bubble_words import words
        >>> words("necklace", 4, weight=2).tree(members_only=True)
        1100 *
        └── 1010 *
        """
        listing, weights = self._native, self._native.weights()
        if (
            len(weights) <= 1
            and len(self._spelling.letters) == 2
            and not self._recipe.options.content
        ):
            weight = weights[0] if weights else (self._recipe.options.weights or (0, 0))[0]
            options = self._recipe.options._replace(weights=(weight, weight))
            listing = Listing[Word](self._recipe._replace(options=options))._native
        return Picture(lambda format: listing.tree(format, members_only), ("text", "svg", "dot"))

    def __reduce__(self) -> tuple[type, tuple[_Recipe, range | _streams.Unended | None]]:
        """Pickle it. A machine travels as a table, so its functions may be lambdas."""
        language = self.language._for_length(self.length, self._spelling.letters)
        return Listing, (self._recipe._replace(language=language), self._ranks)

    def __eq__(self, other: object) -> bool:
        """Return whether both were made in the same way."""
        if not isinstance(other, Listing) or self._recipe.ordered() != other._recipe.ordered():
            return False
        return self._ranks == other._ranks or self._settled() == other._settled()

    def __hash__(self) -> int:
        """Return a hash of how it was made."""
        return hash(self._recipe.ordered()[:4])

    def __repr__(self) -> str:
        """Return the call that makes it."""
        language, length, options, shard, tests = self._recipe
        given = {**options._asdict(), "shard": shard, "is_inferred": None}
        if options.order == options._replace(order=None).ordered(language._native).order:
            del given["order"]
        if (weights := given.pop("weights")) is not None:
            weight = weights[0] if weights[0] == weights[1] else range(weights[0], weights[1] + 1)
            given = {"weight": weight, **given}
        chosen = {name: own for name, own in given.items() if own is not None and own is not False}
        named = (f", {name}={own!r}" for name, own in chosen.items())
        part = "" if self._ranks is None else _streams.subscript(self._ranks)
        return (
            f"words({str(language)!r}, {length}{''.join(named)}){'.filter(...)' * len(tests)}{part}"
        )


def sample_apart(
    listings: Sequence[Listing[Word]], k: int, seed: int, by_rank: bool, rule: tuple[int, str, bool]
) -> list[Word]:
    """Return `k` words of all these listings together, each far from the others."""
    for listing in listings:
        listing._require_whole("apart=")
    natives = [listing._native for listing in listings]
    texts = _native.sample_apart(natives, k, seed, bool(by_rank), rule) if k else []
    return list(listings[0]._spelling.words(texts)) if texts else []


def write_all(listings: Sequence[Listing[Any]], path: Path, format: str) -> int:
    """Write listings to one file, and return the number of words."""
    writer = _native.Writer(path, format)
    try:
        for longest in sorted(listings, key=lambda listing: listing.length)[-1:]:
            _arguments.warn(*writer.doubts(*longest._consecutive()))
        words = sum(writer.write(*listing._consecutive()) for listing in listings)
        writer.finish()
    finally:
        writer.discard()
    return words
