"""Precedences, from lists beside the tasks or from a table of their own."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tsalbp_core.errors import Cell, Choice, InputError, listing
from tsalbp_core.formats.findings import Findings, place
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS, LISTS, PAIRS
from tsalbp_core.formats.table.roles import columns
from tsalbp_core.formats.table.roles.rows import Task
from tsalbp_core.formats.table.thresholds import TITLED_ADVANTAGE
from tsalbp_core.formats.table.values.ids import Ids, Reference, share_known
from tsalbp_core.model import precedence
from tsalbp_core.model.precedence import Arc

MATRIX = "the matrix"

_MOST_CYCLES = 10  # that are reported; each takes a search of the whole graph
_SHOWN_OF_CYCLE = 20  # tasks, at each end
_MOST_ARCS = 1_000_000


class Source(NamedTuple):
    """Columns that list, for the task of each row, those before it or those after it."""

    table: Table
    role: str
    lists: list[int]
    owners: list[int]  # the columns that may hold that task; none in the table of tasks
    directed: bool = True  # whether the titles say which way the arcs run
    form: str = ""  # what messages call arcs that were not typed in columns, such as a matrix

    def cells(self) -> list[str]:
        return [cell for column in self.lists for cell in self.table.cells(column)]

    def __str__(self) -> str:
        sheet = f" of {self.table.sheet.label}" if self.owners and self.table.sheet.label else ""
        return (self.form or f"column {listing(map(self.table.title, self.lists))}") + sheet


def sources(table: Table, *, of_tasks: bool) -> Iterator[Source]:
    for first, second in PAIRS[: 1 if of_tasks else 2]:
        if table.columns(first) and table.columns(second):
            start, end = _end(table, first), _end(table, second)
            if not of_tasks or columns.names_tasks(table, start):
                yield Source(table, "successors", [end], [start])
            if not of_tasks:
                return
    owners = [] if of_tasks else table.columns(*IDS)
    if (
        not of_tasks
        and all(map(table.columns, LISTS))
        and (not table.columns("task") or is_pairs(table))
    ):
        yield Source(table, "successors", table.columns("successors"), table.columns(LISTS[0]))
        return
    for role in LISTS:
        if (of_tasks or owners) and (lists := columns.list_columns(table, role)):
            yield Source(table, role, lists, owners, not table.meanings[lists[0]].vague)
    either = [
        i
        for i in table.columns(*PAIRS[1])
        if table.meanings[i].exact or columns.names_tasks(table, i)
    ]
    if (of_tasks or owners) and len(either) == 1 and not table.columns(*LISTS):
        yield Source(table, "predecessors", either, owners, directed=False)


def _end(table: Table, role: str) -> int:
    """The column of the arcs' one end, beside which there may be its name."""
    titled = table.columns(role)
    named = [i for i in titled if "name" in map(words.group_of, words.split(table.header.at(i)))]
    titled = [i for i in titled if i not in named] or titled
    if len(titled) > 1:
        columns.refuse_rivals(table, role, titled)
    return titled[0]


def is_pairs(table: Table) -> bool:
    """Whether each row is an arc. If each were a task, some would have no predecessor."""
    nothing, lists = Ids([]), table.columns(*LISTS)
    full = all(nothing.read(row.at(i)).unknown for row in table.rows for i in lists)
    return full and all(map(table.columns, LISTS))


class Reader:
    """Reads one source. Each arc is kept with the row that gives it."""

    def __init__(self, source: Source, ids: Ids, findings: Findings) -> None:
        self.source, self.ids, self.findings = source, ids, findings
        self.sheet, self.noun = source.table.sheet.label, source.role.removesuffix("s")
        self.arcs: dict[Arc, int] = {}
        self.owner = max(source.owners, key=self._fit, default=None)
        self._doubts: list[tuple[int, int, str, list[int]]] = []
        self._assumed: list[str] = []
        self._nones: set[str] = set()
        self._skipped: list[int] = []  # rows that name no task of their own
        self._starts_at_zero = False
        self._column: int | None = None  # of the cell that is being read

    def read(self, tasks: list[Task]) -> dict[Arc, int]:
        own = ((j, row) for j, task in enumerate(tasks) for row in (task.row, *task.more))
        for task, row in self._owned() if self.source.owners else own:
            for column in self.source.lists:
                if cell := row.at(column):
                    self._column = column
                    self._take(task, row.number, self.ids.read(self._as_stored(cell)))
            if len(self.arcs) > _MOST_ARCS:
                raise InputError(f"there are more precedences than the limit of {_MOST_ARCS:,}")
        self._column = self.source.lists[0] if len(self.source.lists) == 1 else None
        self._settle_doubts()
        if self.arcs:
            self._settle_direction()
        if self._skipped:
            where = f" of {self.sheet}" if self.sheet else ""
            self.findings.note(f"skipped row {listing(self._skipped)}{where}, as no precedence")
        self._refuse_shifted()
        if self._nones:
            self._assumed.insert(0, f"{' and '.join(map(repr, sorted(self._nones)))} as none")
        if self._assumed:
            self.findings.note(f"among the {self.source.role}, read {listing(self._assumed)}")
        return self.arcs

    def _fit(self, column: int) -> float:
        share = share_known(self.ids, self.source.table.cells(column)) or 0
        return share * (
            1 if self.source.table.meanings[column].role == "index" else TITLED_ADVANTAGE
        )

    def _owned(self) -> Iterator[tuple[int, Record]]:
        above = ""
        for row in self.source.table.rows:
            listed = any(row.at(column) for column in self.source.lists)
            cell = row.at(self.owner)
            if not cell and listed and self.source.table.meanings[self.owner or 0].role in IDS:
                cell = above  # a task is often named only in the first of its rows
            above, found, self._column = cell, self.ids.read(cell), self.owner
            closes = cell.replace(" ", "") == "-1"
            if not found.tasks and (
                closes or not listed or words.is_total(cell) or (found.sound and not found.doubts)
            ):
                self._skipped.append(row.number)
                self._starts_at_zero |= listed and cell == "0"
                continue
            for text in found.faults + [
                f"names {task}, which is no task" for task in found.unknown
            ]:
                self._fault(row.number, f"the precedence {text}", found.choices)
            if found.doubts:
                self._fault(row.number, f"the precedence names {cell}, which is no task")
            yield from ((task, row) for task in found.tasks)

    def _take(self, task: int, row: int, found: Reference) -> None:
        name = self.ids.ids[task]
        for text in found.faults:
            self._fault(row, f"the list of {self.source.role} of task {name} {text}", found.choices)
        for other in found.unknown:
            self._fault(
                row, f"task {name} has the unknown {self.noun} {other}; add it, or mend the id"
            )
        for other_task in found.tasks:
            self._link(task, other_task, row)
        self._nones.update(found.nones)
        self._doubts += [(task, row, *doubt) for doubt in found.doubts]
        self._assumed += [f"{text} (row {row})" for text in found.assumed]

    def _link(self, task: int, other: int, row: int) -> None:
        if task == other:
            name = self.ids.ids[task]
            zero = "; as there is a task 0, write none as a blank" if name == "0" else "; remove it"
            self._fault(row, f"task {name} is its own {self.noun}{zero}")
        else:
            self.arcs.setdefault(self._arc(task, other), row)

    def _arc(self, task: int, other: int) -> Arc:
        return (other, task) if self.source.role == "predecessors" else (task, other)

    def _settle_doubts(self) -> None:
        """Of 3,1 and 3,10, which both become 3.1, one is ruled out if it would close a cycle."""
        followers = [0] * len(self.ids.ids)
        for task, row, _, options in self._doubts:
            if len(options) == 1:
                self._link(task, options[0], row)
        if any(len(options) > 1 for *_, options in self._doubts):
            successors = precedence.successor_lists(len(followers), self.arcs)
            followers = precedence.follower_sets(successors)
        for task, row, word, options in self._doubts:
            arcs = {other: self._arc(task, other) for other in options if other != task}
            possible = [other for other, (i, j) in arcs.items() if not followers[j] >> i & 1]
            first = word.rpartition(".")[0].replace(".", ", ")
            readings = [f"{first} and {self.ids.ids[other]}" for other in possible or options[:1]]
            if len(readings) > 1:
                self._fault(
                    row,
                    f"the {self.source.role} of task {self.ids.ids[task]} are {word}, which may be "
                    f"{', or '.join(readings)}; retype the list with semicolons",
                )
            else:
                self._link(task, (possible or options)[0], row)
                self._assumed.append(f"{word} as {readings[0]} (row {row})")

    def _settle_direction(self) -> None:
        """Where titles leave it open, the tasks' rows decide, if every arc agrees with them."""
        source, forward = self.source, {i < j for i, j in self.arcs}
        if source.directed:
            if forward == {False} and len(self.arcs) > 2:
                self.findings.note(
                    f"every precedence in {source} runs against the order of the rows; check "
                    f"that it holds {source.role}"
                )
        elif len(forward) > 1:
            cause = f"{source} may hold predecessors or successors"
            choices = [] if source.owners else source.table.list_choices(source.lists[0])
            text, question = f"{cause}; {_to_direct(source)}", cause if choices else ""
            self.findings.fault(self.sheet, 0, text, question=question, choices=choices)
        else:
            if forward == {False}:
                self.arcs = {(j, i): row for (i, j), row in self.arcs.items()}
                self.source = source._replace(role=LISTS[1 - LISTS.index(source.role)])
            self.findings.note(
                f"no title says which way {source} runs; it was read as {self.source.role}, "
                "so that every precedence follows the order of the tasks' rows"
            )

    def _refuse_shifted(self) -> None:
        """Arcs that count the tasks from 0 fit tasks that count from 1, but for the last."""
        last = len(self.ids.ids)
        unused = self.ids.find(str(last)) == last - 1 and all(last - 1 not in a for a in self.arcs)
        if self._starts_at_zero and unused:
            self._fault(
                0,
                f"{self.source} has a task 0 but no task {last}, so it may count from 0 while the "
                "tasks count from 1; number both alike",
            )

    def _as_stored(self, cell: str) -> str:
        """With decimal commas, a spreadsheet takes 3,10 for the number 3.1, and saves it as 3,1."""
        match = re.fullmatch(r"(\d{1,9}),(\d{1,9})", cell)
        if match and self.source.table.sheet.delimiter in (";", "\t"):
            padded = f"{match[2]}0"
            if int(match[2]) < int(match[1]) < int(padded) and self.ids.find(padded) is not None:
                number = f"{match[1]}.{match[2]}"
                return number if self.ids.read(number).doubts else cell
        return cell

    def _fault(self, row: int, text: str, choices: Sequence[Choice] = ()) -> None:
        self.findings.fault(self.sheet, row, text, self._column, choices=choices)

    def cell(self, row: int) -> Cell:
        return Cell(self.sheet, row, self._column)


def _to_direct(source: Source) -> str:
    """How the user can say which way the arcs run."""
    if not source.owners:
        column = source.table.option(source.lists[0])
        return f"say which with --column predecessors={column} or --column successors={column}"
    cure = "write one row an arc, under the titles From and To"
    if source.form == MATRIX:
        return f"sort the tasks so that each follows its predecessors, or {cure}"
    if source.table.sheet.file:
        return f"give --column from=A --column to=B if the earlier task stands first, or {cure}"
    return cure


def refuse_disagreement(readers: list[Reader], ids: Ids, findings: Findings) -> None:
    """Two accounts of the precedences must give the same order."""
    closures = [
        precedence.follower_sets(precedence.successor_lists(len(ids.ids), reader.arcs))
        for reader in (readers if len(readers) > 1 else ())
    ]
    for reader in readers:
        for other, followers in zip(readers, closures, strict=False):
            for (i, j), row in reader.arcs.items():
                if (i, j) not in other.arcs and not followers[i] >> j & 1:
                    same = reader.source.table is other.source.table
                    option = f"--column {other.source.role}=none" if same else "--sheet"
                    findings.fault(
                        reader.sheet,
                        row,
                        f"{reader.source} puts {ids.ids[i]} before {ids.ids[j]}, but "
                        f"{other.source} does not; mend one, or choose with {option}",
                    )


def refuse_cycles(readers: list[Reader], ids: Ids, findings: Findings) -> None:
    rows = {arc: reader.cell(row) for reader in readers for arc, row in reader.arcs.items()}
    for _ in range(_MOST_CYCLES):
        if not (cycle := precedence.find_cycle(len(ids.ids), list(rows))):
            return
        cells = [rows.pop(arc) for arc in zip(cycle, cycle[1:] + cycle[:1], strict=True)]
        places = sorted({(cell.sheet, cell.row) for cell in cells})
        names = [ids.ids[task] for task in [*cycle, cycle[0]]]
        ends = [*names[:_SHOWN_OF_CYCLE], "...", *names[-_SHOWN_OF_CYCLE:]]
        path = " -> ".join(names if len(names) <= len(ends) else ends)
        where = listing([place(*places[0]), *(row for _, row in places[1:])])
        text = f"the precedences form a cycle, {path}; remove one of them ({where})"
        findings.fault("", 0, text, cells=cells)
