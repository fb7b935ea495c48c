"""Forms, cycles, comparisons, pictures and files."""

import gzip
import pickle
from xml.etree import ElementTree

import pytest
from definitions import necklace, prefix_normal, rotations
from hypothesis import given
from hypothesis import strategies as st

import bubble_words as bw


def windows(text, length):
    return [text[start : start + length] for start in range(len(text) - length + 1)]


@given(st.text("01", max_size=40))
def test_normal_forms_and_the_index_follow_the_windows(text):
    form, index = bw.normal_form(text), pickle.loads(pickle.dumps(bw.JumbledIndex(text)))
    for length in range(len(text) + 1):
        ones = [window.count("1") for window in windows(text, length)]
        assert form[:length].count("1") == max(ones)
        assert [d for d in range(length + 1) if (d, length - d) in index] == sorted(set(ones))
        found = bw.occurrences(text, ones[0], length - ones[0])
        assert found == [start for start, own in enumerate(ones) if own == ones[0]]


@given(st.text("ACGT", min_size=1, max_size=30))
def test_canonical_forms_are_the_least_of_their_kind(word):
    least = min(rotations(word) + rotations(word[::-1]))
    assert bw.canonical("bracelet", word, letters="ACGT", dual=True) == least


def test_classes_are_those_of_the_paper():
    assert bw.classes(5)["11010"] == bw.class_of("01011") == ["01011", "01101", "10110", "11010"]


def test_a_cycle_has_each_window_once():
    cycle = bw.de_bruijn(4, letters="ACGT")
    assert len(set(windows(cycle + cycle[:3], 4))) == len(cycle) == 256
    cycle = bw.de_bruijn(content=(2, 1, 1))
    assert len(set(windows(cycle + cycle[:2], 3))) == len(cycle) == 12


def test_a_comparison_follows_the_definitions():
    both = bw.compare(["pnw", bw.from_membership(necklace)], 8)
    marked = [(word, (prefix_normal(word), necklace(word))) for word in bw.words("all", 8)]
    assert both.rows == [row for row in marked if any(row[1])]
    only = [word for word, marks in marked if marks == (True, False)]
    assert both.summary[0] == ("pnw", "necklace", 70, 70 - len(only), only[0])


def test_verify_finds_each_flaw():
    words = list(bw.words("lyndon", 7, weight=3))
    assert bw.verify("lyndon", words=words) and bw.verify("necklace", content=(2, 2, 1))
    report = bw.verify("lyndon", words=[*words[1:], words[1], [0, 0, 0, 0, 1, 1, 1]])
    failed = {check.name: check.number for check in report.checks if not check.holds}
    assert not report and (failed["no repeats"], failed["members"], failed["complete"]) == (
        5,
        6,
        None,
    )


def test_users_text_stays_text(tmp_path):
    name, letters = "<b>&$x$", "<&"
    mine = bw.from_membership(necklace, name=name)
    both = bw.compare(["all", mine], 3, letters=letters)
    for markup in (
        both._repr_html_(),
        both.plot()._repr_svg_(),
        bw.stats(mine, range(1, 5)).plot().svg,
    ):
        assert name in "".join(ElementTree.fromstring(markup).itertext())
    tree = bw.words(mine, 3, weight=2, letters=letters).tree()
    tree.save(tmp_path / "tree.svg")
    assert "&&<" in "".join(ElementTree.parse(tmp_path / "tree.svg").getroot().itertext())
    assert repr(tree).splitlines()[0] == "&&< *"
    with pytest.raises(ValueError, match="svg"):
        tree.save(tmp_path / "tree.png")


def test_files_are_written_and_read(tmp_path):
    listing, path = bw.words("necklace", 4, letters="ACGT")[3:20], tmp_path / "words"
    assert listing.write(path) == 17
    path.write_bytes(gzip.compress(path.read_text().replace("\n", "\r\n").encode("utf-16")))
    assert bw.read_words(path, letters="ACGT") == list(listing)
    path.write_text("1010 1100")
    with pytest.warns(UserWarning, match="split"):
        assert bw.read_words(path) == ["10101100"]
    path.write_text(">example\nGATTACA\nGGC\n")
    assert bw.read_text(path, ones="GC") == "1000010111"
    with pytest.raises(ValueError, match="ones="):
        bw.read_text(path)
    with pytest.raises(FileNotFoundError):
        bw.read_words(tmp_path / "nothing")
