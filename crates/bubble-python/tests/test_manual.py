"""The docstrings, the manual, the notebook and the recipe for a cluster."""

import doctest
import importlib
import pkgutil
import runpy
from collections import Counter
from pathlib import Path

import nbformat
import pytest
from dask.distributed import Client, LocalCluster
from definitions import prefix_normal
from nbclient import NotebookClient

import bubble_words as bw

ROOT = Path(__file__).parents[3]


def test_docstrings():
    names = [f"bubble_words.{module.name}" for module in pkgutil.iter_modules(bw.__path__)]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["bubble_words", *names]]
    assert sum(result.failed for result in results) == 0 < sum(own.attempted for own in results)
    assert all(getattr(bw, name).__doc__ for name in bw.__all__)


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/python.md",
        "docs/recipes.md",
        "docs/symmetry.md",
        "crates/bubble-python/README.md",
    ],
)
def test_pages(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    result = doctest.DocTestRunner().run(test)
    assert result.failed == 0 < result.attempted


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "examples/paper.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert sum("image/svg+xml" in data for data in shown) >= 5
    assert any("text/html" in data for data in shown)


def test_a_statistic_spreads_over_a_cluster():
    histogram = runpy.run_path(str(ROOT / "examples/dask_statistic.py"))["histogram"]
    normal = filter(prefix_normal, bw.words("prenecklace", 18))
    runs = Counter(word.count("01") + word.count("10") + 1 for word in normal)
    local = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **local) as cluster, Client(cluster) as client:
        found = histogram(client, bw.words("pnw", 18), shards=5)
    assert found.tolist() == [runs[count] for count in range(19)]
