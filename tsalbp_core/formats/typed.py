"""Numbers in options, typed as a table's cells may be: `90,5`, `1:30` or `1.5 min`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from tsalbp_core.errors import Choice, InputError, doubt
from tsalbp_core.formats.findings import ask_for_unit
from tsalbp_core.formats.reading import DecimalMark
from tsalbp_core.formats.resources import Titled, by_title
from tsalbp_core.formats.table.values import numbers
from tsalbp_core.model.amounts import Limit, Number, as_limit, is_plain, parse_amount, parse_limit
from tsalbp_core.model.instance import AreaRule, Instance
from tsalbp_core.model.units import Seconds, with_unit
from tsalbp_core.problem.problem import Problem, takt

_ORDER_CHOICES = (
    Choice("Each task follows the one above it", (("order", "rows"),)),
    Choice("The tasks may be done in any order", (("order", "any"),)),
)


@dataclass(frozen=True)
class Limits:
    """A problem's limits as the user gave them. `solve` documents each."""

    cycle_time: Number | None = None
    stations: int | None = None
    area: Number | None = None
    areas: AreaRule | None = None
    peak: Number | None = None
    parallel: bool = False
    moves: int | None = None
    demand: Number | None = None
    available: Number | None = None
    decimal: DecimalMark | None = None

    def problem(self, instance: Instance, minimize: str | Iterable[str] | None = None) -> Problem:
        """In the instance's own units. Its instance has a note on each conversion.

        >>> instance = replace(Instance.of({"a": 1}), time_unit=60)
        >>> Limits(demand=300, available="7,5 h").problem(instance).cycle_time
        Decimal('1.5')
        """
        refuse_unordered(instance)
        instance, cycle_time, demand, available = self._pace(instance)
        peak = self.peak
        if (text := str(peak).strip()).endswith("%"):
            peak = f"{typed_number(text[:-1], 'the peak in percent', self.decimal)}%"
        elif peak is not None:
            instance, peak = typed_time(instance, peak, "the peak", self.decimal)
        area = (
            None if self.area is None else typed_number(self.area, "the area limit", self.decimal)
        )
        problem = Problem.of(
            instance,
            minimize,
            cycle_time=cycle_time,
            stations=self.stations,
            area=area,
            areas=self.areas,
            peak=peak,
            parallel=self.parallel,
            moves=self.moves,
            demand=demand,
            available=available,
        )
        notes = [] if demand is None else [_takt_note(instance, demand, available)]
        if instance.today and minimize is None and self.moves is None:
            notes.append(
                "moves from today's line are only counted; --minimize moves finds the fewest, "
                "--minimize stations,moves trades them off, and --moves N limits them"
            )
        return replace(problem, instance=_noted(problem.instance, *notes)) if notes else problem

    def with_cycle_time(self, instance: Instance) -> Instance:
        """The instance with this cycle time as its own, though a task may be longer."""
        instance, cycle_time, demand, available = self._pace(instance)
        if (exact := takt(cycle_time, demand, available)) is None:
            return instance
        instance = replace(instance, cycle_time=as_limit(exact))
        notes = [] if demand is None else [_takt_note(instance, demand, available)]
        return _noted(instance, *notes)

    def _pace(
        self, instance: Instance
    ) -> tuple[Instance, Limit | None, Decimal | None, Limit | None]:
        """The instance with its notes, the cycle time, the demand and the available time."""
        cycle_time = demand = available = None
        if self.cycle_time is not None:
            instance, cycle_time = typed_time(
                instance, self.cycle_time, "the cycle time", self.decimal
            )
        if self.demand is not None:
            demand = typed_number(self.demand, "the demand", self.decimal)
        if clock := re.fullmatch(r"(\d+):(\d\d?)", str(self.available).strip()):
            raise InputError(
                f"the available time {clock[0]} may be hours and minutes, or minutes and seconds; "
                f"write {clock[0]}:00 or '{clock[1]} min {clock[2]} s'"
            )
        if self.available is not None:
            instance, available = typed_time(
                instance, self.available, "the available time", self.decimal
            )
        return instance, cycle_time, demand, available


def refuse_unordered(instance: Instance) -> None:
    """Most tables without precedences list their tasks in working order, but not all do."""
    if instance.needs_order:
        cause = "the table has no column or sheet of precedences"
        raise doubt(
            f"{cause}; give --order rows if each task follows the one above it, or --order any if "
            "the tasks may be done in any order (in a sweep or in Python, order is a key or an "
            "argument); if a column does hold them, name it with --column predecessors=",
            f"{cause}, so in which order are the tasks done",
            _ORDER_CHOICES,
        )


def _takt_note(instance: Instance, demand: Decimal, available: Limit | None) -> str:
    cycle_time = as_limit(Fraction(available or 0) / Fraction(demand))
    return (
        f"the cycle time is {with_unit(cycle_time, instance.unit)}: the available time "
        f"{with_unit(available, instance.unit)} over the demand {demand}"
    )


def typed_demands(
    models: Titled | None, decimal: DecimalMark | None = None
) -> tuple[dict[str, Decimal], list[str]]:
    """Each model's demand, in units or in percent, and a note if they are taken to be equal."""
    given = by_title(models, "model")
    bare = [title for title, demand in given.items() if demand is None]
    if len(bare) == len(given):
        notes = ["the models have equal demands; --model TITLE=DEMAND changes that"]
        return dict.fromkeys(given, Decimal(1)), notes if len(given) > 1 else []
    if bare:
        raise InputError(f"the model {bare[0]!r} has no demand; give each model one, or none")
    texts = {title: str(demand).strip() for title, demand in given.items()}
    if all(text.endswith("%") for text in texts.values()):
        texts = {title: text[:-1] for title, text in texts.items()}
    return {
        t: typed_number(x, f"the demand for model {t!r}", decimal) for t, x in texts.items()
    }, []


def typed_maxima(limits: Titled | None, decimal: DecimalMark | None = None) -> dict[str, Decimal]:
    """The most of each further resource that a station may take."""
    maxima = {}
    for title, most in by_title(limits, "limit").items():
        if most is None:
            raise InputError(f"the limit on {title!r} has no number; write it as {title}=MOST")
        maxima[title] = typed_number(most, f"the limit on {title!r}", decimal)
    return maxima


def typed_number(value: Number, what: str, decimal: DecimalMark | None = None) -> Decimal:
    """A number without a unit. `what` names it in an error."""
    amount, unit = _typed(value, what, "area", decimal)
    return parse_amount(value if unit else amount, what)


def typed_time(
    instance: Instance, value: Number, what: str, decimal: DecimalMark | None = None
) -> tuple[Instance, Limit]:
    """A time in the unit of the instance's times. One with a unit needs that to be known."""
    amount, unit = _typed(value, what, "time", decimal)
    if not unit:
        return instance, parse_limit(amount, what)
    given = f"{what.removesuffix(' after @')} {value}"
    if instance.time_unit is None:
        raise ask_for_unit(given)
    time = parse_limit(Fraction(amount) * Fraction(unit) / Fraction(instance.time_unit), what)
    return _noted(instance, f"read {given} as {time} {instance.unit}"), time


def _noted(instance: Instance, *notes: str) -> Instance:
    return replace(instance, notes=(*instance.notes, *notes))


def _typed(
    value: Number, what: str, kind: str, decimal: DecimalMark | None
) -> tuple[Number, Seconds | str | None]:
    """The number and its unit. A plain number is itself, so 1.200 is never twelve hundred."""
    text = str(value).strip()
    exact = isinstance(value, Fraction) or is_plain(text)
    quantity = None if exact else numbers.quantity_of(text, kind)
    if quantity is None or "e" in text.lower().rstrip("abcdefghijklmnopqrstuvwxyz. "):
        return value, None
    values = quantity.values
    if len(set(values.values())) == 1:
        return min(values.values()), quantity.unit
    if decimal is None and "," in text:
        raise InputError(
            f"{what} is {text!r}, which may be {values['point']} or {values['comma']}; write it "
            "as one of those"
        )
    return values[decimal or "point"], quantity.unit
