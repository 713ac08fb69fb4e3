"""The columns and sheets that were not read: those that stop the reading, and those to name."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from tsalbp_core.errors import Choice, Cure, Fault
from tsalbp_core.formats.findings import Findings, column_choice, fault
from tsalbp_core.formats.kinds import Kind, kinds, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, counts_rows, is_blank, is_value, letter
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.locate import Contents, has_tasks
from tsalbp_core.formats.table.roles.columns import TaskColumns
from tsalbp_core.formats.table.roles.rule_columns import paired_kind
from tsalbp_core.formats.table.thresholds import MOST, NEARLY_ALL, ROUNDING, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.values.numbers import rough_value
from tsalbp_core.formats.table.values.rule_cells import stated
from tsalbp_core.formats.table.words import IDS, LISTS, fold, title

_MOST_OTHER_WORDS = 2  # in a title; with more, a cell is a remark


@dataclass
class LeftOut:
    """Judges what was not read, once all that is read has been taken."""

    contents: Contents
    places: TaskColumns
    rows: list[Record]  # of the tasks
    ids: Ids
    reading: Reading

    def columns(self, table: Table) -> list[int]:
        """A table's columns that were not read."""
        filled = {i for row in (table.header, *table.rows) for i, c in enumerate(row.cells) if c}
        return sorted(filled - {*table.read, *table.columns("matrix", "pairs", "unit")})

    def pair_lists(self) -> list[str]:
        """The titles of the lists of pairs that were not read."""
        return [p.title for p in self.contents.pair_lists if not paired_kind(p.title, self.reading)]

    def titles(self) -> tuple[str, ...]:
        """What may matter, to be named beside every proof."""
        contents = self.contents
        columns = [(table, i) for table in contents.tables for i in self.columns(table)]
        columns = [(t, i) for t, i in columns if i in t.ignored or self._may_matter(t, i)]
        if "deviation" in self.places.figures:  # it is read, but no proof covers it
            columns.append((contents.table, self.places.figures["deviation"]))
        found = [table.header.at(i) or f"column {letter(i)}" for table, i in columns]
        found += [*self.pair_lists(), *contents.waived]
        for table in contents.spare_tables:
            found += [table.caption] if table.caption else table.header.filled
        found += [sheet.name for sheet in contents.ignored_sheets]
        for sheet in contents.spare_sheets:  # but for a cover, or a few lines of remarks
            if any(row.filled[1:] or self._names_task(row) for row in sheet.rows[:SAMPLE]):
                found.append(sheet.name)
        return tuple(dict.fromkeys(" ".join(text.split()) for text in found))

    def refuse(self) -> None:
        """Stop for all that changes the times or states a rule, with the options that decide."""
        findings, table, times = Findings(), self.contents.table, self.places.times
        if len(times) > 1 and not (self.reading.names("time") or table.stations):
            square = (table.option(i) for i in times if table.said(i).role == "area")
            areas = "".join(f", and for square metres --column area={name}" for name in square)
            details = table.time_question(times, self._likeliest_time())
            findings.add("rival_times", table, last=table.option(times[-1]), areas=areas, **details)
        for each in self.contents.tables:
            for column in (i for i in self.columns(each) if i not in each.ignored):
                if kind := self._stopping_kind(each, column):
                    findings.faults.append(self._about_column(kind, each, column))
        for kind, noun, name in self._stopping_parts():
            findings.faults.append(_question(kind, f"{noun} {name!r}", name, f'"{name}"', False))
        findings.raise_faults()

    def _likeliest_time(self) -> int:
        """The column of a standard time, or else the first. Beside a mean, `std` is a deviation."""
        table, times = self.contents.table, self.places.times
        if words.are_statistics([table.header.at(column) for column in times]):
            return times[0]
        return next((i for i in times if table.said(i).has("standard")), times[0])

    def _about_column(self, kind: Kind, table: Table, column: int) -> Fault:
        what, name, option = (
            f"column {table.title(column)}",
            table.name(column),
            table.option(column),
        )
        details: dict[str, Any] = {}
        if kind.holds == "factor":
            asked = "may_multiply"
            choices = [column_choice("Multiply the times by it", **{kind.name: name})]
        elif kind.in_standard_time:
            asked, time = "may_be_in_time", self._likeliest_time()
            details = table.time_question([time], time)
            choices = details.pop("choices")
        elif kind.name == "restriction" and not self.contents.sources:
            asked, choices = "may_be_arcs_or_rule", table.list_choices(column)
        else:
            return _question(kind, what, name, option, True)
        choices.append(Choice("Leave it out", (("ignore", name),)))
        return fault(asked, what=what, option=option, role=kind.name, choices=choices, **details)

    def _stopping_parts(self) -> Iterator[tuple[Kind, str, str]]:
        """Each list, table and sheet that stops the reading, with its noun and its name."""
        reading, ignored = self.reading, set(map(fold, self.reading.ignore))
        for name in self.pair_lists():
            kind = title(name).kind
            if kind and fold(name) not in ignored and not reading.drops(kind.name):
                yield kind, "the table of", name
        for table in self.contents.spare_tables:
            titles = [table.caption, *table.header.filled]
            if ignored.isdisjoint(map(fold, titles)):
                yield from ((k, "the table of", x) for k, x in self._stopping(titles, table.rows))
        for sheet in self.contents.spare_sheets:
            if not sheet.hidden and not (reading.sheets and has_tasks(sheet, reading)):
                titles = [sheet.name, *(c for row in sheet.rows[:TITLE_ROWS] for c in row.filled)]
                yield from ((k, "sheet", sheet.name) for k, _ in self._stopping(titles, sheet.rows))

    def _stopping(self, titles: list[str], rows: list[Record]) -> list[tuple[Kind, str]]:
        """The first title that makes a stop of a part whose rows name tasks."""
        naming = sum(map(self._names_task, rows[:SAMPLE]))
        for text in titles:
            kind, rest = title(text).hint
            if not kind or text in self.ids or (text != titles[0] and rest[_MOST_OTHER_WORDS:]):
                continue
            if kind.unread == "rule" and title(text).role == kind.name and naming:
                return [(kind, text)]
            of_most = naming > MOST * min(SAMPLE, len(self.rows))
            if kind.unread == "time" and not kind.in_standard_time and of_most:
                return [(kind, text)]
        return []

    def _names_task(self, row: Record) -> bool:
        """Whether a row has a task and something about it."""
        named = [task for cell in row.filled for task in self.ids.read(cell).tasks]
        return len(named) > 1 or (bool(named) and len(row.filled) > 1)

    def _cells(self, table: Table, column: int) -> list[str]:
        return [
            row.at(column) for row in (self.rows if table is self.contents.table else table.rows)
        ]

    def _stopping_kind(self, table: Table, column: int) -> Kind | None:
        said, cells = table.said(column), self._cells(table, column)
        kind, role = kinds()[said.role] if said.certain else said.kind, said.role
        if column in table.columns("rating"):
            kind, role = kinds()["rating"], ""
        if not kind or kind.unread not in ("time", "rule") or role not in ("", kind.name):
            return self._rule_in(cells)
        is_rate = said.has("output") and "unit" in said.groups  # as in `Pieces per hour`
        if (kind.holds == "factor" and (not role or is_rate)) or self.reading.drops(kind.name):
            return None
        if kind.unread == "rule":
            return kind if stated(cells) else None
        if table is not self.contents.table or not self._changes_time(kind, column):
            return None
        standard = any(table.said(i).has("standard") for i in self.places.times)
        return None if kind.in_standard_time and (standard or self.reading.names("time")) else kind

    def _rule_in(self, cells: list[str]) -> Kind | None:
        """The rule in a cell such as `same station as B`, or in an arc's type."""
        for cell in list(dict.fromkeys(cells))[:SAMPLE]:
            kind, rest = title(cell).hint
            if kind and kind.holds == "tasks":
                named = sum(word in self.ids for word in rest)
                if len(rest) - named <= bool(named) and (named or self.contents.tables[1:]):
                    return kind
        return None

    def _changes_time(self, kind: Kind, column: int) -> bool:
        table = self.contents.table
        # A task may have a row for each model, and only the first of those is among the tasks'.
        rows = [row for row in table.rows if row.at(self.places.task) in self.ids]
        cells = [row.at(column) for row in (rows if kind.rival else self.rows)]
        filled = [cell for cell in cells if not is_blank(cell)]
        values = {rough_value(cell, "frequency") for cell in filled}
        if kind.rival:  # numbers were rivals for the time; the rest says which tasks a model has
            if None not in values and not values <= {0, 1} and self.reading.names("time"):
                return False
            marked = all(fold(c) in words.cell_words("marks") or c == "1" for c in filled)
            few = 1 < len(set(filled)) <= NEARLY_ALL * len(cells)
            return few or (marked and 0 < len(filled) < len(cells))

        def is_product(row: Record, other: int) -> bool:
            """Whether the time includes the factor already."""
            factor = Decimal(rough_value(row.at(column) or "1", "frequency") or 0)
            each, total = rough_value(row.at(other)), self.places.rough_time(row)
            return abs(factor * (each or 0) - (total or 0)) <= ROUNDING

        if values <= {None, *kind.neutral, *([100] if "%" in table.header.at(column) else [])}:
            return False
        others = [i for i in self.columns(table) if i != column and kind.holds]
        return not any(all(is_product(row, other) for row in self.rows) for other in others)

    def _may_matter(self, table: Table, column: int) -> bool:
        """All does but what is blank or neutral, labels the rows, or follows from other columns."""
        said, cells = table.said(column), self._cells(table, column)
        kind, filled = said.kind, stated(cells)
        if not filled or cells == self.ids.ids or counts_rows(cells):
            return bool(filled and (kind or said.role not in ("", *IDS)))
        repeated_numbers = len(set(filled)) < len(filled) and all(map(is_value, filled))
        if said.plainly(*IDS) and not repeated_numbers and column not in table.columns("rating"):
            return False
        if kind and (
            kind.unread == "nothing"
            or all(rough_value(c, "frequency") in kind.neutral for c in filled)
        ):
            return False
        times = self.places.times if table is self.contents.table else ()
        if any(cells == self._cells(table, i) for i in times):
            return False
        return said.groups.isdisjoint(LISTS) or any(role in self.reading.columns for role in LISTS)


def _question(kind: Kind, what: str, name: str, option: str, is_column: bool) -> Fault:
    """The stop for a part that may change the times or state a rule, with each way to read it."""
    leave = Choice("Leave it out", (("ignore", name),))
    if kind.unread == "time":
        asked = "may_be_models" if kind.rival else "may_change_time"
        return fault(asked, what=what, option=option, choices=[leave])
    if kind.cure:
        return fault("may_be_rule", what=what, option=option, cures=[kind.cure], choices=[leave])
    if kind.holds in ("tasks", None):
        readings = list(rule_kinds("tasks").values())
    elif is_column:
        readings = [other for other in rule_kinds().values() if other.rule == kind.rule]
    else:
        return fault("rule_elsewhere", what=what, option=option, choices=[leave])
    ways = (f"if {k.choice.lower()}, give --column {k.name}={option}" for k in readings)
    choices = [*(column_choice(k.choice, **{k.name: name}) for k in readings), leave]
    cure = Cure(", and ".join(ways), "column", "say which rule it states")
    return fault("may_be_rule", what=what, option=option, cures=[cure], choices=choices)
