"""What to minimize on an instance, and within which limits: the eight variants of TSALBP."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Self, get_args

from tsalbp_core.errors import InputError, listing, unknown
from tsalbp_core.model.amounts import (
    Amounts,
    Limit,
    Number,
    as_decimal,
    as_limit,
    parse_amount,
    parse_limit,
    plain,
)
from tsalbp_core.model.instance import PLANS, AreaRule, Instance, left_out
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.units import with_unit

# In the order of the literature's numbers: TSALBP-1/3 minimizes the first and the third.
Objective = Literal["stations", "cycle_time", "area", "moves"]
OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
TSALBP_OBJECTIVES = OBJECTIVES[:3]  # every line has these; moves need today's line
VARIANTS = ("F", "1", "2", "3", "1/2", "1/3", "2/3", "1/2/3")

MAX_WORKPLACES = 100  # of one station; more point to a cycle time in the wrong unit
PARALLEL_RULE = "a station has only as many workplaces as its longest task needs"

# What an algorithm must be able to keep, beyond times, areas and precedences.
FEATURES = {
    "peak": "a peak for each product model",
    "limits": "further limits",
    "together": "tasks that must be together",
    "apart": "tasks that must be apart",
    "zones": "zones",
    "allowed": "allowed stations",
    "parallel": "parallel stations",
    "moves": "moves from today's line",
}


def parse_objectives(minimize: str | Iterable[str]) -> tuple[Objective, ...]:
    """Objectives from `stations,area`, a list of names, or `none`."""
    words = minimize.split(",") if isinstance(minimize, str) else minimize
    names = [word.strip().lower().replace("-", "_") for word in words]
    if names == ["none"]:
        return ()
    if "none" in names:
        raise InputError("'none' cannot be minimized together with an objective")
    for name in names:
        if name not in OBJECTIVES:
            known = ["stations", "area", "cycle-time", "moves", "none"]
            raise InputError(unknown("objective", name, known))
    return tuple(objective for objective in OBJECTIVES if objective in names)


def variant_of(objectives: Iterable[Objective]) -> str:
    """Moves are no part of the literature's names, and count as a feature."""
    numbers = (OBJECTIVES.index(name) + 1 for name in objectives if name in TSALBP_OBJECTIVES)
    return "/".join(map(str, numbers)) or "F"


def parse_variants(texts: str | Iterable[str]) -> tuple[str, ...]:
    """Variants from texts such as `stations,area`."""
    listed = [texts] if isinstance(texts, str) else texts
    return tuple(variant_of(parse_objectives(text)) for text in listed)


def describe_variant(variant: str) -> str:
    """A variant as the user asks for it, such as `stations,area` for 1/3."""
    if variant == "F":
        return "none"
    return ",".join(OBJECTIVES[int(number) - 1] for number in variant.split("/")).replace("_", "-")


@dataclass(frozen=True)
class Problem:
    """An instance, its objectives and its limits. A limit of None is no limit."""

    instance: Instance
    minimize: tuple[Objective, ...]
    cycle_time: Limit | None
    stations: int | None  # with parallel stations, it counts workplaces
    area: Decimal | None
    peak: Limit | None = None  # on any single product model's time at a station
    parallel: bool = False
    moves: int | None = None

    @classmethod
    def of(
        cls,
        instance: Instance,
        minimize: str | Iterable[str] | None = None,
        *,
        cycle_time: Number | None = None,
        stations: int | None = None,
        area: Number | None = None,
        areas: AreaRule | None = None,
        peak: Number | None = None,
        parallel: bool = False,
        moves: int | None = None,
        demand: Number | None = None,
        available: Number | None = None,
    ) -> Self:
        """The problem that these options describe, with the instance's defaults filled in.

        `peak` is a time, or a share of the cycle time such as `110%`. `available` over `demand` is
        the cycle time.
        """
        if areas is not None:
            instance = instance.with_areas(areas)
        if peak is not None and not instance.models:
            ignored = tuple(title for title in instance.ignored if title != PLANS)
            instance = replace(instance, models=instance.plans, ignored=ignored)
        if minimize is None:
            minimize = "stations,area" if instance.areas else "stations"
        objectives = parse_objectives(minimize)
        exact = takt(cycle_time, demand, available)
        if exact is None and instance.cycle_time is not None and "cycle_time" not in objectives:
            exact = Fraction(instance.cycle_time)
        if stations is None and "stations" not in objectives:
            stations = instance.stations
        longest = instance.times.exact(max(instance.times.scaled))
        most = math.ceil(longest / exact) if parallel and exact else 1
        if most > MAX_WORKPLACES:
            raise InputError(
                f"the longest task would need {most:,} workplaces, over the limit of "
                f"{MAX_WORKPLACES}; check that the cycle time is in the unit of the times"
            )
        return cls(
            instance,
            objectives,
            None if exact is None else as_limit(exact),
            stations,
            None if area is None else parse_amount(area, "the area limit"),
            None if peak is None else as_limit(_peak(peak, exact)),
            parallel,
            moves,
        )

    def __post_init__(self) -> None:
        instance = self.instance
        if self.cycle_time is None and "cycle_time" not in self.minimize:
            raise InputError(
                "there is no cycle time; give one (--cycle-time, NAME@TIME, or cycle_time in a "
                "sweep), or minimize cycle-time"
            )
        if self.stations is None and not {"stations", "moves"}.intersection(self.minimize):
            raise InputError(
                "stations are not minimized, so they need a limit; give one (--stations, or "
                "stations in a sweep)"
            )
        for what, limit, least in (("station", self.stations, 1), ("move", self.moves, 0)):
            if limit is not None and (type(limit) is not int or limit < least):
                raise InputError(f"the {what} limit is {limit!r}; give a whole number from {least}")
        if instance.areas is None and ("area" in self.minimize or self.area is not None):
            raise InputError(
                "the tasks have no areas, so area can be neither minimized nor limited; add an "
                "area column, or make areas up with --areas reversed"
            )
        if instance.today is None and ("moves" in self.minimize or self.moves is not None):
            raise InputError("moves are counted from today's line; give it with --from")
        if self.peak is not None and not instance.models:
            raise InputError("a peak limits each product model; name their columns with --model")
        if self.parallel and not self.cycle_time:
            raise InputError(
                "the cycle time decides how many workplaces a station gets, so --parallel needs "
                "one above 0, even where it is minimized; give it with --cycle-time"
            )
        for resource in self.resources:
            self._refuse_oversized(resource)

    def _refuse_oversized(self, resource: Resource) -> None:
        """A longer task may bring a station the workplaces that a model's peak needs."""
        most = resource.capacity(max(self.workplaces))
        amounts, what = resource.amounts, resource.limit_noun
        if most is None or max(amounts.scaled) <= most:
            return
        over = [j for j, amount in enumerate(amounts.scaled) if amount > most]
        tasks = listing(f"{self.instance.ids[j]} ({amounts[j]})" for j in over)
        verb = "is longer" if resource.per_workplace else "is larger"
        within = f" in model {resource.name!r}" if resource.kind == "model" else ""
        other = ", or allow parallel stations with --parallel" if resource.kind == "time" else ""
        least = amounts.exact(max(amounts.scaled)) / (max(self.workplaces) if within else 1)
        limit = with_unit(resource.limit, self.instance.unit if resource.per_workplace else "")
        raise InputError(
            f"task {tasks} {verb}{within} than the {what} {limit}; raise the {what} to "
            f"{as_decimal(least, up=True)} or more{other}"
        )

    @cached_property
    def resources(self) -> tuple[Resource, ...]:
        """Time and area, in that order, and then the product models and the further limits."""
        instance = self.instance
        return (
            Resource("time", "time", instance.times, self.cycle_time),
            Resource("area", "area", self.areas, self.area),
            *(Resource("model", model.name, model.times, self.peak) for model in instance.models),
            *instance.limits,
        )

    @cached_property
    def workplaces(self) -> tuple[int, ...]:
        """The workplaces that each task needs. A station has the most that its tasks need."""
        times = self.instance.times
        if not self.parallel or not self.cycle_time:
            return (1,) * len(times)
        limit = Fraction(self.cycle_time)
        return tuple(max(1, math.ceil(times.exact(time) / limit)) for time in times.scaled)

    @property
    def has_places(self) -> bool:
        """Whether station numbers are places on the floor, which are kept and may stay empty."""
        return bool(self.instance.rules.allowed) or self.instance.today is not None

    @property
    def assumptions(self) -> tuple[str, ...]:
        """A sentence for each rule that the user did not spell out, and on which a proof rests."""
        assumed = {
            f"It is assumed that {PARALLEL_RULE}.": max(self.workplaces) > 1,
            "Only the models' mean must fit the cycle time, as no peak is set.": (
                len(self.instance.models) > 1 and self.peak is None
            ),
            "Stations keep today's numbers, so none is put between two of them.": (
                "moves" in self.features
            ),
        }
        return tuple(sentence for sentence, holds in assumed.items() if holds)

    @property
    def proof_scope(self) -> str:
        """What is to stand beside the word "proved": all that was assumed or left out."""
        return " ".join(filter(None, [*self.assumptions, left_out(self.instance.ignored)]))

    @cached_property
    def features(self) -> tuple[str, ...]:
        """The keys of FEATURES that an algorithm has to keep. A simple problem has none."""
        rules = self.instance.rules
        present = {
            "peak": self.peak is not None,
            "limits": self.instance.limits,
            **rules.stated(),
            "parallel": max(self.workplaces) > 1,
            "moves": self.moves is not None or "moves" in self.minimize,
        }
        return tuple(name for name in FEATURES if present.get(name))

    @cached_property
    def areas(self) -> Amounts:
        """The tasks' areas; zeros where the instance has none."""
        return self.instance.areas or Amounts((0,) * len(self.instance), 0)

    @property
    def variant(self) -> str:
        """The literature's name: `1/3` for stations and area, `F` for feasibility alone."""
        return variant_of(self.minimize)

    @cached_property
    def _units(self) -> dict[Objective, Amounts]:
        times, whole = self.instance.times, Amounts((), 0)
        shared = Amounts((), times.decimals, times.divisor * math.lcm(*set(self.workplaces)))
        return {"stations": whole, "cycle_time": shared, "area": self.areas, "moves": whole}

    def per_unit(self, objective: Objective) -> int:
        """The kernels' whole number for one of the user's units.

        For the cycle time, that is the times' own, multiplied by the least common multiple of
        `workplaces`. So a station's time over its workplaces is a whole number too.
        """
        return self._units[objective].per_unit

    def scale(self, objective: Objective, value: Limit | int) -> int:
        """An objective's value or limit as the kernels' whole number."""
        return self._units[objective].scale(Fraction(value))

    def unscale(self, objective: Objective, scaled: int) -> Decimal:
        """An objective's value in the instance's units, from the kernels' whole numbers."""
        return self._units[objective].unscale(scaled)

    def settings(self) -> dict[str, Any]:
        """Everything but the instance, as JSON values that `Problem.of` takes back."""
        models = [model.times for model in self.instance.models]
        settings: dict[str, Any] = {
            "minimize": list(self.minimize),
            "cycle_time": self._stated(self.cycle_time, [self.instance.times]),
            "stations": self.stations,
            "area": None if self.area is None else plain(self.area),
        }
        # Run keys depend on this form, so a simple problem must gain no key.
        further = {
            "peak": self._stated(self.peak, models),
            "parallel": self.parallel or None,
            "moves": self.moves,
        }
        return settings | {key: value for key, value in further.items() if value is not None}

    def _stated(self, limit: Limit | None, columns: Sequence[Amounts]) -> int | float | str | None:
        """A number that admits exactly the same loads, or else the fraction as text."""
        if limit is None or isinstance(limit, Decimal):
            return None if limit is None else plain(limit)
        counts = range(1, max(self.workplaces) + 1)

        def capacities(each: Fraction) -> list[int]:
            return [amounts.scale(each * k) for amounts in columns for k in counts]

        for decimal in (as_decimal(limit), as_decimal(limit, up=True)):
            if capacities(Fraction(decimal)) == capacities(limit):
                return plain(decimal)
        return f"{limit.numerator}/{limit.denominator}"


def takt(
    cycle_time: Number | None, demand: Number | None, available: Number | None
) -> Fraction | None:
    """The cycle time, given as itself or as the available time over the demand."""
    if demand is None and available is None:
        return None if cycle_time is None else Fraction(parse_limit(cycle_time, "the cycle time"))
    if demand is None or available is None:
        raise InputError("the cycle time is the available time over the demand; give both")
    if cycle_time is not None:
        raise InputError("the demand and the available time give the cycle time; leave one out")
    if not (units := parse_amount(demand, "the demand")):
        raise InputError("the demand is 0; give the units to be made in the available time")
    return Fraction(parse_limit(available, "the available time")) / Fraction(units)


def _peak(peak: Number, cycle_time: Fraction | None) -> Fraction:
    text = str(peak).strip()
    if not text.endswith("%"):
        return Fraction(parse_limit(peak, "the peak"))
    if cycle_time is None:
        raise InputError(
            f"the peak {text} is a share of the cycle time, which has no limit here; give the peak "
            "as a time, or give --cycle-time"
        )
    return Fraction(parse_amount(text[:-1], "the peak's percentage")) * cycle_time / 100
