"""Listings against the definitions, and against other libraries."""

import itertools
import math
import pickle
from collections import Counter

import more_itertools
import numpy as np
import pytest
from definitions import ANY_ALPHABET, BINARY
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.utilities.iterables import bracelets, multiset_permutations, necklaces

import bubble_words as bw


def spelt(rows):
    return ["".join(map(str, row)) for row in rows]


@st.composite
def cases(draw):
    """A listing, and its words in sorted order by brute force."""
    size = draw(st.sampled_from([2, 2, 3, 4]))
    name, is_member = draw(st.sampled_from([*(BINARY if size == 2 else ANY_ALPHABET).items()]))
    length, dual = draw(st.integers(0, 10 if size == 2 else 5)), draw(st.booleans())
    opposite = str.maketrans("0123"[:size], "0123"[:size][::-1]) if dual else {}
    every = spelt(itertools.product(range(size), repeat=length))
    words = [word for word in every if is_member(word.translate(opposite))]
    options = {"alphabet": size, "dual": dual, "reverse": draw(st.booleans())}
    options["order"] = draw(
        st.sampled_from(["coollex", "colex", "lex", "cyclic"][: 3 + (size == 2)])
    )
    if draw(st.booleans()):
        model = draw(st.sampled_from(every))
        options["content"] = [model.count(letter) for letter in "0123"[:size]]
        words = [word for word in words if sorted(word) == sorted(model)]
    listing = bw.words(name, length, **options)
    if draw(st.integers(0, 4)) == 0:
        listing, words = listing.filter(is_calm), list(filter(is_calm, words))
    return listing, words


def is_calm(word):
    return "101" not in word


@settings(max_examples=300)
@given(cases(), st.data())
def test_a_listing_is_the_sequence_of_its_definition(case, data):
    listing, expected = case
    words = list(listing)
    assert sorted(words) == expected
    assert (len(listing), bool(listing)) == (len(words), bool(words))
    for _ in range(3):
        assert list(reversed(listing)) == words[::-1]
        assert spelt(listing.to_numpy()) == words
        assert list(pickle.loads(pickle.dumps(listing))) == words
        if words:
            index = data.draw(st.integers(-len(words), len(words) - 1))
            assert listing[index] == words[index]
            assert listing.index(words[index]) == index % len(words)
            assert set(listing.sample(3, seed=1)) <= set(words)
        assert [word for word in expected[:40] if word in listing] == [
            word for word in expected[:40] if word in words
        ]
        for outside in (len(words), -len(words) - 1):
            with pytest.raises(IndexError):
                listing[outside]
        part = data.draw(st.slices(len(words) + 2))
        listing, words = listing[part], words[part]
        assert list(listing) == words


@pytest.mark.parametrize(("length", "size"), [(1, 3), (12, 2), (8, 3), (7, 4), (4, 9)])
def test_necklaces_and_bracelets_are_those_of_sympy(length, size):
    for name, theirs in [("necklace", necklaces), ("bracelet", bracelets)]:
        ours = bw.words(name, length, alphabet=size, dual=True, order="lex")
        assert list(ours) == sorted(spelt(theirs(length, size)))


def test_arrangements_are_those_of_other_libraries():
    ours = list(bw.words("permutations", content=(2, 1, 3), letters="abc", order="lex"))
    assert ours == sorted(spelt(more_itertools.distinct_permutations("aabccc")))
    assert ours == spelt(multiset_permutations(list("aabccc")))


@pytest.mark.parametrize(("length", "weight"), [(20, 9), (64, 3), (70, 2), (300, 299), (5, 0)])
def test_positions_are_the_combinations_of_itertools(length, weight):
    rows = bw.words("all", length, weight=weight).to_numpy("positions").tolist()
    assert sorted(map(tuple, rows)) == list(itertools.combinations(range(length), weight))


def test_long_words_come_in_small_batches():
    listing = bw.words("all", 3000, weight=2, dual=True)
    batches = list(itertools.islice(listing.batches("letters"), 50))
    assert max(batch.nbytes for batch in batches) < 1 << 20
    rows = [row for batch in batches for row in batch.tolist()]
    assert [(row.index(1), 2999 - row[::-1].index(1)) for row in rows[:3]] == [
        (word.index("1"), word.rindex("1")) for word in (listing[0], listing[1], listing[2])
    ]
    assert listing.index(rows[-1]) == len(rows) - 1


def test_long_listings_agree_in_every_form():
    listing = bw.words("pnw", 24, dual=True, reverse=True)
    words, numbers = list(listing), listing.to_numpy("u64")
    assert len(words) == 1_043_212  # OEIS A194850
    assert numbers.tolist() == [int(word, 2) for word in words]
    assert np.array_equal(listing.to_numpy() @ (1 << np.arange(24)[::-1]), numbers)
    batches = list(listing.batches("u64", size=100_000))
    assert {len(batch) for batch in batches[:-1]} == {100_000}
    assert np.array_equal(np.concatenate(batches), numbers)
    for part in (slice(7, None, 1001), slice(-5, 3, -99_999), slice(500_000, 700_000)):
        assert list(listing[part]) == words[part]
        assert np.array_equal(listing[part].to_numpy("u64"), numbers[part])


def test_integers_have_any_size():
    dyck = bw.words("dyck", 200)
    catalan = math.comb(200, 100) // 101
    assert dyck.count() == catalan
    with pytest.raises(OverflowError):
        len(dyck)
    assert dyck[-1] == "1" * 100 + "0" * 100
    far = dyck[10**40 :: 10**50]
    assert far.count() == (catalan - 10**40 - 1) // 10**50 + 1
    assert dyck.ranks(far[:3]) == [10**40 + step * 10**50 for step in range(3)]


def test_a_slice_from_the_front_needs_no_count():
    first = bw.words("pnw", 500, weight=250)[2:5]
    assert len(first) == len(set(first)) == 3
    assert all(map(BINARY["pnw"], first))


def test_words_go_in_as_text_or_as_numbers():
    listing = bw.words("all", content=(1, 2, 1), letters="xyz")
    for word in ("yxzy", [1, 0, 2, 1], b"\1\0\2\1", np.array([1, 0, 2, 1]), tuple("yxzy")):
        assert listing.index(word) == 4
    assert not any(word in listing for word in ("", "yxzq", [1, 0, 2, 300], 5, None, [1.5] * 4))


def test_any_number_of_letters_up_to_256():
    listing = bw.words("lyndon", 2, alphabet=256)
    assert sorted(map(tuple, listing.to_numpy()[:, ::-1].tolist())) == list(
        itertools.combinations(range(256), 2)
    )
    assert len(set(listing)) == math.comb(256, 2)


def test_shards_hold_each_word_once():
    for options in ({"length": 20}, {"content": (4, 4, 3)}):
        shards = [bw.words("necklace", shard=(number, 3), **options) for number in (1, 2, 3)]
        assert Counter(itertools.chain(*shards)) == Counter(bw.words("necklace", **options))
        assert [shard.count() for shard in shards] == [len(list(shard)) for shard in shards]


def test_samples():
    listing = bw.words("lyndon", 6, alphabet=3)
    assert listing.sample(9, seed=4) == listing.sample(9, seed=4) != listing.sample(9, seed=5)
    for part in (listing, listing[10:40]):
        assert sorted(part.sample(len(part), distinct=True)) == sorted(part)


def test_a_count_resumes_from_its_checkpoint(tmp_path):
    for _ in range(2):
        assert bw.words("pnw", 40).count(checkpoint=tmp_path / "state") == 27_881_848_053
    with pytest.raises(ValueError, match="another job"):
        bw.words("pnw", 41).count(checkpoint=tmp_path / "state")


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda: bw.words("neckless", 4), ValueError, "necklace"),
        (lambda: bw.words("all"), TypeError, "length"),
        (lambda: bw.words("all", -1), ValueError, "negative"),
        (lambda: bw.words("all", 2.0), TypeError, "integer"),
        (lambda: bw.words("all", 10**30), OverflowError, "too"),
        (lambda: bw.words("all", 70_000), ValueError, "65536"),
        (lambda: bw.words(len, 4), TypeError, "from_membership"),
        (lambda: bw.words("dyck", content=(1, 1, 1)), ValueError, "binary"),
        (lambda: bw.words("all", 4, alphabet=257), ValueError, "256"),
        (lambda: bw.words("all", 4, alphabet="ACGT"), TypeError, "letters="),
        (lambda: bw.words("all", 4, alphabet=3, weight=1), ValueError, "content"),
        (lambda: bw.words("all", 4, alphabet=3, order="cyclic"), ValueError, "weights"),
        (lambda: bw.words("all", content=range(10**12)), ValueError, "limit"),
        (lambda: bw.words("all", 4, order="random"), ValueError, "colex"),
        (lambda: bw.words("all", 4, shard=(0, 4)), ValueError, "shard"),
        (lambda: bw.words("all", 4)["0"], TypeError, "integer"),
        (lambda: bw.words("all", 4)[::0], ValueError, "zero"),
        (lambda: bw.words("all", 4).index("2"), ValueError, "letters"),
        (lambda: bw.words("all", 4).index("0"), ValueError, "not in"),
        (lambda: bw.words("all", 4).to_numpy("positions"), ValueError, "weight"),
        (lambda: bw.words("all", 4).to_numpy("rows"), ValueError, "letters"),
        (lambda: bw.words("all", 65).batches("u64"), ValueError, "64"),
        (lambda: bw.words("all", 40).to_numpy("u64"), ValueError, "batches"),
        (lambda: bw.words("pnw", 70).to_numpy(), ValueError, "batches"),
        (lambda: bw.words("all", 4).sample(10**15), ValueError, "limit"),
        (lambda: bw.words("dyck", 5).sample(), ValueError, "no word"),
        (lambda: bw.words("pnw", 500).count(), ValueError, "limit|72"),
        (lambda: list(bw.words("all", 40, order="lex")), (ValueError, MemoryError), None),
    ],
)
def test_bad_input_raises_what_a_built_in_type_would(call, error, text):
    with pytest.raises(error, match=text):
        call()


@pytest.mark.parametrize("dual", [False, True])
def test_each_weight_is_counted(dual):
    whole = bw.words("pnw", 9, weight=range(2, 20), dual=dual)
    for words in (whole, whole.shard(1, 2), bw.words("without:11", range(6), dual=dual)):
        ones = [word.count("1") for word in words]
        counts = words.count_by_weight()
        assert counts == {weight: ones.count(weight) for weight in counts}
        assert sum(counts.values()) == len(ones)
    with pytest.raises(ValueError, match="binary"):
        bw.words("all", 3, alphabet=3).count_by_weight()


def test_a_job_is_explained_or_refused():
    dyck = bw.words("dyck", 6)
    assert [dyck.explain().split(":")[0], dyck.explain("index", "110100")[:5]] == [
        "stream",
        "sizes",
    ]
    assert bw.words("pnw", range(73)).explain("count").startswith("formula")
    with pytest.raises(ValueError, match="limit"):
        bw.words("pnw & necklace", 100).explain("count")
    with pytest.raises(TypeError):
        dyck.explain("unrank")


def test_a_u64_is_a_word():
    necklaces = bw.words("necklace", 6)
    numbers = necklaces.to_numpy("u64")
    assert necklaces.ranks(numbers) == list(range(14))
    assert necklaces.index(numbers[5]) == 5 and numbers[5] in necklaces
    assert bw.canonical("necklace", numbers.dtype.type(0b001011), length=6) == 0b110010
    with pytest.raises(TypeError, match="length="):
        bw.canonical("necklace", numbers[5])
    with pytest.raises(TypeError, match="uint64"):
        necklaces.index(110100)
