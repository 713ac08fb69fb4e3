"""A problem's resources, as outputs name them and show their amounts."""

from typing import NamedTuple

from experiments.present.rounding import Rounded, TimeFormat
from tsalbp_core.model.amounts import Limit
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.units import with_unit
from tsalbp_core.problem.problem import Problem


class ResourceView(NamedTuple):
    """Time, area, a product model's time, or whatever else a feature adds up at a station."""

    resource: Resource
    position: int  # in a station's loads
    title: str
    time_format: TimeFormat | None  # None unless its amounts are times

    @property
    def unit(self) -> str:
        return self.time_format.unit if self.time_format else ""

    def show(self, amount: Limit) -> Limit | Rounded:
        return self.time_format(amount) if self.time_format else amount

    def with_unit(self, amount: Limit) -> str:
        return with_unit(self.show(amount), self.unit)


def resource_views(problem: Problem) -> list[ResourceView]:
    """The resources that the tasks have amounts of. Time is the first."""
    instance, time_format = problem.instance, TimeFormat(problem)
    is_mixed = any(model.demand for model in instance.models)
    titles = {"time": "Mean time" if is_mixed else "Time", "area": "Area"}
    return [
        ResourceView(r, i, titles.get(r.kind, r.name), time_format if r.per_workplace else None)
        for i, r in enumerate(problem.resources)
        if r.kind != "area" or instance.areas
    ]
