"""The views, which are the database's public face.

Each upgrade replaces them. A released view may gain columns at its end, and change in no other way.
"""

from sqlalchemy import Connection, Table

from storage.schema import tables as schema

# The database's own clock, so that drivers on different machines agree about a lease.
NOW = {
    "sqlite": "((julianday('now') - 2440587.5) * 86400.0)",
    "postgresql": "CAST(extract(epoch FROM clock_timestamp()) AS double precision)",
}

OF_A_CASE = ("ignored", "time_unit")  # columns that an analysis's views take from `cases`

_MEMBERS = "tsalbp_sweeps s JOIN tsalbp_members m ON m.sweep_id = s.id"
_MEMBER = "s.name AS sweep, m.run_id, m.instance, m.algorithm, m.seed"


def _of_case(name: str, rows: str) -> str:
    """A column of a row's case. As a subquery, it costs nothing where it is not asked for."""
    return (
        f"(SELECT c.{name} FROM tsalbp_cases c "
        f"WHERE c.sweep_id = s.id AND c.label = {rows}.instance) AS {name}"
    )


def unchecked_algorithm(table: Table, rows: str) -> str:
    """Whether an algorithm of a row has unchecked points. A row without one is about all."""
    labels = ", ".join(f"{rows}.{name}" for name in ("algorithm", "other") if name in table.c)
    return (
        f"EXISTS (SELECT 1 FROM tsalbp_configurations c WHERE c.sweep_id = {rows}.sweep_id "
        f"AND c.unchecked > 0 AND ({rows}.algorithm IS NULL OR c.label IN ({labels})))"
    )


def _analysed(table: Table, columns: str) -> str:
    """Rows of an analysis, hidden as soon as the sweep has changed."""
    derived = {name: _of_case(name, "x") for name in OF_A_CASE}
    if "unchecked" not in table.c:
        derived["unchecked"] = f"{unchecked_algorithm(table, 'x')} AS unchecked"
    shown = (derived.get(name, f"x.{name}") for name in columns.split())
    return f"""
        SELECT s.name AS sweep, {", ".join(shown)}
        FROM tsalbp_sweeps s
        JOIN tsalbp_analyses a ON a.sweep_id = s.id AND a.version = s.version
        JOIN {table.name} x ON x.sweep_id = s.id"""


def _after_keys(table: Table, *keys: str) -> str:
    """Some columns, and then the table's others, so that a new one is shown without more ado."""
    return " ".join(dict.fromkeys([*keys, *(c.name for c in table.c if c.name != "sweep_id")]))


VIEWS = {
    "sweep_runs": f"""
        SELECT {_MEMBER},
            CASE WHEN r.status = 'pending' AND r.started_at IS NOT NULL AND d.lease_until > {{now}}
                THEN 'running' ELSE r.status END AS status,
            r.seconds, r.evaluations, r.attempts, h.host, r.error,
            r.complete, r.cpu_seconds, h.cpu_model, h.versions, r.finished_at,
            r.algorithm AS algorithm_name, r.revision, CAST(r.params AS TEXT) AS params,
            {_of_case("ignored", "m")}, r.published,
            EXISTS (SELECT 1 FROM tsalbp_unchecked_points u WHERE u.run_id = r.id) AS unchecked,
            r.starved
        FROM {_MEMBERS}
        JOIN tsalbp_runs r ON r.id = m.run_id
        LEFT JOIN tsalbp_drivers d ON d.id = r.driver_id
        LEFT JOIN tsalbp_machines h ON h.id = r.machine_id""",
    "sweep_points": f"""
        SELECT {_MEMBER}, p.stations, p.area, p.cycle_time, p.optimal,
            p.lower_bound, p.efficiency, p.smoothness, p.position AS point,
            {_of_case("ignored", "m")}, p.moves, p.workplaces, false AS unchecked
        FROM {_MEMBERS} JOIN tsalbp_points p ON p.run_id = m.run_id
        UNION ALL
        SELECT {_MEMBER}, p.stations, p.area, p.cycle_time, false,
            NULL, NULL, NULL, p.position, {_of_case("ignored", "m")}, p.moves, NULL, true
        FROM {_MEMBERS} JOIN tsalbp_unchecked_points p ON p.run_id = m.run_id""",
    "sweep_improvements": f"""
        SELECT {_MEMBER}, i.evaluations, i.seconds, i.stations, i.area, i.cycle_time, i.moves
        FROM {_MEMBERS} JOIN tsalbp_improvements i ON i.run_id = m.run_id""",
    "sweep_references": _analysed(
        schema.references,
        "instance stations area cycle_time hypervolume complete ignored moves "
        "best_source best_complete bettered best_value best_bound time_unit",
    ),
    "sweep_fronts": _analysed(
        schema.fronts,
        "instance stations area cycle_time optimal lower_bound run_id point ignored moves",
    ),
    "sweep_best_fronts": _analysed(
        schema.best_fronts, "instance stations area cycle_time moves optimal lower_bound ignored"
    ),
    "sweep_indicators": _analysed(schema.indicators, _after_keys(schema.indicators, "run_id")),
    "sweep_coverage": _analysed(
        schema.coverage, "instance seed algorithm other coverage unchecked"
    ),
    "sweep_tests": _analysed(
        schema.tests,
        "test indicator instance algorithm other statistic p_value p_adjusted effect better note "
        "failed unchecked",
    ),
    "sweep_summaries": _analysed(
        schema.summaries, "indicator instance algorithm runs mean deviation median failed unchecked"
    ),
    "sweep_rankings": _analysed(
        schema.rankings,
        "indicator algorithm position mean mean_rank instances best_on wins losses failed "
        "unchecked",
    ),
    "sweep_dominance": _analysed(schema.dominance, "algorithm other probability unchecked"),
    "sweep_anytime": _analysed(schema.anytime, "instance algorithm unit spent hvr worst best"),
    "sweep_attainment": _analysed(
        schema.attainment, "instance algorithm surface stations area cycle_time moves unchecked"
    ),
    "sweep_bayesian": _analysed(schema.bayesian, f"{_after_keys(schema.bayesian)} unchecked"),
    "sweep_features": _analysed(schema.features, _after_keys(schema.features)),
    "sweep_groups": _analysed(schema.groups, f"{_after_keys(schema.groups)} unchecked"),
}


def flags(view: str) -> tuple[str, ...]:
    """The columns of truth values that a view may have, which SQLite holds as 0 and 1."""
    common = ("optimal", "complete", "best_complete", "published", "unchecked", "starved")
    return ("failed", *common) if view == "sweep_indicators" else common


def create_views(connection: Connection) -> None:
    dialect = connection.dialect.name
    for name, select in VIEWS.items():
        if dialect == "sqlite":
            connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")
        # Dropping a view in PostgreSQL would take its grants along, or fail on a user's own views.
        create = "CREATE" if dialect == "sqlite" else "CREATE OR REPLACE"
        connection.exec_driver_sql(f"{create} VIEW {name} AS {select.format(now=NOW[dialect])}")
