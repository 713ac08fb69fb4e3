"""Which columns hold the times and the other numbers, and which only might."""

import re
from collections.abc import Sequence
from decimal import Decimal

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.formats.findings import Findings, stop
from tsalbp_core.formats.kinds import holding, kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import thresholds
from tsalbp_core.formats.table.cells.grid import counts_rows, is_blank
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import named_each
from tsalbp_core.formats.table.thresholds import MOST, NEARLY_ALL, SAMPLE
from tsalbp_core.formats.table.values.numbers import rough_value
from tsalbp_core.formats.table.words import group_of, title, unit_in
from tsalbp_core.model.amounts import MAX_DECIMALS

_MODEL_CODE = re.compile(r"(?<![^\W\d_])([^\W\d_]{1,3})[ _-]?\d+\W*$")  # the M of `Time M1`
_SHORT_FOR_TIME = re.compile(r"T\.?[A-Za-z]\.?")  # TA, TS and Tp are times in several languages


def times(table: Table, reading: Reading, findings: Findings) -> list[int]:
    """The columns that the user named, or else all that may hold the time."""
    if reading.names("time") or table.stations:
        return given(table, reading.names("time"), "time") or table.stations
    if not (titled := _with_numbers(table, "time")):  # its cells are reported one by one
        return table.columns("time")[:1]
    others = [i for i in table.columns("", "model") if _may_be_time(table, i, titled[0])]
    if len(titled) == 1 and titled[0] not in table.ignored and _add_up(table, others, titled[0]):
        findings.note(f"column {table.title(titled[0])} is the sum of its parts, so it was read")
        return titled
    if not (found := distinct(table, list({*titled, *others} - table.ignored))):
        raise stop("times_ignored", table)
    found = [i for i in found if any(_values(table, i))] or found[:1]
    if len(found) == 2:
        # A cycle time in the other unit is refused as too short, if the smaller unit is read.
        found.sort(key=lambda i: unit_in(table.header.at(i)) or 0)
        for source, copy in (found, found[::-1]):
            if _is_converted(table, source, copy):
                findings.note(f"column {table.title(copy)} has the same times in another unit")
                table.give(copy, "unit")
                return [source]
    if len(found) > 1:  # the user has to choose, so no column that could be meant may be missing
        found += [i for i in table.columns("") if _is_unknown_amount(table, i)]
    return distinct(table, found)


def figures(table: Table, reading: Reading, findings: Findings) -> dict[str, int]:
    """The column of each further kind of number that the table has."""
    found = {}
    for role in (role for role in holding("amount", "factor") if role != "time"):
        titled = _with_numbers(table, role)
        if reading.names(role):
            titled = titled or table.columns(role)
        elif kinds()[role].read_by_title:
            titled = [i for i in titled if not _numbers_places(table, i, findings)]
        else:
            # A deviation from a target may be negative, or a percentage. A standard one is neither.
            titled = [i for i in titled if kinds()[role].certain and _are_amounts(table, i)]
            titled = titled if len(titled) == 1 else []
        if len(titled := distinct(table, titled)) > 1:
            raise table.rivals(role, titled)
        if titled:
            found[role] = titled[0]
    return found


def given(table: Table, names: Sequence[str], role: str) -> list[int]:
    """The column that each of the user's names stands for."""
    chosen: list[int] = []
    for name, titled in zip(names, named_each(table.header.cells, names), strict=True):
        if not (found := distinct(table, titled)):
            raise InputError(unknown("column", name, table.header.filled), place=str(table))
        if len(found) > 1:
            raise table.rivals(role, found)
        if found[0] in chosen:
            raise stop("named_twice", table, title=table.title(found[0]), role=role)
        chosen += found
    return chosen


def distinct(table: Table, columns: list[int]) -> list[int]:
    """Some columns in their order, without those whose cells only repeat an earlier one's."""
    cells = {i: tuple(row.at(i) for row in table.rows if columns[1:]) for i in sorted(columns)}
    return sorted({own: column for column, own in reversed(cells.items())}.values())


def _values(table: Table, column: int) -> list[Decimal | None]:
    return [rough_value(row.at(column)) for row in table.rows]


def _varies(table: Table, column: int) -> bool:
    cells = table.cells(column)
    return len(set(cells)) > 1 and len(cells) > MOST * len(table.rows)


def _are_amounts(table: Table, column: int) -> bool:
    values = [rough_value(cell) for cell in table.cells(column) if not is_blank(cell)]
    return all(value is not None and value >= 0 for value in values)


def _with_numbers(table: Table, role: str) -> list[int]:
    """The columns with such a title. One without numbers, or about the whole line, is no rival."""

    def is_about_tasks(column: int) -> bool:
        groups = table.said(column).groups  # beside a `Time`, `Min` or `H` is no unit
        return "station" not in groups and groups != {"unit"} and _varies(table, column)

    titled = table.columns(role)
    filled = [i for i in titled if any(rough_value(c, role) is not None for c in table.cells(i))]
    filled = filled or [i for i in titled if any(cell[0].isdigit() for cell in table.cells(i))]
    if all(table.meanings[i].vague for i in filled):
        return filled
    return [i for i in filled if not table.meanings[i].vague or is_about_tasks(i)]


def _may_be_time(table: Table, column: int, time: int) -> bool:
    """Whether a column without a word for time may be a part of it, or another model's."""
    said, lead = table.said(column), table.said(time)
    cells = [cell for cell in table.cells(column)[:SAMPLE] if not is_blank(cell)]
    numbers = [value for value in map(rough_value, cells) if value is not None]
    if not said.text or len(numbers) < NEARLY_ALL * len(cells) or not any(numbers):
        return False
    kind, rest = said.hint
    if table.meanings[column].role == "model" or (kind and kind.rival):
        marks = kind is kinds()["model"] and (set(numbers) <= {0, 1} or not rest)
        return not marks and not {"other", "whole", "station"} & set(map(group_of, rest))
    if lead.has("partial") and _varies(table, column):
        return kind is None or said.has("partial")
    if kind or counts_rows(cells) or "other" in said.groups:
        return False
    # `Time model 1`, or a time that is followed by a word of the user's own: `Time Sedan`.
    groups = list(map(group_of, lead.words))
    own = "time" in groups and "" in groups[groups.index("time") :]
    of_model = lead.kind is kinds()["model"] or (own and not lead.kind and not unit_in(lead.text))
    if (of_model or _SHORT_FOR_TIME.fullmatch(said.text)) and _varies(table, column):
        return True
    codes = {
        match and match[1].lower() for match in map(_MODEL_CODE.search, (said.text, lead.text))
    }
    both = zip(_values(table, column), _values(table, time), strict=True)
    pairs = [(a, b) for a, b in both if a and b]
    close = sum(max(pair) <= thresholds.ALIKE_FACTOR * min(pair) for pair in pairs)
    is_alike = len(pairs) >= thresholds.FEWEST_ALIKE and close >= NEARLY_ALL * len(pairs)
    return is_alike or (len(codes) == 1 and None not in codes)


def _is_unknown_amount(table: Table, column: int) -> bool:
    """Whether a column has a number of its own for each task, under a title that says nothing."""
    said, cells = table.said(column), table.cells(column)
    if not said.text or said.kind or "other" in said.groups or counts_rows(cells):
        return False
    return _varies(table, column) and None not in map(rough_value, cells[:SAMPLE])


def _add_up(table: Table, parts: list[int], whole: int) -> bool:
    if len(parts) < 2 or any(table.said(i).kind is not kinds()["part"] for i in parts):
        return False
    rows = zip(*(_values(table, i) for i in (whole, *parts)), strict=True)
    gaps = (abs((total or 0) - sum(filter(None, own))) for total, *own in rows if any(own))
    return all(gap <= thresholds.ROUNDING for gap in gaps)


def _is_converted(table: Table, source: int, copy: int) -> bool:
    """Whether a column is another one in a second unit, as far as its decimals go."""
    own, other = (unit_in(table.header.at(i)) for i in (source, copy))
    rows = [row for row in table.rows if not any(title(cell).is_sum for cell in row.filled[:2])]
    pairs = [(rough_value(row.at(source)), rough_value(row.at(copy))) for row in rows]
    if not own or not other or own == other or any((a is None) != (b is None) for a, b in pairs):
        return False
    decimals = max((-int(b.as_tuple().exponent) for _, b in pairs if b is not None), default=0)
    error = Decimal(10) ** -min(decimals, MAX_DECIMALS) / 2
    return all(abs(Decimal(a or 0) * own / other - (b or 0)) <= error for a, b in pairs)


def _numbers_places(table: Table, column: int, findings: Findings) -> bool:
    """Whether an `Area` numbers the places where tasks are done, and gives no sizes."""
    said, cells = table.said(column), table.cells(column)
    sizes = [word for word in said.words if group_of(word) == "area"]
    if not all(map(str.isdigit, cells)) or sizes not in (["area"], ["areas"]):
        return False
    few = len(set(cells)) <= NEARLY_ALL * len(cells)
    placed = few and said.has("place") and not re.search(r"[(\[]", said.text)
    if found := bool(placed or said.groups & {"id", "index"}):
        findings.note(
            f"column {table.title(column)} seems to number places, so it was not read as areas; "
            "name it as the column of areas to change that"
        )
    return found
