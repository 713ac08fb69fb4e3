"""A front as the page shows it. Its lines are checked again, and its marks follow the goals."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import pandas as pd

from experiments.apps.workbench.document import Document
from experiments.apps.workbench.statement import Statement, Statements
from experiments.present.charts.fronts import fronts_chart
from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import Spec, to_spec
from experiments.present.line.tables import Handout
from tsalbp_core.errors import InputError
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled
from tsalbp_core.run import Result
from tsalbp_core.verify.line import InvalidLineError, check, measure, violations

_SIZE = {"width": 310, "height": 170}  # it stands beside the line


def current_front(statements: Statements, document: Document) -> Handout | None:
    """The document's front, unless the problem has changed since it was found."""
    front = document.front
    try:
        search = statements.searched(document)
        if front is None or front.problem != search.key:
            return None
        lines = tuple(
            replace(check(search.problem, x.stations), optimal=x.optimal, lower_bound=x.bound)
            for x in front.points
        )
    except (InputError, InvalidLineError):
        return None
    instance = search.problem.instance
    result = Result(
        instance=instance.name,
        algorithm=front.algorithm,
        seed=0,
        seconds=front.seconds,
        cpu_seconds=0,
        evaluations=front.evaluations,
        complete=front.complete,
        front=lines,
        improvements=(),
        ignored=instance.ignored,
        conflict=front.conflict,
    )
    return Handout(search.problem, result, search.preferences, None)


def front_view(statements: Statements, document: Document) -> dict[str, Any]:
    if (handout := current_front(statements, document)) is None:
        return {"stale": True}
    result, (header, *rows) = handout.result, handout.front_rows()
    search, levels = statements.searched(document), False
    objectives, today = _aimable(search), _today_within_goals(statements.stated(document))
    with suppress(InputError):  # a bad setting of the search is reported when it is started
        levels = statements.searched(document.as_searched()).levels
    return {
        "header": header,
        "rows": [["" if cell is None else str(cell) for cell in row] for row in rows],
        "assignments": [list(line.assignment.values()) for line in result.front],
        "objectives": [_title(handout, objective) for objective in handout.problem.minimize],
        "limits": [
            {name.replace("_", "-"): str(getattr(line, name)) for name in objectives}
            for line in result.front
        ],
        "claim": claim(handout, aimed=bool(document.aim)),
        "scope": handout.problem.proof_scope,
        "baseline": search.baseline,
        "remarks": list(handout.preferences.remarks(replace(result, front=result.front + today))),
        "todayMeetsGoals": bool(today) and not any(map(handout.preferences.meets, result.front)),
        "levels": levels,
        "chart": _chart(handout),
    }


def claim(handout: Handout, *, aimed: bool) -> str:
    """What is proved. An aimed search proves nothing about the rest of the front."""
    result, objectives = handout.result, handout.problem.minimize
    within = " in the part that was searched" * aimed
    if not result.front:
        if result.complete or result.conflict:
            return f"No line is feasible{within}. {result.conflict or ''}".strip()
        return "No feasible line was found in time."
    if not objectives:
        return "This is a line that keeps every rule."
    if result.complete and len(objectives) == 1:
        return "Line 1 is proved optimal."
    if result.complete:
        whole = "This part of the front" if aimed else "The whole front"
        return f"{whole} is proved: each line is optimal, and no trade-off is missing."
    proved, found = sum(line.optimal for line in result.front), len(result.front)
    if proved == found:
        return "Each line is proved optimal, but a trade-off may be missing."
    if found == 1:
        return "The line is not proved optimal."
    return f"Proved optimal: {proved} of {found} lines."


def _title(handout: Handout, objective: str) -> str:
    """As the front's table has it."""
    unit = handout.problem.instance.unit if objective == "cycle_time" else ""
    return titled(handout.title(objective), unit)


def _today_within_goals(stated: Statement) -> tuple[Line, ...]:
    """Today's line, if it keeps every rule and meets the goals. A search need not return it."""
    problem, today = stated.problem, stated.table.today
    if not today or not stated.preferences.goals or violations(problem, today):
        return ()
    line = measure(problem, today)
    return (line,) if stated.preferences.meets(line) else ()


def _aimable(search: Statement) -> list[str]:
    """The objectives whose limits can be lowered without changing anything else."""
    problem = search.problem
    follows = problem.parallel or problem.peak is not None  # these may depend on the cycle time
    names = [name for name in problem.minimize if name != "cycle_time" or not follows]
    return [*names] if len(problem.minimize) > 1 else []


def _chart(handout: Handout) -> Spec | None:
    """The first objective against the last, which is the one that has bounds."""
    front, objectives = handout.result.front, handout.problem.minimize
    if len(objectives) < 2 or len(front) < 2:
        return None
    points = pd.DataFrame(
        {name: [float(getattr(line, name)) for line in front] for name in objectives}
    ).assign(
        line=range(len(front)),
        algorithm="line",
        optimal=[line.optimal for line in front],
        lower_bound=pd.Series([line.lower_bound for line in front], dtype=float),
        note=[", ".join(marks) for marks in handout.preferences.marks(front)],
    )
    plane, unit = (objectives[0], objectives[-1]), handout.problem.instance.unit
    spec = to_spec(fronts_chart(points, points, plane, Palette(["line"]), ["line"], time_unit=unit))
    for layer in spec["layer"]:  # the page has a caption in place of the legends
        for channel in {"color", "shape"} & layer.get("encoding", {}).keys():
            layer["encoding"][channel]["legend"] = None
    return spec | _SIZE
