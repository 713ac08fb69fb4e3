"""The shapes that a rule's data may have. Readers and writers know these, and no single rule.

The data are nested tuples, in which a task is its position. A rule that no task has is `()`.
"""

import tomllib
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from importlib.resources import files
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from tsalbp_core.errors import InputError, counted, listing
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.precedence import Arc
from tsalbp_core.model.rules import describe_stations, sorted_pairs, station_number

if TYPE_CHECKING:
    from tsalbp_core.declarations.feature import Feature


def declared_columns(feature: type["Feature"]) -> dict[str, dict[str, Any]]:
    """The tables of the file columns.toml in a feature's folder, if it has one."""
    file = files(feature.__module__).joinpath("columns.toml")
    return tomllib.loads(file.read_text(encoding="utf-8")) if file.is_file() else {}


class Shape(ABC):
    """How a rule's data are split, named and described."""

    holds: ClassVar[Literal["tasks", "text", "stations"]]  # what a cell of its column holds

    @abstractmethod
    def added(self, feature: type["Feature"], instance: Instance, given: Any) -> Any:
        """An instance's data for a feature, with more that name tasks as `by_id` does."""

    @abstractmethod
    def parts(self, data: Any) -> list[Any]:
        """The statements that a user could drop one by one."""

    @abstractmethod
    def only(self, data: Any, parts: Collection[Any]) -> Any:
        """The data with just these of its `parts`."""

    @abstractmethod
    def entries(self, data: Any, ids: Sequence[str]) -> Iterator[tuple[str, str]]:
        """Each statement as a task's id and a text."""

    @abstractmethod
    def by_id(self, data: Any, ids: Sequence[str]) -> Any:
        """The data as JSON values that name tasks by their ids."""

    @abstractmethod
    def by_position(self, data: Any, tasks: int) -> Any:
        """The data as JSON values for a plug-in, in whole numbers."""

    @abstractmethod
    def describe(self, data: Any, ids: Sequence[str]) -> str:
        """The first statements, on one line."""

    def summary(self, data: Any) -> str:
        """How much there is of it, such as `3 tasks`."""
        return counted(len(self.parts(data)), "task")


class Pairs(Shape):
    """Pairs of tasks, each with the smaller position first, in order."""

    holds = "tasks"

    def added(
        self, feature: type["Feature"], instance: Instance, given: Iterable[Sequence[Any]]
    ) -> tuple[Arc, ...]:
        pairs = [(instance.position(i), instance.position(j)) for i, j in given]
        alone = tuple(instance.ids[i] for i, j in pairs if i == j)
        if alone and not any(kind.get("groups") for kind in declared_columns(feature).values()):
            cause = f"task {listing(alone)} is paired with itself among the {feature.noun}"
            raise InputError(cause, "remove that rule", kind="paired_with_itself", tasks=alone)
        return sorted_pairs([*instance.rules[feature.name], *((i, j) for i, j in pairs if i != j)])

    def parts(self, data: Sequence[Arc]) -> list[Arc]:
        return list(data)

    def only(self, data: Sequence[Arc], parts: Collection[Arc]) -> tuple[Arc, ...]:
        return tuple(sorted(parts))

    def entries(self, data: Sequence[Arc], ids: Sequence[str]) -> Iterator[tuple[str, str]]:
        return ((ids[i], ids[j]) for i, j in data)

    def by_id(self, data: Sequence[Arc], ids: Sequence[str]) -> list[list[str]]:
        return [list(pair) for pair in self.entries(data, ids)]

    def by_position(self, data: Sequence[Arc], tasks: int) -> list[list[int]]:
        return [list(pair) for pair in data]

    def describe(self, data: Sequence[Arc], ids: Sequence[str]) -> str:
        return listing(map(" and ".join, self.entries(data, ids)))

    def summary(self, data: Sequence[Arc]) -> str:
        return counted(len(data), "pair")


class _ForEachTask(Shape):
    """A text or a tuple for each task, which is empty where the rule leaves that task free."""

    def parts(self, data: Sequence[Any]) -> list[int]:
        return [task for task, value in enumerate(data) if value]

    def only(self, data: Sequence[Any], parts: Collection[int]) -> tuple[Any, ...]:
        kept = set(parts)
        return tuple(value * (task in kept) for task, value in enumerate(data)) if kept else ()


class Labels(_ForEachTask):
    """A word for each task. Stations show their tasks' words, and charts are coloured by them."""

    holds = "text"

    def added(
        self, feature: type["Feature"], instance: Instance, given: Mapping[Any, str]
    ) -> tuple[str, ...]:
        labels = list(instance.rules[feature.name] or [""] * len(instance))
        for task, label in given.items():
            labels[instance.position(task)] = str(label)
        return tuple(labels) if any(labels) else ()

    def entries(self, data: Sequence[str], ids: Sequence[str]) -> Iterator[tuple[str, str]]:
        return ((ids[task], data[task]) for task in self.parts(data))

    def by_id(self, data: Sequence[str], ids: Sequence[str]) -> dict[str, str]:
        return dict(self.entries(data, ids))

    def by_position(self, data: Sequence[str], tasks: int) -> list[int]:
        """Each task's word as a number from 1, or 0 where it has none."""
        numbers = {label: k for k, label in enumerate(dict.fromkeys(["", *data]))}
        return [numbers[label] for label in data] or [0] * tasks

    def describe(self, data: Sequence[str], ids: Sequence[str]) -> str:
        return self.summary(data)

    def summary(self, data: Sequence[str]) -> str:
        sizes = Counter(filter(None, data))
        return listing(f"{label} ({counted(size, 'task')})" for label, size in sizes.items())


class StationLists(_ForEachTask):
    """Some stations for each task, in ascending order. Their numbers are places on the floor."""

    holds = "stations"

    def added(
        self, feature: type["Feature"], instance: Instance, given: Mapping[Any, Iterable[int]]
    ) -> tuple[tuple[int, ...], ...]:
        lists = list(instance.rules[feature.name] or [()] * len(instance))
        for task, stations in given.items():
            if not (numbers := {station_number(station, task) for station in stations}):
                cause = f"task {task} has no station among its {feature.noun}"
                raise InputError(cause, "give at least one", tasks=(str(task),))
            lists[instance.position(task)] = tuple(sorted(numbers))
        return tuple(lists) if any(lists) else ()

    def entries(self, data: Sequence[Any], ids: Sequence[str]) -> Iterator[tuple[str, str]]:
        return ((ids[task], describe_stations(data[task])) for task in self.parts(data))

    def by_id(self, data: Sequence[Any], ids: Sequence[str]) -> dict[str, list[int]]:
        return {ids[task]: list(data[task]) for task in self.parts(data)}

    def by_position(self, data: Sequence[Any], tasks: int) -> list[list[int]]:
        return [list(stations) for stations in data or [()] * tasks]

    def describe(self, data: Sequence[Any], ids: Sequence[str]) -> str:
        return listing(f"{task} ({stations})" for task, stations in self.entries(data, ids))


PAIRS, LABELS, STATION_LISTS = Pairs(), Labels(), StationLists()
