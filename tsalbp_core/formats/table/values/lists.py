"""The cells of a source, each with the task that it is about, and the tasks that a cell lists."""

from collections.abc import Iterator
from dataclasses import dataclass

from tsalbp_core.errors import Cell, listing
from tsalbp_core.formats.findings import Findings, fault
from tsalbp_core.formats.table.cells.grid import Record
from tsalbp_core.formats.table.roles.rows import Task
from tsalbp_core.formats.table.roles.sources import Source
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.words import IDS, is_total


@dataclass
class Lists:
    """Reads the cells that name tasks, for precedences, rules and a line's stations alike."""

    namings: list[Ids]  # the tasks by their ids, and by their rows if precedences name them so
    findings: Findings

    def tasks_in(self, cell: str, subject: str, at: Cell) -> list[int]:
        """The tasks that a cell lists. `subject` is what its faults call it."""
        readings = [ids.read_settled(cell) for ids in self.namings]
        sound = [found for found in readings if found.sound]
        if len({frozenset(found.tasks) for found in sound}) > 1:
            self.findings.add("ids_or_rows", at, cell=cell)
        found = (sound or readings)[0]
        unknown = (fault("names_no_task", task=task) for task in found.unknown)
        self.findings.about(subject, [*found.faults, *unknown], at)
        for text in found.assumed:
            self.findings.note(f"read {text} (row {at.row})")
        return found.tasks

    def cells(self, source: Source, tasks: list[Task]) -> Iterator[tuple[int, Record, Cell]]:
        """Each cell of a source that is not blank, as its task, its row and its place."""
        own = ((j, row) for j, task in enumerate(tasks) for row in (task.row, *task.more))
        for task, row in self._owned(source) if source.owners else own:
            yield from ((task, row, source.table.cell(row, i)) for i in source.lists if row.at(i))

    def _owned(self, source: Source) -> Iterator[tuple[int, Record]]:
        """The rows of a table of their own, each with the task that it names first."""
        table, ids, above, skipped = source.table, self.namings[0], "", []
        owner, noun = source.owner(ids), "rule" if source.kind.is_rule else "precedence"
        for row in table.rows:
            cell, is_filled = row.at(owner), any(map(row.at, source.lists))
            if table.meanings[owner].role in IDS:  # a task may be named only in its first row
                cell = above = cell or above
            found = []
            if cell in ids or (is_filled and not is_total(cell)):
                found = self.tasks_in(cell, f"the {noun}", table.cell(row, owner))
            skipped += [] if found else [row.number]
            yield from ((task, row) for task in found)
        if skipped:
            self.findings.note(f"skipped row {listing(skipped)}{table.sheet.of}, as no {noun}")
