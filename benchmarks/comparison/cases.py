"""What is timed: the cases that have a target, and those that are only reported."""

from dataclasses import dataclass, field, replace

MICROSECONDS_PER_UNIT = {"us/row": 1.0, "us": 1.0, "ms": 1000.0}


@dataclass(frozen=True)
class Case:
    """One JMH benchmark with fixed parameters, and the peers that do the same work."""

    workload: str
    name: str
    benchmark: str
    params: dict[str, str | int]
    unit: str
    #: Functions of the peers package, as "module.function".
    peers: tuple[str, ...] = ()
    #: Other JMH benchmarks to compare with, each in a row of its own: name, benchmark, target.
    java_peers: tuple[tuple[str, str, float | None], ...] = ()
    target: float | None = None
    threads: int = 1
    percentiles: bool = False
    jvm_flags: tuple[str, ...] = field(default=())

    @property
    def divisor(self) -> int:
        """How many units of work one call of the benchmark does."""
        return int(self.params["rows"]) if self.unit == "us/row" else 1

    def variant(self, note: str, **params: str | int) -> "Case":
        """Returns this case with other parameters and no target."""
        return replace(
            self,
            name=f"{self.name}, {note}",
            params=self.params | params,
            target=None,
            java_peers=tuple((name, method, None) for name, method, _ in self.java_peers),
        )

    def alone(self) -> "Case":
        return replace(self, peers=(), java_peers=())


def _batch(score: str, target: float) -> Case:
    params: dict[str, str | int] = {"score": score, "rows": 10_000, "classes": 1000}
    peers = ("sets.numpy_batch", "sets.torchcp_batch")
    return Case("W1", score, "BatchBenchmark.predict", params, "us/row", peers, target=target)


APS, RAPS, SAPS, LAC = _batch("aps", 10), _batch("raps", 10), _batch("saps", 10), _batch("lac", 3)
SINGLE = Case(
    "W2",
    "aps",
    "SingleRowBenchmark.predictInto",
    APS.params,
    "us",
    ("sets.numpy_single", "sets.torchcp_single"),
    target=20,
)
SELECT = Case(
    "W3", "select", "SelectBenchmark.select", {"size": 10**7}, "ms", ("sorts.partition",), target=3
)
SORT = Case(
    "W4",
    "sort",
    "SortBenchmark.sort",
    {"size": 10**6},
    "ms",
    ("sorts.sort",),
    java_peers=(("Arrays.sort", "SortBenchmark.jdkSort", 2),),
    target=1,
)
ARGSORT = Case(
    "W4", "argsort", "SortBenchmark.argsort", {"size": 10**6}, "ms", ("sorts.argsort",), target=2
)

TARGETS = [APS, RAPS, SAPS, LAC, SINGLE, SELECT, SORT, ARGSORT]

#: The sorts use one thread per call, in Ambit as in NumPy.
TWO_THREADS = [
    *(replace(case.variant("2 threads", threads=2), threads=2) for case in (APS, RAPS, SAPS, LAC)),
    replace(SINGLE.variant("2 threads").alone(), threads=2),
]

_SORTS = (SELECT, SORT, ARGSORT)
EXTRAS = [
    replace(SAPS.variant("against a closed form"), peers=("sets.numpy_closed_form_saps",)),
    *(
        case.variant(f"K = {classes:,}", classes=classes, rows=rows)
        for case in (APS, LAC)
        for classes, rows in ((2, 10**6), (10, 10**6), (100, 10**5), (100_000, 100))
    ),
    *(case.variant("flat rows", flat="true") for case in (APS, RAPS, SAPS, LAC)),
    APS.variant("off the heap", offHeap="true").alone(),
    APS.variant("10 times the rows", rows=100_000),
    replace(SINGLE.variant("percentiles").alone(), percentiles=True),
    SINGLE.variant("10 times the classes", classes=10_000, rows=1000),
    *(
        case.variant(pattern, pattern=pattern)
        for case in _SORTS
        for pattern in ("sorted", "constant", "few")
    ),
    *(case.variant("10 times the size", size=10 * int(case.params["size"])) for case in _SORTS),
    *(case.variant("reference", backend="reference").alone() for case in TARGETS),
    *(replace(case.variant("AVX2").alone(), jvm_flags=("-XX:UseAVX=2",)) for case in TARGETS),
]
