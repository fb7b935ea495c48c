"""Inferred letters and lengths, symbols by name, and warnings."""

import itertools
import pickle
import random
import re
import string

import pytest

import bubble_words as bw

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("make", [lambda text: f"/{text}/", bw.pattern])
@pytest.mark.parametrize(
    "text", [r"[A-C]{2}\d", "[a-c]{1,3}", "(?=.*a)(?!.*bb)[ab]{2,3}", "x|[^a]", r"é\w?", "(?i)ab"]
)
def test_a_regular_expression_gives_its_letters_and_lengths(make, text):
    listing = bw.words(make(text), order="lex")
    letters = sorted(set(string.printable[:95]) | {"é"})
    named = {letter for word in listing for letter in word}
    words = ("".join(own) for n in range(4) for own in itertools.product(sorted(named), repeat=n))
    expected = [word for word in words if re.fullmatch(text, word)]
    # The command's \w is ASCII where the letters are inferred.
    assert [word for word in listing if word != "éé"] == [word for word in expected if word != "éé"]
    assert {word for word in letters if re.fullmatch(text, word) and word != "é"} <= named
    assert list(pickle.loads(pickle.dumps(listing))) == list(listing)


def test_a_password_policy_is_counted():
    policy = re.compile(r"(?=.*[a-z])(?=.*\d).*")
    assert bw.words(bw.pattern(policy), 2, charset="a-zA-Z0-9").count() == 2 * 26 * 10


def test_a_regular_expression_judges_any_text():
    language = bw.language("/[a-z]+[0-9]/")
    assert [word in language for word in ["route6", "Route6", "0101"]] == [True, False, False]
    assert "ab12" not in bw.words("/[A-Z]{2}[0-9]{2}/")


def test_the_reports_infer_too():
    assert bw.compare(["/[ab]/", "/[bc]/"], order="lex").rows[1] == ("b", (True, True))
    assert [row.words for row in bw.stats("/[a-c]+/", range(1, 4))] == [3, 9, 27]
    assert bw.verify("/[a-c]/", words=["a", "b", "c"], order="lex")
    with pytest.raises(TypeError, match="length"):
        bw.words("/[a-z]+/")


@pytest.mark.parametrize("language", ["without:<1><1>", "!/.*<1>{2}.*/", ~bw.pattern(".*<1>{2}.*")])
def test_a_symbol_goes_by_its_str(language):
    expected = [pair for pair in itertools.product([1, 2, 3], repeat=2) if pair != (1, 1)]
    assert list(bw.words(language, 2, letters=[1, 2, 3], order="lex")) == expected


def test_dice_and_strands():
    assert len(bw.words("total:10", 3, letters=range(1, 7))) == 27
    sites = bw.pattern(".*GGTCTC.*")
    assert not (~sites).both_strands().contains("AAGAGACCAA", letters="ACGT")


def test_text_opens_no_file(tmp_path, monkeypatch):
    (tmp_path / "a").write_text("11\n")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="'@' is not one of the letters"):
        bw.words("without:@a", 3)


def test_the_lengths_of_samples_follow_the_standard_generator():
    generator = random.Random(2**70)
    expected = [(generator.randrange(2**41 - 1) + 1).bit_length() - 1 for _ in range(50)]
    assert [len(word) for word in bw.words("all", range(41)).sample(50, seed=2**70)] == expected


@pytest.mark.parametrize(
    ("language", "options", "remedy"),
    [
        ("without:11", {"letters": [1, 2, 3]}, "<1>"),
        ("sum:7", {"letters": range(1, 7)}, "total"),
        ("/[0-9]{4}/", {}, 'charset="0-9"'),
        (bw.pattern(r"\d+"), {}, 'charset="0-9"'),
        ("circular(contains:AC)", {"letters": "ACGT"}, "!circular"),
        (bw.from_automaton(0, lambda ones, own: ones + (own == 1), bool), {}, "letter == '1'"),
        (bw.from_automaton(0, lambda ones, own: ones + 1 if own else 0, bool), {}, "letters=range"),
    ],
)
def test_a_trap_gets_one_warning(language, options, remedy):
    with pytest.warns(UserWarning, match=re.escape(remedy)) as caught:
        bw.words(language, 4, **options)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_sound_automaton_gets_none():
    ones = bw.from_automaton(0, lambda ones, letter: ones + (letter == "1"), lambda ones: ones == 2)
    even = bw.from_automaton(0, lambda length, _: 1 - length, lambda length: length == 0)
    numbers = bw.from_automaton(0, lambda ones, letter: ones + letter, lambda ones: ones == 2)
    assert len(bw.words(ones & even, 4)) == len(bw.words(numbers, 4, letters=range(2))) == 6
