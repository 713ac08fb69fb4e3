"""What an analysis reads, and where its tables are kept."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from sqlalchemy import (
    Connection,
    Row,
    Select,
    Table,
    Text,
    bindparam,
    case,
    cast,
    delete,
    false,
    func,
    insert,
    select,
    update,
)

from storage.engine.columns import read_compact, read_numbers, write_columns
from storage.engine.database import Database, batches, now
from storage.read.queries import frame
from storage.records import Columns, stored_problem
from storage.schema import tables as schema
from storage.write.sweeps import find_sweep
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem

_MACHINE = ("host", "cpu_model", "versions")
_POINT = ("run_id", "position", *OBJECTIVES)
_OF_A_LINE = ("efficiency", "smoothness", "optimal", "lower_bound")


def _table(name: str) -> Table:
    return schema.metadata.tables[f"tsalbp_{name}"]


class Snapshot:
    """A sweep as it stood at one moment, however many runs end while it is read."""

    def __init__(self, connection: Connection, name: str | None) -> None:
        self._connection = connection
        self.sweep = find_sweep(connection, name)
        self.cases = self._in_order(schema.cases)
        self.configurations = self._in_order(schema.configurations)
        self.analysis = _stored_analysis(connection, self.sweep.id)
        self._statements: dict[tuple[str, ...], Select[Any]] = {}

    def _in_order(self, table: Table) -> list[Row[Any]]:
        rows = select(table).where(table.c.sweep_id == self.sweep.id).order_by(table.c.position)
        return list(self._connection.execute(rows))

    def content(self, digest: str) -> str:
        """An instance as it is stored."""
        content = select(schema.instances.c.content).filter_by(digest=digest)
        return str(self._connection.execute(content).scalar_one())

    def problem(self, of: Row[Any]) -> Problem:
        """That of one of `cases`."""
        return stored_problem(self.content(of.instance_digest), of.label, of.problem, of)

    def runs(self) -> pd.DataFrame:
        """By instance, algorithm and seed, with texts as categories.

        `loss` is the error of a run from whose worker no answer came. `goals` is a JSON list, and
        missing where there are none. `measured` is whether it is known if the run was `starved`.
        """
        members, runs, machines = schema.members, schema.runs, schema.machines
        chosen = select(
            *members.c["run_id", "instance", "algorithm", "seed"],
            *runs.c["status", "complete", "seconds", "cpu_seconds", "evaluations"],
            *runs.c["revision", "published", "machine_id", "finished_at"],
            func.coalesce(runs.c.starved, false()).label("starved"),
            runs.c.starved.is_not(None).label("measured"),
            case((runs.c.machine_id.is_(None), runs.c.error)).label("loss"),
            cast(runs.c.params["goals"], Text).label("goals"),
        ).join_from(members, runs)
        kinds: dict[str, Any] = {"run_id": np.int64, "seed": np.int64}
        kinds |= dict.fromkeys(("complete", "published", "starved", "measured"), bool)
        found = read_compact(
            self._connection, chosen.where(members.c.sweep_id == self.sweep.id), kinds
        )
        # Sorted here, since PostgreSQL's order of texts depends on the server's language.
        order = np.lexsort([found["seed"], found["algorithm"].codes, found["instance"].codes])
        for name, values in found.items():
            found[name] = values[order]
        goals = found["goals"]
        lists = [x for x in goals.categories if x.startswith("[") and json.loads(x)]
        found["goals"] = goals.set_categories(pd.Index(lists, dtype=object))
        known = frame(self._connection.execute(select(machines).order_by(machines.c.id)))
        places = pd.Index(known["id"], dtype=float).get_indexer(found.pop("machine_id"))
        for name in _MACHINE:
            found[name] = pd.Categorical(known[name].astype(object)).take(places, allow_fill=True)
        return pd.DataFrame(found, copy=False)

    def points(self, instance: str, *, published: bool) -> Columns:
        """The fronts of an instance's runs, in the order of run_id, without their assignments.

        With `published` they include `unchecked` points, which have NaN for all that is unknown.
        """
        found = self._of_runs(schema.points, instance, *_POINT, *_OF_A_LINE)
        found["unchecked"] = np.zeros(len(found["run_id"]))
        if published:
            others = self._of_runs(schema.unchecked_points, instance, *_POINT)
            blank = np.full(len(others["run_id"]), np.nan)
            others["unchecked"] = np.ones(len(blank))
            found = {name: np.append(x, others.get(name, blank)) for name, x in found.items()}
            order = np.lexsort([found["position"], found["run_id"]])
            found = {name: values[order] for name, values in found.items()}
        found |= {name: found[name].astype(int) for name in ("run_id", "position")}
        return found | {name: found[name] == 1 for name in ("optimal", "unchecked")}

    def improvements(self, instance: str, objectives: Iterable[str]) -> Columns:
        names = ("run_id", "seconds", "evaluations", *objectives)
        return self._of_runs(schema.improvements, instance, *names)

    def _of_runs(self, table: Table, instance: str, *names: str) -> Columns:
        if (key := (table.name, *names)) not in self._statements:
            members, runs = schema.members, schema.runs
            run_ids = select(members.c.run_id)
            run_ids = run_ids.filter_by(sweep_id=self.sweep.id, instance=bindparam("label"))
            run_ids = run_ids.join_from(members, runs).where(runs.c.starved.is_not(True))
            rows = select(*table.c[names]).where(table.c.run_id.in_(run_ids))
            self._statements[key] = rows.order_by(*table.primary_key)
        return read_numbers(self._connection, self._statements[key], {"label": instance})

    def overviews(self) -> Iterator[Row[*tuple[Any, ...]]]:
        """What the stored analysis keeps of each instance: its label, fingerprint and overview."""
        table = schema.overviews
        chosen = select(*table.c["instance", "fingerprint", "content"])
        yield from self._connection.execute(
            chosen.filter_by(sweep_id=self.sweep.id), execution_options={"stream_results": True}
        )

    def stored_rows(self, name: str, instance: str) -> Columns:
        """An instance's rows in a table of the stored analysis."""
        table = _table(name)
        names = [column.name for column in table.c if column.name not in ("sweep_id", "instance")]
        chosen = select(*table.c[tuple(names)]).filter_by(sweep_id=self.sweep.id, instance=instance)
        rows = self._connection.execute(chosen).all()
        if table is schema.tests:
            rows = sorted(rows, key=attrgetter("position"))
        return {name: [row[place] for row in rows] for place, name in enumerate(names)}


@contextmanager
def snapshot(database: Database, name: str | None) -> Iterator[Snapshot]:
    with database.reading() as connection:
        yield Snapshot(connection, name)


def _stored_analysis(connection: Connection, sweep_id: int) -> Row[Any] | None:
    """What tells it from any other analysis of the sweep."""
    chosen = select(*schema.analyses.c["version", "analysed_at"]).filter_by(sweep_id=sweep_id)
    return connection.execute(chosen).first()


class Analysis(NamedTuple):
    """A snapshot's analysis, as changes to the one that was stored."""

    documents: Mapping[str, Mapping[str, Any]]  # the settings, the verdict and the methods
    overall: Mapping[str, pd.DataFrame]  # the rows that belong to no one instance, by table
    kept: Collection[str]  # the instances whose stored rows stay, unless `parts` has that table
    parts: Iterable[tuple[str, Mapping[str, Columns]]]  # an instance, and its rows by table


def save(database: Database, of: Snapshot, analysis: Analysis) -> bool:
    """Store an analysis, whole or not at all, unless one of a later state of the sweep is stored.

    Returns False, and changes nothing, if it keeps rows of an analysis that was replaced meanwhile.
    """
    analyses, tests, sweep = schema.analyses, schema.tests, of.sweep
    with database.writing() as connection:
        stored = _stored_analysis(connection, sweep.id)
        if stored is not None and stored.version > sweep.version:
            return True
        if analysis.kept and stored != of.analysis:
            return False
        row = {"version": sweep.version, "analysed_at": now(connection), **analysis.documents}
        row["superseded"] = False
        if analysis.kept:
            connection.execute(update(analyses).filter_by(sweep_id=sweep.id).values(row))
            _delete_outdated(connection, sweep.id, analysis.kept)
        else:
            connection.execute(delete(analyses).filter_by(sweep_id=sweep.id))
            connection.execute(insert(analyses).values(sweep_id=sweep.id, **row))
        # A test's position only keeps the order within its instance, or among those over all.
        last = connection.scalar(select(func.max(tests.c.position)).filter_by(sweep_id=sweep.id))
        free = 0 if last is None else last + 1

        def write(name: str, rows: Columns, **shared: str) -> None:
            nonlocal free
            if name == "tests":
                rows = rows | {"position": np.arange(free, free := free + len(rows["test"]))}
            write_columns(connection, _table(name), rows, sweep_id=sweep.id, **shared)

        for instance, tables in analysis.parts:
            for name, rows in tables.items():
                if instance in analysis.kept:
                    old = delete(_table(name)).filter_by(sweep_id=sweep.id, instance=instance)
                    connection.execute(old)
                write(name, rows, instance=instance)
        for name, table in analysis.overall.items():
            write(name, {str(column): table[column].to_numpy() for column in table})
    return True


def _delete_outdated(connection: Connection, sweep_id: int, kept: Collection[str]) -> None:
    stored = connection.scalars(select(schema.overviews.c.instance).filter_by(sweep_id=sweep_id))
    outdated = [instance for instance in stored if instance not in kept]
    for table in schema.ANALYSIS_TABLES:
        rows = delete(table).filter_by(sweep_id=sweep_id)
        if "instance" not in table.c:
            connection.execute(rows)
            continue
        if table.c.instance.nullable:
            connection.execute(rows.filter_by(instance=None))
        for batch in batches(outdated):
            connection.execute(rows.where(table.c.instance.in_(batch)))
