"""Reads a sweep's stored analysis, a few rows at a time."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import fields
from functools import cached_property
from typing import Any

import pandas as pd
from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    Row,
    Select,
    Table,
    Text,
    cast,
    func,
    literal_column,
    select,
    text,
)

from storage.engine.database import Database
from storage.read.fronts import read_fronts
from storage.read.queries import frame
from storage.records import Configuration, Rows, stored_problem
from storage.schema import tables as schema
from storage.schema.views import OF_A_CASE, VIEWS, unchecked_algorithm
from storage.write.sweeps import find_sweep
from tsalbp_core.errors import InputError, unknown
from tsalbp_core.problem.problem import Problem

_OF_RUNS = ("sweep_runs", "sweep_points", "sweep_improvements")  # the other views are the analysis

Filter = str | int | Sequence[str] | None


class SweepReader:
    """A sweep and its last analysis as they stood at one moment.

    Unlike the views, this shows an analysis after further runs have ended, so that a report on a
    running sweep can be finished. `is_current` tells.
    """

    def __init__(self, connection: Connection, name: str | None) -> None:
        self._connection = connection
        self.sweep = find_sweep(connection, name)
        stored = connection.execute(self._of_sweep(schema.analyses)).first()
        # After another submission, an analysis may name instances and algorithms that are gone.
        fits = stored is not None and stored.methods["submitted_at"] == self.sweep.submitted_at
        self.analysis = stored if fits else None

    @property
    def is_current(self) -> bool:
        analysis = self.analysis
        if analysis is None or analysis.superseded:
            return False
        return bool(analysis.version == self.sweep.version)

    def _of_sweep(self, table: Table, *columns: Any) -> Select[Any]:
        return select(*columns or [table]).where(table.c.sweep_id == self.sweep.id)

    @cached_property
    def configurations(self) -> list[Configuration]:
        table = schema.configurations
        columns = [table.c[field.name] for field in fields(Configuration)]
        chosen = self._of_sweep(table, *columns).order_by(table.c.position)
        return [Configuration(**row) for row in self._connection.execute(chosen).mappings()]

    @cached_property
    def instances(self) -> list[str]:
        cases = schema.cases
        labels = self._of_sweep(cases, cases.c.label).order_by(cases.c.position)
        return list(self._connection.scalars(labels))

    def cases(self, instances: Sequence[str] | None = None) -> dict[str, Row[Any]]:
        """The problem, given reference point and ignored columns of some instances, or of all."""
        cases = schema.cases
        chosen = self._of_sweep(cases).order_by(cases.c.position)
        if instances is not None:
            chosen = chosen.where(cases.c.label.in_(instances))
        return {row.label: row for row in self._connection.execute(chosen)}

    def given_references(self) -> list[tuple[list[str], dict[str, float | str]]]:
        """The distinct pairs of an instance's objectives and its given reference point."""
        cases = schema.cases
        texts = (
            cast(part, Text) for part in (cases.c.problem["minimize"], cases.c.reference_point)
        )
        rows: Any = self._connection.execute(self._of_sweep(cases, *texts).distinct())
        return [(json.loads(objectives), json.loads(point)) for objectives, point in rows]

    def problem(self, instance: str) -> Problem:
        cases = schema.cases
        chosen = self._of_sweep(cases, cases, schema.instances.c.content)
        found = self._connection.execute(
            chosen.join_from(cases, schema.instances).where(cases.c.label == instance)
        ).first()
        if found is None:
            raise InputError(unknown("instance", instance, self.instances))
        return stored_problem(found.content, instance, found.problem, found)

    def rows(self, name: str, **filters: Filter) -> pd.DataFrame:
        """Rows of the analysis table behind `sweep_NAME`. A list filters for any of its items."""
        return self._rows(schema.metadata.tables[f"tsalbp_{name}"], filters)

    def tests(self, instance: str | None, indicator: str, **filters: Filter) -> pd.DataFrame:
        """An indicator's tests on one instance, or with None those over the instances."""
        # The + "" keeps SQLite to the index by instance: that by indicator reads all instances.
        is_wanted = schema.tests.c.indicator + "" == indicator
        return self._rows(schema.tests, {"instance": instance, **filters}, is_wanted)

    def _rows(
        self, table: Table, filters: Mapping[str, Filter], *conditions: ColumnElement[bool]
    ) -> pd.DataFrame:
        chosen = self._of_sweep(table, *(c for c in table.c if c.name != "sweep_id"))
        chosen = chosen.where(*conditions)
        for key, wanted in filters.items():
            column = table.c[key]
            chosen = chosen.where(
                column.in_(wanted) if isinstance(wanted, list) else column == wanted
            )
        found = self._frame(chosen)
        # Ordered here, since an ORDER BY would make SQLite pass over the index that fits.
        order = [column.name for column in _order(table)]
        numbers = [c.name for c in table.c if c.type.python_type is float]
        found = found.astype(dict.fromkeys(numbers, float))
        return found.sort_values(order, na_position="first", ignore_index=True)

    def points(self, instance: str) -> pd.DataFrame:
        """The fronts of an instance's analysed runs, under each of their labels."""
        measured = schema.indicators

        def rows_of(points: Table) -> Select[Any]:
            columns = [c for c in points.c if c.name != "assignment"]
            return (
                self._of_sweep(measured, *measured.c["algorithm", "seed"], *columns)
                .join_from(measured, points, points.c.run_id == measured.c.run_id)
                .where(measured.c.instance == instance)
                .order_by(*measured.c["algorithm", "seed"], points.c.position)
            )

        return read_fronts(self._connection, rows_of).rename(columns={"position": "point"})

    def mean_anytime(self, without: Sequence[str] = ()) -> pd.DataFrame:
        """HVR averaged over the instances but some, at the checkpoints that they all reached."""
        anytime = schema.anytime
        keys = anytime.c["algorithm", "unit", "spent"]
        instances = self._of_sweep(anytime, func.count(anytime.c.instance.distinct()))
        is_used = anytime.c.instance.not_in(without)
        return self._frame(
            self._of_sweep(anytime, *keys, func.avg(anytime.c.hvr).label("hvr"))
            .where(is_used)
            .group_by(*keys)
            .having(func.count() == self._connection.scalar(instances.where(is_used)))
            .order_by(*keys)
        )

    def view(self, view: str) -> Rows:
        """All of the sweep's rows of a view, read as they are asked for."""
        assert view in VIEWS
        if view in _OF_RUNS:
            whole = text(f"SELECT * FROM {view} WHERE sweep = :sweep")
            result = self._connection.execute(whole, {"sweep": self.sweep.name})
            return Rows(list(result.keys()), result)
        names = list(self._connection.execute(text(f"SELECT * FROM {view} WHERE 1 = 0")).keys())
        table = schema.metadata.tables[view.replace("sweep_", "tsalbp_")]
        columns = (self._column(table, name) for name in names[1:])
        chosen = self._of_sweep(table, *columns).select_from(table)
        order = (func.coalesce(x, "") if x.nullable else x for x in _order(table))
        found = self._connection.execute(chosen.order_by(*order))
        return Rows(names, ((self.sweep.name, *row) for row in found))

    def _column(self, table: Table, name: str) -> ColumnElement[Any]:
        """One of the table's view."""
        if name in table.c:
            return table.c[name]
        if name in OF_A_CASE:
            values = self._of_sweep(schema.cases, schema.cases.c[name])
            return values.where(schema.cases.c.label == table.c.instance).scalar_subquery()
        return literal_column(unchecked_algorithm(table, table.name))

    def assignments(self, instance: str) -> Iterator[Row[*tuple[Any, ...]]]:
        """Each point of an instance's runs: run_id, point, and the stations as JSON."""
        members, points = schema.members, schema.points
        run_ids = self._of_sweep(members, members.c.run_id).where(members.c.instance == instance)
        chosen = select(*points.c["run_id", "position", "assignment"])
        yield from self._connection.execute(
            chosen.where(points.c.run_id.in_(run_ids)).order_by(*points.primary_key)
        )

    def _frame(self, statement: Select[Any]) -> pd.DataFrame:
        return frame(self._connection.execute(statement))


def _order(table: Table) -> list[Column[Any]]:
    """The columns that give an analysis's rows one order, however many times it was updated."""
    keys = list(table.primary_key)[1:]
    return [table.c.instance, *keys] if table is schema.tests else keys


@contextmanager
def read_sweep(database: Database, name: str | None) -> Iterator[SweepReader]:
    with database.reading() as connection:
        yield SweepReader(connection, name)
