"""Spreads a statistic of one's own over a language's shards, with Dask.

`python examples/dask_statistic.py` runs it on this machine. For a cluster, give `Client` the
address of its scheduler.
"""

import numpy as np
from dask.distributed import Client
from numpy.typing import NDArray

import bubble_words as bw


def tally(shard: bw.Listing) -> NDArray[np.int64]:
    """Return how many words have each number of runs of equal letters."""
    counts = np.zeros(shard.length + 1, np.int64)
    for rows in shard.batches("letters"):
        runs = 1 + np.count_nonzero(rows[:, 1:] != rows[:, :-1], axis=1)
        counts += np.bincount(runs, minlength=len(counts))
    return counts


def histogram(client: Client, listing: bw.Listing, shards: int) -> NDArray[np.int64]:
    """Add up the tallies of all shards. Only the few bytes that describe a shard travel."""
    parts = [listing.shard(number, shards) for number in range(1, shards + 1)]
    total: NDArray[np.int64] = np.sum(client.gather(client.map(tally, parts)), axis=0)  # type: ignore[no-untyped-call]
    return total


if __name__ == "__main__":
    with Client() as local:  # type: ignore[no-untyped-call]
        print(histogram(local, bw.words("pnw", 30), shards=16))
