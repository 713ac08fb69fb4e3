"""The rules on which tasks share a station, and on which stations a task may take."""

from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from typing import Any

from tsalbp_core.errors import InputError
from tsalbp_core.model.precedence import Arc

# The highest station number that a rule or today's line may name.
MAX_PLACE = 20_000


class Rules(Mapping[str, Any]):
    """Each rule's data by its name, as in `rules["apart"]` or `rules.apart`.

    The data are tuples, in the shape that the rule's feature declares, and a task is its position.
    A rule that no task has gives an empty tuple, and is not among the keys.
    """

    def __init__(self, **data: Any) -> None:
        self._data = {name: data[name] for name in sorted(data) if data[name]}

    def __getitem__(self, name: str) -> Any:
        return self._data.get(name, ())

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]

    def __contains__(self, name: object) -> bool:
        return name in self._data

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __hash__(self) -> int:
        return hash(tuple(self._data.items()))

    def __repr__(self) -> str:
        return f"Rules({', '.join(f'{name}={data}' for name, data in self._data.items())})"

    def with_rule(self, name: str, data: Any) -> "Rules":
        """A copy in which one rule has other data."""
        return Rules(**{**self._data, name: data})


def sorted_pairs(pairs: Iterable[Arc]) -> tuple[Arc, ...]:
    """One form for each set of pairs, so that the same rules have the same hash."""
    return tuple(sorted({(min(pair), max(pair)) for pair in pairs}))


def station_number(station: Any, task: Any) -> int:
    """A station's number that was given for a task, if it can be a place on the floor."""
    is_whole = isinstance(station, Integral) and not isinstance(station, bool)
    if not is_whole or not 1 <= station <= MAX_PLACE:
        cure = f"give a whole number from 1 to {MAX_PLACE:,}"
        raise InputError(f"task {task} has the station {station!r}", cure, tasks=(str(task),))
    return int(station)


def describe_stations(stations: Iterable[int]) -> str:
    """
    >>> describe_stations([1, 2, 3, 5])
    '1-3, 5'
    """
    runs: list[list[int]] = []
    for station in sorted(stations):
        if runs and station == runs[-1][1] + 1:
            runs[-1][1] = station
        else:
            runs.append([station, station])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
