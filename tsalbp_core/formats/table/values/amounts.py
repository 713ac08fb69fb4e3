"""Each task's time and other amounts, from the columns that give them."""

from decimal import Decimal, localcontext
from typing import NamedTuple

from tsalbp_core.errors import InputError, listing
from tsalbp_core.formats.findings import UNIT_CHOICES, Findings, ask_for_unit
from tsalbp_core.formats.kinds import holding
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.roles.rows import Task, TaskColumns
from tsalbp_core.formats.table.values import numbers
from tsalbp_core.model.amounts import MAX_DECIMALS
from tsalbp_core.model.units import TIME_UNITS, Seconds, symbol

_Read = tuple[list[Decimal], Seconds | None]  # a column's numbers, and the seconds in their unit


class Figures(NamedTuple):
    amounts: dict[str, list[Decimal]]  # by kind; no time where that is the models' mean
    models: dict[int, list[Decimal]]  # by column
    limits: dict[int, list[Decimal]]
    time_unit: Seconds | None  # where the table or the user states it


def read_figures(
    table: Table, places: TaskColumns, tasks: list[Task], reading: Reading, findings: Findings
) -> Figures:
    """The time is the sum of its columns. It and each model's are multiplied by each factor."""
    columns = [*places.times, *places.figures.values(), *places.limits]
    cells = (task.row.at(column) for task in tasks for column in columns)
    likely = numbers.marks_shown(cells) or ({"point"} if table.sheet.delimiter == "," else set())
    stated = _unit_beside(table, places, tasks) or TIME_UNITS.get(reading.time_unit or "")

    def read(kind: str, column: int) -> _Read:
        entries = [
            numbers.Entry(task.row.number, task.id, task.row.at(column), column) for task in tasks
        ]
        modelled = kind == "time" and column in places.models
        if modelled or (kind == "time" and len(places.times) > 1):  # a task need not have each part
            entries = [
                e._replace(cell="0")
                if numbers.is_blank(e.cell) and (modelled or places.time(task.row))
                else e
                for e, task in zip(entries, tasks, strict=True)
            ]
        title = table.header.at(column)
        if kind in holding("factor") and "%" in title:
            entries = [
                e._replace(cell=f"{e.cell}%") if e.cell[-1:].isdigit() else e for e in entries
            ]
        noun = f"{kind if modelled else 'amount'} in {table.title(column)}"
        noun = noun if modelled or kind == "limit" else ""
        unit = stated if kind == "time" else None
        reader = numbers.Column(kind, title, table.sheet.label, findings, noun, unit=unit)
        return reader.read(entries, reading.decimal, likely), reader.seconds

    with localcontext(numbers.EXACT):
        parts, unit = _in_one_unit([read("time", column) for column in places.times], findings)
        figures = {kind: read(kind, column) for kind, column in places.figures.items()}
        for kind in holding("factor"):
            if kind in figures:
                factors = figures.pop(kind)[0]
                parts = [[t * x for t, x in zip(part, factors, strict=True)] for part in parts]
                findings.note(f"multiplied each time by its {kind}")
                if "deviation" in figures and not reading.names("deviation"):
                    option = table.option(places.figures["deviation"])
                    findings.fault(
                        "",
                        0,
                        f"the deviations may or may not include the {kind}; if they do, give "
                        f"--column deviation={option}, and otherwise mend them or give --ignore "
                        f"{option}",
                    )
        amounts = {kind: values for kind, (values, _) in figures.items()}
        if "deviation" in figures:
            amounts["deviation"] = _deviations(figures["deviation"], unit, findings)
        times = dict(zip(places.times, parts, strict=True))
        models = {i: _rounded(times.pop(i), tasks, findings) for i in places.models}
        if times:
            sums = [sum(row, Decimal(0)) for row in zip(*times.values(), strict=True)]
            amounts["time"] = _rounded(sums, tasks, findings)
    if models and (idle := [task.id for task in tasks if not places.time(task.row)]):
        findings.note(f"task {listing(idle)} has a time in no model, so it takes none")
    return Figures(amounts, models, {i: read("limit", i)[0] for i in places.limits}, unit)


def _unit_beside(table: Table, places: TaskColumns, tasks: list[Task]) -> Seconds | None:
    """The unit that a column gives every time. That column then counts as read."""
    for column, title in enumerate(table.header.cells):
        if column in table.ignored or not words.mentions(title, "unit"):
            continue
        units = {words.time_units().get(words.fold(task.row.at(column))) for task in tasks}
        if len(units) == 1 and (unit := units.pop()):
            if {words.unit_in(table.header.at(i)) for i in places.times} - {None, unit}:
                raise InputError(
                    f"{table}: column {table.title(column)} gives the times in {symbol(unit)}, "
                    "but their title has another unit; mend one of the two"
                )
            table.give(column, "unit")
            return unit
    return None


def _rounded(times: list[Decimal], tasks: list[Task], findings: Findings) -> list[Decimal]:
    rounded = list(map(numbers.round_off, times))
    rows = [task.row.number for task, a, b in zip(tasks, times, rounded, strict=True) if a != b]
    if rows:
        findings.note(f"rounded the time to {MAX_DECIMALS} decimals in row {listing(rows)}")
    return rounded


def _deviations(column: _Read, unit: Seconds | None, findings: Findings) -> list[Decimal]:
    """In the unit of the times."""
    deviations, own = column
    if own is None or own == unit:
        return deviations
    if unit is None:
        raise ask_for_unit("the column of deviations")
    findings.note(f"turned the deviations into {symbol(unit)}, as the times are")
    return [numbers.round_off(deviation * own / unit) for deviation in deviations]


def _in_one_unit(
    parts: list[_Read], findings: Findings
) -> tuple[list[list[Decimal]], Seconds | None]:
    """Columns of times, and their unit."""
    units = [unit for _, unit in parts]
    stated = set(filter(None, units))
    if stated and None in units:
        cause = "only some of the columns of times state a unit"
        text = f"{cause}; put it into each title, or give that of the others with --time-unit"
        findings.fault("", 0, text, question=cause, choices=UNIT_CHOICES)
    if len(stated) > 1:
        findings.note("the columns of times have different units, so they were turned into seconds")
        return [[time * (unit or 1) for time in times] for times, unit in parts], 1
    return [times for times, _ in parts], min(stated, default=None)
