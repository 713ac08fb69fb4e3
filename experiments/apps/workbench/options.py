"""The options of `solve`, in which the page states everything but its own rules."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from tsalbp_core.catalog.sources import Readings
from tsalbp_core.formats.reading import Edit
from tsalbp_core.formats.text import File
from tsalbp_core.model.instance import Instance
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.problem.problem import Problem
from tsalbp_core.run import Run

Option = tuple[str, str]  # its name without the dashes, and its value, which a flag lacks
Options = tuple[Option, ...]

FLAGS = frozenset({"parallel", "level", "no-level"})
OF_TODAY = frozenset({"from-sheet", "from-column"})
OF_READING = OF_TODAY | {
    *("sheet", "column", "ignore", "model", "limit", "decimal", "dash", "encoding"),
    *("order", "time-unit"),
}
OF_SEARCH = frozenset({"algorithm", "set", "seconds", "evaluations", "seed", "threads"})
OF_PREFERENCES = frozenset({"goal", "station-cost", "area-cost"})
# None of these names a file, so a page or a workbook cannot have one read or written.
HONOURED = (OF_READING | OF_SEARCH | OF_PREFERENCES | FLAGS) | {
    *("cycle-time", "demand", "available", "stations", "area", "areas", "peak", "moves"),
    *("minimize", "pick"),
}


class _Table(Protocol):
    def readings(self, arcs: File | None, edits: Sequence[Edit]) -> Readings: ...


class _Choice(Protocol):
    @property
    def pick(self) -> int | None: ...

    @property
    def level(self) -> bool | None: ...


class Request(Protocol):
    """Options as the command line has parsed them. It lies in a higher layer, and is passed in."""

    @property
    def table(self) -> _Table: ...

    @property
    def choice(self) -> _Choice: ...

    def problem(self, instance: Instance) -> Problem: ...

    def run(self, problem: Problem) -> Run: ...

    def threads(self, run: Run) -> int: ...

    def preferences(self, problem: Problem) -> Preferences: ...


Parser = Callable[[Sequence[str]], Request]


def arguments(options: Iterable[Option]) -> list[str]:
    """The words of a command line. No shell can quote a line break, and no title needs one.

    >>> arguments([("parallel", ""), ("model", "Big\\none=2"), ("ignore", "-x")])
    ['--parallel', '--model', 'Big one=2', '--ignore=-x']
    """
    words = []
    for name, value in options:
        text = re.sub(r"[\x00-\x1f\x7f]", " ", value)
        if name in FLAGS:
            words.append(f"--{name}")
        else:
            words += [f"--{name}={text}"] if text.startswith("-") else [f"--{name}", text]
    return words


def only(options: Iterable[Option], *names: str) -> Options:
    return tuple(option for option in options if option[0] in names)


def without(options: Iterable[Option], *names: str) -> Options:
    return tuple(option for option in options if option[0] not in names)


def title_in(value: str) -> str:
    """The column that a model's or a limit's value names, with or without its number."""
    return (value.rpartition("=")[0] or value).strip()


def with_any_numbers(options: Options) -> Options:
    """They find the same columns, while a demand or a limit is still missing or mistyped."""
    return tuple(
        (name, f"{title_in(value)}=1" if name in ("model", "limit") else value)
        for name, value in options
    )


def overridden(options: Iterable[Option], *newer: Option) -> Options:
    """With `newer` in place of those of their names, and of those that they would contradict."""
    names = {name for name, _ in newer}
    for some, others in (({"cycle-time"}, {"demand", "available"}), ({"level"}, {"no-level"})):
        names |= others if names & some else some if names & others else set()
    return (*without(options, *names), *newer)
