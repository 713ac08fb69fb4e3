"""Product models: their mean must fit the cycle time, and each of them must fit the peak."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

from tsalbp_core.declarations.feature import Feature, Stated
from tsalbp_core.declarations.option import Options, option
from tsalbp_core.errors import InputError
from tsalbp_core.model.amounts import Number, as_limit, parse_amount, parse_limit
from tsalbp_core.model.instance import PLANS, Instance
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.units import with_unit


class PeakOptions(Options):
    peak: Number | None = option(
        "The upper limit on any one product model's time at a station, as 110% or 95.",
        metavar="NUMBER",
    )


class Peak(Feature):
    name = "peak"
    noun = "a peak for each product model"
    Options = PeakOptions

    @classmethod
    def settle(cls, instance: Instance, given: dict[str, Any], takt: Fraction | None) -> Stated:
        """With a peak, a file's demand plans count as product models."""
        if not given:
            return instance, {}
        if not instance.models:
            ignored = tuple(title for title in instance.ignored if title != PLANS)
            instance = replace(instance, models=instance.plans, ignored=ignored)
        text = str(given["peak"]).strip()
        if not text.endswith("%"):
            return instance, {"peak": parse_limit(given["peak"], "the peak")}
        if takt is None:
            raise InputError(
                f"the peak {text} is a share of the cycle time, which has no limit here; give the "
                "peak as a time, or give --cycle-time"
            )
        share = Fraction(parse_amount(text[:-1], "the peak's percentage")) / 100
        return instance, {"peak": as_limit(share * takt)}

    @classmethod
    def example(cls, instance: Instance, rng: Random) -> Stated:
        usual = {task: instance.times[j] for j, task in enumerate(instance.ids)}
        quick = {task: rng.randint(0, int(time)) for task, time in usual.items()}
        return instance.with_models({"Basic": quick, "Deluxe": usual}), {"peak": "110%"}

    def validate(self) -> None:
        if self.is_present and not self.instance.models:
            raise InputError("a peak limits each product model; name their columns with --model")

    def settings(self) -> dict[str, Any]:
        columns = [model.times for model in self.instance.models]
        return {name: self.problem.as_json(peak, columns) for name, peak in self.options.items()}

    def resources(self) -> Iterable[Resource]:
        peak = self.options.get("peak")
        return (Resource("model", model.name, model.times, peak) for model in self.instance.models)

    def assumptions(self) -> Iterable[str]:
        if len(self.instance.models) > 1 and not self.is_present:
            yield "Only the models' mean must fit the cycle time, as no peak is set."

    def clauses(self) -> Iterable[str]:
        for peak in self.options.values():
            yield f"no model takes more than {with_unit(peak, self.instance.unit)} at a station"

    def plugin_input(self) -> Mapping[str, Any]:
        return {}  # the peak is the capacity of each model's resource


DECLARED = Peak
