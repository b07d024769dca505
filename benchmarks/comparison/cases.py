"""What a case is. Each cases_*.py lists its TARGETS, and its TWO_THREADS and EXTRAS without."""

from dataclasses import dataclass, field, replace

MICROSECONDS_PER_UNIT = {"ns": 1e-3, "us": 1.0, "ms": 1e3, "s": 1e6}


@dataclass(frozen=True)
class JavaPeer:
    """Another JMH benchmark to compare with, in a row of its own."""

    name: str
    benchmark: str
    target: float | None = None
    #: Parameters that differ from the case's.
    params: dict[str, str | int] = field(default_factory=dict)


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
    java_peers: tuple[JavaPeer, ...] = ()
    target: float | None = None
    threads: int = 1
    percentiles: bool = False
    jvm_flags: tuple[str, ...] = ()

    @property
    def divisor(self) -> int:
        """How many items one call handles, for a unit such as us/row: the parameter "rows"."""
        return int(self.params["rows"]) if "/" in self.unit else 1

    def variant(self, note: str, **params: str | int) -> "Case":
        """Returns this case with other parameters and no target."""
        return replace(
            self,
            name=f"{self.name}, {note}",
            params=self.params | params,
            target=None,
            java_peers=tuple(replace(peer, target=None) for peer in self.java_peers),
        )

    def alone(self) -> "Case":
        return replace(self, peers=(), java_peers=())
