"""A constraint that a solution breaks, as data from which each output makes its own sentence."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from tsalbp_core.model.amounts import Limit
from tsalbp_core.model.units import with_unit


@dataclass(frozen=True)
class Violation:
    """One broken constraint.

    Attributes:
        kind: A word such as `precedence`, the name of a feature, or the kind of a resource.
        template: Its sentence, with a field in braces for each of `values` and `times`.
        values: The ids, names and counts in the sentence. Users' text stands here alone.
        tasks: The positions of the tasks that it is about.
        stations: The numbers of the stations that it is about.
        times: The times in the sentence, which a page may round.
        unit: The unit of those times, if it is known.

    Examples:
        >>> Violation("time", "{id} is {by} late", {"id": "a"}, times={"by": 2}, unit="s").text
        'a is 2 s late'
    """

    kind: str
    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    tasks: tuple[int, ...] = ()
    stations: tuple[int, ...] = ()
    times: Mapping[str, Limit] = field(default_factory=dict)
    unit: str = ""

    def __hash__(self) -> int:
        return hash((self.kind, self.tasks, self.stations))

    @property
    def text(self) -> str:
        """The sentence, with exact times."""
        return self.words(str)

    def words(self, show: Callable[[Limit], object]) -> str:
        """The sentence, with each time as `show` gives it."""
        times = {name: with_unit(show(time), self.unit) for name, time in self.times.items()}
        return self.template.format_map({**self.values, **times})
