"""What the user says about how to read a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal, NamedTuple, Self, get_args

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.formats.kinds import kinds
from tsalbp_core.formats.text import File
from tsalbp_core.model.instance import Order
from tsalbp_core.model.units import TimeUnit

DecimalMark = Literal["point", "comma"]
Dash = Literal["list", "range"]
Titles = str | Sequence[str]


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
