"""The rules in their cells, each read by the shape of its data."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from tsalbp_core.errors import Cell, InputError, listing
from tsalbp_core.formats.findings import Findings, fault, stop
from tsalbp_core.formats.kinds import Kind
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, Unusable
from tsalbp_core.formats.table.roles.rows import Task, rows_of
from tsalbp_core.formats.table.roles.rule_columns import (
    PairList,
    RuleColumn,
    paired_kind,
    todays_column,
)
from tsalbp_core.formats.table.roles.untitled_arcs import ends_of
from tsalbp_core.formats.table.values import rule_cells
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.values.rule_cells import label_in, label_key, stated
from tsalbp_core.formats.table.words import cell_words, fold, is_total, title
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.precedence import Arc
from tsalbp_core.model.rules import sorted_pairs

_MOST_ENTRIES = 1_000_000  # pairs, or stations in all lists; ranges make many of a few cells


class RuleReader:
    """Gathers the rules by the tasks' positions, with a note on each place that states one."""

    def __init__(self, tasks: list[Task], namings: list[Ids], findings: Findings) -> None:
        """`namings` has the tasks by their ids, and by their rows if precedences name them so."""
        self.tasks, self.namings, self.ids, self.findings = tasks, namings, namings[0], findings
        self._pairs: dict[str, list[Arc]] = defaultdict(list)  # by the rule's name
        self._by_task: dict[str, dict[int, Any]] = defaultdict(dict)  # labels or stations
        self._at = Cell("", 0)  # what is being read

    def read(self, rules: list[RuleColumn], lists: list[PairList], reading: Reading) -> None:
        """Read the rules' columns, and those lists of pairs whose rule is certain."""
        for rule in rules:
            if rule.kind.holds == "tasks":
                pairs = ((task, j) for task, _, c in self._cells(rule) for j in self._tasks_in(c))
                self._add_pairs(rule.kind, pairs, str(rule))
            elif rule.kind.holds == "text":
                self._read_labels(rule)
            else:
                self._read_stations(rule)
        for each in lists:
            if kind := paired_kind(each.title, reading):
                named = "" if each.title == each.sheet.name else repr(each.title)
                where = " in ".join(filter(None, [named, each.sheet.label]))
                self._add_pairs(kind, self._paired_rows(each, kind), where)

    def added_to(self, instance: Instance) -> Instance:
        """The instance of these tasks, with the rules that were read."""
        ids = instance.ids
        pairs = {rule: [(ids[i], ids[j]) for i, j in own] for rule, own in self._pairs.items()}
        others = {rule: {ids[j]: x for j, x in own.items()} for rule, own in self._by_task.items()}
        return instance.with_rules(**pairs, **others)

    def _cells(self, rule: RuleColumn) -> Iterator[tuple[int, Record, str]]:
        """Each cell that is not blank, with its task and its row."""
        for task, row in rows_of(self.tasks) if rule.owner is None else self._owned(rule):
            for column in filter(row.at, rule.columns):
                self._at = Cell(rule.table.sheet.label, row.number, column)
                yield task, row, row.at(column)

    def _owned(self, rule: RuleColumn) -> Iterator[tuple[int, Record]]:
        above = ""
        for row in rule.table.rows:
            above = row.at(rule.owner) or above  # a task may be named only in its first row
            if any(map(row.at, rule.columns)) and not is_total(above):
                self._at = Cell(rule.table.sheet.label, row.number, rule.owner)
                yield from ((task, row) for task in self._tasks_in(above))

    def _tasks_in(self, cell: str) -> list[int]:
        if cell not in self.ids and not stated([cell]):
            return []
        readings = [ids.read_settled(cell) for ids in self.namings]
        sound = [found for found in readings if found.sound]
        if len({frozenset(found.tasks) for found in sound}) > 1:
            self.findings.add("ids_or_rows", self._at, cell=cell)
        found = (sound or readings)[0]
        unknown = (fault("names_no_task", task=task) for task in found.unknown)
        self.findings.about("the rule", [*found.faults, *unknown], self._at)
        for text in found.assumed:
            self.findings.note(f"read {text} (row {self._at.row})")
        return found.tasks

    def _add_pairs(self, kind: Kind, found: Iterator[Arc], where: str) -> None:
        ids, listed = self.ids.ids, []
        for count, (i, j) in enumerate(found):
            if count == _MOST_ENTRIES:
                raise stop("too_many", where, things="pairs of tasks", limit=_MOST_ENTRIES)
            if i != j:
                listed.append((i, j))
            elif not kind.groups:
                self.findings.add("paired_with_itself", self._at, task=ids[i], rule=kind.name)
        self._pairs[kind.rule] += (distinct := sorted_pairs(listed))
        named = listing(f"{ids[i]} and {ids[j]}" for i, j in distinct)
        self.findings.note(f"by {where}, {kind.means}: {named or 'none'}")

    def _paired_rows(self, source: PairList, kind: Kind) -> Iterator[Arc]:
        sheet, rows, chosen = source.sheet, source.sheet.rows, None
        while rows and chosen is None and not any(map(self._names_tasks, rows[0].filled)):
            header, *rows = rows
            self._at = Cell(sheet.label, header.number)
            chosen = self._pair_columns(header, kind) if len(header.filled) > 1 else None
        for row in rows if chosen != [] else ():
            self._at = Cell(sheet.label, row.number)
            kept = row if chosen is None else Record(row.number, [row.at(i) for i in chosen])
            ends = ends_of(kept, self.ids, sheet)
            if len(kept.filled) == 1 and len(group := self.ids.read(kept.filled[0]).tasks) > 2:
                ends = [self.ids.ids[group[0]], kept.filled[0]] if kind.groups else []
            elif len(ends) < 2 and (chosen or not self._names_tasks(row.filled[0])):
                self.findings.note(f"skipped row {row.number} of {source.title!r}, as no pair")
                continue
            if len(ends) == 2:
                yield from itertools.product(self._tasks_in(ends[0]), self._tasks_in(ends[1]))
            else:
                self.findings.add("no_pair", self._at, text=" ".join(row.filled)[:40])

    def _names_tasks(self, cell: str) -> bool:
        """`Task 1` and `Task A` are titles, unless the tasks themselves are called so."""
        titular = title(cell).role and cell not in self.ids
        readings = (ids.read(cell) for ids in self.namings)
        return not titular and any(found.tasks or found.faults for found in readings)

    def _pair_columns(self, header: Record, kind: Kind) -> list[int]:
        """The two that hold tasks. Under `Group` and `Task`, a row is no pair."""
        chosen, unclear = [], False
        for column, said in ((i, title(text)) for i, text in enumerate(header.cells) if text):
            plain = all(w in cell_words("ends", "linking") or w.isdigit() for w in said.words)
            if plain or said.role in ("task", "from", "to", kind.name):
                chosen.append(column)
            elif said.role not in ("index", "name") and fold(said.text) not in cell_words("remark"):
                unclear = True
        if len(chosen) == 2 and not unclear:
            return chosen
        self.findings.add("unclear_pairs", self._at, titles=list(map(repr, header.filled)))
        return []

    def _read_labels(self, rule: RuleColumn) -> None:
        """Each label keeps its first spelling."""
        own, noun = self._by_task[rule.kind.rule], rule.kind.name
        cells = [(task, self._at, cell) for task, _, cell in self._cells(rule) if label_in(cell)]
        spelt = {label_key(label): label for label in own.values()}
        for *_, cell in cells:
            spelt.setdefault(label_key(cell), re.sub(r"^(\d+)\.0$", r"\1", label_in(cell)))
        sides = {"l", "r"} <= spelt.keys() <= {"l", "r", "e", "b"}
        if sides and spelt.pop("e", None):
            self.findings.note(f"read E in {rule} as either side, which goes with L and with R")
        for task, at, cell in cells:
            if (label := spelt.get(label_key(cell))) is None:
                continue
            name, parts = self.ids.ids[task], list(map(label_key, re.split(r"[,;/+&]| or ", cell)))
            both = label_key(cell) in cell_words("both") and (sides or len(cell) > 1)
            if isinstance(cell, Unusable):
                self.findings.about(f"the {noun} of task {name}", [cell.fault], at, name)
            elif both or (len(parts) > 1 and all(part in spelt for part in parts)):
                self.findings.add("several_labels", at, task=name, noun=noun, label=label)
            elif own.setdefault(task, label) != label:
                self.findings.add(
                    "two_labels", at, task=name, noun=noun, label=label, other=own[task]
                )
        self.findings.note(f"by {rule}, {rule.kind.means}: {listing(map(repr, spelt.values()))}")

    def _read_stations(self, rule: RuleColumn) -> None:
        """A task's rows in one column add up. Two columns must both be kept."""
        ids, own, entries = self.ids.ids, self._by_task[rule.kind.rule], 0
        found, today = defaultdict[int, set[int]](set), todays_column(rule.table)
        for task, row, cell in self._cells(rule):
            try:
                if rule.kind.holds == "marks":
                    stations = rule_cells.stations_if_marked(cell, row.at(today))
                else:
                    stations = rule_cells.stations_in(cell) if stated([cell]) else set()
            except InputError as error:
                subject = f"the list of stations of task {ids[task]}"
                self.findings.about(subject, error.faults, self._at, ids[task])
                continue
            if (entries := entries + len(stations)) > _MOST_ENTRIES:
                raise stop("too_many_stations", column=rule, limit=_MOST_ENTRIES)
            if stations:
                found[task] |= stations
        for task, stations in found.items():
            own[task] = stations & own.get(task, stations)
            if not own[task]:
                self.findings.add("no_station_left", column=rule, task=ids[task])
        tasks = listing(ids[task] for task in found) or "none"
        self.findings.note(f"by {rule}, {rule.kind.means}: {tasks}")
