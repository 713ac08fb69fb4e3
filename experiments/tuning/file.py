"""A tuning file, read as two sweeps of one algorithm: on the training and the test instances."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

from experiments.sweep.cases import list_sources, load_cases
from experiments.sweep.configurations import load_columns
from experiments.sweep.file import MAX_RUNS, SYNONYMS, Sweep
from experiments.sweep.plan import Plan
from experiments.sweep.plugins import load_plugin
from experiments.sweep.yaml_file import YamlFile
from experiments.tuning.overlap import overlaps
from experiments.tuning.space import Space, parse_dimension
from storage.records import WORST
from tsalbp_core import registry
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.errors import InputError, listing, unknown
from tsalbp_core.model.validation import Model, PlacedError, Seed, Whole

MIN_RUNS = 30  # for one race of three configurations
# By default a tuning has about this many batches. More drop poor configurations sooner, and fewer
# keep more cores busy.
_BATCHES = 50
_TUNED_KEYS = ("space", "defaults")  # of the algorithm's entry; a sweep's has neither
_ENTRY_KEYS = (
    *_TUNED_KEYS,
    "name",
    "label",
    "params",
    "file",
    "command",
    "files",
    "solves",
    "keeps",
)
_SWEEPS_OWN = {"instances": "train and test", "algorithms": "algorithm"}  # and what stands for them


class _OwnKeys(Model):
    """What a tuning file has beside a sweep's keys."""

    algorithm: dict[str, Any]
    train: Any
    test: Any
    runs: Annotated[Whole, Field(ge=MIN_RUNS, le=MAX_RUNS)]
    batch: Annotated[Whole, Field(ge=1)] | None = None
    seed: Seed = 1


@dataclass(frozen=True)
class Tuning:
    """`train` and `test` each have one column, which is the algorithm with its defaults."""

    train: Plan
    test: Plan
    data: Mapping[str, Any]  # the file's content
    space: Space
    fill: Callable[[Mapping[str, Any]], dict[str, Any]]  # all parameters, from the tuned ones
    runs: int
    batch: int
    seed: int
    warnings: list[str]

    @property
    def defaults(self) -> dict[str, Any] | None:
        """The tuned parameters' defaults, if they lie in the space."""
        params = self.test.configurations[0].params
        inside = all(name in params and self.space[name].holds(params[name]) for name in self.space)
        return {name: params[name] for name in self.space} if inside else None

    def allows(self, values: Mapping[str, Any]) -> bool:
        """Values that are each in their range may still exclude each other."""
        try:
            self.fill(values)
        except InputError:
            return False
        return True


class _AsSweep(YamlFile):
    """The tuning file under a sweep's keys, so that their faults get the right lines."""

    def __init__(self, file: YamlFile, instances: str) -> None:
        vars(self).update(vars(file), _lines=dict(file._lines))
        self._instances = instances
        for path, line in file._lines.items():
            if path[:1] == (instances,):
                self._lines["instances", *path[1:]] = line
            elif path[:1] == ("algorithm",):
                keys = ["params", *path[2:]] if path[1:2] == ("defaults",) else path[1:]
                self._lines["algorithms", 0, *keys] = line

    def sweep(self) -> Sweep:
        with self.at():
            try:
                return Sweep.parse(as_sweep(self.data or {}, self._instances))
            except PlacedError as error:
                message = str(error).replace("instances is", f"{self._instances} is")
                raise PlacedError(message, error.path) from None


def as_sweep(data: Mapping[str, Any], instances: str) -> dict[str, Any]:
    """The content of a sweep file for the untuned algorithm, on `train` or on `test`."""
    entry = {key: value for key, value in data["algorithm"].items() if key not in _TUNED_KEYS}
    if (defaults := data["algorithm"].get("defaults")) and isinstance(
        entry.get("params", {}), dict
    ):
        entry["params"] = {**entry.get("params", {}), **defaults}
    shared = {key: value for key, value in data.items() if key not in _OwnKeys.model_fields}
    return {"instances": data[instances], "algorithms": [entry], **shared}


def load_tuning(path: str | os.PathLike[str]) -> Tuning:
    """Read a tuning file and all its instances, and check its space against the algorithm."""
    file = YamlFile(Path(path))
    with file.at():
        own = _parse_own_keys(file.data)
    sweep = _AsSweep(file, "train").sweep()
    entry = sweep.algorithms[0]
    with file.at("algorithm"):
        plugin = load_plugin(entry, file.path.parent)
        algorithm = registry.resolve(entry.name, plugin, sweep.budget)
        _refuse_untunable(algorithm, entry.params, own.algorithm["space"])
    train, test = (_plan(_AsSweep(file, key)) for key in ("train", "test"))
    if train.columns[0].revision != test.columns[0].revision:
        raise InputError(f"{entry.name} was edited while it was read; try again")

    def fill(values: Mapping[str, Any]) -> dict[str, Any]:
        return algorithm.fill_params({**entry.params, **values})

    space, defaults, warnings = {}, fill({}), list[str]()

    def validated(name: str, value: Any) -> Any:
        try:
            return fill({name: value})[name]
        except InputError as error:
            if (alone := _on_its_own(algorithm, name, value)) is None:
                raise
            warnings.append(f"Some of the space is left out, where {error}.")
            return alone

    for name, given in own.algorithm["space"].items():
        with file.at("algorithm", "space", name):
            space[name] = parse_dimension(given, defaults.get(name), partial(validated, name))
    with file.at("reference_point"):
        if any(WORST in case.reference_point.values() for case in train.cases):
            raise InputError(
                f"with reference_point: {WORST}, a run's score would depend on its rivals; give "
                "numbers, or leave it out"
            )
    with file.at("test"):
        warnings = [*dict.fromkeys(warnings), *_check_overlap(train, test)]
    batch = own.batch or max(1, own.runs // _BATCHES)
    return Tuning(train, test, file.data or {}, space, fill, own.runs, batch, own.seed, warnings)


def _parse_own_keys(data: Any) -> _OwnKeys:
    if not isinstance(data, dict):
        return _OwnKeys.parse(data)
    shared = [field.alias or name for name, field in Sweep.model_fields.items()]
    known = [*_OwnKeys.model_fields, *(key for key in shared if key not in _SWEEPS_OWN)]
    for key in data:
        if key in _SWEEPS_OWN:
            raise PlacedError(f"{key} is for a sweep; a tuning has {_SWEEPS_OWN[key]}", [key])
        if key not in (*known, *SYNONYMS):
            raise PlacedError(unknown("key", key, known), [key])
    own = _OwnKeys.parse({key: data[key] for key in _OwnKeys.model_fields if key in data})
    for key in own.algorithm:
        if key not in _ENTRY_KEYS:
            raise PlacedError(unknown("key for tuning", key, _ENTRY_KEYS), ["algorithm", key])
    if not isinstance(space := own.algorithm.get("space"), dict) or not space:
        raise PlacedError(
            "give the parameters to tune, as in space: {q0: {low: 0.0, high: 1.0}}",
            ["algorithm", "space"],
        )
    if not isinstance(defaults := own.algorithm.get("defaults", {}), dict):
        raise PlacedError(
            "give values by name, as in defaults: {q0: 0.5}", ["algorithm", "defaults"]
        )
    for name in defaults:
        if name not in space:
            message = f"{name} is not in the space; a fixed value belongs under params"
            raise PlacedError(message, ["algorithm", "defaults", name])
    for name in space:
        if isinstance(fixed := own.algorithm.get("params"), dict) and name in fixed:
            message = f"{name} is in the space and is set too; keep one, or move it to defaults"
            raise PlacedError(message, ["algorithm", "params", name])
    return own


def _refuse_untunable(
    algorithm: Algorithm[Any], fixed: Mapping[str, Any], space: Mapping[str, Any]
) -> None:
    for name in space:
        field = algorithm.params.model_fields.get(name)
        if field and field.is_required() and name not in fixed:
            message = f"{name} has no default to compare the winner with; give one under defaults"
            raise PlacedError(message, ["space", name])
    has_goals = not algorithm.is_plugin and "goals" in algorithm.params.model_fields
    if has_goals and (fixed.get("goals") or "goals" in space):
        raise PlacedError(
            "goals aim at a part of the front, but a race scores all of it; leave them out, and "
            "set limits or a reference_point to tune for that part",
            ["space" if "goals" in space else "params", "goals"],
        )


def _on_its_own(algorithm: Algorithm[Any], name: str, value: Any) -> Any:
    """A value as the parameter takes it whatever the others are, or None if it does not."""
    if (field := algorithm.params.model_fields.get(name)) is None:
        return None
    try:
        return TypeAdapter(field.rebuild_annotation()).validate_python(value, strict=True)
    except ValidationError:
        return None


def _plan(file: _AsSweep) -> Plan:
    sweep = file.sweep()
    sources = list_sources(file, sweep)
    if 2 * len(sources) * len(sweep.seeds) > MAX_RUNS:
        raise InputError(
            f"{file.path}: the test would have over {MAX_RUNS:,} runs; use fewer seeds"
        )
    cases = load_cases(file, sweep, sources)
    columns = load_columns(file, sweep, cases)
    name = sweep.name or file.path.stem
    return Plan(name, file.text, cases, columns, sweep.seeds, sweep.budget, sweep.analysis)


def _check_overlap(train: Plan, test: Plan) -> list[str]:
    """Refuses a test instance that was trained on, and warns of one that only resembles it."""
    found = list(overlaps(train.cases, test.cases))
    for overlap in found:
        if overlap.same_problem:
            raise InputError(
                f"the test instance {overlap.test.label} has the content of the training instance "
                f"{overlap.train.label}; train and test may not overlap, so take it out of one"
            )
    alike = listing(dict.fromkeys(overlap.test.label for overlap in found))
    warning = (
        "Some test instances have the tasks of a training instance, with other limits, areas or "
        f"rules, so the test may flatter the winner: {alike}."
    )
    return [warning] if found else []
