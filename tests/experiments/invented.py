"""Sweeps of any variant without a search: each run returns some random feasible lines."""

import json
import math
import random
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from unittest.mock import patch

import numpy as np

from experiments.analysis.indicators.quality import nondominated
from storage.records import Machine, Outcome
from tests.support import store_sweep
from tsalbp_core import Result, registry
from tsalbp_core.problem.variants import VARIANTS
from tsalbp_core.run import Improvement
from tsalbp_core.verify.line import check, violations

AWKWARD = ["a_b & <i>50%</i>", "=1+1", r"[x] \par {$#~^} --", "</script>\"'constructor", "Ωé 線"]
TASKS = 24


def invent(run, tries=None):
    """A larger `ants` tries more lines, and so does better."""
    problem, rng = run.problem, random.Random(run.key)
    lines = []
    for _ in range(6 * run.params["ants"] if tries is None else tries):
        cuts = rng.sample(range(1, TASKS), rng.randint(4, 12))
        stations = [1 + sum(cut <= task for cut in cuts) for task in range(TASKS)]
        if not violations(problem, stations):
            lines.append(check(problem, stations))
    vectors = [[getattr(line, name) for name in problem.minimize] for line in lines]
    kept = nondominated(np.array(vectors, float).reshape(len(lines), len(problem.minimize)))
    front = [line for line, keep in zip(lines, kept, strict=True) if keep]
    if problem.minimize:
        front = [_with_bound(problem, line) for line in front]
    finds = [
        Improvement(3 * i, i / 200, line.stations, float(line.area), float(line.cycle_time))
        for i, line in enumerate(front, start=1)
    ]
    front.sort(key=lambda line: (line.stations, line.cycle_time, line.area))
    result = Result("", run.algorithm, run.seed, 1.0, 1.0, 300, False, tuple(front), tuple(finds))
    return Outcome(result, None, Machine("host", "a CPU", '{"python": "3"}'))


def _with_bound(problem, line):
    """The bound that a perfectly even line would reach."""
    last, times = problem.minimize[-1], problem.instance.times
    total = problem.areas.total if last == "area" else times.total
    bound = math.ceil(total / (problem.cycle_time if last == "stations" else line.stations))
    return replace(line, optimal=getattr(line, last) == bound, lower_bound=Decimal(bound))


def invented_sweep(
    folder, labels=("few", "many"), instances=("one", "two"), outcome=invent, db=None, **top
):
    """Stores the sweep `study` in `db` or folder/tsalbp.db. `top` replaces keys of its file."""
    folder, rng = Path(folder), random.Random(1)
    db = db or folder / "tsalbp.db"
    rows = [
        f"t{j},<b>task {j}</b>,{rng.randint(1, 9)},{rng.randint(1, 9)},{f't{j - 3}' * (j > 2)}"
        for j in range(TASKS)
    ]
    (folder / "tasks.csv").write_text("\n".join(["task,name,time,area,predecessors", *rows]))
    sweep = {
        "name": "study",
        "instances": [
            {"path": "tasks.csv", "name": name, "cycle_time": 40 + i}
            for i, name in enumerate(instances)
        ],
        "algorithms": [
            {"name": "macs", "label": label, "params": {"ants": 5 * (i + 1)}}
            for i, label in enumerate(labels)
        ],
        "seeds": 4,
        "budget": {"seconds": 1},
    }
    (folder / "sweep.yaml").write_text(json.dumps(sweep | top))
    with patch.object(registry.find("macs"), "variants", VARIANTS):
        store_sweep(folder / "sweep.yaml", db, outcome)
    return db
