"""Where in a file, or in two, the tasks and their precedences are."""

from dataclasses import dataclass, replace

from tsalbp_core.errors import Choice, InputError, doubt, listing, located, unknown
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Sheet
from tsalbp_core.formats.table.cells.sheets import chosen_sheets, open_sheets
from tsalbp_core.formats.table.header import beside, headerless, layout, other_lines
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS, LISTS, is_letter, named
from tsalbp_core.formats.table.roles import columns, rule_tables
from tsalbp_core.formats.table.roles.rule_tables import PairList
from tsalbp_core.formats.table.thresholds import TITLE_ROWS
from tsalbp_core.formats.table.values import arcs, matrix, numbers, pairs
from tsalbp_core.formats.table.values.arcs import Source
from tsalbp_core.formats.text import read_bytes

_OF_ARCS = (*LISTS, "from", "to")
_OF_RESULTS = {"stations", "moves", "front", "notes", "other lines", "workbench"}
_FEWEST_TASKS = 3  # a smaller table under a vague title is a box of figures


@dataclass
class Contents:
    """The parts of the user's files."""

    table: Table  # of the tasks
    sources: list[Source]  # each account of the precedences
    spare_tables: list[Table]  # on the sheets that were read
    spare_sheets: list[Sheet]
    ignored_sheets: list[Sheet]  # at the user's word
    rule_tables: list[Table]  # others than the tasks', with a column of tasks and one of a rule
    pair_lists: list[PairList]  # sheets and parts of sheets, under the name of a rule
    waived: list[str]  # the titles that state another kind of line, and that the user left out

    @property
    def tables(self) -> list[Table]:
        """Those that were read, each once."""
        others = {id(t.header): t for t in self.rule_tables}
        others |= {id(s.table.header): s.table for s in self.sources if not s.form}
        return [self.table, *(t for t in others.values() if t.header is not self.table.header)]


def find_contents(
    data: bytes, reading: Reading, findings: Findings, opened: list[Sheet]
) -> Contents:
    """`opened` gets a copy of each sheet, with its rows as the file has them."""
    own, theirs = _split(reading)
    sheets = _without_results(open_sheets(data, own, findings), reading)
    opened += [replace(sheet, rows=list(sheet.rows)) for sheet in sheets]
    second = _open_arcs(theirs, findings)
    opened += [replace(sheet, rows=list(sheet.rows)) for sheet in second]
    ignored = [sheet for sheet in (*sheets, *second) if _is_ignored(sheet.name, reading)]
    chosen = chosen_sheets(sheets, own)
    if reading.sheets and (both := [s.name for s in chosen if _among(s, ignored)]):
        raise InputError(f"sheet {both[0]!r} is both chosen and ignored; keep one of the options")
    kept = [sheet for sheet in (*sheets, *second) if not _among(sheet, ignored)]
    whole = [sheet for sheet in kept if _is_pair_sheet(sheet, chosen, kept, reading)]
    pair_lists = [each for sheet in whole for each in rule_tables.on_sheet(sheet, reading)]
    chosen, sheets, second = (
        [sheet for sheet in each if not _among(sheet, [*ignored, *whole])]
        for each in (chosen, sheets, second)
    )
    if not chosen:
        raise InputError("every sheet is ignored or holds a rule; keep the one with the tasks")
    waived = other_lines.refuse([*chosen, *second], reading)
    pair_lists += rule_tables.cut_pair_lists([*chosen, *second], reading)

    tables, matrices = _tables(chosen, own, findings)
    table = _task_table(tables, chosen, own, findings)
    tables = tables if _among(table, tables) else [table, *tables]
    _ignore_columns(table, reading, by_letter=True)
    sources = list(arcs.sources(table, of_tasks=True))
    if not _has_arcs(sources) and len(reading.sheets) == 1 and not second:
        chosen = [sheet for sheet in sheets if sheet is chosen[0] or not sheet.hidden]
        further = [sheet for sheet in chosen if sheet is not table.sheet]
        waived += other_lines.refuse([s for s in further if not has_tasks(s, own)], reading)
        more, marked = _tables(further, own, findings)
        tables, matrices = tables + more, matrices + marked
    others = [t for t in tables if t is not table and not _has_times(t)]
    if not all(map(own.drops, LISTS)) and not (own.drops(LISTS[0]) and not sources):
        sources += _titled_sources(others, reading)
    if any(map(own.drops, LISTS)):
        sources = [source for source in sources if source.directed]
    elif not _has_arcs(sources) and not second:
        sources += [s for s in matrices if not words.states_rule(s.table.sheet.name)][:1]
        sources += _untitled_sources(table, chosen, own) if not _has_arcs(sources) else []
    if second:
        more, given = _second_file(table, second, theirs, findings)
        tables, sources = tables + more, sources + given

    ruled = [t for t in tables if t is not table and not _has_times(t)]
    for each in ruled:
        _ignore_columns(each, reading, by_letter=False)
    ruled = [t for t in ruled if not _is_ignored(t.caption, reading) and rule_tables.fits(t, table)]
    used, headings = [table, *(s.table for s in sources), *ruled], [p.title for p in pair_lists]
    columns.refuse_missing(used, reading, headings)
    read = [t.sheet for t in used]
    spare = [t for t in tables if _among(t.sheet, read) and not _is_used(t, used)]
    _refuse_unknown_ignored(
        tables, [*headings, *waived, *(s.name for s in (*kept, *ignored))], reading
    )
    unread = [s for s in (*sheets, *second) if s.rows and all(s.label != r.label for r in read)]
    return Contents(table, sources, spare, unread, ignored, ruled, pair_lists, waived)


def was_written_by_us(sheets: list[Sheet]) -> bool:
    """Whether these are the sheets of a workbook from `solve` or from the workbench."""
    headers = {sheet.name: sheet.rows[0].filled[:2] for sheet in sheets if sheet.rows}
    return headers.get("line") == ["station", "task"] and headers.get("front", [])[:1] == ["line"]


def _without_results(sheets: list[Sheet], reading: Reading) -> list[Sheet]:
    """In a workbook that `solve` wrote, the moves would pass for arcs, and the notes for rules."""
    if not was_written_by_us(sheets):
        return sheets
    given = set(map(words.fold, [*reading.sheets, *reading.ignore]))
    return [sheet for sheet in sheets if sheet.name not in _OF_RESULTS - given]


def _is_pair_sheet(sheet: Sheet, chosen: list[Sheet], every: list[Sheet], reading: Reading) -> bool:
    """Beside several lines, a sheet of pairs may belong to another than the chosen one."""
    if len(every) == 1 or not rule_tables.on_sheet(sheet, reading) or has_tasks(sheet, reading):
        return False
    if _among(sheet, chosen) or rule_tables.named_kind(sheet.name, reading):
        return True
    return not sheet.hidden and sum(has_tasks(other, reading) for other in every) == 1


def has_tasks(sheet: Sheet, reading: Reading) -> bool:
    return any(map(_has_times, layout.find_tables(sheet, reading, Findings())))


def _among(part: object, parts: list[Sheet] | list[Table]) -> bool:
    return any(part is other for other in parts)


def _is_used(table: Table, used: list[Table]) -> bool:
    return any(
        table is other or (table.columns("matrix") and table.header.number == other.header.number)
        for other in used
        if other.sheet.label == table.sheet.label
    )


def _has_arcs(sources: list[Source]) -> bool:
    return any(source.cells() for source in sources)


def _split(reading: Reading) -> tuple[Reading, Reading]:
    """The options for the file of tasks, and those for a file of arcs."""
    if reading.arcs is None:
        return reading, reading
    theirs = {role: reading.columns[role] for role in _OF_ARCS if reading.names(role)}
    own = {role: names for role, names in reading.columns.items() if role not in theirs}
    return replace(reading, columns=own), replace(reading, sheets=(), columns=theirs)


def _open_arcs(reading: Reading, findings: Findings) -> list[Sheet]:
    if reading.arcs is None:
        return []
    own = Findings()
    with located(reading.arcs):
        sheets = open_sheets(read_bytes(reading.arcs), reading, own, reading.arcs.name)
    for note in own.notes:
        findings.note(f"{reading.arcs.name}: {note}")
    return sheets


def _tables(
    sheets: list[Sheet], reading: Reading, findings: Findings
) -> tuple[list[Table], list[Source]]:
    """The tables that have a header, and the matrices in them."""
    tables = [table for sheet in sheets for table in layout.find_tables(sheet, reading, findings)]
    matrices = list(filter(None, map(matrix.in_table, tables)))
    tables = [part for each in tables for part in beside.parts(each, reading, findings)]
    for table in tables:
        headerless.complete(table, reading)
        columns.gather_unquoted(table, findings)
        columns.find_ratings(table)
    return tables, matrices


def _has_times(table: Table) -> bool:
    about_tasks = table.columns(*IDS, *LISTS)
    cells = (cell for column in table.columns("time") for cell in table.cells(column))
    return bool(about_tasks) and any(numbers.rough_value(cell) is not None for cell in cells)


def _task_table(
    tables: list[Table], sheets: list[Sheet], reading: Reading, findings: Findings
) -> Table:
    found = list(filter(_has_times, tables)) or [t for t in tables if t.columns("time")][:1]
    if not found:
        found = _inferred(tables, sheets, reading, findings)
    if not found:
        raise layout.no_header(sheets, "time", reading)
    if not any(table.columns("task") and not _is_summary(table) for table in found) and (
        likelier := [sheet for sheet in sheets if _lists_more_tasks(sheet, found, reading)]
    ):
        raise layout.no_header(likelier, "time", reading)
    if any(table.columns(*LISTS) for table in found):
        found = [table for table in found if table.columns(*LISTS) or not _is_summary(table)]
        found = [t for t in found if not any(_repeats(t, other) for other in found)]
    if len(found) > 1:
        apart = len({table.sheet.name for table in found}) > 1
        largest = max(found, key=lambda table: len(table.rows))
        cure = f'choose one, as in --sheet "{largest.sheet.name}"' if apart else "keep only one"
        cause = f"there is a table of tasks at {' and at '.join(map(str, found))}"
        names = dict.fromkeys(table.sheet.name for table in found if apart)
        choices = [Choice(f"Read the sheet {name!r}", (("sheet", name),)) for name in names]
        raise doubt(f"{cause}; {cure}", cause if apart else "", choices)
    return found[0]


def _inferred(
    tables: list[Table], sheets: list[Sheet], reading: Reading, findings: Findings
) -> list[Table]:
    """The tables without a full header, on sheets that are not for the precedences or a rule."""
    found = []
    for sheet in sheets:
        first = min((t.header.number for t in tables if t.sheet is sheet), default=None)
        above = [row for row in sheet.rows if first is None or row.number < first]
        if len(sheets) > 1 and (words.says_arcs(sheet.name) or words.states_rule(sheet.name)):
            continue
        if table := headerless.find_table(replace(sheet, rows=above), reading, findings):
            table.sheet = sheet
            headerless.complete(table, reading)
            found.append(table)
    return [table for table in found if table.header.filled] or found


def _is_summary(table: Table) -> bool:
    """A table by station, or a box with the line's cycle time, is no rival to the tasks."""
    vague = all(table.meanings[column].vague for column in table.columns("time"))
    return bool(table.columns("station")) or (vague and len(table.rows) < _FEWEST_TASKS)


def _lists_more_tasks(sheet: Sheet, found: list[Table], reading: Reading) -> bool:
    """Whether another sheet has tasks with numbers, so that what was found may be its settings."""
    if any(table.sheet is sheet for table in found):
        return False
    for position, row in enumerate(sheet.rows[:TITLE_ROWS]):
        table = layout.table_under(sheet, position, reading)
        if len(row.filled) > 1 and table.columns("task") and layout.untitled_amounts(table):
            return all(len(table.rows) > len(other.rows) for other in found)
    return False


def _repeats(table: Table, other: Table) -> bool:
    """Whether a table only works on the tasks and times of one that has their precedences too."""

    def times(each: Table) -> set[tuple[str, str]]:
        task, time = (each.columns(*IDS) or [0])[0], each.columns("time")[0]
        return {(row.at(task), row.at(time)) for row in each.rows}

    plainer = not table.columns(*LISTS, "area") and len(table.columns("time")) == 1
    return plainer and bool(other.columns(*LISTS)) and times(table) <= times(other)


def _titled_sources(tables: list[Table], reading: Reading) -> list[Source]:
    """Pairs under From and To are no arcs on a sheet called `Incompatible`."""
    sources: list[Source] = []
    for table in tables:
        _ignore_columns(table, reading, by_letter=False)
        ruled = any(map(words.states_rule, (table.sheet.name, table.caption)))
        if not ruled and not _is_ignored(table.caption, reading):
            sources += arcs.sources(table, of_tasks=False)
    return sources


def _untitled_sources(table: Table, sheets: list[Sheet], reading: Reading) -> list[Source]:
    ids = pairs.possible_ids(table)
    own = matrix.in_table(table) or pairs.in_column(table, ids, reading)
    if own := own or pairs.under_heading(table, ids, reading):
        return [own]
    others = [s for s in sheets if s is not table.sheet and not words.states_rule(s.name)]
    announced = len(reading.sheets) > 1
    found = (_untitled_source(table, sheet, reading, announced=announced) for sheet in others)
    return list(filter(None, found))


def _untitled_source(
    table: Table, sheet: Sheet, reading: Reading, *, announced: bool
) -> Source | None:
    first = (table.columns(*IDS) or [0])[0]
    ids = [cell for cell in table.cells(first) if not words.is_total(cell)]
    return matrix.on_sheet(sheet, ids) or pairs.on_sheet(
        sheet, pairs.possible_ids(table), reading, announced=announced
    )


def _second_file(
    table: Table, sheets: list[Sheet], reading: Reading, findings: Findings
) -> tuple[list[Table], list[Source]]:
    """The tables and the precedences in the file of arcs, which must have some."""
    shown = [sheet for sheet in sheets if not sheet.hidden] or sheets
    title = table.header.at((table.columns("task") or [0])[0])
    if title and not words.meaning(title).role:  # so it calls the tasks as the first file does
        reading = replace(reading, columns={"task": [title], **reading.columns})
    tables, matrices = _tables(shown, reading, findings)
    sources = _titled_sources(tables, reading)
    if not _has_arcs(sources):
        alone = len(shown) == 1
        found = (_untitled_source(table, sheet, reading, announced=alone) for sheet in shown)
        sources = matrices[:1] or list(filter(None, found))
    if not _has_arcs(sources):
        rows = [row for sheet in shown for row in sheet.rows]
        start = f"; it starts with {listing(repr(c[:40]) for c in rows[0].filled)}" if rows else ""
        raise InputError(
            f"found no precedences between these tasks in {sheets[0].file}{start}; write one row "
            "an arc, under the titles From and To, or name its columns with --column from= and "
            "--column to="
        )
    return tables, sources


def _is_ignored(name: str, reading: Reading) -> bool:
    return bool(name) and words.fold(name) in map(words.fold, reading.ignore)


def _ignore_columns(table: Table, reading: Reading, *, by_letter: bool) -> None:
    """A column of times keeps its meaning, since it shows which others may be times too."""
    for name in reading.ignore:
        titled = [
            i for i in named(table.header.cells, name) if by_letter or _titled(table, i, name)
        ]
        for column in titled:
            role = table.meanings[column].role
            if any(column in named(table.header.cells, n) for n in reading.names(role)):
                raise InputError(
                    f"column {table.title(column)} is both named as the {role} and ignored; keep "
                    "one of the options"
                )
            table.ignored.add(column)
            if role != "time":
                table.give(column, "ignored")


def _titled(table: Table, column: int, name: str) -> bool:
    return not is_letter(name) or table.header.at(column) == name


def _refuse_unknown_ignored(tables: list[Table], headings: list[str], reading: Reading) -> None:
    names = [name for name in (*headings, *(table.caption for table in tables)) if name]
    for name in reading.ignore:
        if words.fold(name) not in map(words.fold, names) and not any(
            named(table.header.cells, name) for table in tables
        ):
            titles = [title for table in tables for title in table.header.filled]
            raise InputError(f"--ignore: {unknown('column or sheet', name, [*titles, *names])}")
