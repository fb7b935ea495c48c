"""Python's regular expressions have the words of `re.fullmatch`, or are refused."""

import itertools
import pickle
import re
import sys

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import bubble_words as bw

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::UserWarning")


def check(regex, letters, longest=3):
    for length in range(longest + 1):
        words = map("".join, itertools.product(letters, repeat=length))
        listing = bw.words(bw.pattern(regex), length, letters=letters, order="lex")
        assert list(listing) == list(filter(regex.fullmatch, words)), length


@pytest.mark.parametrize(
    ("text", "flags", "letters"),
    [
        (r"\<a\>", 0, "<a>"),
        ("[a&&b]", 0, "a&b"),
        ("[a[b]]", 0, "a[b]"),
        ("[[:alpha:]]", 0, "az:[]"),
        ("[{,}]", 0, "{,}0"),
        ("a{1, 2}", 0, "a{1, 2}"),
        ("[a b]", re.VERBOSE, "a b"),
        ("é", re.IGNORECASE | re.ASCII, "éÉ"),
        (r"\w", 0, "a²\u203f"),
        ("[[]", 0, "[a"),
        (r"(?a)\w", 0, "aé"),
        ("a(?#c)b", 0, "ab"),
        (r"\141", 0, "ab"),
        ("k", re.IGNORECASE, "kK\u212a"),
        (r"\B|a\b-", 0, "a-"),
    ],
)
def test_the_dialects_differ(text, flags, letters):
    regex = re.compile(text, flags)
    check(regex, letters)
    if text == "a{1, 2}":
        assert list(bw.words(bw.pattern(regex), 7, letters=letters)) == [text]


@pytest.mark.skipif(sys.version_info < (3, 11), reason="Python has these from 3.11 on")
@pytest.mark.parametrize("text", ["ab?+", "a*+a", "(?>a*)a"])
def test_what_depends_on_backtracking_is_refused(text):
    with pytest.raises(ValueError, match=r"not supported|at character"):
        bw.pattern(re.compile(text))


def test_a_pattern_keeps_its_name_and_pickles():
    word = bw.pattern(re.compile(r"\w{,2}", re.IGNORECASE))
    assert str(word) == r"/(?i)\w{0,2}/"
    assert pickle.loads(pickle.dumps(word)).contains("²", letters="²-")
    assert (~word & "all").contains("-", letters="²-")
    assert bw.pattern("[[:alpha:]]").contains("z", letters="z:")


ATOMS = [
    *"ab.é^$<& -",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\b",
    r"\B",
    r"\A",
    r"\Z",
    r"\141",
    "{",
    "(?#c)",
]
CLASS_PARTS = [*"ab^[&~ é", "a-z", "--", r"\w", r"\D", r"\S", "[:alpha:]", "{,}"]
classes = st.lists(st.sampled_from(CLASS_PARTS), min_size=1, max_size=3).map("".join)
texts = st.recursive(
    st.sampled_from(ATOMS) | classes.map("[{}]".format),
    lambda inner: (
        st.lists(inner, max_size=3).map("".join)
        | st.lists(inner, min_size=2, max_size=3).map("|".join)
        | st.builds(
            "({}{})".format, st.sampled_from(["", "?:", "?i:", "?a:", "?x:", "?-i:"]), inner
        )
        | st.builds("{}{}".format, inner, st.sampled_from([*"*+?", "*?", "{2}", "{,2}", "{1,}"]))
    ),
    max_leaves=8,
)
flags = st.sets(st.sampled_from([re.IGNORECASE, re.ASCII, re.VERBOSE, re.MULTILINE, re.DOTALL]))


@settings(
    derandomize=True, deadline=None, max_examples=300, suppress_health_check=list(HealthCheck)
)
@given(texts, flags, st.sampled_from(["ab<& -{A1]", "abé<& -{É²"]))
def test_random_expressions_match_as_re_does(text, chosen, letters):
    try:
        regex = re.compile(text, sum(chosen))
    except re.error:
        assume(False)
    try:
        check(regex, letters)
    except ValueError as refusal:
        assert re.search("not supported|at character|only ASCII", str(refusal))
