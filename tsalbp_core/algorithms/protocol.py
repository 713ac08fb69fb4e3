"""What every algorithm provides. Objectives are whole numbers, as `Problem.scale` gives them."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from tsalbp_core.errors import InputError
from tsalbp_core.kernels.compiler.jit import compiling
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.validation import Model
from tsalbp_core.problem.problem import FEATURES, Problem
from tsalbp_core.problem.variants import VARIANTS, describe_variant

# How long one call into a search should take. It bounds the overrun of a time budget, and how
# late an improvement is dated. A shorter one spends more of the time in Python.
SLICE_SECONDS = 0.005


class Params(Model):
    """An algorithm's parameters, each with its default, range and description."""

    @classmethod
    def key_noun(cls) -> str:
        return "parameter"


class ScaledImprovement(NamedTuple):
    """A line that bettered the front."""

    evaluations: int
    stations: int
    area: int
    cycle_time: int
    further: Mapping[str, Decimal | int] = {}  # as a `Line` has them, in the user's units


class Proposal(NamedTuple):
    """A line of the final front, not yet checked."""

    stations: Sequence[int]  # each task's, from 1
    claimed: tuple[int, int, int] | None = None  # stations, area and cycle time, to be compared
    optimal: bool = False
    lower_bound: int | None = None


class Answer(NamedTuple):
    proposals: Sequence[Proposal]
    complete: bool = False


class Search(Protocol):
    """A search in progress.

    Its state depends on the seed and on `evaluations` alone: never on the clock, nor on how the
    evaluations were divided among calls.
    """

    @property
    def evaluations(self) -> int: ...

    @property
    def finished(self) -> bool:
        """True once there is nothing left to do, whatever the budget."""

    def advance(self, evaluations: int) -> Sequence[ScaledImprovement]:
        """Do at most this many more evaluations, and return the improvements among them."""

    def answer(self) -> Answer: ...


ParamsT = TypeVar("ParamsT", bound=Params)


def _evaluate_once(algorithm: "Algorithm[Any]", apart: Sequence[tuple[int, int]] = ()) -> None:
    tiny = Instance.of({1: 2, 2: 3}, {1: 1, 2: 1}, [(1, 2)]).with_rules(apart=apart)
    problem = Problem.of(tiny, describe_variant(algorithm.variants[0]), cycle_time=4, stations=2)
    algorithm.start(problem, algorithm.params(), 1).advance(1)


def _evaluate_with_rules(algorithm: "Algorithm[Any]", _: Problem) -> None:
    if "apart" in algorithm.keeps:
        _evaluate_once(algorithm, [(1, 2)])


@dataclass
class Algorithm(Generic[ParamsT]):
    name: str
    revision: str  # change it whenever a seed's results change: it is part of the run key
    summary: str
    source: str
    evaluation: str  # what one evaluation is
    variants: tuple[str, ...]
    params: type[ParamsT]
    start: Callable[[Problem, ParamsT, int], Search]  # the last argument is the seed
    warm_up: Callable[["Algorithm[Any]"], None] | None = _evaluate_once  # uses every kernel
    # The same for the kernels that a problem's features need. It runs after `warm_up`.
    warm_up_rules: Callable[["Algorithm[Any]", Problem], None] = _evaluate_with_rules
    # Given the seed, the conditions of a run that are set up before its clock starts.
    isolated: Callable[[int], AbstractContextManager[object]] = nullcontext
    keeps: tuple[str, ...] = ()  # keys of FEATURES; a problem with any other is refused
    is_plugin: bool = False
    # `start` with a number of threads, if it can use several. They must not change its results.
    start_on_threads: Callable[[Problem, ParamsT, int, int], Search] | None = None
    _compiled: bool = False
    _compiled_rules: set[tuple[str, ...]] = field(default_factory=set)  # by features

    @property
    def solves(self) -> str:
        if set(self.variants) == set(VARIANTS):
            return "any"
        return " or ".join(describe_variant(variant) for variant in self.variants)

    @property
    def kept(self) -> str:
        """The features that it keeps, in short."""
        return "all" if set(self.keeps) == set(FEATURES) else ", ".join(self.keeps) or "none"

    def fill_params(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """All parameters as JSON values: those given, validated, and the others' defaults."""
        return self.params.parse(dict(given)).model_dump(mode="json")

    def refuse_unsupported(self, problem: Problem) -> None:
        if problem.variant not in self.variants:
            hint = "" if problem.instance.areas else " (the instance has no areas)"
            asked = describe_variant(problem.variant)
            raise InputError(
                f"{self.name} minimizes {self.solves}, not {asked}{hint}; "
                "`tsalbp-grid algorithms` lists what each one solves"
            )
        if unkept := [name for name in problem.features if name not in self.keeps]:
            cure = "`tsalbp-grid algorithms` lists the rules that each one keeps"
            if self.is_plugin:
                cure = (
                    f"if it keeps them, declare `keeps: [{', '.join(problem.features)}]` in the "
                    f"sweep's entry, or set its function's `keeps` to {list(problem.features)}"
                )
            rules = " or ".join(FEATURES[name].noun for name in unkept)
            raise InputError(f"{self.name} does not take {rules}; {cure}")

    def compile(self, problem: Problem | None = None) -> None:
        """Compile or load the kernels for a problem, by default a simple one."""
        if self.warm_up and not self._compiled:
            with compiling(self.name):
                self.warm_up(self)
            self._compiled = True
        if (
            self.warm_up
            and problem
            and problem.features
            and problem.features not in self._compiled_rules
        ):
            with compiling(self.name):
                self.warm_up_rules(self, problem)
            self._compiled_rules.add(problem.features)
