"""Invented lines to try the workbench on."""

from pathlib import Path
from typing import NamedTuple

from experiments.apps.workbench.options import Options

_HERE = Path(__file__).parent
_DEMO = _HERE.parents[1] / "sweeps/demo/lines"


class Example(NamedTuple):
    title: str
    about: str
    path: Path
    options: Options


EXAMPLES = (
    Example(
        "Bicycle",
        "20 tasks, with areas",
        _DEMO / "synthetic-bicycle.csv",
        (("cycle-time", "150"),),
    ),
    Example(
        "Lawn mower",
        "14 tasks, two product models and restrictions",
        _HERE / "mower.csv",
        (
            *(("model", "Push=2"), ("model", "Drive=1"), ("limit", "Strain=6")),
            *(("demand", "330"), ("available", "7:30:00"), ("peak", "110%")),
            ("time-unit", "s"),
        ),
    ),
    Example(
        "A longer line",
        "150 tasks, with areas",
        _DEMO / "synthetic-150.csv",
        (("cycle-time", "150"),),
    ),
)
