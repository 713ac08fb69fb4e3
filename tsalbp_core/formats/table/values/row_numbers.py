"""Precedences that name tasks by the numbers of their rows, as project planners do."""

import re

from tsalbp_core.errors import InputError
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.roles.rows import Task
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE
from tsalbp_core.formats.table.values.arcs import Reader, Source
from tsalbp_core.formats.table.values.ids import Ids, share_known
from tsalbp_core.model import precedence

_FROM_ONE, _FROM_ZERO = "the first task is 1", "the first task is 0"


def are_used(cells: list[str], sources: list[Source]) -> bool:
    """Whether the precedences are numbers, and most of them are not among these ids."""
    listed = [cell for source in sources for cell in source.cells()]
    known = share_known(Ids(cells, "list"), listed)
    named = [task for cell in listed[:SAMPLE] for task in Ids([]).read(cell).unknown]
    numeric = all(re.fullmatch(r"[\d.~-]*\d(FS)?", task) for task in named)
    return known is not None and known < MOST and numeric


def add_ids(table: Table, times: list[int], findings: Findings) -> int:
    """Number the rows that have a time in a column of their own, and give its position."""
    column, count = table.width, 0
    for position, row in enumerate(table.rows):
        label = next((cell for cell in row.filled if words.is_total(cell)), "")
        if not label and any(map(row.at, times)):
            label = str(count := count + 1)
        cells = [*row.cells, *[""] * (column - len(row.cells)), label]
        table.rows[position] = Record(row.number, cells)
    table.give(column, "numbering")
    findings.note("no column gives each task an id of its own, so the tasks were numbered from 1")
    return column


def numbering(
    table: Table, tasks: list[Task], sources: list[Source], ids: Ids, findings: Findings
) -> Ids:
    """The tasks under the one way of counting rows with which every precedence is valid."""
    position = {id(row): n for n, row in enumerate(table.rows, start=1)}
    ways = {
        _FROM_ONE: range(1, len(tasks) + 1),
        _FROM_ZERO: range(len(tasks)),
        "every row under the header counts, from 1": [position[id(task.row)] for task in tasks],
        "they are the file's own row numbers": [task.row.number for task in tasks],
    }
    aliases = [] if any(map(str.isdigit, ids.ids)) else ids.ids
    options = {
        way: Ids(map(str, numbers), ids.dash).with_aliases(aliases) for way, numbers in ways.items()
    }
    valid: dict[frozenset[precedence.Arc], str] = {}
    for way, option in options.items():
        arcs = _arcs(option, tasks, sources)
        # Counting from 0 is ruled out unless something follows task 0, as 0 may mean none.
        if arcs and (way != _FROM_ZERO or any(0 in arc for arc in arcs)):
            valid.setdefault(arcs, way)
    # If 0 did mean none, the first task would have it too, and be its own predecessor.
    valid = {arcs: way for arcs, way in valid.items() if way == _FROM_ZERO} or valid
    valid = {arcs: way for arcs, way in valid.items() if all(i < j for i, j in arcs)} or valid
    if len(valid) > 1:
        raise InputError(
            f"{table}: the precedences are row numbers, but it is unclear whether "
            f"{' or '.join(valid.values())}; add a column that numbers the tasks"
        )
    way = next(iter(valid.values()), _FROM_ONE)
    if valid:
        findings.note(f"the precedences name tasks by their row numbers: {way}")
    elif options[way].ids != ids.ids:
        findings.fault(
            "", 0, f"the precedences name no ids, so they were tried as row numbers: {way}"
        )
    return options[way]


def _arcs(ids: Ids, tasks: list[Task], sources: list[Source]) -> frozenset[precedence.Arc]:
    """The precedences, or none where they have a fault."""
    findings = Findings()
    arcs = [arc for source in sources for arc in Reader(source, ids, findings).read(tasks)]
    try:
        findings.raise_faults()
    except InputError:
        return frozenset()
    return frozenset() if precedence.find_cycle(len(tasks), arcs) else frozenset(arcs)
