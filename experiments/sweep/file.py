"""The sweep file, as models."""

from collections import Counter
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    field_validator,
    model_validator,
)

from storage.records import WORST
from tsalbp_core.errors import InputError, unknown
from tsalbp_core.formats.reading import Dash, DecimalMark
from tsalbp_core.formats.resources import by_title
from tsalbp_core.model.budget import Budget
from tsalbp_core.model.instance import AreaRule, Order
from tsalbp_core.model.units import TimeUnit
from tsalbp_core.model.validation import Model, PlacedError, Seed, Whole, listed
from tsalbp_core.problem.variants import parse_objectives

MAX_RUNS = 10_000_000
MAX_SEEDS = 1_000_000
_OF_RESULTS = ("sheet", "columns", "decimal", "encoding")
DEFAULT_ROPE = 0.01  # the difference in the ranking's indicator that is too small to matter
_LEAST_ROPE = 1e-9  # differences are rounded to 12 decimals


def _text(value: Any) -> Any:
    return str(value) if type(value) in (int, float) else value


def _one_line(name: str) -> str:
    if not name.strip() or len(name) > 200 or not name.isprintable():
        raise InputError(f"the name {name[:40]!r} must be one line of 1 to 200 characters")
    return name


Name = Annotated[str, BeforeValidator(_text), AfterValidator(_one_line)]
Text = Annotated[str, BeforeValidator(_text)]
Texts = Annotated[list[Text], BeforeValidator(listed)]
Positive = Annotated[float, Field(gt=0)]
Values = Annotated[list[Any], BeforeValidator(listed), Field(min_length=1)]


def _or_worst(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """Lets the word `worst` stand in a value's place. A union would garble the errors."""
    if isinstance(value, str) and value != WORST:
        raise InputError(
            f"the reference point has {value[:40]!r}; give numbers, as in {{stations: 40}}, "
            f"or {WORST}"
        )
    return value if value == WORST else validate(value)


def _or_typed(value: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """Lets text such as `90,5` or `1:30` through, to be read once the instance's unit is known."""
    return value if isinstance(value, str) and value[:1].isdigit() else validate(value)


def _titled(value: Any) -> Any:
    """A mapping, from itself or from a list of titles, `TITLE=N` texts and mappings."""
    entries = [
        title if number is None else f"{title}={number}"
        for item in listed(value)
        for title, number in (item.items() if isinstance(item, dict) else [(str(item), None)])
    ]
    return by_title(entries, "column")


Titled = Annotated[dict[str, str | None], BeforeValidator(_titled)]


class ReferencePoint(Model):
    """The corner from which hypervolume is measured. An objective left out gets the default."""

    stations: Annotated[Positive, WrapValidator(_or_worst)] | None = None
    area: Annotated[Positive, WrapValidator(_or_worst)] | None = None
    cycle_time: Annotated[Positive, WrapValidator(_or_worst)] | None = None
    moves: Annotated[Positive, WrapValidator(_or_worst)] | None = None


class Setting(Model):
    """What may stand at the top of the file or in an instance's entry, where it wins."""

    cycle_time: Annotated[Positive, WrapValidator(_or_typed)] | None = None
    stations: Annotated[Whole, Field(ge=1)] | None = None
    area: Annotated[float, Field(ge=0), WrapValidator(_or_typed)] | None = None
    areas: AreaRule | None = None
    order: Order | None = None
    time_unit: TimeUnit | None = None
    reference_point: Annotated[ReferencePoint, WrapValidator(_or_worst)] | None = None
    best_known: Texts | None = None
    models: Titled | None = None
    limits: Titled | None = None
    peak: Annotated[Positive, WrapValidator(_or_typed)] | None = None
    parallel: bool | None = None
    today: Text | None = Field(None, alias="from")
    from_sheet: Text | None = None
    from_columns: dict[str, Texts] | None = None
    moves: Annotated[Whole, Field(ge=0)] | None = None
    demand: Annotated[Positive, WrapValidator(_or_typed)] | None = None
    available: Annotated[Positive, WrapValidator(_or_typed)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _take_singulars(cls, data: Any) -> Any:
        """`model` and `limit` are the options' names."""
        for key in ("model", "limit") if isinstance(data, dict) else ():
            if key in data:
                if f"{key}s" in data:
                    raise PlacedError(f"{key} and {key}s are one key; keep one of them", [key])
                data = {f"{key}s" if name == key else name: value for name, value in data.items()}
        return data


class InstanceEntry(Setting):
    path: Text | None = None
    name: Name | None = None
    sheet: Texts | None = None
    columns: dict[str, Texts] | None = None
    ignore: Texts | None = None
    arcs: Text | None = None
    decimal: DecimalMark | None = None
    dash: Dash | None = None
    encoding: Text | None = None

    @model_validator(mode="after")
    def _names_an_instance(self) -> Self:
        if not self.source:
            raise InputError("this entry names no instance; add path, or a catalogue name")
        return self

    @property
    def source(self) -> str:
        return self.path or self.name or ""


class AlgorithmEntry(Model):
    name: str
    label: Name | None = None
    params: dict[str, Any] = Field(default_factory=dict)
    grid: dict[str, Values] = Field(default_factory=dict)
    per_instance: dict[str, dict[str, Any]] = Field(default_factory=dict)
    # A user's own algorithm:
    file: str | None = None
    command: Annotated[list[Annotated[str, BeforeValidator(_text)]], Field(min_length=1)] | None = (
        None
    )
    files: Annotated[list[str], BeforeValidator(listed)] = Field(default_factory=list)
    solves: Annotated[list[str], BeforeValidator(listed), Field(min_length=1)] | None = None
    keeps: Annotated[list[str], BeforeValidator(listed)] = Field(default_factory=list)
    # Others' results, and how their table is read:
    results: Text | None = None
    sheet: Texts | None = None
    columns: dict[str, Text] | None = None
    decimal: DecimalMark | None = None
    encoding: Text | None = None

    @model_validator(mode="after")
    def _has_results_or_runs(self) -> Self:
        stated = [key for key, value in self if value and key not in ("name", "label", "results")]
        for key in stated:
            if self.results is None and key in _OF_RESULTS:
                raise PlacedError(f"{key} says how a table is read, so it needs results", [key])
            if self.results is not None and key not in _OF_RESULTS:
                raise PlacedError(f"an entry with results is not run, so it takes no {key}", [key])
        if self.results is not None:
            _one_line(self.name)
        return self

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if self.file and self.command:
            raise InputError("an algorithm has a file or a command, not both")
        if (self.files or self.solves) and not (self.file or self.command):
            raise InputError("files and solves belong with a file or a command")
        if self.file or self.command:
            _one_line(self.name)
        return self


class AnalysisSettings(Model):
    significance: float = Field(default=0.05, gt=0, lt=1)
    coverage_threshold: float = Field(default=0.75, ge=0.5, lt=1)
    strict_coverage: bool = False
    rope: float | dict[str, float] = DEFAULT_ROPE

    @field_validator("rope", mode="before")
    @classmethod
    def _are_widths(cls, given: Any) -> Any:
        """Checked here, since a union would garble the errors."""
        for width in given.values() if isinstance(given, dict) else [given]:
            if type(width) not in (int, float) or not _LEAST_ROPE <= width <= 1 / _LEAST_ROPE:
                raise InputError(
                    f"the rope has {str(width)[:40]!r}; give a number from 1e-9 to 1e9, as in "
                    "0.01, or one for each indicator, as in {hvr: 0.01}"
                )
        if isinstance(given, dict):
            from experiments.analysis.indicators.measures import RANKED

            for name in given.keys() - RANKED:
                raise InputError(unknown("ranked indicator", str(name), RANKED))
        return given


def _entries(key: str) -> BeforeValidator:
    """Lets `nissan` stand for `{path: nissan}`."""

    def expand(items: Any) -> list[Any]:
        return [item if isinstance(item, dict) else {key: item} for item in listed(items or [])]

    return BeforeValidator(expand)


class Sweep(Setting):
    name: Name | None = None
    instances: Annotated[list[InstanceEntry], _entries("path"), Field(min_length=1)]
    algorithms: Annotated[list[AlgorithmEntry], _entries("name"), Field(min_length=1)]
    seeds: list[Seed] = Field(list(range(1, 11)), min_length=1)
    budget: Budget
    minimize: Annotated[list[str], BeforeValidator(listed)] | None = None
    analysis: AnalysisSettings = AnalysisSettings()

    @field_validator("seeds", mode="before")
    @classmethod
    def _count_from_one(cls, seeds: Any) -> Any:
        return seeds if isinstance(seeds, list) else first_seeds(seeds)

    @field_validator("seeds")
    @classmethod
    def _are_distinct(cls, seeds: list[int]) -> list[int]:
        seed, count = Counter(seeds).most_common(1)[0]
        if count > 1:
            raise InputError(f"the seed {seed} is listed twice; its runs would count double")
        return seeds

    @field_validator("minimize")
    @classmethod
    def _are_objectives(cls, words: list[str] | None) -> list[str] | None:
        return None if words is None else list(parse_objectives(",".join(words) or "none"))


def first_seeds(count: Any) -> list[int]:
    if type(count) not in (int, float) or not 1 <= count <= MAX_SEEDS or count != int(count):
        raise InputError(f"seeds is {count!r}; give a count from 1 to {MAX_SEEDS:,}, or a list")
    return list(range(1, int(count) + 1))
