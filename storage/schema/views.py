"""The views, which are the database's public face. `views.toml` declares their columns.

Each upgrade replaces them.
"""

import tomllib
from importlib.resources import files
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.ext.compiler import compiles

from storage.schema import tables as schema
from storage.schema.tables import analyses, cases, configurations, members, runs, sweeps
from storage.schema.vectors import OWN_COLUMNS

_DECLARED = tomllib.loads(files("storage.schema").joinpath("views.toml").read_text("utf-8"))
CLOCKS = {
    "sqlite": "((julianday('now') - 2440587.5) * 86400.0)",
    "postgresql": "CAST(extract(epoch FROM clock_timestamp()) AS double precision)",
}
_JSON_ITEMS = {"sqlite": "json_each({})", "postgresql": "json_each_text(CAST({} AS json))"}


class _Now(sa.FunctionElement[float]):
    type, inherit_cache = sa.Double(), True


class _JsonItems(sa.FunctionElement[Any]):
    """A row with a `key` and a `value` for each item of a JSON object."""

    inherit_cache = True


@compiles(_Now)
def _write_now(_: _Now, compiler: Any, **__: Any) -> str:
    return CLOCKS[compiler.dialect.name]


@compiles(_JsonItems)
def _write_json_items(items: _JsonItems, compiler: Any, **options: Any) -> str:
    return _JSON_ITEMS[compiler.dialect.name].format(compiler.process(items.clauses, **options))


# The database's own clock, so that drivers on different machines agree about a lease.
NOW = _Now()
IS_CURRENT = (analyses.c.sweep_id == sweeps.c.id) & (analyses.c.version == sweeps.c.version)


class View(NamedTuple):
    """One view.

    Attributes:
        row: What it has a row for each of.
        columns: A sentence on each column, by its name and in order.
        table: The view itself, to select from.
        rows: Its definition, without the condition that hides an analysis that is out of date.
        source: The table of the analysis that it shows, or None if it shows runs.
    """

    row: str
    columns: dict[str, str]
    table: sa.TableClause
    rows: Any
    source: sa.Table | None


def _select(view: str, origin: sa.Join, *tables: sa.Table, **derived: Any) -> sa.Select[Any]:
    """A view's columns: those in `derived`, and the rest from the first table that has each."""
    own = {column.name: column for table in reversed(tables) for column in table.c}
    if "instance" in own:
        # As a subquery, a case's column costs nothing where it is not asked for.
        is_own = (cases.c.sweep_id == sweeps.c.id) & (cases.c.label == own["instance"])
        for column in cases.c["ignored", "time_unit"]:
            derived[column.name] = sa.select(column).where(is_own).scalar_subquery()
    found = {**own, **derived, "sweep": sweeps.c.name}
    names = _DECLARED["views"][view]["columns"].split()
    return sa.select(*(found.get(name, sa.null()).label(name) for name in names)).select_from(
        origin
    )


def _of_members(view: str, table: sa.Table, **derived: Any) -> sa.Select[Any]:
    """The rows that the sweeps' runs have in a table."""
    origin = sweeps.join(members).join(table, table.c.run_id == members.c.run_id)
    derived |= {"point": table.c.position, "unchecked": sa.true()}
    if table is schema.unchecked_points:
        derived["optimal"] = sa.false()
    else:
        derived["unchecked"] = sa.false()
    return _select(view, origin, members, table, **derived)


def _runs() -> sa.Select[Any]:
    has_begun = (runs.c.status == "pending") & runs.c.started_at.is_not(None)
    is_running = has_begun & (schema.drivers.c.lease_until > NOW)
    return _select(
        "sweep_runs",
        sweeps.join(members).join(runs).outerjoin(schema.drivers).outerjoin(schema.machines),
        *(members, runs, schema.machines),
        status=sa.case((is_running, "running"), else_=runs.c.status),
        algorithm_name=runs.c.algorithm,
        params=sa.cast(runs.c.params, sa.Text),
        unchecked=sa.exists().where(schema.unchecked_points.c.run_id == runs.c.id),
    )


def _values(table: sa.Table) -> list[sa.Select[Any]]:
    def rows(objective: Any, value: Any) -> sa.Select[Any]:
        typed = {"objective": sa.cast(objective, sa.Text), "value": sa.cast(value, sa.Double)}
        return _of_members("sweep_values", table, **typed)

    items = _JsonItems(table.c.further).table_valued("key", "value", name="item")
    own = [rows(name, table.c[name]).where(table.c[name].is_not(None)) for name in OWN_COLUMNS]
    return [*own, rows(items.c.key, items.c.value).join(items, sa.true())]


def _analysed(view: str, table: sa.Table) -> sa.Select[Any]:
    derived = {}
    if "algorithm" in table.c and "unchecked" not in table.c:
        named = [table.c[name] for name in ("algorithm", "other") if name in table.c]
        derived["unchecked"] = sa.exists().where(
            configurations.c.sweep_id == table.c.sweep_id,
            configurations.c.unchecked > 0,
            # A row that names no algorithm is about all.
            table.c.algorithm.is_(None) | configurations.c.label.in_(named),
        )
    return _select(view, sweeps.join(table, table.c.sweep_id == sweeps.c.id), table, **derived)


_POINTS = (schema.points, schema.unchecked_points)
_OF_RUNS: dict[str, Any] = {
    "sweep_runs": _runs(),
    "sweep_points": sa.union_all(*(_of_members("sweep_points", table) for table in _POINTS)),
    "sweep_values": sa.union_all(*(rows for table in _POINTS for rows in _values(table))),
    "sweep_improvements": _of_members("sweep_improvements", schema.improvements),
}


def _view(name: str, declared: dict[str, str]) -> View:
    source = None if name in _OF_RUNS else schema.named(name.removeprefix("sweep_"))
    rows = _OF_RUNS[name] if source is None else _analysed(name, source)
    table = sa.table(name, *(sa.column(each.name, each.type) for each in rows.selected_columns))
    meanings = _DECLARED["shared"] | declared
    return View(declared["row"], {x.name: meanings[x.name] for x in table.c}, table, rows, source)


VIEWS = {name: _view(name, declared) for name, declared in _DECLARED["views"].items()}


def create_views(connection: sa.Connection) -> None:
    for name, view in VIEWS.items():
        rows = view.rows if view.source is None else view.rows.join(analyses, IS_CURRENT)
        sql = rows.compile(connection, compile_kwargs={"literal_binds": True})
        if connection.dialect.name == "sqlite":
            connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")
            connection.exec_driver_sql(f"CREATE VIEW {name} AS {sql}")
        else:  # dropping a view would take its grants along, or fail on a user's own views
            connection.exec_driver_sql(f"CREATE OR REPLACE VIEW {name} AS {sql}")
