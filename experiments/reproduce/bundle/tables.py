"""The files that a sweep's `results` and `best_known` name, written from the database."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from storage.schema.vectors import from_row
from storage.transfer.archive import Archive
from tsalbp_core.formats.table.points import NO_LINE
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem


def result_rows(stored: Archive, label: str) -> Iterator[list[object]]:
    """Others' results, under a header. A point has what is minimized, and any assignment."""
    yield ["instance", "seed", *OBJECTIVES, "assignment"]
    for case in stored.cases:
        shown = case.problem["minimize"]  # another objective's column would be read as its limit
        for result in stored.results(case.label):
            if result.run.label != label:
                continue
            start, points = [case.label, result.run.member_seed], result.all_points
            for point in (row._asdict() for row in points):
                found = from_row(point)
                values = (found.get(name) if name in shown else None for name in OBJECTIVES)
                stations = " ".join(map(str, json.loads(point.get("assignment", "[]"))))
                yield [*start, *("" if x is None else f"{x:.15g}" for x in values), stations]
            if not points:
                yield [*start, *[NO_LINE] * len(OBJECTIVES), ""]


def front_text(problem: Problem, own_front: Mapping[str, Any]) -> str:
    """As `solve --json` prints a front, with no more than `best_known` reads."""
    front = [
        {"assignment": dict(zip(problem.instance.ids, point["assignment"], strict=True))}
        for point in own_front["front"]
    ]
    return json.dumps({"front": front}) + "\n"
