"""What a peer is given, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Job:
    """A benchmark's parameters, and the folder of the arrays that it exported."""

    folder: Path
    params: dict[str, Any]
    threads: int

    def load(self, name: str) -> Array:
        (path,) = self.folder.glob(f"{name}.*")
        return np.fromfile(path, dtype=path.suffix[1:])


@dataclass(frozen=True)
class Peer:
    """Ways of doing the work, such as batch sizes, of which the fastest counts."""

    name: str
    ways: list[Callable[[], Any]]
    #: Raises AssertionError unless a way's result agrees with Ambit's.
    check: Callable[[Any], None]
    #: How many of the benchmark's calls one run of a way stands for.
    calls: float = 1
