"""A table of results: a row for each point that a run found on an instance."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from tsalbp_core.errors import Cell, InputError, listing, unknown
from tsalbp_core.formats.findings import Findings, place, stop
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet, Unusable, is_blank, is_value, letter
from tsalbp_core.formats.table.cells.sheets import chosen_sheets, open_sheets
from tsalbp_core.formats.table.header.titles import named
from tsalbp_core.formats.table.thresholds import TOP_ROWS
from tsalbp_core.formats.table.values import numbers
from tsalbp_core.formats.text import read_bytes
from tsalbp_core.objectives import OBJECTIVES

NO_LINE = "none"  # in place of the objectives, for a run that found no line

# Each kind's titles, and then those that count only where it has none of the first.
_TITLES = {kind: text.split(";") for kind, text in words.vocabulary()["results"].items()}
_TITLES |= {name: [f"{name}, {x.title}"] for name, x in OBJECTIVES.items() if name not in _TITLES}
LIMITS: dict[str, str] = {"cycle_time_limit": "cycle_time", "stations_limit": "stations"}
# They leave a title's meaning as it is, unlike `mean` or `bound`.
_IDLE_WORDS = frozenset({"number", "no", "nr", "num", "nb", "of", "de", "max", "maximum", "name"})
_UNIT = re.compile(r"(?<=\S)\s*[(\[].*[)\]]$")
_SEED = re.compile(r"(?:[^\W\d]+\.? ?)?#?([0-9]{1,18})(?:[.,]0+)?")


class PointRow(NamedTuple):
    """One row of results."""

    sheet: str  # its label
    number: int
    instance: str
    seed: int | None  # None where the table has no seeds
    values: dict[str, Decimal]  # those that the row gives
    limits: dict[str, Decimal]  # of its problem, where columns are titled so
    assignment: str
    no_line: bool


class _Table(NamedTuple):
    sheet: Sheet
    header: Record
    columns: dict[str, int]  # by kind

    def __str__(self) -> str:
        return place(self.sheet.label, self.header.number)


def read_points(
    path: Path, reading: Reading, algorithm: str, wanted: Callable[[str], bool], findings: Findings
) -> list[PointRow]:
    """The rows of one algorithm, on the instances whose names are `wanted`.

    `reading.columns` has a title or a letter for any of the kinds here.
    """
    for kind in reading.columns:
        if kind not in _TITLES:
            raise InputError(unknown("kind of column", kind, _TITLES))

    def score(cells: list[str]) -> int:
        found = {kind for kind in _TITLES if _candidates(kind, cells, reading)}
        return len(found) if "instance" in found and found & {*OBJECTIVES, "assignment"} else 0

    sheets = open_sheets(read_bytes(path), reading, findings, score=score)
    sheets = chosen_sheets(sheets, reading)
    tables = [table for sheet in sheets if (table := _table(sheet, reading, score))]
    if not tables:
        tables = [_by_letters(sheets, reading)]
    if tables[1:] and not reading.sheets:
        raise stop("results_on_sheets", names=[repr(table.sheet.name) for table in tables])
    rows = []
    for table in tables:
        _note_columns(table, findings)
        rows += _rows(table, _of_algorithm(table, algorithm, findings), reading, wanted, findings)
    findings.raise_faults()
    return rows


def note_blank(rows: list[int], findings: Findings) -> None:
    """Note the rows that were skipped, since they have no point."""
    if rows:
        cure = f"for a run that found no line, write {NO_LINE}"
        findings.note(f"skipped row {listing(rows)}, which has no point; {cure}")


def _plain(title: str) -> str:
    parts = [word for word in words.split(_UNIT.sub("", title)[:120]) if not word.isdigit()]
    counting = {word for word in parts if words.group_of(word) in ("count", "index")}
    parts = [word for word in parts if word not in _IDLE_WORDS | counting] or parts
    groups = set(map(words.group_of, parts))
    if groups - {"station"} == {"area"}:
        return "area"
    return "stations" if groups == {"station"} else " ".join(parts)


def _candidates(kind: str, titles: list[str], reading: Reading) -> list[int]:
    if reading.drops(kind):
        return []
    if names := reading.names(kind):
        return [i for i, title in enumerate(titles) if words.fold(title) == words.fold(names[0])]
    taken = {words.fold(name) for other in reading.columns for name in reading.names(other)}
    plain = ["" if words.fold(title) in taken else _plain(title) for title in titles]
    for known in _TITLES[kind]:
        forms = set(map(_plain, known.split(",")))
        if found := [i for i, title in enumerate(plain) if title in forms]:
            return found
    return []


def _table(sheet: Sheet, reading: Reading, score: Callable[[list[str]], int]) -> _Table | None:
    header = max(sheet.rows[:TOP_ROWS], key=lambda row: score(row.cells), default=None)
    return _with_header(sheet, header, reading) if header and score(header.cells) else None


def _by_letters(sheets: list[Sheet], reading: Reading) -> _Table:
    """Where no title is known, the user may have named the columns by their letters."""
    rows = [(sheet, row) for sheet in sheets for row in sheet.rows[:TOP_ROWS]]
    if not rows:
        raise stop("empty")
    sheet, header = max(rows, key=lambda pair: len(pair[1].filled))
    table = _with_header(sheet, header, reading)
    if "instance" not in table.columns or table.columns.keys().isdisjoint(OBJECTIVES):
        raise stop("no_results_header", table, found=header.filled)
    if any(is_value(header.at(i)) for i in table.columns.values()):
        return table._replace(header=Record(header.number - 1, [""] * len(header.cells)))
    return table


def _with_header(sheet: Sheet, header: Record, reading: Reading) -> _Table:
    table = _Table(sheet, header, {})
    for kind in sorted(_TITLES, key=lambda kind: not reading.names(kind)):
        found = _candidates(kind, header.cells, reading)
        for name in [] if found else reading.names(kind):
            if not (found := named(header.cells, name)):
                raise InputError(unknown("column", name, header.filled), place=str(table))
        found = [i for i in found if i not in table.columns.values()]
        if found[1:]:
            rivals = " or ".join(f"{letter(i)} ({header.at(i)})" for i in found)
            names = {"role": kind, "noun": _noun(kind), "letter": letter(found[0])}
            raise stop("rival_results", table, titles=rivals, **names)
        table.columns.update({kind: found[0]} if found else {})
    return table


def _note_columns(table: _Table, findings: Findings) -> None:
    titles = {i: repr(str(x)) if x else letter(i) for i, x in enumerate(table.header.cells)}
    read = "; ".join(f"{_noun(kind)} = {titles[i]}" for kind, i in table.columns.items())
    findings.note(f"read results from {table}: {read}")
    others = [titles[i] for i in titles if table.header.at(i) and i not in table.columns.values()]
    if others:
        findings.note(f"ignored column {listing(others)}")


def _body(table: _Table, findings: Findings) -> Iterator[Record]:
    """The rows under the header. A name that is printed once counts for the rows below it."""
    above: dict[str, str] = {}
    width = max(
        i + 1 for i, title in enumerate(table.header.cells) if title or i in table.columns.values()
    )
    for row in table.sheet.rows:
        if row.number <= table.header.number or row.filled == table.header.filled:
            continue
        cells = [*row.cells, *[""] * (width - len(row.cells))]
        if any(cells[len(table.header.cells) :]) and table.sheet.delimiter:
            if table.columns.get("assignment") != width - 1:
                findings.add("surplus_results", Cell(table.sheet.label, row.number))
                continue
            cells[width - 1 :] = [",".join(filter(None, cells[width - 1 :]))]  # an unquoted list
        is_new = False
        for kind in ("algorithm", "instance", "seed"):
            if (column := table.columns.get(kind)) is None:
                continue
            if not cells[column] and above.get(kind) and not (is_new and kind == "seed"):
                findings.note(f"a row without its {kind} has that of the row above")
                cells[column] = above[kind]
            is_new |= cells[column] != above.get(kind)
            above[kind] = cells[column]
        yield Record(row.number, cells)


def _of_algorithm(table: _Table, algorithm: str, findings: Findings) -> list[Record]:
    rows, column = list(_body(table, findings)), table.columns.get("algorithm")
    names = list(dict.fromkeys(row.at(column) for row in rows if _has_point(table, row)))
    if len(names) < 2:
        return rows
    if not (own := [row for row in rows if words.fold(row.at(column)) == words.fold(algorithm)]):
        raise stop("other_algorithms", table, names=list(map(repr, names)))
    findings.note(f"read the rows of {algorithm}, of the table's {len(names)} algorithms")
    return own


def _has_point(table: _Table, row: Record) -> bool:
    cells = (row.at(table.columns.get(kind)) for kind in (*OBJECTIVES, "assignment"))
    return not all(map(is_blank, cells))


def _rows(
    table: _Table,
    records: list[Record],
    reading: Reading,
    wanted: Callable[[str], bool],
    findings: Findings,
) -> list[PointRow]:
    sheet, at = table.sheet.label, table.columns.get
    names = dict.fromkeys(row.at(at("instance")) for row in records if _has_point(table, row))
    if others := [name for name in names if name and not wanted(name)]:
        findings.note(f"skipped the rows of {listing(map(repr, others))}, which the sweep lacks")
    note_blank([row.number for row in records if not _has_point(table, row)], findings)
    kept = names.keys() - others
    rows: dict[int, PointRow] = {}
    cells: dict[str, list[numbers.Entry]] = {kind: [] for kind in (*OBJECTIVES, *LIMITS)}
    for record in records:
        if (name := record.at(at("instance"))) not in kept or not _has_point(table, record):
            continue
        if not name:
            findings.add("missing_instance", Cell(sheet, record.number))
        given = {kind: record.at(at(kind)) for kind in (*cells, "assignment")}
        nones = {kind for kind, cell in given.items() if words.fold(cell) == NO_LINE}
        given = {k: x for k, x in given.items() if k not in nones and not is_blank(x)}
        assignment, seed = given.pop("assignment", ""), _seed(record, table, findings)
        for kind, cell in given.items():
            cells[kind].append(numbers.Entry(record.number, name, cell))
        no_line = not nones.isdisjoint(OBJECTIVES)
        rows[record.number] = PointRow(
            sheet, record.number, name, seed, {}, {}, assignment, no_line
        )
    for kind, number, value in _amounts(table, cells, reading, findings):
        if kind in LIMITS:
            rows[number].limits[LIMITS[kind]] = value
        else:
            rows[number].values[kind] = value
    return list(rows.values())


def _amounts(
    table: _Table, cells: dict[str, list[numbers.Entry]], reading: Reading, findings: Findings
) -> Iterator[tuple[str, int, Decimal]]:
    """Each cell's kind, row and number. The number has no idle zeros, so it shows its rounding."""
    likely = numbers.likely_marks((e.cell for own in cells.values() for e in own), table.sheet)
    for kind, entries in cells.items():
        what = "time" if kind.startswith("cycle_time") else "area"
        title, sheet = table.header.at(table.columns.get(kind)), table.sheet.label
        column = numbers.Column(what, title, sheet, findings, _noun(kind), owner="a point on")
        values = column.read(entries, reading.decimal, likely)
        for entry, value in zip(entries, values, strict=True):
            yield kind, entry.row, Decimal(f"{value.normalize():f}")


def _seed(row: Record, table: _Table, findings: Findings) -> int | None:
    if "seed" not in table.columns:
        return None
    cell = row.at(table.columns["seed"])
    if isinstance(cell, Unusable) or not (match := _SEED.fullmatch(cell)):
        shown = repr(cell[:40]) if cell else "missing"
        findings.add("no_seed", Cell(table.sheet.label, row.number), cell=shown)
        return None
    return int(match[1])


def _noun(kind: str) -> str:
    return "number of stations" if kind == "stations" else kind.replace("_", " ")
