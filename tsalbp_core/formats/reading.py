"""What the user says about how to read a file, and what the reader says back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal, NamedTuple, Self, get_args

from tsalbp_core.errors import Cell, Choice, Fault, InputError, doubt, refusal, unknown
from tsalbp_core.formats.kinds import kinds
from tsalbp_core.formats.text import File
from tsalbp_core.model.instance import Order
from tsalbp_core.model.units import TimeUnit

DecimalMark = Literal["point", "comma"]
Dash = Literal["list", "range"]
Titles = str | Sequence[str]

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


class Edit(NamedTuple):
    """A cell's text, in place of what the file holds."""

    sheet: str  # its label
    row: int  # from 1
    column: int  # from 0
    text: str


@dataclass(frozen=True)
class Reading:
    """The options that decide where a file can be read in two ways."""

    sheets: Sequence[str] = ()
    # Titles, letters or "none", by kind of column. The models' are among the times here.
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    decimal: DecimalMark | None = None
    dash: Dash | None = None
    encoding: str | None = None
    arcs: File | None = None  # a second file, with the precedences
    ignore: Sequence[str] = ()  # columns and sheets
    models: Mapping[str, Decimal] = field(default_factory=dict)  # each one's demand, by its title
    limits: Mapping[str, Decimal] = field(default_factory=dict)  # a station's most, likewise
    edits: Sequence[Edit] = ()
    order: Order | None = None  # of tasks without precedences
    time_unit: TimeUnit | None = None  # where the file states none

    @classmethod
    def of(
        cls,
        sheet: Titles | None = None,
        columns: Mapping[str, Titles] | None = None,
        decimal: DecimalMark | None = None,
        dash: Dash | None = None,
        encoding: str | None = None,
        arcs: File | None = None,
        ignore: Titles | None = None,
        order: Order | None = None,
        time_unit: TimeUnit | None = None,
    ) -> Self:
        named = {role: _listed(titles) for role, titles in (columns or {}).items()}
        for role, titles in named.items():
            _refuse_unfit(role, titles)
        for kind, value, choices in (
            ("decimal", decimal, DecimalMark),
            ("dash", dash, Dash),
            ("order", order, Order),
            ("unit of time", time_unit, TimeUnit),
        ):
            if value is not None and value not in get_args(choices):
                raise InputError(unknown(kind, value, get_args(choices)))
        if not all(title.strip() for title in _listed(ignore)):
            raise InputError("nothing is named to be ignored; give a column's title or a sheet's")
        reading = cls(_listed(sheet), named, decimal, dash, encoding, arcs, _listed(ignore))
        return replace(reading, order=order, time_unit=time_unit)

    def with_resources(self, models: Mapping[str, Decimal], limits: Mapping[str, Decimal]) -> Self:
        """Models without a demand count only for the peak, beside a time that the user names."""
        times = [*self.names("time"), *models]
        if any(models.values()) and self.names("time"):
            raise InputError(
                "the time is the mean of the models' times; leave out --column time=, or give "
                "every model the demand 0 so that they count only for the peak"
            )
        if models and not any(models.values()) and not self.names("time"):
            raise InputError("no model has a demand above 0; give the demands")
        columns = {"limit": list(limits)} if limits else {}
        every = {**columns, **self.columns, **({"time": times} if models else {})}
        return replace(self, columns=every, models=models, limits=limits)

    def drops(self, role: str) -> bool:
        return [title.strip().lower() for title in self.columns.get(role, ())] == ["none"]

    def names(self, role: str) -> Sequence[str]:
        """The titles or letters that the user gave for a kind of column."""
        return () if self.drops(role) else self.columns.get(role, ())


def _listed(titles: Titles | None) -> tuple[str, ...]:
    return (titles,) if isinstance(titles, str) else tuple(titles or ())


def _refuse_unfit(role: str, titles: Sequence[str]) -> None:
    readable = [kind.name for kind in kinds().values() if kind.holds]
    if role not in readable:
        if role in kinds() and (option := kinds()[role].option):
            raise InputError(f"a {role} column is named with {option}")
        if role in kinds():
            raise InputError(f"a {role} column cannot be read; leave it out with --ignore")
        raise InputError(unknown("kind of column", role, readable))
    if not titles or not all(title.strip() for title in titles):
        raise InputError(f"the {role} column is named by nothing; give its title")
    if len(titles) > 1 and role not in ("time", "together", "apart", "allowed"):
        raise InputError(f"the {role} column is named twice; only columns of times add up")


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
        where = f"{place(sheet, row)}: " if row else ""
        at = (Cell(sheet, row, column),) if row else tuple(cells)
        fault = Fault(where + text, at, question and where + question, tuple(choices))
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
