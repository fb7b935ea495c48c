"""Words that are far apart, and columns of tables."""

import itertools
import subprocess
import sys
from pathlib import Path

import pytest

import bubble_words as bw


def test_a_sample_is_apart_on_both_strands():
    words = bw.words("max-run:2", 8, letters="ACGT").sample(50, 1, apart=3, both_strands=True)
    turned = [word[::-1].translate(str.maketrans("ACGT", "TGCA")) for word in words]
    assert len(words) == 50
    for one, other in itertools.combinations(words + turned, 2):
        assert sum(a != b for a, b in zip(one, other, strict=True)) >= 3


@pytest.mark.parametrize(("lengths", "typed"), [(9, "9"), (range(7, 10), "7..9")])
def test_a_seed_gives_the_words_of_the_command(lengths, typed):
    line = f"sample necklace --letters abc -n {typed} --count 30 --seed 4 --apart 3 --distance edit"
    printed = subprocess.check_output([sys.executable, "-m", "bubble_words", *line.split()])
    drawn = bw.words("necklace", lengths, letters="abc").sample(30, 4, apart=3, distance="edit")
    assert drawn == printed.decode().split()


def test_own_letters_and_filters():
    listing = bw.words("all", 2, letters=[10, 20, 30]).filter(lambda word: word[0] == word[1])
    assert sorted(listing.sample(3, 1, apart=2)) == [(10, 10), (20, 20), (30, 30)]
    with pytest.raises(ValueError, match="found only 3 of 4 words"):
        listing.sample(4, 1, apart=2)


def test_a_check_names_the_earlier_word():
    assert bw.check_apart(["0101", "1010"], 3) == [None, None]
    assert bw.check_apart(["0101", "1010"], 3, distance="edit") == [None, bw.TooNear(0, 2, False)]
    assert bw.check_apart([(0, 1)], 1, both_strands=True) == [bw.TooNear(None, 0, True)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"apart": 0}, "1 or more"),
        ({"apart": -1}, "negative"),
        ({"apart": 2, "distance": "lee"}, "is no distance"),
        ({"distance": "edit"}, "apart="),
        ({"both_strands": True}, "apart="),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        bw.words("all", 4).sample(2, **options)


def test_a_column_by_name_or_number(tmp_path: Path):
    table = tmp_path / "plate.csv"
    table.write_text("Plate 1\nwell;code;lit\nA1;ACGT;1\nA2;TTGA;0\n", encoding="utf-16")
    assert bw.read_words(table, letters="ACGT", column="code") == ["ACGT", "TTGA"]
    assert bw.read_words(table, letters="ACGT", column=2) == ["ACGT", "TTGA"]
    assert bw.read_text(table, column="lit") == "10"
    with pytest.raises(ValueError, match='1 "well", 2 "code", 3 "lit"'):
        bw.read_words(table, column="barcode")
