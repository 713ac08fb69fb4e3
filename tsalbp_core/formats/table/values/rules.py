"""The rules that a table states, each read by the shape of its data."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import Any

from tsalbp_core.errors import Choice, InputError, listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.kinds import kinds, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Unusable
from tsalbp_core.formats.table.header.titles import PAIRED
from tsalbp_core.formats.table.roles.rows import Task
from tsalbp_core.formats.table.roles.rule_columns import RuleColumn, todays_column
from tsalbp_core.formats.table.roles.rule_tables import PairList, paired_kind
from tsalbp_core.formats.table.values import pairs
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.values.numbers import unusable
from tsalbp_core.formats.table.values.rule_cells import (
    label_in,
    label_key,
    mark_in,
    stated,
    stations_in,
)
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.precedence import Arc
from tsalbp_core.model.rules import sorted_pairs

_MOST_ENTRIES = 1_000_000  # pairs, or stations in all lists; ranges make many of a few cells
_TWO_TASKS = "write two tasks in each row, under the titles Task 1 and Task 2"


class RuleReader:
    """Gathers the rules by the tasks' positions, with a note on each place that states one."""

    def __init__(
        self, tasks: list[Task], ids: Ids, numbered: Ids | None, findings: Findings
    ) -> None:
        """`numbered` has the tasks by their rows, where the precedences name them so."""
        self.tasks, self.ids, self.numbered, self.findings = tasks, ids, numbered, findings
        self.pairs: dict[str, list[Arc]] = {kind: [] for kind in PAIRED}
        self.labels: dict[str, dict[int, str]] = {k.rule: {} for k in rule_kinds("text").values()}
        self.stations: dict[str, dict[int, set[int]]] = {
            k.rule: {} for k in rule_kinds("stations").values()
        }
        self._sheet, self._row = "", 0  # where a fault is reported
        self._column: int | None = None

    def read(self, rules: list[RuleColumn], lists: list[PairList], reading: Reading) -> None:
        for rule in rules:
            self._sheet = rule.table.sheet.label
            self._column = rule.columns[0] if len(rule.columns) == 1 else None
            if rule.kind in PAIRED:
                self._add_pairs(rule.kind, self._listed_pairs(rule), str(rule))
            elif rule.kind in rule_kinds("text"):
                self._read_labels(rule)
            else:
                self._read_stations(rule)
        for each in lists:
            if kind := paired_kind(each.title, reading):
                self._sheet, self._column = each.sheet.label, None
                named = "" if each.title == each.sheet.name else repr(each.title)
                where = " in ".join(filter(None, [named, each.sheet.label]))
                self._add_pairs(kind, self._paired_rows(each, kind), where)

    def added_to(self, instance: Instance) -> Instance:
        ids = instance.ids
        pairs = {kinds()[k].rule: [(ids[i], ids[j]) for i, j in x] for k, x in self.pairs.items()}
        each: dict[str, Any] = {**self.labels, **self.stations}
        others = {rule: {ids[j]: x for j, x in own.items()} for rule, own in each.items()}
        return instance.with_rules(**pairs, **others)

    def _cells(self, rule: RuleColumn) -> Iterator[tuple[int, Record, str]]:
        """Each cell that is not blank, with its task and its row."""
        own = ((j, row) for j, task in enumerate(self.tasks) for row in (task.row, *task.more))
        for task, row in own if rule.owner is None else self._owned(rule):
            self._row = row.number
            yield from ((task, row, row.at(i)) for i in rule.columns if row.at(i))

    def _owned(self, rule: RuleColumn) -> Iterator[tuple[int, Record]]:
        above = ""
        for row in rule.table.rows:
            above = row.at(rule.owner) or above  # a task may be named only in its first row
            if any(map(row.at, rule.columns)) and not words.is_total(above):
                self._row = row.number
                yield from ((task, row) for task in self._tasks_in(above))

    def _tasks_in(self, cell: str) -> list[int]:
        if self.ids.find(cell) is None and not stated([cell]):
            return []
        readings = [ids.read_settled(cell) for ids in (self.ids, self.numbered) if ids]
        sound = [found for found in readings if found.sound]
        if len({frozenset(found.tasks) for found in sound}) > 1:
            self._fault(f"{cell} may name tasks by their ids or by their rows; use ids throughout")
        found = (sound or readings)[0]
        for text in found.faults:
            self._fault(f"the rule {text}", found.choices)
        for task in found.unknown:
            self._fault(f"the rule names {task}, which is no task; add it, or mend the id")
        for text in found.assumed:
            self.findings.note(f"read {text} (row {self._row})")
        return found.tasks

    def _listed_pairs(self, rule: RuleColumn) -> Iterator[Arc]:
        for task, _, cell in self._cells(rule):
            others = self._tasks_in(cell)
            if not kinds()[rule.kind].groups and task in others:
                self._fault(f"task {self.ids.ids[task]} is to be apart from itself; remove that")
            yield from ((task, other) for other in others)

    def _paired_rows(self, source: PairList, kind: str) -> Iterator[Arc]:
        rows, chosen = source.sheet.rows, None
        while rows and not any(self._names_tasks(cell) for cell in rows[0].filled):
            header, rows, self._row = rows[0], rows[1:], rows[0].number
            if len(header.filled) > 1:
                chosen = self._pair_columns(header, kind)
                break
        if not rows and chosen is None and any(len(r.filled) > 1 for r in source.sheet.rows):
            self._fault(f"no row under {source.title!r} names a task; {_TWO_TASKS}")
        for row in rows if chosen != [] else ():
            self._row = row.number
            kept = row if chosen is None else Record(row.number, [row.at(i) for i in chosen])
            ends = pairs.ends_of(kept, self.ids, source.sheet)
            if len(kept.filled) == 1 and len(group := self.ids.read(kept.filled[0]).tasks) > 2:
                ends = [self.ids.ids[group[0]], kept.filled[0]] if kinds()[kind].groups else []
            elif len(ends) < 2 and (chosen or not self._names_tasks(row.filled[0])):
                self.findings.note(f"skipped row {row.number} of {source.title!r}, as no pair")
                continue
            if len(ends) != 2:
                self._fault(f"{' '.join(row.filled)[:40]!r} is no certain pair; {_TWO_TASKS}")
                continue
            first, second = map(self._tasks_in, ends)
            if not kinds()[kind].groups and set(first) & set(second):
                self._fault("a task is to be apart from itself; remove that")
            yield from ((i, j) for i in first for j in second)

    def _names_tasks(self, cell: str) -> bool:
        """`Task 1` and `Task A` are titles, unless the tasks themselves are called so."""
        titular = words.meaning(cell).role and self.ids.find(cell) is None
        readings = (ids.read(cell) for ids in (self.ids, self.numbered) if ids)
        return not titular and any(found.tasks or found.faults for found in readings)

    def _pair_columns(self, header: Record, kind: str) -> list[int]:
        """The two that hold tasks. Under `Group` and `Task`, a row is no pair."""

        def holds_tasks(title: str) -> bool:
            ends = words.cell_words("ends") | words.cell_words("linking")
            plain = all(word in ends or word.isdigit() for word in words.split(title))
            return plain or words.meaning(title).role in ("task", "from", "to", kind)

        chosen = [i for i, title in enumerate(header.cells) if title and holds_tasks(title)]
        others = [title for i, title in enumerate(header.cells) if title and i not in chosen]
        harmless = all(words.is_remark(title) for title in others)
        if len(chosen) == 2 and harmless:
            return chosen
        self._fault(f"the titles {listing(map(repr, header.filled))} are unclear; {_TWO_TASKS}")
        return []

    def _add_pairs(self, kind: str, found: Iterator[Arc], where: str) -> None:
        listed = list(itertools.islice(found, _MOST_ENTRIES + 1))
        if len(listed) > _MOST_ENTRIES:
            raise InputError(f"{where} has more pairs of tasks than the limit of {_MOST_ENTRIES:,}")
        distinct = sorted_pairs(pair for pair in listed if pair[0] != pair[1])
        self.pairs[kind] += distinct
        named = listing(f"{self.ids.ids[i]} and {self.ids.ids[j]}" for i, j in distinct)
        self.findings.note(f"by {where}, {kinds()[kind].means}: {named or 'none'}")

    def _read_labels(self, rule: RuleColumn) -> None:
        cells = [(task, row, cell) for task, row, cell in self._cells(rule) if label_in(cell)]
        own = self.labels[kinds()[rule.kind].rule]
        spelt = {label_key(label): label for label in own.values()}
        for *_, cell in cells:
            spelt.setdefault(label_key(cell), re.sub(r"^(\d+)\.0$", r"\1", label_in(cell)))
        sides = {"l", "r"} <= spelt.keys() <= {"l", "r", "e", "b"}
        if sides and "e" in spelt:
            del spelt["e"]
            self.findings.note(f"read E in {rule} as either side, which goes with L and with R")
        for task, row, cell in cells:
            if (label := spelt.get(label_key(cell))) is None:
                continue
            self._row, name = row.number, self.ids.ids[task]
            parts = [label_key(part) for part in re.split(r"[,;/+&]| or ", cell)]
            both = label_key(cell) in words.cell_words("both") and (sides or len(cell) > 1)
            if isinstance(cell, Unusable):
                self._fault(f"the {rule.kind} of task {name} is {unusable(cell)}")
            elif both or (len(parts) > 1 and all(part in spelt for part in parts)):
                self._fault(
                    f"the {rule.kind} of task {name} is {label!r}, which may be several; blank it "
                    "if the task goes with any, or give its label a name of its own"
                )
            elif own.setdefault(task, label) != label:
                self._fault(f"task {name} has the labels {own[task]!r} and {label!r}; keep one")
        labels = listing(map(repr, spelt.values()))
        self.findings.note(f"by {rule}, {kinds()[rule.kind].means}: {labels}")

    def _read_stations(self, rule: RuleColumn) -> None:
        """A task's rows in one column add up. Two columns must both be kept."""
        found: dict[int, set[int]] = {}
        entries = 0
        for task, row, cell in self._cells(rule):
            if entries > _MOST_ENTRIES:
                raise InputError(
                    f"{rule} lists more stations than the limit of {_MOST_ENTRIES:,}; leave a "
                    "cell blank where the task may take any"
                )
            try:
                if stations := self._stations(rule, row, cell):
                    found.setdefault(task, set()).update(stations)
                    entries += len(stations)
            except InputError as error:
                self._fault(f"the allowed stations of task {self.ids.ids[task]} {error}")
        own = self.stations[kinds()[rule.kind].rule]
        for task, stations in found.items():
            own[task] = stations & own.get(task, stations)
            if not own[task]:
                text = f"{rule} and an earlier column leave task {self.ids.ids[task]} no station"
                self.findings.fault("", 0, text)
        tasks = listing(self.ids.ids[task] for task in found) or "none"
        self.findings.note(f"by {rule}, {kinds()[rule.kind].means}: {tasks}")

    def _stations(self, rule: RuleColumn, row: Record, cell: str) -> set[int]:
        if rule.kind in rule_kinds("stations"):
            return stations_in(cell) if stated([cell]) else set()
        if (mark := mark_in(cell)) is None:
            raise InputError(f"are marked {cell[:40]!r}; write yes or no")
        return stations_in(row.at(todays_column(rule.table))) if mark else set()

    def _fault(self, text: str, choices: Sequence[Choice] = ()) -> None:
        self.findings.fault(self._sheet, self._row, text, self._column, choices=choices)
