"""The product against B: two passes of XeLaTeX over its own .tex of a strength report."""

import os
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from statistics import median
from unittest.mock import patch

from measuring import PROGRAM, Run, print_table, process, report, warm_up, whole_class, writing

# Two and three discs, with and without ring forces; 15 is the real assignment.
VARIANTS = [15, 1, 2, 6, 8, 1001, 123456]
_REPEATS = 3


def _two_passes(source: Path) -> float:
    for suffix in (".aux", ".toc", ".out"):
        source.with_suffix(suffix).unlink(missing_ok=True)
    command = ["xelatex", "-interaction=batchmode", source.name]
    # A small TeX would otherwise spend part of B on a font that it cannot make.
    with patch.dict(os.environ, MKTEXTFM="0"):
        return sum(process(command, source.parent).seconds for _ in range(2))


def _first_report(variant: int) -> Run:
    with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, COURSEWORK_CACHE=empty):
        return report("strength", variant)


def targets() -> None:
    warm_up("strength")
    with tempfile.TemporaryDirectory() as folder:
        process([*PROGRAM, "report", "15", "--course=strength", "--format=tex", "--out", folder])
        (source,) = Path(folder).glob("*/*.tex")
        _two_passes(source)
        baselines: list[float] = []

        def in_turn(commands: Iterable[Callable[[], Run]]) -> list[Run]:
            runs = []
            for command in commands:
                baselines.append(_two_passes(source))
                runs.append(command())
            return runs

        usual = in_turn(partial(report, "strength", variant) for variant in VARIANTS)
        first = in_turn(partial(_first_report, variant) for variant in VARIANTS[:_REPEATS])
        classes = in_turn([partial(whole_class, "strength", 30)] * _REPEATS)
        key = partial(writing, "key", "--course=strength", "--variants=1-1000", "--format=csv")
        keys = in_turn([key] * _REPEATS)
        helps, lists = (in_turn([partial(process, [*PROGRAM, x])] * _REPEATS) for x in ("--help", "list"))

    B = median(baselines)
    rows = {
        "One strength report": (usual, 1, "1.0 B", "0.5 B"),
        "The same, with an empty cache": (first, 1, "", ""),
        "A class of 30, per student": (classes, 30, "0.5 B", "0.15 B"),
        "A CSV key for 1,000 variants": (keys, 1, "10 B", "1 B"),
        "`--help`": (helps, 1, "0.15 B", ""),
        "`list`": (lists, 1, "0.15 B", ""),
    }
    cells = {}
    for name, (runs, count, *aims) in rows.items():
        seconds = median(run.seconds for run in runs) / count
        cells[name] = [f"{seconds:.2f} s", f"{seconds / B:.2f} B", *aims]
    memory = max(run.memory for run in usual + first)
    cells["Peak memory of one report"] = [f"{memory:.0f} MB", "", "500 MB", ""]
    spread = f"from {min(baselines):.2f} to {max(baselines):.2f} s"
    print(f"B = {B:.2f} s, the median of {len(baselines)}, {spread}.\n")
    heads = ["Measured", "Against B", "Target", "Long-term goal"]
    print_table({head: {name: row[i] for name, row in cells.items()} for i, head in enumerate(heads)})
