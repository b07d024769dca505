"""NumPy's selection and sorts. Like Ambit's benchmarks, each leaves its input as it is."""

import numpy as np

from peers.job import Array, Job, Peer


def partition(job: Job) -> Peer:
    keys, (rank,), (answer,) = job.load("keys"), job.load("rank"), job.load("answer")
    return Peer(
        "numpy",
        [lambda: np.partition(keys, rank)[rank]],
        lambda found: np.testing.assert_equal(found, answer),
    )


def sort(job: Job) -> Peer:
    keys = job.load("keys")
    return Peer(
        "numpy",
        [lambda: np.sort(keys)],
        lambda found: np.testing.assert_array_equal(found, job.load("sorted")),
    )


def argsort(job: Job) -> Peer:
    keys = job.load("keys")

    def check(order: Array) -> None:
        ours = job.load("order")
        np.testing.assert_array_equal(keys[order], keys[ours])
        np.testing.assert_array_equal(np.argsort(keys, kind="stable"), ours)

    # The default kind is not stable, unlike Ambit's, but it is usually the faster.
    return Peer("numpy", [lambda: np.argsort(keys), lambda: np.argsort(keys, kind="stable")], check)
