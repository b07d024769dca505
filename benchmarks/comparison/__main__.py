"""The command line of benchmarks/compare."""

import argparse
import importlib
import json
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from comparison.cases import Case
from comparison.runners import RunError, Timing, run_java, run_peer

COLUMNS = "{:<3} {:<30} {:>9} {:<7} {:>10}  {:<12} {:>9} {:>10} {:>8} {:>6}  {}"


def listed(name: str) -> list[Case]:
    """Joins one of the lists of every cases_*.py, by workload."""
    files = sorted(Path(__file__).parent.glob("cases_*.py"))
    modules = [importlib.import_module(f"comparison.{file.stem}") for file in files]
    cases: list[Case] = [case for module in modules for case in getattr(module, name)]
    return sorted(cases, key=lambda case: case.workload)


def parse_arguments() -> argparse.Namespace:
    known = sorted({case.workload for case in listed("TARGETS")})
    parser = argparse.ArgumentParser(
        prog="benchmarks/compare", description="Times Ambit beside its peers."
    )
    parser.add_argument("workloads", nargs="*", help=f"of {' '.join(known)}; all by default")
    parser.add_argument("--json", type=Path, help="also write the cases that have a target here")
    parser.add_argument("--extras", action="store_true", help="add other sizes, inputs, backends")
    parser.add_argument("--match", default="", help="only the cases whose name holds this text")
    parser.add_argument("--java", required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    arguments.workloads = [name.upper() for name in arguments.workloads] or known
    for name in arguments.workloads:
        if name not in known:
            parser.error(f"unknown workload {name}; expected some of {' '.join(known)}")
    if arguments.json and not arguments.json.parent.is_dir():
        parser.error(f"--json: there is no folder {arguments.json.parent}")
    return arguments


def show_bytes(count: float | None) -> str:
    if count is None:
        return ""
    return f"{count:.0f} B" if count < 1e4 else f"{count / 1e6:.3g} MB"


def show(case: Case, ambit: Timing, peer: Timing | None, target: float | None, note: str) -> None:
    theirs = ["", "", "", ""]
    if peer:
        speedup = peer.time / ambit.time
        theirs = [peer.name, f"{peer.time:.4g}", show_bytes(peer.memory), f"{speedup:.1f}x"]
        if target and speedup < target:
            note = f"BELOW TARGET; {note}".removesuffix("; ")
    ours = [case.workload, case.name, f"{ambit.time:.4g}", case.unit, show_bytes(ambit.memory)]
    print(COLUMNS.format(*ours, *theirs, f"{target:g}x" if target else "", note), flush=True)


def compare(java: str, case: Case) -> dict[str, object]:
    """Prints a case's rows, and returns its JSON entry."""
    forks = 3 if case.target else 1
    with tempfile.TemporaryDirectory(prefix="ambit-compare-") as name:
        folder = Path(name)
        ambit = run_java(java, case, case.benchmark, folder, forks)
        outcomes = [run_peer(case, peer, folder) for peer in case.peers]
        timings = sorted((x for x in outcomes if isinstance(x, Timing)), key=lambda x: x.time)
        missing = [x for x in outcomes if isinstance(x, str)]
        notes = [f"{slower.name} {slower.time:.4g}" for slower in timings[1:]]
        notes += [f"missing: {package}" for package in missing]
        if ambit.percentiles:
            notes.append("p50 {:.3g}, p99 {:.3g}, p99.9 {:.3g}".format(*ambit.percentiles))
        fastest = timings[0] if timings else None
        show(case, ambit, fastest, case.target, "; ".join(notes))
        for peer in case.java_peers:
            theirs = replace(case.alone(), params=case.params | peer.params)
            timing = run_java(java, theirs, peer.benchmark, folder, forks)
            show(case, ambit, replace(timing, name=peer.name), peer.target, "")
    return {
        "workload": case.workload,
        "case": case.name,
        "ambit": ambit.time,
        "peer": fastest and fastest.name,
        "peer_time": fastest and fastest.time,
        "unit": case.unit,
        "speedup": fastest and fastest.time / ambit.time,
        "target": case.target,
        "allocated_bytes": round(ambit.memory or 0),
        "missing_peers": missing,
    }


def main() -> int:
    arguments = parse_arguments()
    chosen = (
        listed("TARGETS") + listed("TWO_THREADS") + (listed("EXTRAS") if arguments.extras else [])
    )
    headings = ["", "case", "ambit", "", "allocated", "peer", "time", "peak", "speed-up", "target"]
    print(COLUMNS.format(*headings, ""))
    entries = []
    for case in chosen:
        if case.workload in arguments.workloads and arguments.match in case.name:
            try:
                entries.append(compare(arguments.java, case))
            except RunError as error:
                print(f"{case.workload} {case.name} failed:\n{error}", file=sys.stderr)
                return 1
    if arguments.json:
        targeted = [entry for entry in entries if entry["target"]]
        arguments.json.write_text(json.dumps(targeted, indent=2) + "\n")
    return 0


sys.exit(main())
