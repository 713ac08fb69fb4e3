"""The workbook that reopens, and the `solve` command that repeats the page's search."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from experiments.apps.workbench import options
from experiments.apps.workbench.document import OWN_RULES, Document
from experiments.apps.workbench.export.reopening import OTHER_LINES, SETTINGS, line_options
from experiments.apps.workbench.export.shells import commands
from experiments.apps.workbench.options import Options
from experiments.apps.workbench.own_rules import own_rule_rows
from experiments.apps.workbench.statement import Statement, Statements, digest
from experiments.apps.workbench.views.front import current_front
from experiments.apps.workbench.views.line import stations_of
from experiments.apps.workbench.views.wording import in_page_words
from experiments.present.line.view import LineView, Rows
from experiments.present.line.workbook import line_sheets, write_sheets
from tsalbp_core.catalog.public import has_made_up_areas
from tsalbp_core.errors import InputError
from tsalbp_core.formats.output.table import reading_options
from tsalbp_core.formats.reading import DecimalMark
from tsalbp_core.formats.typed import typed_number, typed_time
from tsalbp_core.model.amounts import Limit, Ratio
from tsalbp_core.verify.line import measure, violations

_TIMES = ("cycle-time", "available", "peak")
_NUMBERS = ("demand", "area", "station-cost", "area-cost")
_STAMP = 6  # hexadecimal digits of a workbook's name that stand for its table


class Export:
    def __init__(self, statements: Statements, document: Document) -> None:
        self._front = current_front(statements, document)
        self._stated, self._judged = statements.stated(document), statements.judged(document)
        if self._front is None:
            document = document.model_copy(update={"aim": (), "front": None})
        self._statements, self._document = statements, document
        self._search = statements.searched(document.as_searched()) if self._front else self._stated
        self._stations = document.line and stations_of(self._judged.problem, document.line)

    @property
    def name(self) -> str:
        """Never that of the file that was opened, which a browser might replace.

        Where the command reads it, each table has a name of its own. A browser keeps an earlier
        download under the plain name, and the command would solve that one without a word.
        """
        instance, ending = self._search.problem.instance, ".xlsx"
        if self._needs_workbook():
            ending = f"_{digest(instance.digest, instance.unit)[:_STAMP]}.xlsx"
        stem = re.sub(r'[\x00-\x1f\\/:*?"<>|~]', "_", PurePath(self._document.table.name).stem)
        if again := re.fullmatch(r"(.*-workbench)(?:-(\d{1,6}))?(?:_[0-9a-f]+)?", stem):
            return f"{again[1]}-{int(again[2] or 1) + 1}{ending}"
        return f"{stem.lstrip('.- ') or 'line'}-workbench{ending}"

    def view(self) -> dict[str, Any]:
        return {
            "workbook": self.name,
            "content": digest(self._sheets()) if self._stations else "",
            "needsWorkbook": self._needs_workbook(),
            "repeats": self._repeats(),
            "givesLine": self._repeats() and self._picked() is not None,
            "commands": commands(["tsalbp-grid", "solve", *self.arguments()]),
            "warning": self._refusal() if self._stations else "",
        }

    def arguments(self) -> list[str]:
        """Of `solve`. They name the user's own files where those still state the problem."""
        document, search = self._document, self._search
        given = self._repeating(search.options)
        if self._needs_workbook():
            source, given = self.name, self._for_workbook(replace(search, options=given))
            if search.problem.instance.today:
                column = "start" if search.counts_from_start else "today"
                given += (("from", self.name), *line_options(column))
        else:
            files = (("arcs", document.arcs), ("from", document.today))
            source = str(document.table.source)
            given += tuple((name, str(file.source)) for name, file in files if file)
            if has_made_up_areas(source) and search.problem.instance.areas is None:
                given = options.overridden(given, ("areas", "none"))
        source = f"./{source}" if source.startswith("-") else source
        return [source, *options.arguments(given)]

    def workbook(self) -> bytes:
        instance = self._stated.problem.instance
        sheets, stations = self._sheets(), self._stations or ()
        return write_sheets(sheets, instance, dict(zip(instance.ids, stations, strict=True)))

    def _sheets(self) -> dict[str, Rows]:
        if not self._stations:
            raise InputError("there is no line yet; solve first")
        problem, instance = self._judged.problem, self._judged.problem.instance
        line = LineView(problem, measure(problem, self._stations))
        front = [
            [x.heading for x in line.figures.values()],
            [x.value for x in line.figures.values()],
        ]
        if self._front and self._front.result.front:
            claim = self._front.claim(only_line="Line 1", is_part=bool(self._document.aim))
            front = [*self._front.rows(), [], *([words] for words in (claim, *self._baseline()))]
        sheets = line_sheets(line, front, (self._front or self._judged).problem.proof_scope)
        # In the table's own order, the workbook is the same instance, and a search replays on it.
        position = {task: j for j, task in enumerate(instance.ids)}
        sheets["line"][1:] = sorted(sheets["line"][1:], key=lambda row: position[row[1]])
        sheets["notes"][1:1] = [[note] for note in (*self._baseline(), *self._notes())]
        if others := self._other_lines():
            sheets[OTHER_LINES] = others
        return sheets | {SETTINGS: self._settings()}

    def _needs_workbook(self) -> bool:
        d = self._document
        files = [file for file in (d.table, d.arcs, d.today) if file]
        own = (
            d.edits or any(getattr(d, name) for name in OWN_RULES) or self._search.counts_from_start
        )
        return bool(own) or not all(file.source and file.source.isprintable() for file in files)

    def _picked(self) -> int | None:
        """The line's number in the front, unless it was changed by hand."""
        points = self._document.front.points if self._document.front else ()
        ids, problem = self._judged.problem.instance.ids, self._judged.problem
        for number, point in enumerate(points, start=1):
            if stations_of(problem, point.placement(ids)) == self._stations:
                return number
        return None

    def _repeats(self) -> bool:
        """Whether there is a search to repeat, and its algorithm is still what it was."""
        front = self._document.front
        with suppress(InputError):
            return front is not None and front.search == self._search.keys[1]
        return False

    def _repeating(self, given: Options) -> Options:
        """With the options that make a search end where the page's ended, and take its line."""
        front, newer = self._document.front, []
        if front is None or not front.points:
            return given
        if self._repeats():
            # Seconds would do less on a slower computer. One more lets a proof come to its end.
            given = options.without(given, "seconds")
            newer.append(("evaluations", str(front.evaluations + front.complete)))
        picked = self._picked() or (front.chosen or 0) + 1
        point = front.points[picked - 1]
        if point.options is not None:
            given = options.without(given, *options.OF_PREFERENCES)
            newer += options.only(point.options, *options.OF_PREFERENCES)
        if len(self._search.problem.minimize) > 1:
            newer.append(("pick", str(point.number or picked)))
        if not point.levelled:
            newer.append(("no-level", ""))
        return options.overridden(options.without(given, "pick", "level", "no-level"), *newer)

    def _for_workbook(self, statement: Statement) -> Options:
        """The workbook's own columns state the unit, the order and the areas that were made up."""
        problem, table = statement.problem, statement.table
        decimal = self._statements.read(self._document).reading.decimal
        given = [(name, f"{key}={value}") for name, key, value in reading_options(problem.instance)]
        for name, value in options.without(statement.options, *options.OF_READING, "areas"):
            given.append((name, self._plain(name, value, decimal)))
        named = {name for name, _ in given}
        if table.cycle_time and problem.cycle_time and not named & {"cycle-time", "demand"}:
            given.append(("cycle-time", _exact(table.cycle_time)))
        if problem.stations is not None and "stations" not in named:
            given.append(("stations", str(problem.stations)))
        return tuple(given)

    def _plain(self, name: str, value: str, decimal: DecimalMark | None) -> str:
        """As it was typed, where that means the same without the table's decimal mark."""
        table, text = self._stated.table, value.strip()
        if decimal is None:
            return value
        if name in _NUMBERS or (name == "peak" and text.endswith("%")):
            return f"{typed_number(text.removesuffix('%'), name, decimal)}{'%' * (name == 'peak')}"
        return _exact(typed_time(table, text, name, decimal)[1]) if name in _TIMES else value

    def _baseline(self) -> list[str]:
        baseline = self._judged.baseline
        return [f"Moves count from {baseline}, in the sheet {OTHER_LINES!r}."] if baseline else []

    def _notes(self) -> list[str]:
        assert self._stations
        broken = dict.fromkeys(violations(self._judged.problem, self._stations))
        notes = [f"It breaks a rule: {text}." for text in broken] or ["It breaks no rule."]
        if picked := self._picked():
            return [*notes, f"It is line {picked} of the front."]
        return [*notes, "It is not a line that the solver found, and no proof covers it."]

    def _other_lines(self) -> Rows:
        document, instance = self._document, self._stated.problem.instance
        placements = {
            "start": document.start if self._judged.counts_from_start else None,
            "aside": document.aside,
        }
        lines = {"today": list(instance.today)} if instance.today else {}
        lines |= {name: line.of_tasks(instance.ids)[0] for name, line in placements.items() if line}
        rows = zip(instance.ids, *lines.values(), strict=True)
        return [["task", *lines], *map(list, rows)] if lines else []

    def _settings(self) -> Rows:
        given = [[f"--{name}", value] for name, value in self._for_workbook(self._stated)]
        return [["setting", "value"], *given, *own_rule_rows(self._stated.table, self._document)]

    def _refusal(self) -> str:
        """Some ids and titles cannot be written so that they are read again as they were."""
        try:
            self.workbook()
        except InputError as error:
            return in_page_words(str(error))
        return ""


def _exact(limit: Limit) -> str:
    return f"{limit.numerator}/{limit.denominator}" if isinstance(limit, Ratio) else str(limit)
