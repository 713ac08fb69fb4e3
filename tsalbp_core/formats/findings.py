"""What a reader says back: its assumptions, and the faults of a file."""

from collections.abc import Sequence

from tsalbp_core.errors import Cell, Choice, Fault, InputError, doubt, refusal

_MOST_FAULTS = 100  # more would push the first ones off the screen

DASH_CHOICES = (
    Choice("3-5 is 3 and 5", (("dash", "list"),)),
    Choice("3-5 is all from 3 to 5", (("dash", "range"),)),
)
UNIT_CHOICES = tuple(
    Choice(f"They are in {name}", (("time-unit", unit),))
    for unit, name in {"s": "seconds", "min": "minutes", "h": "hours", "tmu": "TMU"}.items()
)


def ask_for_unit(given: str) -> InputError:
    """The error for a time that has a unit, beside tasks' times that have none."""
    cause = f"{given} has a unit, but the tasks' times have none"
    return doubt(
        f"{cause}; say which with --time-unit s, min, h or tmu (time_unit in a sweep or in Python)",
        cause,
        UNIT_CHOICES,
    )


class Findings:
    """Assumptions and faults, gathered so that the user gets all of them at once."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self._faults: dict[tuple[str, int, str], Fault] = {}

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def fault(
        self,
        sheet: str,
        row: int,
        text: str,
        column: int | None = None,
        *,
        cells: Sequence[Cell] = (),
        question: str = "",
        choices: Sequence[Choice] = (),
    ) -> None:
        """`sheet` is a sheet's label. A row of 0 stands for the whole table, or for `cells`."""
        where = place(sheet, row) if row else ""
        at = (Cell(sheet, row, column),) if row else tuple(cells)
        fault = Fault(text, place=where, cells=at, choices=tuple(choices))
        self._faults.setdefault((sheet, row, text), fault)

    def raise_faults(self) -> None:
        faults = [self._faults[f] for f in sorted(self._faults, key=lambda f: (not f[1], *f[:2]))]
        lines = [fault.text for fault in faults]
        if len(lines) > 1:
            more = len(lines) - _MOST_FAULTS
            shown = lines[:_MOST_FAULTS] + ([f"and {more:,} more"] if more > 0 else [])
            raise refusal("\n  ".join([f"there are {len(lines):,} errors:", *shown]), *faults)
        if lines:
            raise refusal(lines[0], *faults)


def column_choice(label: str, **columns: str) -> Choice:
    """The choice that names a column for each of these kinds."""
    return Choice(label, tuple(("column", f"{kind}={name}") for kind, name in columns.items()))


def place(sheet: str, row: int) -> str:
    return f"{sheet}, row {row}" if sheet else f"row {row}"
