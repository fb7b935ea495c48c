"""Patterns, automata, the user's own letters, and ranges of lengths."""

import itertools
import pickle
import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bubble_words as bw


def strings(letters, length):
    return list(map("".join, itertools.product(letters, repeat=length)))


@pytest.mark.parametrize(
    "regex",
    [
        "(a|ab)*b?/?",
        re.compile("A{,2}[^/]+", re.IGNORECASE),
        re.compile(r"a* / \w+ \Z  # a/|", re.VERBOSE),
        re.compile(r"\w+\W", re.ASCII),
    ],
)
@pytest.mark.parametrize("dual", [False, True])
def test_a_pattern_has_the_words_that_re_matches(regex, dual):
    listing = bw.words(bw.pattern(regex), 5, letters="ab/é", order="lex", dual=dual)
    expected = [word for word in strings("ab/é", 5) if re.fullmatch(regex, word)]
    assert list(listing) == list(pickle.loads(pickle.dumps(listing))) == expected != []


@pytest.mark.parametrize("regex", [r"(0)\1", ".(?=0).", "2", b"0"])
def test_a_bad_pattern_is_refused(regex):
    with pytest.raises((ValueError, TypeError), match=r"at character|bytes"):
        bw.words(bw.pattern(regex), 3, letters="01")


@pytest.mark.parametrize("letters", ["951", (9, 5, 1), "01"])
@pytest.mark.parametrize("dual", [False, True])
def test_an_automaton_gets_the_letters_as_printed(letters, dual):
    thirds = bw.from_automaton(0, lambda rest, own: (rest + int(own)) % 3, lambda rest: rest == 1)
    listing = bw.words(thirds & ~bw.language("sorted"), 5, letters=letters, dual=dual, order="lex")
    expected = [
        word
        for word in itertools.product(letters, repeat=5)
        if sum(map(int, word)) % 3 == 1 and list(word) != sorted(word, key=letters.index)
    ]
    assert list(map(tuple, listing)) == expected
    assert list(pickle.loads(pickle.dumps(listing.shard(1, 1)))) == list(listing)
    assert listing.count() == len(expected) and listing.index(listing[-2]) == len(expected) - 2
    assert thirds.contains(listing[0], letters=letters)


def test_an_automaton_is_checked_and_may_raise():
    apart = bw.from_automaton("", lambda last, own: None if last == own else own, lambda _: True)
    bw.check(apart, lambda word: not re.search(r"(.)\1", word), 5, alphabet=3)
    assert bw.words(apart.circular(), 20, alphabet=3).count() == 2**20 + 2
    with pytest.raises(ZeroDivisionError):
        bw.words(bw.from_automaton(0, lambda state, _: 1 // state, bool), 3)


def test_any_objects_are_letters(tmp_path):
    letters = (None, 2.5, "red")
    listing = bw.words("all", 3, letters=letters, order="lex")
    expected = list(itertools.product(letters, repeat=3))
    assert list(listing) == list(pickle.loads(pickle.dumps(listing))) == expected
    assert (listing[5], listing.index(expected[7]), listing.letters) == (expected[5], 7, letters)
    assert (None, None, 0) not in listing and set(listing.sample(9, 1)) <= set(expected)
    assert list(listing.filter(lambda word: word[0] is None)) == expected[:9]
    assert [
        word for word, _ in bw.compare(["all", "sorted"], 3, letters=letters, order="lex")
    ] == expected
    assert bw.canonical("necklace", (None, "red"), letters=letters) == ("red", None)
    assert bw.verify("all", words=expected, letters=letters, order="lex")
    listing.write(tmp_path / "words")
    assert bw.read_words(tmp_path / "words", letters=letters) == expected
    assert list(bw.words("/ab?/", 2, letters=["a", "b"])) == [("a", "b")]


@pytest.mark.parametrize("multiset", ["BANANA", Counter("BANANA"), {7: 2, 3: 1, 5: 0}, "AA", ""])
def test_a_content_may_be_the_multiset(multiset):
    expected = sorted(set(itertools.permutations(Counter(multiset).elements())))
    assert list(map(tuple, bw.words("all", content=multiset, order="lex"))) == expected


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"letters": [1, 1]}, "repeats"),
        ({"letters": [[], 2]}, "letters must be hashable"),
        ({"letters": {1, 2}}, "letters must be a sequence"),
        ({"letters": range(257)}, "limit of 256"),
        ({"content": "ab", "letters": "ac"}, "holds 'b'"),
        ({"content": {1: 1, "a": 1}}, "letters="),
    ],
)
def test_bad_letters_are_refused(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        bw.words("all", 2, **options)


ends = st.none() | st.integers(-25, 25)


@settings(derandomize=True, deadline=None)
@given(ends, ends, st.sampled_from([None, 1, 2, 5, -1, -3]), st.booleans())
def test_a_range_of_lengths_is_one_sequence(start, stop, step, reverse):
    series = bw.words("without:11", range(5), order="lex", reverse=reverse)
    words = [word for n in range(5) for word in strings("01", n) if "11" not in word]
    words = words[::-1] if reverse else words
    assert list(series) == [series[rank] for rank in range(-len(words), 0)] == words
    part, expected = series[start:stop:step], words[start:stop:step]
    assert list(part) == list(pickle.loads(pickle.dumps(part))) == expected
    assert part.ranks(expected) == list(range(len(expected)))
    assert sorted(part.sample(len(expected), 1, distinct=True)) == sorted(expected)


def test_a_range_of_lengths_is_written_and_sampled_fairly(tmp_path):
    series = bw.words("all", range(1, 3))
    assert series.write(tmp_path / "words") == 6
    assert bw.read_words(tmp_path / "words") == list(series)
    # Five standard deviations.
    assert all(855 < times < 1145 for times in Counter(series.sample(6000, 1)).values())


def test_lexicographic_slices_and_windows():
    necklaces = bw.words("necklace", 60, alphabet=3, dual=True, order="lex")
    part = list(necklaces[10**25 : 10**25 + 3])
    assert part == sorted(set(part)) and necklaces.index(part[2]) == 10**25 + 2
    cycle = bw.de_bruijn(3, letters="xyz")
    found = [bw.de_bruijn_index((2 * cycle)[at : at + 3], letters="xyz") for at in range(27)]
    assert found == list(range(27))


def test_a_long_range_of_lengths_is_lazy():
    series = bw.words("without:11", range(20_000), order="lex")
    assert list(itertools.islice(series, 4)) == list(series[:4]) == ["", "0", "1", "00"]
    assert (series[5], series.index("10"), "0" * 15_000 in series) == ("10", 5, True)
    assert next(reversed(series)) == "10" * 9999 + "1"
    assert pickle.loads(pickle.dumps(series[:6]))[-1] == "10"


def test_a_range_of_lengths_is_an_array():
    series = bw.words("all", range(4), weight=2, order="lex")
    assert series.to_numpy().tolist() == [[1, 1, 255], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
    assert series.to_numpy("u64").tolist() == [3, 3, 5, 6]
    assert series.to_numpy("positions").tolist() == [[0, 1], [1, 2], [0, 2], [0, 1]]
    with pytest.raises(ValueError, match="4 GiB"):
        bw.words("all", range(40)).to_numpy()
