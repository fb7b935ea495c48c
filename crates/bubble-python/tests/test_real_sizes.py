"""Shuffles, balanced orders, and counts and samples at the sizes of real tasks."""

import itertools
import math
import pickle
import random
import re
from collections import Counter

import pytest

import bubble_words as bw


def pairs(word):
    return Counter(itertools.pairwise(word))


def longest_run(word):
    return max(len(list(run)) for _, run in itertools.groupby(word))


def test_a_shuffle_implies_its_letters_and_length():
    word = "ACCGACAT"
    same = {own for own in itertools.permutations(word) if pairs(own) == pairs(word)}
    expected = sorted("".join(own) for own in same if own[0] == word[0])
    assert list(bw.words(f"shuffle-of:2:{word}")) == expected


def test_a_long_sequence_is_shuffled():
    gene = "".join(random.Random(1).choices("ACGT", k=50_000))
    listing = pickle.loads(pickle.dumps(bw.words(f"shuffle-of:2:{gene}")))
    drawn = listing.sample(3, seed=1)
    assert len({gene, *drawn}) == 4
    assert all(pairs(word) == pairs(gene) and word in listing for word in drawn)


def test_orders_are_balanced():
    # A de Bruijn cycle may be cut at each of its k^2 places, and there are k!^k / k^2 of them.
    assert bw.words("balanced:2", 65, alphabet=8).count() == math.factorial(8) ** 8
    for name, length, kinds in ("balanced:2", 321, 64), ("balanced-changes", 281, 56):
        listing = bw.words(name, length, letters=range(8))
        assert listing.count() > 0
        assert list(pairs(listing.sample(seed=1)[0]).values()) == [5] * kinds


def test_a_length_that_cannot_be_balanced_gets_a_warning():
    with pytest.warns(UserWarning, match="length=10 or length=19"):
        assert list(bw.words("balanced:2", 11, letters="abc")) == []


@pytest.mark.parametrize(
    ("limit", "content"), [(1, [50] * 10), (3, [54] * 4), (2, [36] * 6), (2, [20, 30, 40, 50, 60])]
)
def test_runs_are_limited_for_a_large_content(limit, content):
    listing = bw.words(f"max-run:{limit}", content=content)
    [word] = listing.sample(seed=1, by_rank=limit > 1)
    assert longest_run(word) <= limit
    assert sorted(Counter(word).values()) == content
    assert 0 < listing.count() < bw.words("all", content=content).count()


def test_one_digit_is_spaced_out():
    listing = bw.words("!/.*3.{0,4}3.*/", content=[25] * 9)
    others = math.factorial(200) // math.factorial(25) ** 8
    assert listing.count() == math.comb(225 - 24 * 5, 25) * others
    assert not re.search("3.{0,4}3", listing.sample(seed=1)[0])


@pytest.mark.parametrize(("length", "least", "most"), [(1000, 400, 600), (2000, 600, 620)])
def test_a_gene_obeys_its_rules(length, least, most):
    rules = f"max-run:5 & without:GGTCTC,GAGACC & occurs:GC:{least}..{most}"
    [gene] = bw.words(rules, length, letters="ACGT").sample(seed=1)
    assert least <= gene.count("G") + gene.count("C") <= most
    assert not re.search(r"GGTCTC|GAGACC|(.)\1{5}", gene)


def test_rings_and_palindromes_are_counted():
    fibonacci = [0, 1]
    while len(fibonacci) <= 1001:
        fibonacci.append(sum(fibonacci[-2:]))
    # Burnside's lemma, with the Lucas numbers for the rings that have no 11.
    periods = [math.gcd(turn, 1000) for turn in range(1000)]
    fixed = sum(fibonacci[period - 1] + fibonacci[period + 1] for period in periods)
    assert bw.words("necklace & circular(without:11)", 1000).count() == fixed // 1000
    # A proper colouring of an even ring is fixed only by the 20 mirrors through its beads.
    periods = [math.gcd(turn, 40) for turn in range(40)]
    fixed = sum(2**period + 2 * (-1) ** period for period in periods) + 20 * 3 * 2**20
    assert bw.words("bracelet & circular(max-run:1)", 40, alphabet=3).count() == fixed // 80
    palindromes = bw.words("palindrome & without:11", 200)
    assert palindromes.count() == fibonacci[101]
    [word] = palindromes.sample(seed=1)
    assert word == word[::-1]
    assert "11" not in word
