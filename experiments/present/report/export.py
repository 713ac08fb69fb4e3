"""A sweep's views, problems and assignments as files."""

import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from experiments.analysis.pipeline import analysed
from experiments.present.report.folder import OutputFolder, Written
from experiments.present.report.tables.problems import Fact, facts
from experiments.present.tabular import write_csv, write_json
from storage.engine.database import Location
from storage.read.sweep_reader import SweepReader
from storage.records import Rows
from storage.schema.views import VIEWS
from tsalbp_core.errors import InputError, unknown

_WRITERS = {"csv": write_csv, "json": write_json}


def write_export(
    sweep: str | None = None,
    out: str | os.PathLike[str] = "export",
    db: Location = None,
    *,
    form: Literal["csv", "json"] = "csv",
) -> Written:
    """Write a file of a sweep's rows for each view, one of its problems and one of its lines.

    An analysis that is out of date is redone first.

    Args:
        sweep: The sweep's name. It may be left out where the database has only one.
        out: The folder, which is made if need be. Files of the same names are replaced, all
            together.
        db: A path or a SQLAlchemy URL. The default is `TSALBP_DB`, or else `tsalbp.db`.
        form: `csv`, or `json` for a list of objects.

    Returns:
        A named pair: `files`, the paths written, and `warnings`, the analysis's reasons to
        distrust the comparison.

    Raises:
        InputError: There is no such database, sweep or form, or the folder cannot be written.

    Examples:
        >>> files, warnings = write_export("study", "export", db="results.db", form="json")
        >>> files[0].name, files[-1].name
        ('sweep_runs.json', 'assignments.json')
    """
    if form not in _WRITERS:
        raise InputError(unknown("format", form, _WRITERS))
    folder = OutputFolder(Path(out))
    with analysed(sweep, db) as reader, folder.drafting() as draft:
        others = {"problems": _problems(reader), "assignments": _assignments(reader, form)}
        for name in [*VIEWS, *others]:
            rows = reader.view(name) if name in VIEWS else others[name]
            with draft.place(f"{name}.{form}").open("w", encoding="utf-8", newline="") as file:
                _WRITERS[form](rows.columns, rows.values, file)
    assert reader.analysis is not None
    return Written(folder.files, reader.analysis.verdict["warnings"])


def _problems(reader: SweepReader) -> Rows:
    rows = ((case.label, *row) for case in reader.cases for row in facts(reader.problem(case)))
    return Rows(["instance", *Fact._fields], rows)


def _assignments(reader: SweepReader, form: str) -> Rows:
    """In JSON an object for each line; in CSV a row for each of its tasks."""
    lines = _lines(reader)
    if form == "json":
        return Rows(["instance", "run_id", "point", "assignment"], lines)
    tasks = ((*line[:-1], *task) for line in lines for task in line[-1].items())
    return Rows(["instance", "run_id", "point", "task", "station"], tasks)


def _lines(reader: SweepReader) -> Iterator[tuple[Any, ...]]:
    for case in reader.cases:
        ids = reader.problem(case).instance.ids
        for run_id, point, stations in reader.assignments(case.label):
            yield case.label, run_id, point, dict(zip(ids, json.loads(stations), strict=True))
