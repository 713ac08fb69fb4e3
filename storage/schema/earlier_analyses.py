"""What the upgrade to format 0003 does for stored analyses. It changes none of their values.

Their runs get `rpd` and `rpd_bound`. An analysis that this release would conclude otherwise is
marked as superseded, so that a report redoes it.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from tsalbp_core.catalog.known.all_known import all_known
from tsalbp_core.errors import InputError
from tsalbp_core.model.instance import Instance
from tsalbp_core.problem.copies import problem_key
from tsalbp_core.problem.problem import Problem

_CASES = sa.text("""
    SELECT c.sweep_id, c.label, c.instance_digest, c.problem, c.own_front, i.content
    FROM tsalbp_cases c JOIN tsalbp_instances i ON i.digest = c.instance_digest
    WHERE c.sweep_id = :sweep_id
""").columns(problem=sa.JSON, own_front=sa.JSON)
_CURRENT = sa.text("""
    SELECT s.id FROM tsalbp_sweeps s
    JOIN tsalbp_analyses a ON a.sweep_id = s.id AND a.version = s.version
""")
_OF_A_CASE = "WHERE sweep_id = :sweep_id AND instance = :label"
_STORED_FRONT = sa.text(f"SELECT * FROM tsalbp_best_fronts {_OF_A_CASE}")
_SET_KNOWN = sa.text(
    f"UPDATE tsalbp_references SET best_value = :best, best_bound = :bound {_OF_A_CASE}"
)
_SET_SCORES = sa.text(f"""
    UPDATE tsalbp_indicators SET
        rpd = 100 * (value - :best) / nullif(:best, 0),
        rpd_bound = 100 * (value - :bound) / nullif(:bound, 0)
    {_OF_A_CASE}
""").bindparams(sa.bindparam("best", type_=sa.Double), sa.bindparam("bound", type_=sa.Double))
# Starved runs were counted, and a table that lacks some instances took them out of the ranking.
_HAS_OTHER_RUNS = sa.text("""
    SELECT 1 FROM tsalbp_members m JOIN tsalbp_runs r ON r.id = m.run_id
    WHERE m.sweep_id = :sweep_id GROUP BY m.algorithm
    HAVING count(r.starved) > 0 OR count(DISTINCT CASE WHEN r.published THEN m.instance END)
        BETWEEN 1 AND (SELECT count(*) - 1 FROM tsalbp_cases WHERE sweep_id = :sweep_id)
""")
_SUPERSEDE = sa.text("UPDATE tsalbp_analyses SET superseded = true WHERE sweep_id = :sweep_id")


class _Known(NamedTuple):
    best: float
    bound: float | None


def revise(connection: sa.Connection) -> None:
    for sweep_id in connection.scalars(_CURRENT).all():
        sweep = {"sweep_id": sweep_id}
        cases = connection.execute(_CASES, sweep).all()
        single = [case for case in cases if len(case.problem["minimize"]) == 1]
        for case in single:
            place = sweep | {"label": case.label}
            if known := _known(connection, case, place):
                for statement in (_SET_KNOWN, _SET_SCORES):
                    connection.execute(statement, place | known._asdict())
        if (
            single  # smoothness was ranked, and RPD was not
            or any(case.own_front for case in cases)  # it replaced the shipped front
            or connection.execute(_HAS_OTHER_RUNS, sweep).first()
            or _has_copies(cases)
        ):
            connection.execute(_SUPERSEDE, sweep)


def _problem(case: sa.Row[Any]) -> Problem | None:
    """None where a bundle only cites the instance, since an upgrade must download nothing."""
    if case.content.startswith('{"catalogue"'):
        return None
    try:
        return Problem.of(Instance.from_json(case.content, case.label), **case.problem)
    except InputError:  # one damaged instance must not keep the whole database shut
        return None


def _known(connection: sa.Connection, case: sa.Row[Any], place: dict[str, Any]) -> _Known | None:
    if problem := _problem(case):
        known = all_known(problem, case.own_front)
        if known is None or known.value is None:
            return None
        return _Known(float(known.value), None if known.bound is None else float(known.bound))
    line = connection.execute(_STORED_FRONT, place).mappings().first()
    if line is None or case.own_front:
        return None
    return _Known(float(line[case.problem["minimize"][0]]), line["lower_bound"])


def _has_copies(cases: Sequence[sa.Row[Any]]) -> bool:
    def key(case: sa.Row[Any]) -> str:
        problem = _problem(case)
        return problem_key(problem) if problem else f"{case.instance_digest} {case.problem}"

    return len(set(map(key, cases))) < len(cases)
