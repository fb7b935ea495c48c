"""Times the package beside itertools, SymPy and the command, in alternating runs.

Install a release build first: `pip install ./crates/bubble-python sympy`.
"""

import itertools
import os
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
from sympy.utilities.iterables import necklaces  # type: ignore[import-untyped]

import bubble_words as bw

ROUNDS = 5
# A run of the command this short is all start-up.
IDLE = ["list", "all", "-n", "1"]


def seconds(job: Callable[[], object]) -> float:
    """Return the time of one run."""
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def race(name: str, words: int, ours: Callable[[], object], theirs: Callable[[], object]) -> None:
    """Print the best time of each for a word, and how many times faster ours is."""
    rounds = [(seconds(ours), seconds(theirs))]
    while len(rounds) < ROUNDS and sum(map(sum, rounds)) < 15:
        rounds.append((seconds(ours), seconds(theirs)))
    own, other = (min(times) / words * 1e9 for times in zip(*rounds, strict=True))
    print(f"{name:48} {own:8.2f} ns {other:8.2f} ns {other / own:7.2f} times", flush=True)


def loop(items: Iterable[object]) -> None:
    """Pass the items in a plain loop."""
    for _ in items:
        pass


def from_rows(rows: Iterable[tuple[int, ...]], size: int) -> object:
    """Return the quickest array that itertools gives."""
    return np.fromiter(itertools.chain.from_iterable(rows), np.uint8, size)


def race_command(name: str, listing: bw.Listing, *arguments: str) -> None:
    """Time batches beside the command on one thread, without its start-up."""

    def run(*arguments: str) -> None:
        command = [str(Path(sys.executable).with_name("bubble")), *arguments, "--threads", "1"]
        subprocess.run([*command, "--format", "u64", "-o", os.devnull], check=True)

    idle = min(seconds(lambda: run(*IDLE)) for _ in range(ROUNDS))
    rounds = [
        (seconds(lambda: deque(listing.batches("u64"), 1)), seconds(lambda: run(*arguments)) - idle)
        for _ in range(ROUNDS)
    ]
    own, other = (min(times) / listing.count() * 1e9 for times in zip(*rounds, strict=True))
    print(f"{name:48} {own:8.2f} ns {other:8.2f} ns {own / other:7.2f} of its time", flush=True)


def main() -> None:
    """Print a row for each job."""
    dyck = bw.from_machine(
        0, lambda up, one: up + 1 if one else up - 1 if up else None, lambda up: up == 0
    )
    race_command("batches of pnw, n = 34", bw.words("pnw", 34), "list", "pnw", "-n", "34")
    race_command("batches of a machine, n = 38", bw.words(dyck, 38), "list", "dyck", "-n", "38")
    if sys.platform == "linux":
        status = Path("/proc/self/status").read_text().splitlines()
        print(*(line for line in status if line.startswith("VmHWM")), "with NumPy and SymPy")

    chosen, every, turned = (
        bw.words("all", 26, weight=13),
        bw.words("all", 24),
        bw.words("necklace", 24),
    )
    race(
        "positions, beside itertools.combinations",
        len(chosen),
        lambda: chosen.to_numpy("positions"),
        lambda: from_rows(itertools.combinations(range(26), 13), 13 * len(chosen)),
    )
    race(
        "letters, beside itertools.product",
        len(every),
        lambda: every.to_numpy("letters"),
        lambda: from_rows(itertools.product((0, 1), repeat=24), 24 * len(every)),
    )
    race(
        "a loop, beside SymPy's necklaces",
        len(turned),
        lambda: loop(turned),
        lambda: loop(necklaces(24, 2)),
    )

    script = (
        "import time; start = time.perf_counter(); import bubble_words as bw; "
        "list(bw.words('pnw', 5)); print(time.perf_counter() - start)"
    )
    times = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(ROUNDS)]
    print(f"{'import and a first listing':48} {min(times) * 1e3:8.2f} ms")


if __name__ == "__main__":
    main()
