"""Logits to sets in vectorised NumPy and in TorchCP, at the threshold that Ambit calibrated."""

import importlib
import importlib.util
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from peers.job import Array, Job, Peer

RAPS_LAMBDA, RAPS_K_REG, SAPS_LAMBDA = 0.01, 5, 0.2
VALUES_PER_BATCH = (1 << 15, 1 << 17, 1 << 19, 1 << 22)


class Problem:
    """The benchmark's rows and draws, and Ambit's sets to check against."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.score: str = job.params["score"]
        self.logits = job.load("logits").reshape(job.params["rows"], job.params["classes"])
        self.draws = job.load("draws").astype(np.float32)[:, None]
        # Ambit keeps LAC as -log p, and the peers as 1 - p.
        (threshold,) = job.load("threshold")
        self.threshold = float(-np.expm1(-threshold) if self.score == "lac" else threshold)

    def batchings(self, single: bool) -> list[list[slice]]:
        rows, classes = self.logits.shape
        sizes = {1} if single else {max(1, values // classes) for values in VALUES_PER_BATCH}
        return [[slice(at, at + size) for at in range(0, rows, size)] for size in sorted(sizes)]

    def check_sets(self, parts: Sequence[Any]) -> None:
        """Float32 sums move a few labels across the boundary."""
        sizes = self.job.load("sizes")
        ours = np.zeros(self.logits.shape, bool)
        ours[np.repeat(np.arange(len(sizes)), sizes), self.job.load("members")] = True
        differing = np.count_nonzero(np.concatenate(parts) != ours)
        assert differing <= 1e-3 * sizes.sum(), f"{differing} of {sizes.sum()} labels differ"

    def check_sizes(self, parts: Sequence[Any]) -> None:
        """For a peer that makes its own draws, the sizes must agree on average."""
        gaps = np.concatenate(parts).sum(axis=1) - self.job.load("sizes")
        allowed = 5 * gaps.std() / np.sqrt(len(gaps)) + 1e-3 * self.job.load("sizes").mean()
        assert abs(gaps.mean()) <= allowed, f"mean sizes differ by {gaps.mean()}"

    def by_sorting(self, rows: slice) -> Array:
        """Sorts the values alone and compares with the cut, which beats an argsort twofold."""
        logits, u = self.logits[rows], self.draws[rows]
        p = np.exp(logits - logits.max(axis=1, keepdims=True))
        p /= p.sum(axis=1, keepdims=True)
        if self.score == "lac":
            return np.asarray(p >= 1 - self.threshold)
        descending = -np.sort(-p, axis=1)
        if self.score == "saps":
            top = descending[:, :1]
            scores = top + (np.arange(-1, p.shape[1] - 1, dtype=np.float32) + u) * SAPS_LAMBDA
            scores[:, :1] = u * top
        else:
            scores = np.cumsum(descending, axis=1) - (1 - u) * descending
        if self.score == "raps":
            ranks = np.arange(1, p.shape[1] + 1, dtype=np.float32)
            scores += RAPS_LAMBDA * np.maximum(0, ranks - RAPS_K_REG)
        sizes = np.count_nonzero(scores <= self.threshold, axis=1)
        cuts = np.where(sizes > 0, descending[np.arange(len(p)), sizes - 1], np.float32(2))
        return np.asarray(p >= cuts[:, None])

    def saps_in_closed_form(self, rows: slice) -> Array:
        """Solves SAPS for the size, as Ambit does, so that no label is scored."""
        logits, u = self.logits[rows], self.draws[rows, 0]
        ascending = np.sort(logits, axis=1)
        top = 1 / np.exp(logits - ascending[:, -1:]).sum(axis=1)
        sizes = np.clip((self.threshold - top) / SAPS_LAMBDA + 2 - u, 1, logits.shape[1])
        cuts = ascending[np.arange(len(logits)), -sizes.astype(int)]
        return np.asarray(logits >= np.where(u * top > self.threshold, np.inf, cuts)[:, None])


def _numpy(problem: Problem, predict: Callable[[slice], Array], single: bool) -> Peer:
    # NumPy has no threads of its own here, but it releases the interpreter's lock.
    threads = problem.job.threads
    apply: Any = ThreadPoolExecutor(threads).map if threads > 1 else map
    ways = [partial(_run, apply, predict, batches) for batches in problem.batchings(single)]
    return Peer("numpy", [*ways], problem.check_sets, len(problem.logits) if single else 1)


def _run(apply: Any, predict: Callable[[Any], Any], batches: Sequence[Any]) -> list[Any]:
    return list(apply(predict, batches))


def _import_torchcp(name: str) -> Any:
    """Skips the top packages' own imports, which need language-model and graph libraries."""
    for package in ("torchcp", "torchcp.classification"):
        spec = importlib.util.find_spec(package) if package not in sys.modules else None
        if spec:
            sys.modules[package] = importlib.util.module_from_spec(spec)
    return importlib.import_module(f"torchcp.classification.{name}")


def _torchcp(job: Job, single: bool) -> Peer:
    scores = _import_torchcp("score")
    torch = importlib.import_module("torch")
    torch.set_num_threads(job.threads)
    torch.set_grad_enabled(False)
    torch.manual_seed(0)
    problem = Problem(job)
    score = {
        "lac": scores.LAC,
        "aps": scores.APS,
        "raps": partial(scores.RAPS, penalty=RAPS_LAMBDA, kreg=RAPS_K_REG),
        "saps": partial(scores.SAPS, weight=SAPS_LAMBDA),
    }[problem.score]()
    predictor = _import_torchcp("predictor").SplitPredictor(score, device="cpu")
    predictor.q_hat = problem.threshold
    logits = torch.from_numpy(problem.logits)
    ways = [
        partial(_run, map, predictor.predict_with_logits, [logits[rows] for rows in batches])
        for batches in problem.batchings(single)
    ]
    check = problem.check_sets if problem.score == "lac" else problem.check_sizes
    return Peer("torchcp", [*ways], check, len(logits) if single else 1)


def numpy_batch(job: Job) -> Peer:
    problem = Problem(job)
    return _numpy(problem, problem.by_sorting, single=False)


def numpy_single(job: Job) -> Peer:
    problem = Problem(job)
    return _numpy(problem, problem.by_sorting, single=True)


def numpy_aps_yardstick(job: Job) -> Peer:
    """APS on the same logits. Its sets are not those of the case, so only their mass is checked."""
    problem = Problem(job)
    problem.score, problem.threshold = "aps", 0.9

    def check(parts: Sequence[Array]) -> None:
        p = np.exp(problem.logits - problem.logits.max(axis=1, keepdims=True))
        mass = (p * np.concatenate(parts)).sum(axis=1) / p.sum(axis=1)
        assert abs(mass.mean() - 0.9) <= 5 * mass.std() / np.sqrt(len(mass))

    peer = _numpy(problem, problem.by_sorting, single=False)
    return replace(peer, name="numpy APS", check=check)


def numpy_closed_form_saps(job: Job) -> Peer:
    problem = Problem(job)
    return _numpy(problem, problem.saps_in_closed_form, single=False)


def torchcp_batch(job: Job) -> Peer:
    return _torchcp(job, single=False)


def torchcp_single(job: Job) -> Peer:
    return _torchcp(job, single=True)
