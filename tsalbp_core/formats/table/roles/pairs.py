"""Pairs of tasks without the usual titles: a matrix, or a list under the name of arcs or a rule."""

import re
from dataclasses import replace

from tsalbp_core.errors import Cell
from tsalbp_core.formats.findings import stop
from tsalbp_core.formats.kinds import Kind, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells import grid
from tsalbp_core.formats.table.cells.grid import Numeric, Record, Sheet, Unusable
from tsalbp_core.formats.table.header.layout import Part, Table
from tsalbp_core.formats.table.header.titles import header_score
from tsalbp_core.formats.table.roles.sources import MATRIX, Source
from tsalbp_core.formats.table.thresholds import MOST, NEARLY_ALL, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.ids import Ids, key, shape
from tsalbp_core.formats.table.words import IDS, LISTS, Meaning, fold, is_total, title

_LABEL_COLUMNS = 5  # a matrix's ids have a title that says so, or are among these first columns
_WIDEST_PAIR = 4  # cells: a number, two tasks and a reason
_ARROW = re.compile(r"\s*(?:[-=]*>|<(?!-)|\u2192|\u227a)\s*")
# From the strongest to the weakest, since an id may hold a weaker one.
_SEPARATORS = (_ARROW.pattern, r"\s*[;|]\s*", r"\s*,\s*", r"\s*/\s*", r"\s+", r"\s*-\s*")
_BRACKETS = "()[]{} ,"


def near(table: Table, sheets: list[Sheet], reading: Reading) -> list[Source]:
    """Such precedences in the table of tasks, which they then leave, or on its other sheets."""
    if own := matrix_in(table) or _pairs_in(table, reading):
        return [own]
    others = [s for s in sheets if s is not table.sheet and not title(s.name).states_rule]
    return on_sheets(others, table, reading, len(reading.sheets) > 1)


def on_sheets(sheets: list[Sheet], table: Table, reading: Reading, announced: bool) -> list[Source]:
    """Those that have a sheet to themselves. The user may have `announced` that they are arcs."""
    order = [cell for cell in table.cells((table.columns(*IDS) or [0])[0]) if not is_total(cell)]
    found = (
        _matrix_on(sheet, order) or _pairs(sheet, _possible_ids(table), reading, announced)
        for sheet in sheets
    )
    return list(filter(None, found))


def matrix_in(table: Table) -> Source | None:
    """The matrix under a table's header. Its columns lose any other meaning, as T1 has."""
    header = table.header
    for labels in dict.fromkeys([*table.columns(*IDS)[:_LABEL_COLUMNS], *range(_LABEL_COLUMNS)]):
        titled = [i for i, text in enumerate(header.cells) if text and i != labels]
        keys = {key(header.at(i)) for i in titled}
        if sum(key(cell) in keys for cell in table.cells(labels)) < 2:
            continue
        rows = [row for row in table.rows if row.at(labels) and not is_total(row.at(labels))]
        ids, titled = {key(r.at(labels)) for r in rows}, [i for i in titled if _has_marks(rows, i)]
        marked = [i for i in titled if key(header.at(i)) in ids]
        if len(marked) < max(2, len(ids) - 1):  # the first task needs no column, or the last no row
            continue
        if set(table.columns("time")) <= set(marked):
            marked = [i for i in titled if not is_total(header.at(i)) and i >= marked[0] - 1]
        # A marked column whose task has no row is reported, and not left out.
        forms = {shape(header.at(i)) for i in marked} - {"words"}
        beside = {*titled} & {*range(marked[0] - 1, marked[-1] + 2)} & {*table.columns("")}
        marked += sorted(i for i in beside - {*marked} if shape(header.at(i)) in forms)
        for column in marked:
            table.give(column, "matrix")
        return _matrix(table.sheet, [(row.at(labels), row) for row in rows], header, marked)
    return None


def _matrix_on(sheet: Sheet, ids: list[str]) -> Source | None:
    """A matrix that has a sheet to itself. Without labels, it follows the order of `ids`."""
    square = len(sheet.rows) == len(ids) > 2 and all(len(r.filled) == len(ids) for r in sheet.rows)
    if square and all({*row.filled} <= {"0", "1", "-1"} for row in sheet.rows):
        rows = [(task, Record(r.number, r.filled)) for task, r in zip(ids, sheet.rows, strict=True)]
        return _matrix(sheet, rows, Record(0, ids), list(range(len(ids))))
    for top, header in enumerate(sheet.rows[:TITLE_ROWS]):
        below = sheet.rows[top + 1 :]
        if below and sheet.delimiter and all(len(r.cells) == len(header.cells) + 1 for r in below):
            header = Record(header.number, ["", *header.cells])  # R writes no corner
        if source := matrix_in(Table(sheet, header, [Meaning()] * len(header.cells), below)):
            return source
    return None


def _sign(cell: str) -> int | None:
    """1 for a mark, -1 for a mark of the opposite direction, 0 for none."""
    if cell in ("", "0", "1", "-1"):
        return int(cell or 0)
    if key(cell) in ("1", "+1") or fold(cell) in words.cell_words("marks"):
        return 1
    unmarked = (
        key(cell) == "0"
        or grid.is_blank(cell)
        or fold(cell) in words.cell_words("none", "unmarked")
    )
    return 0 if unmarked else None


def _has_marks(rows: list[Record], column: int) -> bool:
    signs = [_sign(row.at(column)) for row in rows[:SAMPLE]]
    return signs.count(None) <= max(1, (1 - NEARLY_ALL) * len(signs)) and set(signs) != {None}


def _matrix(
    sheet: Sheet, rows: list[tuple[str, Record]], header: Record, columns: list[int]
) -> Source:
    """One row an arc. A mark on the diagonal is only there to guide the eye."""
    arcs = []
    for task, row in rows:
        for column in columns:
            cell, ends = row.at(column), [task, header.at(column)]
            if (sign := _sign(cell)) == 0 or key(ends[1]) == key(task):
                continue
            if sign is None:
                raise stop("no_mark", Cell(sheet.label, row.number), cell=cell[:40], tasks=ends)
            arcs.append(Record(row.number, ends[::sign]))
    table = Table(sheet, Record(header.number, ["", ""]), [Meaning()] * 2, arcs)
    return Source(table, "successors", [1], [0], directed=False, form=MATRIX)


def _possible_ids(table: Table) -> Ids:
    """Whatever may name a task, before the column of ids is known: a cell, or a row's number."""
    columns = sorted({*range(table.width)} - {*table.columns("time", "area", *LISTS)})
    cells = dict.fromkeys(cell for column in columns for cell in table.cells(column))
    if not any(cell.isdigit() for i in table.columns(*IDS) for cell in table.cells(i)):
        cells |= dict.fromkeys(map(str, range(table.rows[-1].number + 1)))
    return Ids(cells)


def _pairs_in(table: Table, reading: Reading) -> Source | None:
    """Pairs beside the tasks or under them, where a title such as `Arcs` announces them."""
    ids, sheet = _possible_ids(table), table.sheet
    for column in (i for i in table.columns("") if table.said(i).says_arcs):
        rows = [Record(row.number, [row.at(column)]) for row in table.rows if row.at(column)]
        paired = all(len(ends_of(row, ids, sheet)) == 2 for row in rows)
        if paired and (source := _pairs(sheet, ids, reading, True, rows)):
            table.give(column, "pairs")
            table.rows = [row for row in table.rows if row.filled != [row.at(column)]]
            return source
    for position, row in enumerate(table.rows[1:], start=1):
        heading = len(row.filled) == 1 and title(row.filled[0]).says_arcs
        if heading and (source := _pairs(sheet, ids, reading, True, table.rows[position + 1 :])):
            del table.rows[position:]
            return source
    return None


def _pairs(
    sheet: Sheet, ids: Ids, reading: Reading, announced: bool, part: list[Record] | None = None
) -> Source | None:
    """The pairs on a sheet, or in a `part` of it.

    They may also be tasks that must share a station, so something has to call them arcs: the
    sheet's name, its titles, or whoever has `announced` them.
    """

    def is_pair(row: Record) -> bool:
        """The second cell may be a list, as where each row has a task and its predecessors."""
        if len(row.cells) != 2 or row.cells[0] not in ids:
            return False
        found = ids.read(row.cells[1])
        return bool(found.tasks or found.nones) and not found.unknown

    typed = sheet.rows if part is None else part
    rows = [Record(row.number, ends_of(row, ids, sheet)) for row in typed]
    top = next((n for n, row in enumerate(rows) if is_pair(row)), len(rows))
    while top and any(cell in ids for cell in rows[top - 1].cells):  # a mistyped pair, or one task
        top -= 1
    header = rows[top - 1] if top else Record(0, [])
    names = [sheet.name, *(row.filled[0] for row in typed[:top] if len(row.filled) == 1)]
    titled = len(header.cells) == 2 and all(title(cell).has("ends") for cell in header.cells)
    if not (announced or titled or any(title(name).says_arcs for name in names)):
        return None
    rows = [
        r for r in rows[top:] if r.cells != ["-1", "-1"] and (r.cells[1:] or r.cells[0] not in ids)
    ]
    if not rows or sum(map(is_pair, rows)) < MOST * len(rows):
        return None
    if odd := next((row for row in rows if len(row.cells) != 2), None):
        raise stop("no_arc", Cell(sheet.label, odd.number), text=" ".join(odd.cells)[:40])
    first, second = (next(iter(reading.names(role)), "") for role in ("from", "to"))
    lettered = grid.is_letter(first) and grid.is_letter(second)
    meanings = [Meaning("from"), Meaning("to")][:: -1 if lettered and first > second else 1]
    table = Table(sheet, Record(header.number, ["", ""]), meanings, rows)
    directed = lettered or all(_ARROW.search(" ".join(row.filled)) for row in typed[top:])
    tails, heads = table.columns("from"), table.columns("to")
    return Source(table, "successors", heads, tails, directed, "the list of pairs")


def ends_of(row: Record, ids: Ids, sheet: Sheet) -> list[str]:
    """A row's cells, with a pair that was typed in one cell, or round an arrow, taken apart."""
    cells = row.filled
    if len(cells) == 3 and _ARROW.fullmatch(cells[1]):
        return cells[::2]
    if len(cells) == 2:
        return [cell if cell in ids else cell.strip(_BRACKETS) for cell in cells]
    if len(cells) != 1:
        return cells
    cell, at = cells[0], Cell(sheet.label, row.number)
    of_arcs = sheet.file or title(sheet.name).says_arcs
    if isinstance(cell, Unusable) and of_arcs:
        raise stop("unusable_arc", at, cell=cell)
    if isinstance(cell, Numeric) and (found := ids.read(cell)).decimals:
        ends = [ids.ids[task] for task in (*found.tasks, *found.decimals[0][1])]
        if len(ends) > 2 and of_arcs:
            raise stop("decimal_arc", at, cell=cell, first=ends[0], one=ends[1], other=ends[2])
        return ends
    splits = (re.split(separator, cell.strip(_BRACKETS)) for separator in _SEPARATORS)
    pairs = (pieces for pieces in splits if len(pieces) == 2 and all(pieces))
    return next((pair for pair in pairs if any(end in ids for end in pair)), cells)


def named_kind(text: str, reading: Reading) -> Kind | None:
    """The rule on pairs that the user gave this title."""
    paired = rule_kinds("tasks").values()
    return next((k for k in paired if words.is_among(text, reading.names(k.name))), None)


def paired_kind(text: str, reading: Reading) -> Kind | None:
    """The rule that the pairs under this title keep, where that is certain and not left out."""
    if words.is_among(text, reading.ignore):
        return None
    paired = rule_kinds("tasks")
    certain = (paired[k] for k in title(text).certain if k in paired and not reading.drops(k))
    return named_kind(text, reading) or next(certain, None)


def rules_on_sheet(sheet: Sheet, reading: Reading) -> list[Part]:
    """A sheet under a rule's name, or one list for each rule where a column gives each row's."""
    if paired_kind(sheet.name, reading):
        return [Part("sheet", [sheet.name], sheet)] if sheet.rows else []
    rows = [row for row in sheet.rows if len(row.filled) > 1]
    for i in range(min(len(rows[-1].cells), _WIDEST_PAIR + 1) if rows else 0):
        header = [] if paired_kind(rows[0].at(i), reading) else rows[:1]
        if (body := rows[len(header) :]) and all(paired_kind(row.at(i), reading) for row in body):
            lists = {row.at(i): [_without(top, i) for top in header] for row in body}
            for row in body:
                lists[row.at(i)].append(_without(row, i))
            return [
                Part("the table of", [text], replace(sheet, rows=own))
                for text, own in lists.items()
            ]
    return []


def _without(row: Record, column: int) -> Record:
    return Record(row.number, [*row.cells[:column], "", *row.cells[column + 1 :]])


def cut_rules(sheets: list[Sheet], reading: Reading) -> list[Part]:
    """Take the pairs under a rule's heading out of their sheets, lest they be read as arcs."""
    found, paired = [], rule_kinds("tasks")
    for sheet in sheets:
        headings = {n: row.filled[0] for n, row in enumerate(sheet.rows) if len(row.filled) == 1}
        for start, text in reversed(headings.items()):
            if not title(text).plainly(*paired) and not named_kind(text, reading):
                continue
            end = _end_of_pairs(sheet.rows, start, reading)
            others = [row for other in sheets if other is not sheet for row in other.rows]
            rows = sheet.rows[start + 1 : end]
            if _are_pairs(rows, [*sheet.rows[:start], *sheet.rows[end:], *others]):
                found.append(Part("the table of", [text], replace(sheet, rows=rows)))
                del sheet.rows[start:end]
    return found[::-1]


def _end_of_pairs(rows: list[Record], start: int, reading: Reading) -> int:
    """The position of the next heading or header. A blank row alone ends nothing."""
    for end in range(start + 2, len(rows)):
        row, said = rows[end], title(rows[end].filled[0])
        if not row.filled[1:] and (
            said.says_arcs or said.states_rule or named_kind(said.text, reading)
        ):
            return end
        titled = any(len(cell) > 2 for cell in row.filled) and row.number > rows[end - 1].number + 1
        if titled and header_score(row.cells, reading):
            return end
    return len(rows)


def _are_pairs(rows: list[Record], others: list[Record]) -> bool:
    """A heading such as `Separate` may also stand above tasks, whose ids start no other row."""
    seconds = (cell for row in others for cell in row.filled[1:2] if not grid.is_value(cell))
    known = Ids(dict.fromkeys([*(row.filled[0] for row in others), *seconds]), "list")
    narrow = (row for row in rows if len(row.filled) <= _WIDEST_PAIR)
    naming = sum(bool(known.read(row.filled[0]).tasks) for row in narrow)
    return naming > MOST * max(1, len(rows) - 1)  # the first may be a header
