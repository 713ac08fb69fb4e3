"""All that is stored of a sweep's runs, as replay and a bundle read it."""

import itertools
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from sqlalchemy import Row, Table, select

from storage.engine.database import Database
from storage.read.stored_sweep import StoredSweep
from storage.schema import tables as schema
from storage.write.sources import StoredSource, read_source

SEAL = "seal"  # among the settings of a bundle's sweep: hashes of what was exported


class StoredResult(NamedTuple):
    run: Row[Any]  # of `runs`, with the sweep's `instance`, `label` and `member_seed`
    points: list[Row[Any]]
    improvements: list[Row[Any]]
    unchecked: Sequence[Row[Any]] = ()  # of a published run

    @property
    def all_points(self) -> list[Row[Any]]:
        return sorted([*self.points, *self.unchecked], key=attrgetter("position"))


class Archive(StoredSweep):
    def source(self, configuration: Row[Any]) -> StoredSource | None:
        return read_source(self._connection, configuration.plugin)

    def members(self, instance: str) -> list[Row[Any]]:
        """An instance's runs, under each of their labels."""
        members, runs = schema.members, schema.runs
        place = (
            members.c.instance,
            members.c.algorithm.label("label"),
            members.c.seed.label("member_seed"),
        )
        chosen = select(runs, *place).join_from(members, runs).order_by(*place)
        own = (members.c.sweep_id == self.sweep.id) & (members.c.instance == instance)
        return list(self._connection.execute(chosen.where(own)))

    def runs(self) -> Iterator[Row[Any]]:
        return (run for case in self.cases for run in self.members(case.label))

    def results(self, instance: str) -> Iterator[StoredResult]:
        tables = (schema.points, schema.improvements, schema.unchecked_points)
        by_run = [self._by_run(table, instance) for table in tables]
        for run in self.members(instance):
            yield StoredResult(run, *(rows.get(run.id, []) for rows in by_run))

    def _by_run(self, table: Table, instance: str) -> dict[int, list[Row[Any]]]:
        found = self._connection.execute(self._of_runs(table), {"label": instance})
        groups = itertools.groupby(found, attrgetter("run_id"))
        return {run_id: list(rows) for run_id, rows in groups}


archive = Archive.open


def read_result(database: Database, run: Row[Any]) -> StoredResult:
    """Of one of `Archive.members`."""
    with database.reading() as connection:
        points, improvements = (
            list(connection.execute(select(t).filter_by(run_id=run.id).order_by(t.c.position)))
            for t in (schema.points, schema.improvements)
        )
    return StoredResult(run, points, improvements)
