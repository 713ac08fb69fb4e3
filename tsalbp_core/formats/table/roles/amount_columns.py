"""Which columns hold the times and the other numbers, and which only might."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.kinds import holding, kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import named
from tsalbp_core.formats.table.roles.columns import counts_rows, refuse_rivals
from tsalbp_core.formats.table.thresholds import (
    ALIKE_FACTOR,
    FEWEST_ALIKE,
    MOST,
    NEARLY_ALL,
    ROUNDING,
    SAMPLE,
)
from tsalbp_core.formats.table.values.numbers import is_blank, rough_value
from tsalbp_core.model.amounts import MAX_DECIMALS

_MODEL_CODE = re.compile(r"(?<![^\W\d_])([^\W\d_]{1,3})[ _-]?\d+\W*$")  # the M of `Time M1`
_SHORT_FOR_TIME = re.compile(r"T\.?[A-Za-z]\.?")  # TA, TS and Tp are times in several languages


def time_columns(table: Table, reading: Reading, findings: Findings) -> list[int]:
    """The columns that the user named, or else all that may hold the time."""
    if reading.names("time"):
        return _named(table, reading.names("time"), "time")
    if table.stations:
        return table.stations
    titled = _with_numbers(table, "time")
    if not titled:  # its cells are reported one by one
        return table.columns("time")[:1]
    untitled = [i for i in range(len(table.meanings)) if _may_be_time(table, i, titled[0])]
    if len(titled) == 1 and titled[0] not in table.ignored and _add_up(table, untitled, titled[0]):
        findings.note(f"column {table.title(titled[0])} is the sum of its parts, so it was read")
        return titled
    found = _distinct(table, [i for i in sorted(titled + untitled) if i not in table.ignored])
    if not found:
        raise InputError(f"{table}: every column of times is ignored; name one with --column time=")
    found = [i for i in found if any(_values(table, i))] or found[:1]
    if len(found) == 2:
        # A cycle time in the other unit is refused as too short, if the smaller unit is read.
        found = sorted(found, key=lambda i: words.unit_in(table.header.at(i)) or 0)
        for source, copy in (found, found[::-1]):
            if _is_converted(table, source, copy):
                findings.note(f"column {table.title(copy)} has the same times in another unit")
                table.give(copy, "unit")
                return [source]
    if len(found) > 1:  # the user has to choose, so no column that could be meant may be missing
        found += [i for i in range(len(table.meanings)) if _is_unknown_amount(table, i)]
    return _distinct(table, sorted(set(found)))


def _is_converted(table: Table, source: int, copy: int) -> bool:
    """Whether a column is another one in a second unit, as far as its decimals go."""
    own, other = (words.unit_in(table.header.at(i)) for i in (source, copy))
    rows = [row for row in table.rows if not any(map(words.is_sum, row.filled[:2]))]
    pairs = [(rough_value(row.at(source)), rough_value(row.at(copy))) for row in rows]
    if not own or not other or own == other or any((a is None) != (b is None) for a, b in pairs):
        return False
    decimals = max((-int(b.as_tuple().exponent) for _, b in pairs if b is not None), default=0)
    error = Decimal(10) ** -min(decimals, MAX_DECIMALS) / 2
    return all(abs(Decimal(a or 0) * own / other - (b or 0)) <= error for a, b in pairs)


def _is_unknown_amount(table: Table, column: int) -> bool:
    """Whether a column has a number of its own for each task, under a title that says nothing."""
    title, cells = table.header.at(column), table.cells(column)
    if not title or table.meanings[column].role or words.unread_kind(title)[0]:
        return False
    if "other" in map(words.group_of, words.split(title)) or counts_rows(cells):
        return False
    return _varies(table, column) and None not in map(rough_value, cells[:SAMPLE])


def figure_columns(table: Table, reading: Reading, findings: Findings) -> dict[str, int]:
    """The column of each further kind of number that the table has."""
    found = {}
    for role in holding("amount", "factor"):
        kind = kinds()[role]
        if role == "time" or not (kind.read_by_title or kind.certain or reading.names(role)):
            continue
        titled = _with_numbers(table, role)
        if reading.names(role):
            titled = titled or table.columns(role)
        elif role == "area":
            titled = [i for i in titled if not _holds_places(table, i, findings)]
        else:
            titled = [i for i in titled if _holds_deviations(table, i)]
            titled = titled if len(titled) == 1 else []
        if len(titled := _distinct(table, titled)) > 1:
            refuse_rivals(table, role, titled)
        if titled:
            found[role] = titled[0]
    return found


def resource_columns(table: Table, given: Mapping[str, Decimal], role: str) -> dict[int, Decimal]:
    """The number that the user gave for each model or limit, by its column."""
    return dict(zip(_named(table, list(given), role), given.values(), strict=True))


def _named(table: Table, names: Sequence[str], role: str) -> list[int]:
    chosen: list[int] = []
    for name in names:
        if not (found := _distinct(table, named(table.header.cells, name))):
            raise InputError(f"{table}: {unknown('column', name, table.header.filled)}")
        if len(found) > 1:
            refuse_rivals(table, role, found)
        if found[0] in chosen:
            raise InputError(
                f"{table}: column {table.title(found[0])} is named twice as the {role}"
            )
        chosen += found
    return chosen


def _holds_deviations(table: Table, column: int) -> bool:
    """A deviation from a target may be negative, or a percentage. A standard one is neither."""
    values = [rough_value(cell) for cell in table.cells(column) if not is_blank(cell)]
    return all(value is not None and value >= 0 for value in values)


def _with_numbers(table: Table, role: str) -> list[int]:
    """The columns with such a title. One without numbers, or about the whole line, is no rival."""
    titled = table.columns(role)
    filled = [i for i in titled if any(rough_value(c, role) is not None for c in table.cells(i))]
    filled = filled or [i for i in titled if any(cell[0].isdigit() for cell in table.cells(i))]
    if all(table.meanings[i].vague for i in filled):
        return filled
    return [i for i in filled if not table.meanings[i].vague or _is_about_tasks(table, i)]


def _distinct(table: Table, columns: list[int]) -> list[int]:
    if len(columns) < 2:
        return columns
    return sorted({tuple(row.at(i) for row in table.rows): i for i in columns[::-1]}.values())


def _values(table: Table, column: int) -> list[Decimal | None]:
    return [rough_value(row.at(column)) for row in table.rows]


def _varies(table: Table, column: int) -> bool:
    cells = table.cells(column)
    return len(set(cells)) > 1 and len(cells) > MOST * len(table.rows)


def _is_about_tasks(table: Table, column: int) -> bool:
    """Whether a column could be about single tasks, unlike a cycle time or a station's load."""
    groups = set(map(words.group_of, words.split(table.header.at(column))))
    if "station" in groups or groups == {"unit"}:  # beside a `Time`, `Min` or `H` is no unit
        return False
    return _varies(table, column)


def _may_be_time(table: Table, column: int, time: int) -> bool:
    """Whether a column without a word for time may be a part of it, or another model's."""
    title, lead = table.header.at(column), table.header.at(time)
    if not title or table.meanings[column].role not in ("", "model"):
        return False
    cells = [cell for cell in table.cells(column)[:SAMPLE] if not is_blank(cell)]
    numbers = [value for value in map(rough_value, cells) if value is not None]
    if len(numbers) < NEARLY_ALL * len(cells) or not any(numbers):
        return False
    kind, rest = words.unread_kind(title)
    if table.meanings[column].role == "model" or (kind and kind.rival):
        marks = kind is kinds()["model"] and (set(numbers) <= {0, 1} or not rest)
        return not marks and not {"other", "whole", "station"} & set(map(words.group_of, rest))
    partial = words.cell_words("partial")
    if partial.intersection(words.split(lead)) and _varies(table, column):
        return kind is None or not partial.isdisjoint(words.split(title))
    if kind or counts_rows(cells) or "other" in map(words.group_of, rest):
        return False
    codes = {match and match[1].lower() for match in map(_MODEL_CODE.search, (title, lead))}
    beside_model = _names_model(lead) and _varies(table, column)
    if _SHORT_FOR_TIME.fullmatch(title) and _varies(table, column):
        return True
    return beside_model or (len(codes) == 1 and None not in codes) or _alike(table, column, time)


def _names_model(title: str) -> bool:
    """`Time model 1`, or a time that is followed by a word of the user's own: `Time Sedan`."""
    kind, groups = words.unread_kind(title)[0], list(map(words.group_of, words.split(title)))
    own = "time" in groups and "" in groups[groups.index("time") :]
    return kind is kinds()["model"] or (own and kind is None and words.unit_in(title) is None)


def _alike(table: Table, column: int, time: int) -> bool:
    pairs = [
        (a, b) for a, b in zip(_values(table, column), _values(table, time), strict=True) if a and b
    ]
    close = sum(max(pair) <= ALIKE_FACTOR * min(pair) for pair in pairs)
    return len(pairs) >= FEWEST_ALIKE and close >= NEARLY_ALL * len(pairs)


def _add_up(table: Table, parts: list[int], whole: int) -> bool:
    if len(parts) < 2 or any(
        words.unread_kind(table.header.at(i))[0] is not kinds()["part"] for i in parts
    ):
        return False
    rows = zip(*(_values(table, i) for i in (whole, *parts)), strict=True)
    return all(
        abs((total or 0) - sum(filter(None, values))) <= ROUNDING
        for total, *values in rows
        if any(values)
    )


def _holds_places(table: Table, column: int, findings: Findings) -> bool:
    """Whether an `Area` numbers the places where tasks are done, and gives no sizes."""
    title, cells = table.header.at(column), table.cells(column)
    split = words.split(title)
    sizes = [word for word in split if words.group_of(word) == "area"]
    if not all(map(str.isdigit, cells)) or sizes not in (["area"], ["areas"]):
        return False
    few = len(set(cells)) <= NEARLY_ALL * len(cells)
    placed = not words.cell_words("place").isdisjoint(split) and not re.search(r"[(\[]", title)
    if not ({"id", "index"} & set(map(words.group_of, split)) or (placed and few)):
        return False
    findings.note(
        f"column {table.title(column)} seems to number places, so it was not read as areas; "
        f"--column area={table.option(column)} changes that"
    )
    return True
