"""Runs each side of a case in a process of its own, pinned to as many cores as it has threads."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from comparison.cases import MICROSECONDS_PER_UNIT, Case

BENCHMARKS = Path(__file__).resolve().parent.parent


class RunError(Exception):
    """A side failed, or its answer differs from the other's."""


@dataclass(frozen=True)
class Timing:
    """Time in the case's unit, and bytes per call: allocated by Java, at peak for NumPy."""

    name: str
    time: float
    memory: float | None
    percentiles: tuple[float, ...] = ()


def run_java(java: str, case: Case, benchmark: str, folder: Path, forks: int) -> Timing:
    """Times a benchmark, which leaves its input and its answer in the folder."""
    result = folder / "jmh.json"
    # Ambit's batch calls start their own threads; other benchmarks get theirs from JMH.
    callers = 1 if "threads" in case.params else case.threads
    flags = [*case.jvm_flags, *([f"-Dambit.export={folder}"] if case.peers else [])]
    command = [java, "-jar", str(BENCHMARKS / "target" / "benchmarks.jar"), rf"\.{benchmark}$"]
    command += ["-f", str(forks), "-t", str(callers), "-tu", "us", "-foe", "true", "-prof", "gc"]
    command += ["-bm", "sample" if case.percentiles else "avgt", "-rf", "json", "-rff", str(result)]
    command += [f"-p{name}={value}" for name, value in case.params.items()]
    command += ["-jvmArgsAppend", " ".join(flags)] if flags else []
    _run(command, case.threads, dict(os.environ))

    (run,) = json.loads(result.read_text())
    primary = run["primaryMetric"]
    quantiles = ("50.0", "99.0", "99.9") if case.percentiles else ()
    return Timing(
        "ambit",
        # The median, as for the peers.
        _in_unit(case, primary["scorePercentiles"]["50.0"]),
        run["secondaryMetrics"]["gc.alloc.rate.norm"]["score"],
        tuple(_in_unit(case, primary["scorePercentiles"][each]) for each in quantiles),
    )


def run_peer(case: Case, peer: str, folder: Path) -> Timing | str:
    """Returns the timing of a peer whose answer matches Ambit's, or the name of what it lacks."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
    }
    # Fresh pages are slow on virtual machines, so let malloc keep those that it has.
    environment |= {"MALLOC_MMAP_MAX_": "0", "MALLOC_TRIM_THRESHOLD_": "8000000000"}
    environment |= {"OMP_NUM_THREADS": str(case.threads)}
    job = {"peer": peer, "folder": str(folder), "params": case.params, "threads": case.threads}
    output = _run([sys.executable, "-m", "peers", json.dumps(job)], case.threads, environment)
    answer: dict[str, Any] = json.loads(output.splitlines()[-1])
    if "missing" in answer:
        return str(answer["missing"])
    return Timing(answer["name"], _in_unit(case, answer["microseconds"]), answer["peak_bytes"])


def _in_unit(case: Case, microseconds: float) -> float:
    return microseconds / MICROSECONDS_PER_UNIT[case.unit.split("/")[0]] / case.divisor


def _run(command: list[str], threads: int, environment: dict[str, str]) -> str:
    def pin() -> None:
        if hasattr(os, "sched_setaffinity"):
            os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-threads:])

    done = subprocess.run(
        command, env=environment, preexec_fn=pin, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise RunError((done.stdout[-2000:] + done.stderr[-2000:]).strip())
    return done.stdout
