"""What users may expect of the package, and the warnings where it does otherwise."""

import gc
import itertools
import pickle
import subprocess
import sys
import weakref

import more_itertools
import pytest
from sympy.utilities.iterables import bracelets, multiset_permutations, necklaces

import bubble_words as bw


@pytest.mark.parametrize(
    ("name", "options", "count", "advice"),
    [
        ("necklace", {"letters": "0,1"}, 24, 'letters="01"'),
        ("all", {"letters": "e\u0301x"}, 81, "code points"),
        ("permutations", {"letters": "abcd"}, 256, r"content=\[1,1,1,1\]"),
        (bw.from_membership(lambda word: "T" not in word), {"letters": "ACGT"}, 256, "'0123'"),
    ],
)
def test_a_likely_mistake_gets_a_warning_at_the_users_line(name, options, count, advice):
    with pytest.warns(UserWarning, match=advice) as caught:
        assert bw.words(name, 4, **options).count() == count
    assert caught[0].filename == __file__


def lacks_t(word):
    return "T" not in word


@pytest.mark.filterwarnings("error")
def test_a_test_may_name_its_letters():
    language = bw.from_membership(lacks_t, letters="ACGT")
    assert bw.words(language, 3, letters="ACGT").count() == 27
    copy = pickle.loads(pickle.dumps(bw.words(language, 2, order="lex")))
    assert list(copy) == ["".join(word) for word in itertools.product("ACG", repeat=2)]
    assert ("GA" in language, "AT" in language) == (True, False)
    objects = bw.from_membership(lambda word: None not in word, letters=[1.5, None])
    assert list(bw.words(objects, 2)) == [(1.5, 1.5)]
    with pytest.raises(ValueError, match="only the letters"):
        bw.words(language, 2, letters="ACGTU")


@pytest.mark.parametrize(
    ("length", "options"), [(16, {}), (40, {"weight": 9}), (12, {"content": (4, 4, 4)})]
)
def test_the_bubble_property_is_tried_at_the_length_asked_for(length, options):
    language = bw.from_membership(lambda word: len(word) == length and "111" not in word)
    with pytest.raises(bw.OracleError, match=rf"holds \d{{{length}}}, but not \d*111"):
        bw.words(language, length, **options)


def test_the_bubble_property_is_tried_on_the_chosen_words_alone():
    language = bw.from_membership(lambda word: len(word) == 16 and "111" not in word)
    assert bw.words(language, 16, weight=2).count() == 120
    assert bw.words(language, 16, weight=14, dual=True).count() == 120


def test_each_peers_order_is_as_the_manual_says():
    def rows(name, length=None, layout="letters", **options):
        listing = bw.words(name, length, order="lex", **options)
        return list(map(tuple, listing.to_numpy(layout).tolist()))

    combinations = rows("all", 7, "positions", weight=3, reverse=True)
    assert combinations == list(itertools.combinations(range(7), 3))
    assert rows("all", 4, alphabet=3) == list(itertools.product(range(3), repeat=4))
    assert rows("all", content=[1] * 5) == list(itertools.permutations(range(5)))
    repeated = list(itertools.combinations_with_replacement(range(4), 3))
    assert rows("sorted", 3, alphabet=4) == repeated
    arrangements, items = rows("all", content=(2, 1, 2)), [0, 0, 1, 2, 2]
    assert arrangements == list(more_itertools.distinct_permutations(items))
    assert arrangements == list(map(tuple, multiset_permutations(items)))
    assert rows("necklace", 6, alphabet=3, dual=True) == list(necklaces(6, 3))
    assert rows("bracelet", 6, alphabet=3, dual=True) == list(bracelets(6, 3))


class Holder:
    def anything(self, *_):
        return 1


@pytest.mark.parametrize(
    "make",
    [
        bw.from_membership,
        lambda own: bw.words(bw.from_membership(own) & "pnw", 3),
        lambda own: iter(bw.words("all", 3).filter(own)),
        lambda own: bw.words(bw.from_machine(0, own, own), 3),
        lambda own: bw.words(bw.from_automaton(0, own, own), 3, letters="abc"),
        bw.from_children,
    ],
)
def test_an_object_that_holds_its_own_method_is_collected(make):
    holder = Holder()
    holder.made = make(holder.anything)
    if hasattr(holder.made, "__next__"):
        next(holder.made)
    watched = weakref.ref(holder)
    del holder
    gc.collect()
    assert watched() is None


def test_a_function_lives_as_long_as_the_words_that_need_it():
    words = iter(bw.words(bw.from_membership(lambda word: True), 12).filter(lambda word: True))
    next(words)
    gc.collect()
    assert sum(1 for _ in words) == 4095


def test_a_list_puts_each_word_to_a_filter_once():
    asked = []
    listing = bw.words("all", 10).filter(lambda word: asked.append(word) or "11" not in word)
    assert len(list(listing)) == 144  # A Fibonacci number.
    assert sorted(asked) == sorted(bw.words("all", 10))
    assert sum(1 for _ in listing) == 144


@pytest.mark.parametrize("dual", [False, True])
def test_a_filter_may_be_a_language(dual):
    listing = bw.words("necklace", 9, dual=dual, shard=(1, 1))
    apart = bw.from_membership(lambda word: "11" not in word, check=False)
    for language in [bw.language("palindrome"), bw.language("without:11"), apart]:
        expected = [word for word in listing if language.contains(word, dual=dual)]
        assert list(listing.filter(language)) == expected != []


def test_a_slice_shows_its_bounds():
    listing = bw.words("all", 4)
    shown = [repr(listing[part]) for part in (slice(2, 9), slice(3, None, 2), slice(-2, None, -3))]
    assert shown == [f"words('all', 4)[{bounds}]" for bounds in ("2:9", "3::2", "14::-3")]


def test_positions_are_read_as_they_are_written(tmp_path):
    listing = bw.words("necklace", 6)
    listing.write(tmp_path / "sets", "positions")
    assert bw.read_words(tmp_path / "sets", positions_from=1, length=6) == list(listing)


@pytest.mark.parametrize(
    "call", ["bw.words('pnw', 70).count()", "bw.words('pnw', 62, order='lex')[10**15]"]
)
def test_a_job_that_is_abandoned_stops(call):
    script = f"""
import os, signal, threading, time, bubble_words as bw
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    while True:
        before = time.process_time()
        time.sleep(0.5)
        if time.process_time() - before < 0.01:
            break
    print("idle")
"""
    assert subprocess.check_output([sys.executable, "-c", script], timeout=100) == b"idle\n"
