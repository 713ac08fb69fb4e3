"""What a reader says back: its assumptions, and the faults of a file, as faults.toml words them."""

import functools
import tomllib
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from importlib.resources import files
from typing import Any

from tsalbp_core.errors import Cell, Choice, Cure, Fault, InputError, listing, refusal

_MOST_FAULTS = 100  # more would push the first ones off the screen


@functools.cache
def wordings() -> dict[str, list[Any]]:
    """Each kind of fault's cause, cures and answers."""
    return tomllib.loads(files(__package__).joinpath("faults.toml").read_text(encoding="utf-8"))


def fault(
    kind: str,
    at: object = "",
    /,
    *,
    cures: Iterable[Cure | str] = (),
    choices: Iterable[Choice] = (),
    cells: tuple[Cell, ...] = (),
    **values: Any,
) -> Fault:
    """Make a fault of a kind that faults.toml declares.

    Args:
        kind: Its key in that file.
        at: Its cell, or anything else whose text says where it is.
        cures: Those that come before the declared ones.
        choices: The answers that come before the declared ones.
        cells: Those that it is about, where it is at no single one.
        **values: What fills the fields of its texts. A list is written out with commas. `task` or
            `tasks` has the ids that it is about, and the numbers are kept as data too.

    Returns:
        The fault.

    Examples:
        >>> fault("missing_id", Cell("", 4, 0)).text
        "row 4: the task's id is missing"
    """
    shown = {name: listing(x) if isinstance(x, list) else x for name, x in values.items()}
    cause, *declared = (_filled(each, shown) for each in wordings()[kind])
    tasks = tuple(values.get("tasks", [values["task"]] if "task" in values else ()))
    numbers = {name: x for name, x in values.items() if isinstance(x, int | Decimal)}
    cures = (*cures, *(each for each in declared if not isinstance(each, Choice)))
    choices = (*choices, *(each for each in declared if isinstance(each, Choice)))
    made = Fault(str(cause), cures, kind, tasks=tasks, numbers=numbers)
    return _placed(replace(made, cells=cells, choices=choices), at)


def _filled(entry: Any, values: dict[str, Any]) -> str | Cure | Choice:
    if isinstance(entry, dict):
        options = {name: text.format_map(values) for name, text in entry.items()}
        return Choice(options.pop("answer"), tuple(options.items()))
    if isinstance(entry, list):
        return Cure(*(text.format_map(values) for text in entry))
    return str(entry).format_map(values)


def _placed(made: Fault, at: object) -> Fault:
    if isinstance(at, Cell):
        return replace(made, place=place(at.sheet, at.row), cells=(at,)) if at.row else made
    return replace(made, place=str(at))


def stop(kind: str, at: object = "", /, **details: Any) -> InputError:
    """The error for one `fault`, after which the reading cannot go on."""
    made = fault(kind, at, **details)
    return refusal(made.text, made)


def ask_for_unit(given: str) -> InputError:
    """The error for a time that has a unit, beside tasks' times that have none."""
    return stop("time_unit", given=given)


class Findings:
    """Assumptions and faults, gathered so that the user gets all of them at once."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self.faults: list[Fault] = []

    def note(self, text: str) -> None:
        """Add a sentence to the reading report. It names no flag, since pages show it too."""
        if text not in self.notes:
            self.notes.append(text)

    def add(self, kind: str, at: object = "", /, **details: Any) -> None:
        """Add a `fault` of a declared kind."""
        self.faults.append(fault(kind, at, **details))

    def about(self, subject: str, faults: Iterable[Fault], at: Cell, *tasks: str) -> None:
        """Add the faults of a cell's text, whose causes lack a subject, as `is missing` does."""
        for each in faults:
            whole = replace(each, cause=f"{subject} {each.cause}", tasks=(*tasks, *each.tasks))
            self.faults.append(_placed(whole, at))

    def fault(self, sheet: str, row: int, cause: str, *cures: Cure | str) -> None:
        """Add a fault in the caller's own words. `sheet` is a sheet's label."""
        self.faults.append(_placed(Fault(cause, cures), Cell(sheet, row)))

    def raise_faults(self) -> None:
        """Raise one InputError with all the faults, if there are any: first those of rows."""
        distinct = {each.text: each for each in self.faults}.values()
        in_rows = [each for each in distinct if each.place and each.cells]
        faults = sorted(in_rows, key=lambda each: each.cells[0][:2])
        faults += [each for each in distinct if not (each.place and each.cells)]
        lines = [each.text for each in faults[:_MOST_FAULTS]]
        if len(faults) > _MOST_FAULTS:
            lines.append(f"and {len(faults) - _MOST_FAULTS:,} more")
        if len(faults) > 1:
            lines.insert(0, f"there are {len(faults):,} errors:")
        if faults:
            raise refusal("\n  ".join(lines), *faults)


def column_choice(label: str, **columns: str) -> Choice:
    """The choice that names a column for each of these kinds."""
    return Choice(label, tuple(("column", f"{kind}={name}") for kind, name in columns.items()))


def place(sheet: str, row: int) -> str:
    """A row as a message names it. `sheet` is a sheet's label."""
    return f"{sheet}, row {row}" if sheet else f"row {row}"
