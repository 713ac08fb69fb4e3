"""Which rows of a table are tasks, as against totals, headings and remarks."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from decimal import Decimal

from tsalbp_core.errors import listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Unusable
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.thresholds import (
    CLOSING_ROWS,
    COMMON_FORM,
    FEWEST_SUMMED,
    FEWEST_UNUSED,
    MOST,
    ROUNDING,
    SAMPLE,
    TOTAL_TOLERANCE,
)
from tsalbp_core.formats.table.values.ids import Ids, shape
from tsalbp_core.formats.table.values.numbers import is_blank, rough_value, unusable

_LONGEST_FORM = 6  # characters; `Station 1` above each group of tasks is no form of id


@dataclass(frozen=True)
class TaskColumns:
    """The columns of a table of tasks."""

    task: int
    times: list[int]  # they add up, unless they are among `models`
    figures: dict[str, int]  # the further columns of numbers, by kind
    name: int | None
    lists: list[int]
    short: re.Pattern[str] | None  # the part of an id by which precedences name it
    models: dict[int, Decimal] = field(default_factory=dict)  # each one's demand, by its column
    limits: dict[int, Decimal] = field(default_factory=dict)  # a station's most, likewise

    def time(self, row: Record) -> str:
        """A row's first cell of time that is not blank."""
        return next(filter(None, map(row.at, self.times)), "")

    def rough_time(self, row: Record) -> Decimal | None:
        values = [rough_value(row.at(column)) for column in self.times]
        return None if set(values) == {None} else sum(filter(None, values), Decimal(0))

    def has_figures(self, row: Record) -> bool:
        return any(map(row.at, self.figures.values()))


@dataclass
class Task:
    id: str
    row: Record
    more: list[Record] = field(default_factory=list)  # rows that only add to its precedences


def _codes(ids: list[str]) -> set[str]:
    """The kinds of id that most tasks have, unless those are words."""
    kinds = Counter(map(shape, ids[:SAMPLE]))
    if kinds["words"] > MOST * kinds.total():
        return set()
    most = max(kinds.values(), default=0)
    often = {kind for kind, n in kinds.items() if n > max(1, COMMON_FORM * most)}
    often = {kind for kind in often if len(kind) <= _LONGEST_FORM}
    return (often | {kind for kind, n in kinds.items() if n == most > 1}) - {"words"}


def _is_other_figure(row: Record) -> bool:
    return any(map(words.is_about_line, row.filled)) and not any(map(words.is_sum, row.filled))


class RowClassifier:
    def __init__(
        self, table: Table, places: TaskColumns, references: list[str], findings: Findings
    ) -> None:
        self.table, self.places, self.findings = table, places, findings
        self.references = references
        self.ids = Ids((c for c in table.cells(places.task) if c != "-"), "list", places.short)
        self._tasks: dict[str, Task] = {}
        self.totals: list[Record] = []
        self._referred: set[str] | None = None
        self._shapes: set[str] = set()
        self._coded = _codes(table.cells(places.task))

    def tasks(self) -> list[Task]:
        places, rows = self.places, self._without_unused()
        skipped, last, closed, outline = [], None, False, self._outline_headings()
        # Between two tasks, a row with a time is no remark.
        end = next((n for n in reversed(range(len(rows))) if self._is_linked(rows[n])), 0)
        for n, (row, above) in enumerate(zip(rows, [self.table.header, *rows], strict=False)):
            task, timed = row.at(places.task), bool(places.time(row))
            task, apart = "" if task == "-" else task, row.number > above.number + 1
            if id(row) in outline:
                skipped.append(f"{row.number} ({task!r}, which is made of the tasks under it)")
            elif self._is_total(row) or (n > end and self._is_figure(row)):
                self.totals.append(row)
                closed = True
            elif self._is_remark(row, n >= end and (closed or apart)):
                skipped.append(f"{row.number} ({row.filled[0][:30]!r})")
                closed = timed
            elif task:
                last, closed = self._add(task, row), False
            elif last and not (timed or places.has_figures(row) or row.at(places.name)):
                last.more.append(row)
            elif n >= max(end + 1, len(rows) - CLOSING_ROWS) and self._sums_up(row, apart):
                self.totals.append(row)
                closed = True
            else:
                self._fault(row, "the task's id is missing")
        tasks = self._without_groups(self._without_unnamed_total(list(self._tasks.values())))
        if skipped:
            self.findings.note(f"skipped row {listing(skipped)}, as no task")
        self._check_totals(tasks)
        return tasks

    def _without_unused(self) -> list[Record]:
        """A template numbers more rows than are used. Those at the end have nothing but an id."""
        rows, own = self.table.rows, self.places.task
        end = len(rows)
        while end and self._is_total(rows[end - 1]):
            end -= 1

        def is_unused(row: Record) -> bool:
            cells = [cell for i, cell in enumerate(row.cells) if i != own and not is_blank(cell)]
            empty = not self.places.time(row) and set(cells) <= {"0"}  # a matrix has zeros
            return empty and shape(row.at(own)) in self._coded and not self._is_referred(row)

        start = end
        while start and is_unused(rows[start - 1]):
            start -= 1
        if not start or end - start < FEWEST_UNUSED:
            return rows
        self.findings.note(
            f"skipped task {listing(row.at(own) for row in rows[start:end])}, as unused rows: "
            "they have nothing but an id"
        )
        return rows[:start] + rows[end:]

    def _add(self, task: str, row: Record) -> Task:
        if isinstance(task, Unusable):
            self._fault(row, f"the task's id is {unusable(task)}")
        if task not in self._tasks:
            self._tasks[task] = Task(task, row)
            if any((row.number, i) in self.table.sheet.merged for i in self.places.times):
                self._fault(row, f"task {task} shares a merged cell of time; give it its own")
            if len(self._tasks) < SAMPLE:
                self._shapes.add(shape(task))
            return self._tasks[task]
        first, places = self._tasks[task], self.places
        own = (*places.times, *places.figures.values(), *places.limits, places.name)
        same = all(row.at(i) in ("", first.row.at(i)) for i in own)
        if same and self._links(row) and self._links(first.row) not in ([], self._links(row)):
            first.more.append(row)
            self.findings.note("rows with the same task and time were read as one row an arc")
        else:
            self._fault(row, f"task {task} is in row {first.row.number} too; give each its own id")
        return first

    def _links(self, row: Record) -> list[str]:
        return [cell for column in self.places.lists if (cell := row.at(column))]

    def _is_linked(self, row: Record) -> bool:
        """Whether a row has precedences, even mistyped ones or ones by row number."""
        lists = [self.ids.read(cell) for cell in self._links(row)]
        if any(found.tasks for found in lists):
            return True
        named = [task for found in lists for task in found.unknown]
        own = row.at(self.places.task)
        like_ids = all(task.isdigit() or shape(task) in self._coded for task in named)
        return bool(own and named and like_ids and not words.is_sum(own)) or self._is_referred(row)

    def _has_links(self, row: Record) -> bool:
        return any(found.tasks or found.unknown for found in map(self.ids.read, self._links(row)))

    def _is_referred(self, row: Record) -> bool:
        if self._referred is None:
            named = (task for cell in set(self.references) for task in self.ids.read(cell).tasks)
            self._referred = {self.ids.ids[task] for task in named}
        return row.at(self.places.task) in self._referred

    def _is_total(self, row: Record) -> bool:
        task = row.at(self.places.task)
        name = row.at(self.places.name)
        labels = [name] if name and not self._links(row) and words.is_sum(name) else []
        if not task:
            labels = row.filled
        elif (not re.search(r"\d", task) and shape(task) == "words") or self._is_odd(row):
            labels += [task] if self._links(row) else [task, name]
        return any(map(words.is_total, filter(None, labels))) and not self._is_linked(row)

    def _is_figure(self, row: Record) -> bool:
        task = row.at(self.places.task)
        return len(row.filled) == 2 and self._is_odd(row) and words.is_about_line(task)

    def _is_odd(self, row: Record) -> bool:
        """Whether a row is linked to nothing, and has words where the others have codes."""
        task = row.at(self.places.task)
        if not self._coded or not (" " in task or (len(task) > 1 and not re.search(r"\d", task))):
            return False
        # CT is the cycle time, unless the letters have come that far.
        unlike = shape(task) not in self._coded or (task == "CT" and self.ids.find("CS") is None)
        return unlike and not self._is_linked(row)

    def _outline_headings(self) -> set[int]:
        """The rows such as 2 above 2.1 and 2.2, without a time or with the sum of theirs."""
        places, parts = self.places, defaultdict(list)
        for row in self.table.rows:
            if "." in (task := row.at(places.task)):
                parts[task.rpartition(".")[0]].append(Task(task, row))
        return {
            id(row)
            for row in self.table.rows
            if (task := row.at(places.task)) and (under := parts.get(task))
            if not places.time(row) or self._is_sum(row, under)
            if not self._is_linked(row)
        }

    def _without_groups(self, tasks: list[Task]) -> list[Task]:
        """An odd row may add up those above or below it. At the end, it may be anything."""
        odd = [
            n
            for n, task in enumerate(tasks)
            if not self._links(task.row) and self._is_odd(task.row)
        ]
        last = max({*range(len(tasks))} - {*odd}, default=0)
        bounds, sums = [-1, *odd, len(tasks)], set()
        for before, n, after in zip(bounds, odd, bounds[2:], strict=False):
            row, runs = tasks[n].row, (tasks[before + 1 : n], tasks[n + 1 : after])
            if any(self._is_sum(row, run) for run in runs):
                sums.add(n)
            elif len(row.filled) == 2 and len(tasks[n].id) > 2 and n > last:
                self._fault(
                    row,
                    f"{tasks[n].id!r} may be a task or a remark; give it an id like the others, "
                    "or leave a blank row above it",
                )
        if sums:
            rows = listing(tasks[n].row.number for n in sorted(sums))
            self.findings.note(f"skipped row {rows}, as the sum of the tasks next to it")
        return [task for n, task in enumerate(tasks) if n not in sums]

    def _is_remark(self, row: Record, apart: bool) -> bool:
        """A heading has no time. A figure under the table stands apart, and has an odd id."""
        task, time = row.at(self.places.task), self.places.time(row)
        if not task:
            if apart and self.totals and not self._links(row):
                return True
            return not time and not self.places.has_figures(row) and not self._links(row)
        if task.startswith(("#", "//")) and len(row.filled) == 1 and not self._is_linked(row):
            return not isinstance(task, Unusable)
        if not (time or apart or self._coded or self._tasks) and len(row.filled) > 1:
            return False  # where the ids are words, this is the first task, without its time
        if time and self._is_odd(row) and not re.search(r"\d", time):
            return len(row.filled) == 2  # as in `Prepared by`, `Ann`
        if (time and not apart) or (self._shapes and shape(task) in self._shapes):
            lone = len(row.filled) == 1 and shape(task) == "words" and len(task.split()) > 1
            return lone and not time and not self._is_linked(row) and self._ids_are_single_words()
        if time and not self._shapes:
            return False
        odd = shape(task) == "words" or len(task.split()) > 2 or (not time and " " in task)
        return odd and not self._is_linked(row)

    def _ids_are_single_words(self) -> bool:
        return not any(" " in task for task in self._tasks)

    def _without_unnamed_total(self, tasks: list[Task]) -> list[Task]:
        """A last row that is the sum of the others, though its label or its cells hid that."""
        if len(tasks) <= FEWEST_SUMMED or shape(tasks[-1].id) in (
            self._coded or self._shapes - {"words"}
        ):
            return tasks
        last = tasks[-1]  # a spreadsheet may have added up the predecessors too
        adds_all = words.is_sum(last.id) and words.is_total(last.id)
        if self._is_referred(last.row) or (self._has_links(last.row) and not adds_all):
            return tasks
        if not (self.references or self._coded) or not self._is_sum(tasks[-1].row, tasks[:-1]):
            return tasks
        self.totals.append(tasks[-1].row)
        return tasks[:-1]

    def _sums_up(self, row: Record, apart: bool) -> bool:
        """Whether a last row without an id is a total, or what a formula left of an empty row."""
        time = self.places.time(row)
        bare = not row.at(self.places.name) and (apart or not rough_value(time))
        return bare or self._is_sum(row, list(self._tasks.values()))

    def _is_sum(self, row: Record, tasks: list[Task]) -> bool:
        value = self.places.rough_time(row)
        return len(tasks) > 1 and value is not None and abs(value - self._sum(tasks)) < ROUNDING

    def _sum(self, tasks: list[Task]) -> Decimal:
        values = (self.places.rough_time(task.row) for task in tasks)
        return sum(filter(None, values), Decimal(0))

    def _check_totals(self, tasks: list[Task]) -> None:
        if not self.totals:
            return
        total, rows = self._sum(tasks), listing(row.number for row in self.totals)
        sums = [row for row in self.totals if not _is_other_figure(row)]
        stated = [self.places.rough_time(row) for row in sums]
        gaps = [abs(value - total) for value in stated if value is not None]
        differs = gaps and min(gaps) > total * TOTAL_TOLERANCE
        self.findings.note(
            f"skipped row {rows}, as {'a total' if sums else 'a figure of the whole line'}"
            + ("; it is not the sum of the tasks' times, so check them" if differs else "")
        )

    def _fault(self, row: Record, text: str) -> None:
        self.findings.fault(self.table.sheet.label, row.number, text, self.places.task)
