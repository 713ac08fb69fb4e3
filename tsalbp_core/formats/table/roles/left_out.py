"""The columns and sheets that were not read: those that stop the reading, and those to name."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from tsalbp_core.errors import Choice, listing
from tsalbp_core.formats.findings import Findings, column_choice
from tsalbp_core.formats.kinds import Kind, kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet, letter
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.locate import Contents, has_tasks
from tsalbp_core.formats.table.header.titles import IDS, LISTS, PAIRED, is_value
from tsalbp_core.formats.table.roles import columns
from tsalbp_core.formats.table.roles.rows import Task, TaskColumns
from tsalbp_core.formats.table.roles.rule_columns import RuleColumn
from tsalbp_core.formats.table.roles.rule_tables import PairList, paired_kind
from tsalbp_core.formats.table.thresholds import MOST, NEARLY_ALL, ROUNDING, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.values.numbers import is_blank, rough_value
from tsalbp_core.formats.table.values.rule_cells import stated

_MOST_OTHER_WORDS = 2  # in a title; with more, a cell is a remark


class _Stop(NamedTuple):
    """A column or a sheet without which the answer would be wrong."""

    kind: Kind
    noun: str  # "column", "sheet" or "table"
    title: str  # as a message names it
    name: str  # as --ignore takes it
    option: str  # the same on a command line


class LeftOut:
    def __init__(
        self,
        contents: Contents,
        places: TaskColumns,
        tasks: list[Task],
        ids: Ids,
        reading: Reading,
        rules: list[RuleColumn],
    ) -> None:
        self.rules = rules
        self.contents, self.places, self.ids, self.reading = contents, places, ids, reading
        self.table, self.rows = contents.table, [task.row for task in tasks]

    def columns(self, table: Table) -> list[int]:
        """A table's columns that were not read."""
        places = self.places
        used = {*table.columns("matrix", "pairs", "numbering", "unit")}
        if table is self.table:
            used |= {places.task, *places.times, *places.figures.values(), *places.limits}
            used |= set() if places.name is None else {places.name}
        for source in self.contents.sources:
            if source.table.header is table.header:
                used |= {*source.lists, *source.owners}
        for rule in self.rules:
            if rule.table.header is table.header:
                used |= {*rule.columns, *([] if rule.owner is None else [rule.owner])}
        filled = {i for row in (table.header, *table.rows) for i, c in enumerate(row.cells) if c}
        return sorted(filled - used)

    def refuse(self, rivals: list[int]) -> None:
        """Stop for all that changes the times or states a rule, with the options that decide."""
        findings, stops = Findings(), list(self._stops(rivals))
        if rivals:
            question = columns.may_be_in(self.table, "time", rivals)
            choices = self.table.time_choices(rivals)
            findings.fault("", 0, self._rivalry(rivals), question=question, choices=choices)
        groups: dict[str, list[_Stop]] = {}
        for stop in stops:
            groups.setdefault(self._reason(stop), []).append(stop)
        for reason, group in groups.items():
            named = listing(f"{stop.noun} {stop.title}" for stop in group)
            options = " ".join(f"--ignore {stop.option}" for stop in group)
            question = f"{named} {reason.partition(';')[0]}"
            leave = Choice("Leave it out", tuple(("ignore", stop.name) for stop in group))
            choices = [*self._choices(group[0]), leave]
            findings.fault("", 0, f"{named} {reason} {options}", question=question, choices=choices)
        findings.raise_faults()

    def _rivalry(self, rivals: list[int]) -> str:
        table = self.table
        square = [i for i in rivals if words.meaning(table.header.at(i)).role == "area"]
        return (
            f"{columns.rivalry(table, 'time', rivals, self._likeliest(rivals))}, repeat that "
            "option to add columns up, or leave one out, as in --ignore "
            f"{table.option(rivals[-1])}; if each is a product model's time, give "
            f"{table.as_models(rivals)}"
        ) + "".join(f"; for square metres, give --column area={table.option(i)}" for i in square)

    def _likeliest(self, times: list[int]) -> int:
        """The column of a standard time, or else the first. Beside a mean, `std` is a deviation."""
        titles = [self.table.header.at(column) for column in times]
        standard = [] if words.are_statistics(titles) else list(filter(self._is_standard, times))
        return (standard or times)[0]

    def _is_standard(self, column: int) -> bool:
        title = words.split(self.table.header.at(column))
        return not words.cell_words("standard").isdisjoint(title)

    def titles(self) -> tuple[str, ...]:
        """What may matter, to be named beside every proof."""
        found = [
            table.header.at(column) or f"column {letter(column)}"
            for table in self.contents.tables
            for column in self.columns(table)
            if column in table.ignored or self._may_matter(table, column)
        ]
        if "deviation" in self.places.figures:  # it is read, but no proof covers it
            column = self.places.figures["deviation"]
            found.append(self.table.header.at(column) or f"column {letter(column)}")
        found += [*(pairs.title for pairs in self.unread_pair_lists()), *self.contents.waived]
        for table in self.contents.spare_tables:
            found += [table.caption] if table.caption else table.header.filled
        found += [sheet.name for sheet in self.contents.ignored_sheets]
        found += [sheet.name for sheet in self.contents.spare_sheets if self._has_content(sheet)]
        return tuple(dict.fromkeys(" ".join(title.split()) for title in found))

    def _reason(self, stop: _Stop) -> str:
        """Why it stops, and the options that decide, up to that for leaving it out."""
        own = stop.noun == "column"
        if stop.kind.holds == "factor" and own:
            return (
                f"may multiply the time; to do so, give --column {stop.kind.name}={stop.option}, "
                "and if the time includes it already, give"
            )
        if stop.kind.in_standard_time and own:
            time = self.table.option(self._likeliest(self.places.times))
            return (
                f"may change the time; put the times with the {stop.kind.name} into a column and "
                f"name it with --column time=; if {time} includes it already, give --column "
                f"time={time} or"
            )
        if stop.kind.unread == "time":
            models = "give each model a column of times and name it with --model, or, "
            cure = models if stop.kind.name == "model" else ""
            return f"may change what a task's time is; {cure}to take the times as they stand, give"
        if stop.kind.name == "restriction" and own and not self.contents.sources:
            return (
                "may hold predecessors, successors or a rule; say which with --column "
                f"predecessors={stop.option}, --column successors={stop.option} or"
            )
        return (
            f"may state a rule, but not for certain; {self._cure(stop)}; to solve without it, give"
        )

    def _choices(self, stop: _Stop) -> list[Choice]:
        """The ways to read it that `_reason` names."""
        own, labels = stop.noun == "column", {}
        if stop.kind.holds == "factor" and own:
            labels = {stop.kind.name: "Multiply the times by it"}
        elif stop.kind.in_standard_time and own:
            return self.table.time_choices([self._likeliest(self.places.times)])
        elif stop.kind.name == "restriction" and own and not self.contents.sources:
            labels = {role: f"It holds {role}" for role in LISTS}
        elif stop.kind.name in ("allowed", "fixed") and own:
            labels = {"allowed": "It lists allowed stations", "fixed": "It marks tasks that stay"}
        elif stop.kind.unread == "rule" and stop.kind.name not in ("allowed", "fixed", "barred"):
            labels = {"together": "They must share a station", "apart": "They must be apart"}
        return [column_choice(label, **{role: stop.name}) for role, label in labels.items()]

    def _cure(self, stop: _Stop) -> str:
        """How the user can state the rule so that it is read."""
        if stop.kind.name == "barred":
            return "list the stations that each task may take under the title 'allowed stations'"
        if stop.kind.name in ("allowed", "fixed") and stop.noun == "column":
            return (
                "if it lists the stations that a task may take, give --column allowed="
                f"{stop.option}, and if it marks the tasks that keep the number in a column of "
                f"stations, --column fixed={stop.option}"
            )
        if stop.kind.name in ("allowed", "fixed"):
            return "if it is this line's, move its stations beside the tasks, or add its --sheet"
        return (
            f"if it names tasks that must share a station, give --column together={stop.option}, "
            f"and if they must not, --column apart={stop.option}"
        )

    def unread_pair_lists(self) -> list[PairList]:
        return [p for p in self.contents.pair_lists if not paired_kind(p.title, self.reading)]

    def _stops(self, rivals: list[int]) -> Iterator[_Stop]:
        for table in self.contents.tables:
            for column in self.columns(table):
                if column in table.ignored or (table is self.table and column in rivals):
                    continue
                if kind := self._stopping_kind(table, column):
                    names = table.title(column), table.name(column), table.option(column)
                    yield _Stop(kind, "column", *names)
        ignored = [words.fold(name) for name in self.reading.ignore]
        for pairs in self.unread_pair_lists():
            kind = words.unread_kind(pairs.title)[0]
            if (
                kind
                and words.fold(pairs.title) not in ignored
                and not self.reading.drops(kind.name)
            ):
                yield _Stop(
                    kind, "the table of", repr(pairs.title), pairs.title, f'"{pairs.title}"'
                )
        for table in self.contents.spare_tables:
            titles = [table.caption, *table.header.filled]
            if not any(words.fold(title) in ignored for title in titles):
                for title, kind in self._stopping_titles(titles, table.rows):
                    yield _Stop(kind, "the table of", repr(title), title, f'"{title}"')
        for sheet in self.contents.spare_sheets:
            if not sheet.hidden and not (self.reading.sheets and has_tasks(sheet, self.reading)):
                titles = [sheet.name, *(c for row in sheet.rows[:TITLE_ROWS] for c in row.filled)]
                for _, kind in self._stopping_titles(titles, sheet.rows):
                    yield _Stop(kind, "sheet", repr(sheet.name), sheet.name, f'"{sheet.name}"')

    def _stopping_titles(self, titles: list[str], rows: list[Record]) -> list[tuple[str, Kind]]:
        """The first title that makes a stop of a part whose rows name tasks."""
        naming = [row for row in rows[:SAMPLE] if self._names_task(row)]
        for title in titles:
            kind, rest = words.unread_kind(title)
            if (
                not kind
                or self.ids.find(title) is not None
                or (title != titles[0] and len(rest) > _MOST_OTHER_WORDS)
            ):
                continue
            if kind.unread == "rule" and words.meaning(title).role == kind.name and naming:
                return [(title, kind)]
            of_most = len(naming) > MOST * min(SAMPLE, len(self.rows))
            if kind.unread == "time" and not kind.in_standard_time and of_most:
                return [(title, kind)]
        return []

    def _names_task(self, row: Record) -> bool:
        """Whether a row has a task and something about it."""
        named = [task for cell in row.filled for task in self.ids.read(cell).tasks]
        return len(named) > 1 or (bool(named) and len(row.filled) > 1)

    def _cells(self, table: Table, column: int) -> list[str]:
        return [row.at(column) for row in (self.rows if table is self.table else table.rows)]

    def _stopping_kind(self, table: Table, column: int) -> Kind | None:
        title, cells = table.header.at(column), self._cells(table, column)
        kind, role = words.unread_kind(title)[0], words.meaning(title).role
        kind = kinds()[role] if words.certain_kinds(title) else kind
        if column in table.columns("rating"):
            kind, role = kinds()["rating"], ""
        if not kind or kind.unread not in ("time", "rule") or role not in ("", kind.name):
            return self._rule_in(cells)
        no_factor = kind.holds == "factor" and (role != kind.name or words.is_rate(title))
        if no_factor or self.reading.drops(kind.name):
            return None
        if kind.unread == "rule":
            return kind if stated(cells) else None
        if table is not self.table or not self._changes_time(kind, column):
            return None
        standard = any(map(self._is_standard, self.places.times))
        settled = kind.in_standard_time and (standard or self.reading.names("time"))
        return None if settled else kind

    def _rule_in(self, cells: list[str]) -> Kind | None:
        """The rule in a cell such as `same station as B`, or in an arc's type."""
        for cell in list(dict.fromkeys(cells))[:SAMPLE]:
            kind, rest = words.unread_kind(cell)
            if not kind or kind.name not in PAIRED:
                continue
            named = [word for word in rest if self.ids.find(word) is not None]
            if len(rest) - len(named) <= bool(named) and (named or len(self.contents.tables) > 1):
                return kind
        return None

    def _changes_time(self, kind: Kind, column: int) -> bool:
        # A task may have a row for each model, and only the first of those is among the tasks'.
        rows = [r for r in self.table.rows if self.ids.find(r.at(self.places.task)) is not None]
        cells = [row.at(column) for row in (rows if kind.rival else self.rows)]
        filled = [cell for cell in cells if not is_blank(cell)]
        values = [rough_value(cell, "frequency") for cell in filled]
        if kind.rival:  # numbers were rivals for the time; the rest says which tasks a model has
            if None not in values and not set(values) <= {0, 1} and self.reading.names("time"):
                return False
            marked = all(words.fold(c) in words.cell_words("marks") or c == "1" for c in filled)
            few = 1 < len(set(filled)) <= NEARLY_ALL * len(cells)
            return few or (marked and 0 < len(filled) < len(cells))
        neutral = {*kind.neutral, *([100] if "%" in self.table.header.at(column) else [])}
        if all(value is None or value in neutral for value in values):
            return False
        return not (kind.holds and self._is_included(column))

    def _is_included(self, factor: int) -> bool:
        """Whether the time is this factor times some other column."""

        def fits(row: Record, other: int) -> bool:
            times = rough_value(row.at(factor) or "1", "frequency")
            each, total = rough_value(row.at(other)), self.places.rough_time(row)
            return abs(Decimal(times or 0) * (each or 0) - (total or 0)) <= ROUNDING

        others = [i for i in self.columns(self.table) if i != factor]
        return any(all(fits(row, other) for row in self.rows) for other in others)

    def _may_matter(self, table: Table, column: int) -> bool:
        """All does but what is blank or neutral, labels the rows, or follows from other columns."""
        title, cells = table.header.at(column), self._cells(table, column)
        kind, meaning = words.unread_kind(title)[0], words.meaning(title)
        said = stated(cells)
        if not said or cells == self.ids.ids or columns.counts_rows(cells):
            return bool(said and (kind or meaning.role not in ("", *IDS)))
        repeated_numbers = len(set(said)) < len(said) and all(map(is_value, said))
        labels = meaning.role in IDS and meaning.exact and not repeated_numbers
        if (labels and column not in table.columns("rating")) or (
            kind and kind.unread == "nothing"
        ):
            return False
        if kind and kind.neutral and all(rough_value(c, "frequency") in kind.neutral for c in said):
            return False
        if table is self.table and any(cells == self._cells(table, i) for i in self.places.times):
            return False
        about_arcs = set(LISTS).intersection(map(words.group_of, words.split(title)))
        restates = about_arcs and not any(map(self.reading.drops, LISTS))
        return not (restates and not any(map(self.reading.names, LISTS)))

    def _has_content(self, sheet: Sheet) -> bool:
        """Whether it is more than a cover, or a few lines of remarks."""
        return any(len(row.filled) > 1 or self._names_task(row) for row in sheet.rows[:SAMPLE])
