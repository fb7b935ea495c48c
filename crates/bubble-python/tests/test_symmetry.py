"""Words up to symmetry, against classes that are found by brute force."""

import itertools
import math
import pickle

import numpy as np
import pytest
from definitions import rotations
from sympy.combinatorics import DihedralGroup, Permutation

import bubble_words as bw

TURN, MIRROR = [1, 2, 3, 4, 5, 0], [5, 4, 3, 2, 1, 0]


def ring(word):
    return {*rotations(word), *rotations(word[::-1])}


def all_words(length, letters="01"):
    return ["".join(word) for word in itertools.product(letters, repeat=length)]


RINGS = sorted({min(ring(word)) for word in all_words(6)})


@pytest.mark.parametrize(
    "generators",
    [
        ("rotation", MIRROR),
        ("rotation,reflection",),
        (["rotation", tuple(MIRROR)],),
        (np.array(TURN, np.uint8), range(5, -1, -1)),
        (np.array([TURN, MIRROR], float),),
        (Permutation(TURN), Permutation(0, 4)(1, 3)),
        (DihedralGroup(6),),
        (DihedralGroup(6).elements,),
    ],
)
def test_generators_come_in_many_forms(generators):
    language = bw.up_to(*generators)
    assert list(bw.words(language, 6)) == RINGS
    assert pickle.loads(pickle.dumps(language)) == language == bw.language(str(language))
    kept = bw.words(language & "circular(without:11)", 6)
    assert list(pickle.loads(pickle.dumps(kept))) == [own for own in RINGS if "11" not in 2 * own]


def test_a_whole_group_may_be_given():
    # A class of the symmetric group is a multiset.
    assert len(bw.words(bw.up_to(itertools.permutations(range(7))), alphabet=3)) == math.comb(9, 2)


@pytest.mark.parametrize(
    ("generators", "error", "message"),
    [
        ((), ValueError, "there is no generator"),
        (("rotation & pnw",), ValueError, "is no generator"),
        (([1, 2, 3],), ValueError, "it has 3, but its places are 0 to 2"),
        (([0, 0.5],), ValueError, "not the number of a place"),
        (([[0, 1], [0, 1, 2]],), ValueError, "length 3, not 2"),
        ((itertools.count(),), ValueError, "past the limit"),
        ((1, 0), TypeError, "not int"),
        (({0, 1},), TypeError, "no order"),
        (({0: 1, 1: 0},), TypeError, "not dict"),
        ((np.zeros((2, 3, 3), int),), TypeError, "one number for each place"),
    ],
)
def test_bad_generators(generators, error, message):
    with pytest.raises(error, match=message):
        bw.up_to(*generators)


def test_a_group_may_not_fit_the_job():
    with pytest.raises(ValueError, match="nauty"):
        bw.words(bw.up_to("rotation", [1, 0, *range(2, 10)])).count()
    with pytest.raises(ValueError, match="does not preserve the weight"):
        bw.words(bw.up_to("complement"), 6, weight=2)
    with pytest.warns(UserWarning, match="does not preserve 'without:11'"):
        bw.words(bw.up_to("rotation") & "without:11", 6)


def test_the_default_order_is_that_of_the_language():
    name = "up-to:rotation,reflection"
    own, cool = bw.words(name, 6), bw.words(name, 6, order="coollex")
    assert list(cool) == [word for word in bw.words("all", 6) if word in RINGS] != RINGS
    assert own == bw.words(name, 6, order="lex") != cool
    assert len({bw.words("all", 6), bw.words("all", 6, order="coollex")}) == 1
    assert repr(own) == f"words('{name}', 6)"
    assert repr(cool) == f"words('{name}', 6, order='coollex')"
    assert list(own[::-1]) == RINGS[::-1]
    assert list(pickle.loads(pickle.dumps(bw.words("all", 6))).filter(name)) == RINGS
    assert list(bw.words("all", 6, order="coollex").filter(name)) == list(cool)
    assert [word for word, _ in bw.compare(["all", name], 6)] == all_words(6)
    assert bw.verify(name, 6)
    assert bw.verify(name, 6, words=RINGS)
    assert own.explain("sample").startswith("Dixon-Wilf")


def test_a_filter_keeps_to_the_words_of_a_shard():
    shard = bw.words("all", 10).shard(2, 3)
    smallest = [word for word in shard if word == min(rotations(word))]
    assert list(shard.filter("up-to:rotation")) == smallest


@pytest.mark.parametrize(
    ("name", "images"),
    [("up-to:rotation,reflection", ring), ("bracelet", ring), ("necklace", rotations)],
)
@pytest.mark.parametrize(
    ("length", "options"),
    [
        (10, {}),
        (range(1, 7), {"letters": "abc", "dual": True}),
        (64, {"weight": 2}),
        (70, {"weight": 2}),
    ],
)
def test_class_sizes_stand_beside_the_words(name, images, length, options):
    whole = bw.words(name, length, **options)
    for listing in whole, whole[3:20:2], whole[::-1], whole[:0], whole.shard(2, 3):
        sizes = listing.class_sizes()
        assert sizes.dtype == np.uint64
        assert sizes.tolist() == [len(set(images(word))) for word in listing]


def test_class_sizes_add_up_to_all_words():
    assert bw.words("up-to:torus:5x5").class_sizes().sum() == 2**25
    assert bw.words("up-to:rotation", 0).class_sizes().tolist() == [1]


def test_class_sizes_may_be_refused():
    with pytest.raises(ValueError, match="stand for no classes"):
        bw.words("pnw", range(99, 101)).class_sizes()
    with pytest.raises(ValueError, match="4 GiB"):
        bw.words("up-to:torus:8x8").class_sizes()
    with pytest.raises(OverflowError, match="does not fit uint64"):
        bw.words("up-to:relabelling", 9, alphabet=256).class_sizes()


@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize(
    "name", ["up-to:rotation,complement", "necklace", "bracelet", "reversible", "pnw"]
)
def test_an_array_has_the_forms_of_its_words(name, dual):
    words = bw.words("all", 9)
    forms = [bw.canonical(name, word, dual=dual) for word in words]
    numbers = bw.canonical(name, words.to_numpy("u64"), length=9, dual=dual)
    assert (numbers.dtype, numbers.tolist()) == (np.uint64, [int(form, 2) for form in forms])
    rows = bw.canonical(name, np.asfortranarray(words.to_numpy(), np.int32), dual=dual)
    assert (rows.dtype, rows.tolist()) == (np.int32, [[*map(int, form)] for form in forms])


def test_arrays_at_the_edges():
    rows = np.array([[3, 3, 2], [0, 1, 2]])
    forms = bw.canonical("up-to:reverse-complement", rows, letters="ACGT")
    assert forms.tolist() == [[1, 0, 0], [0, 1, 2]]
    assert bw.canonical("necklace", np.array([1], np.uint64), length=64).tolist() == [2**63]
    assert bw.canonical(bw.up_to(TURN), np.array([32, 1], np.uint64)).tolist() == [1, 1]
    assert bw.canonical("necklace", np.array([0, 1, 1], np.uint64)) == "110"
    for shape in (0, 5), (5, 0):
        assert bw.canonical("necklace", np.zeros(shape, bool)).shape == shape


@pytest.mark.parametrize(
    ("name", "array", "length", "error", "message"),
    [
        ("necklace", np.array([5], np.uint64), None, TypeError, "add length="),
        ("necklace", np.array([16], np.uint64), 4, ValueError, "more than 4 bits"),
        ("necklace", np.array([16], np.uint64), 65, ValueError, "up to 64 letters"),
        ("necklace", np.array([[256, 0]]), None, ValueError, "from 0 to 1"),
        ("necklace", np.zeros((2, 2)), None, TypeError, "must be integers"),
        ("necklace", np.zeros((2, 2, 2), int), None, ValueError, "reshape"),
        ("up-to:grid:2x2", np.zeros((2, 3), int), None, ValueError, "3 letters, not 4"),
        ("dyck", np.zeros((0, 2), int), None, ValueError, "no canonical forms"),
    ],
)
def test_bad_arrays(name, array, length, error, message):
    with pytest.raises(error, match=message):
        bw.canonical(name, array, length=length)
