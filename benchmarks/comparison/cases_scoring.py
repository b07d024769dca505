"""W1 to W4: sets, selection and sorting."""

from dataclasses import replace

from comparison.cases import Case, JavaPeer


def _batch(score: str, target: float) -> Case:
    params: dict[str, str | int] = {"score": score, "rows": 10_000, "classes": 1000}
    peers = ("sets.numpy_batch", "sets.torchcp_batch")
    return Case("W1", score, "BatchBenchmark.predict", params, "us/row", peers, target=target)


APS, RAPS, LAC = _batch("aps", 10), _batch("raps", 10), _batch("lac", 3)
#: The target is set against NumPy's APS. NumPy's SAPS is faster, and has rows of its own.
SAPS = replace(_batch("saps", 10), peers=("sets.numpy_aps_yardstick", "sets.torchcp_batch"))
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
    java_peers=(JavaPeer("Arrays.sort", "SortBenchmark.jdkSort", 2),),
    target=1,
)
ARGSORT = Case(
    "W4", "argsort", "SortBenchmark.argsort", {"size": 10**6}, "ms", ("sorts.argsort",), target=2
)

_SAME_SCORE = replace(SAPS.variant("against NumPy SAPS"), peers=("sets.numpy_batch",))

TARGETS = [APS, RAPS, SAPS, _SAME_SCORE, LAC, SINGLE, SELECT, SORT, ARGSORT]

#: The sorts use one thread per call, in Ambit as in NumPy.
TWO_THREADS = [
    *(replace(case.variant("2 threads", threads=2), threads=2) for case in (APS, RAPS, SAPS, LAC)),
    replace(SINGLE.variant("2 threads").alone(), threads=2),
]

#: Some variants leave TorchCP out: its APS is ten times slower than NumPy's, and at 100,000 classes
#: its LAC, 1 - p in float32, is too coarse to pass the check of the answers.
_SETS = tuple(replace(case, peers=("sets.numpy_batch",)) for case in (APS, LAC))
_SORTS = (SELECT, SORT, ARGSORT)
_KERNELS = (APS, LAC, SINGLE, *_SORTS)
EXTRAS = [
    replace(SAPS.variant("against a closed form"), peers=("sets.numpy_closed_form_saps",)),
    *(
        case.variant(f"K = {classes}", classes=classes, rows=10**5)
        for case in (_SETS[0], LAC)
        for classes in (2, 10, 100)
    ),
    *(case.variant("K = 100,000", classes=100_000, rows=100) for case in _SETS),
    *(case.variant("flat rows", flat="true") for case in (_SETS[0], LAC)),
    APS.variant("off the heap", offHeap="true").alone(),
    _SETS[0].variant("10 times the rows", rows=100_000),
    replace(SINGLE.variant("percentiles").alone(), percentiles=True),
    SINGLE.variant("10 times the classes", classes=10_000, rows=1000),
    *(
        replace(case.variant(pattern, pattern=pattern), java_peers=())
        for case in _SORTS
        for pattern in ("sorted", "constant", "few")
    ),
    *(case.variant("10 times the size", size=10 * int(case.params["size"])) for case in _SORTS),
    *(case.variant("reference", backend="reference").alone() for case in _KERNELS),
    *(replace(case.variant("AVX2").alone(), jvm_flags=("-XX:UseAVX=2",)) for case in _KERNELS),
]
