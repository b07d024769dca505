"""Checks and times one peer, and prints the outcome as a line of JSON."""

import importlib
import json
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path


def median_seconds(way: Callable[[], object], budget: float) -> float:
    times: list[float] = []
    while len(times) < 2 or sum(times) < budget:
        start = time.perf_counter()
        way()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_bytes(way: Callable[[], object]) -> int:
    tracemalloc.start()
    way()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def main() -> dict[str, object]:
    request = json.loads(sys.argv[1])
    module, function = request["peer"].split(".")
    try:
        job = importlib.import_module("peers.job").Job(
            Path(request["folder"]), request["params"], request["threads"]
        )
        peer = getattr(importlib.import_module(f"peers.{module}"), function)(job)
    except ModuleNotFoundError as absent:
        return {"missing": absent.name}

    best = min(peer.ways, key=lambda way: median_seconds(way, 0.3))
    peer.check(best())
    return {
        "name": peer.name,
        "microseconds": median_seconds(best, 2) * 1e6 / peer.calls,
        # Only NumPy tells tracemalloc of its arrays.
        "peak_bytes": peak_bytes(best) if peer.name == "numpy" and peer.calls == 1 else None,
    }


print(json.dumps(main()))
