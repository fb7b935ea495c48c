"""Languages written in Python."""

import math
import pickle

import pytest
from definitions import BINARY, ballot, necklace, slack_step

import bubble_words as bw


def ballots():
    return bw.from_machine(3, lambda *move: slack_step(*move), lambda slack: True)


def test_a_machine_is_its_definition():
    bw.check(ballots(), ballot, up_to=12)
    both = bw.words(ballots() & bw.language("necklace") | ~ballots(), 9)
    assert list(both) == [word for word in bw.words("all", 9) if necklace(word) or not ballot(word)]


def test_python_is_called_only_while_a_machine_unfolds():
    calls = []

    def step(slack, one):
        calls.append(one)
        return slack_step(slack, one)

    listing = bw.words(bw.from_machine(3, step, lambda slack: True), 22)
    assert {type(one) for one in calls} == {bool}
    calls.clear()
    # By reflection, the paths that stay above -4 are as many as those that end within 4 of 0.
    assert len(listing.to_numpy("u64")) == sum(math.comb(22, ones) for ones in range(10, 14))
    assert listing.index(listing[777]) == 777
    assert calls == []


def test_a_listing_of_lambdas_pickles():
    listing = bw.words(ballots() & "pnw", 12, weight=5)[2:]
    assert list(pickle.loads(pickle.dumps(listing))) == list(listing) != []


def test_membership_and_children_functions():
    reversible = bw.from_membership(BINARY["reversible"])
    assert list(bw.words(reversible, 12)) == list(bw.words("reversible", 12))
    ternary = bw.words(bw.from_membership(necklace), 6, letters="abc")
    assert list(ternary) == list(bw.words("necklace", 6, letters="abc"))
    dyck = bw.from_children(
        lambda node: min(node.zeros, node.ones - 1), lambda root: root.ones == root.zeros
    )
    bw.check(dyck, BINARY["dyck"], up_to=10)


def test_no_bubble_language_is_refused_with_a_word():
    def ends_high(word):
        return word.endswith("1")

    with pytest.raises(ValueError, match=r"holds 01, but not 10.*filter"):
        bw.words(bw.from_membership(ends_high) | "dyck", 20)
    with pytest.raises(ValueError, match="holds 01, but not 10"):
        bw.words(bw.from_machine(False, lambda _, one: one, bool), 2)
    assert list(bw.words(bw.from_membership(ends_high, check=False), 2)) == ["11"]


def test_check_shows_the_shortest_counterexample():
    with pytest.raises(bw.OracleError, match="machine lacks 0000, which the definition accepts"):
        bw.check(ballots(), lambda word: True)
    with pytest.raises(bw.OracleError, match="necklace holds 00, which the definition rejects"):
        bw.check("necklace", lambda word: necklace(word) and word != "00", alphabet=3)


class OwnError(Exception):
    pass


@pytest.mark.parametrize(
    "use",
    [
        lambda fail: bw.words(bw.from_machine(0, fail, bool), 4),
        lambda fail: bw.words(bw.from_machine(0, max, fail), 4),
        lambda fail: list(bw.words(bw.from_membership(fail), 4)),
        lambda fail: bw.words(bw.from_children(fail), 4).to_numpy(),
        lambda fail: bw.words("all", 4, alphabet=3).filter(fail).count(),
        lambda fail: bw.stats(bw.from_membership(fail, check=False), range(1, 4)),
        lambda fail: bw.check("all", fail),
    ],
)
def test_an_exception_comes_out_unchanged(use, capfd):
    error = OwnError()

    def fail(*_):
        raise error

    with pytest.raises(OwnError) as caught:
        use(fail)
    assert caught.value is error
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("language", "error"),
    [
        (bw.from_machine(0, lambda state, one: [], bool), TypeError),
        (bw.from_children(lambda node: 99), ValueError),
        (bw.from_children(lambda node: -1), ValueError),
        (bw.from_children(lambda node: "1"), TypeError),
    ],
)
def test_a_wrong_answer_is_an_error(language, error):
    with pytest.raises(error):
        list(bw.words(language, 6))
