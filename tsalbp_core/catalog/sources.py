"""An instance from what the user names: a file, or an entry of the catalogue."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, Self

from tsalbp_core.catalog.public import entries, fetch, has_made_up_areas, not_found
from tsalbp_core.errors import InputError, located
from tsalbp_core.formats import read_instance, with_stated
from tsalbp_core.formats.assignment import Assignment, read_assignment
from tsalbp_core.formats.reading import Dash, DecimalMark, Reading
from tsalbp_core.formats.resources import Titled, restated
from tsalbp_core.formats.table.understanding import Understanding
from tsalbp_core.formats.text import File
from tsalbp_core.formats.typed import typed_demands, typed_maxima, typed_time
from tsalbp_core.model.amounts import Number
from tsalbp_core.model.instance import Instance, Order
from tsalbp_core.model.units import TimeUnit


class Readings(NamedTuple):
    """How the file of tasks is read, and how that of today's line is."""

    own: Reading
    today: Reading
    assumed: Sequence[str]  # notes on the options

    @classmethod
    def of(
        cls,
        own: Reading,
        models: Titled | None,
        limits: Titled | None,
        today_sheet: str | None,
        today_columns: Mapping[str, str | Sequence[str]] | None,
    ) -> Self:
        demands, assumed = typed_demands(models, own.decimal)
        today = Reading.of(today_sheet, today_columns, dash=own.dash, encoding=own.encoding)
        return cls(own.with_resources(demands, typed_maxima(limits, own.decimal)), today, assumed)

    def instance(
        self,
        file: File,
        today: File | None = None,
        *,
        same: bool = False,
        seen: Understanding | None = None,
    ) -> Instance:
        """`same` says that the two files are one. `seen` is filled in as a table is read."""
        instance = read_instance(file, self.own, seen)
        if self.assumed:
            instance = replace(instance, notes=(*instance.notes, *self.assumed))
        if today is not None:
            theirs = replace(self.today, edits=self.own.edits) if same else self.today
            return _with_today(instance, today, theirs, self.own if same else None)
        if self.today.sheets or self.today.columns:
            raise InputError(
                "a sheet or a column of today's line is named; give its file with --from"
            )
        return instance


def load_instance(
    source: str | os.PathLike[str],
    *,
    folder: Path = Path(),
    sheet: str | Sequence[str] | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    decimal: DecimalMark | None = None,
    dash: Dash | None = None,
    encoding: str | None = None,
    arcs: str | os.PathLike[str] | None = None,
    ignore: str | Sequence[str] | None = None,
    models: Mapping[str, Number | None] | Sequence[str] | None = None,
    limits: Mapping[str, Number] | Sequence[str] | None = None,
    today: str | os.PathLike[str] | Mapping[Any, int] | None = None,
    today_sheet: str | None = None,
    today_columns: Mapping[str, str | Sequence[str]] | None = None,
    order: Order | None = None,
    time_unit: TimeUnit | None = None,
) -> Instance:
    """Read an instance from a file, or from the catalogue of public benchmarks.

    Args:
        source: A path or a catalogue name. Either may end in a cycle time, as in `"arc111@5755"`.
            A catalogue file is downloaded once, and gets its times reversed as areas if it has
            none.
        folder: Where relative paths start.
        sheet: The sheet to read, by name or number; or two, for the tasks and their precedences.
        columns: A title, a letter or `"none"` for each kind of column that the reader should not
            find by itself, as in `{"time": "Model 2"}`. A list of times is added up.
        decimal: `"point"` or `"comma"`, where a number such as 1,234 could be either.
        dash: `"list"` or `"range"`: whether 3-5 is the tasks 3 and 5, or 3 to 5.
        encoding: A text file's code page, such as `"cp1250"`.
        arcs: A second file, with the precedences.
        ignore: The titles of columns and sheets to leave out.
        models: The columns of the product models' times, each with its demand, as in
            `{"Sedan": 30, "Coupe": 10}`. In a list of titles, the demands are equal. A task's time
            is then the demand-weighted mean, and a blank is 0.
        limits: Columns of further resources, each with the most that a station may take, as in
            `{"Risk": 12}`.
        today: The line that runs today, from which moves are counted: a file that gives each task
            a station, which may be `source` itself, or the stations' numbers by task id.
        today_sheet: The sheet to read in that file.
        today_columns: Its columns of `"task"` and `"station"`, as `columns` names them.
        order: For a table without precedences: `"rows"` if each task follows the one above it, or
            `"any"`. Such a table cannot be solved without it.
        time_unit: `"s"`, `"min"`, `"h"` or `"tmu"`, where the file does not state the times' unit.

    Returns:
        The instance. Its `notes` say how the file was understood.

    Raises:
        InputError: If the file cannot be read, has errors, can be read in two ways, or has a
            column that would change the answer. The message names the option that decides.

    Examples:
        >>> _ = Path("fan.csv").write_text("Task;Time;Pred;Side\\nA;4,5;;L\\nB;3;A;R\\n")
        >>> instance = load_instance("fan.csv@10")
        >>> instance.ids, instance.times.total, instance.cycle_time, instance.ignored
        (('A', 'B'), Decimal('7.5'), Decimal('10'), ('Side',))
    """
    second = None if arcs is None else folder / Path(arcs).expanduser()
    reading = Reading.of(sheet, columns, decimal, dash, encoding, second, ignore, order, time_unit)
    readings = Readings.of(reading, models, limits, today_sheet, today_columns)
    name, cycle_time = split_source(os.fspath(source), folder)
    own = find_file(name, folder)
    if isinstance(today, str | os.PathLike):
        path = folder / Path(today).expanduser()
        instance = readings.instance(own, path, same=is_same(path, own))
    else:
        instance = readings.instance(own)
        instance = instance if today is None else instance.with_today(today)
    if not _is_file(folder, name):
        instance = replace(instance, name=name)
        instance = instance.with_areas("reversed") if has_made_up_areas(name) else instance
    if cycle_time is None:
        return instance
    with located(source):
        instance, limit = typed_time(instance, cycle_time, "the cycle time after @", decimal)
    return replace(instance, name=f"{instance.name}@{cycle_time}", cycle_time=limit)


def find_file(name: str, folder: Path = Path()) -> Path:
    """The user's file of this name, or else the catalogue's, which is downloaded once."""
    if _is_file(folder, name):
        return folder / Path(name).expanduser()
    if name.lower() in entries():
        return fetch(name.lower())
    raise InputError(not_found(name, folder))


def with_options(
    instance: Instance,
    models: Titled | None,
    limits: Titled | None,
    today: str | os.PathLike[str] | Mapping[Any, int] | None,
    order: Order | None = None,
    time_unit: TimeUnit | None = None,
) -> Instance:
    """What those arguments of `load_instance` mean for an instance that has been read already."""
    instance = with_stated(instance, order, time_unit)
    instance = restated(instance, typed_demands(models)[0], typed_maxima(limits))
    if isinstance(today, str | os.PathLike):
        return _with_today(instance, Path(today).expanduser(), Reading(), None)
    return instance if today is None else instance.with_today(today)


def _with_today(instance: Instance, path: File, reading: Reading, own: Reading | None) -> Instance:
    """`own` says how the instance was read, where it came from the same file."""
    try:
        line = read_line(path, instance, reading, own, places=True)
    except InputError as error:
        cure = str(error).replace(" --column ", " --from-column ")
        raise InputError(cure.replace(" --sheet", " --from-sheet")) from None
    instance = line.no_longer_ignored(instance) if own else instance
    with located(path):
        instance = instance.with_today(dict(zip(instance.ids, line.stations, strict=True)))
    return replace(instance, notes=tuple(dict.fromkeys((*instance.notes, *line.notes))))


def read_line(
    path: File, instance: Instance, reading: Reading, own: Reading | None, *, places: bool
) -> Assignment:
    """A line's stations. In the instance's own file, what the user said of that holds too."""
    if own and own.names("station"):
        named = {role: own.names(role) for role in ("task", "station") if own.names(role)}
        sheets = reading.sheets or own.sheets
        reading = replace(reading, sheets=sheets, columns={**named, **reading.columns})
    elif own and own.sheets and not reading.sheets:
        with suppress(InputError):  # the stations may be on a sheet of their own
            chosen = replace(reading, sheets=own.sheets)
            return read_assignment(path, instance, chosen, places=places)
    return read_assignment(path, instance, reading, places=places)


def is_same(path: Path, other: Path | None) -> bool:
    return other is not None and path.exists() and other.exists() and path.samefile(other)


def split_source(text: str, folder: Path) -> tuple[str, str | None]:
    """`arc111@5755` as its name and its cycle time. An @ that is part of a path stays in it."""
    name, at, cycle_time = text.rpartition("@")
    if not at or _is_file(folder, text) or re.search(r"[/\\]|\.[A-Za-z]", cycle_time):
        return text, None
    return name, cycle_time


def _is_file(folder: Path, name: str) -> bool:
    try:
        path = folder / Path(name).expanduser()
        return path.exists() and not path.is_dir()
    except (OSError, RuntimeError):  # a name too long for a path, or an unknown user's home
        return False
