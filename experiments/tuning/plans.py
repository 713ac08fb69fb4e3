"""The two sweeps that a tuning stores: its races, and the test of its winner."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from experiments.sweep.configurations import Column
from experiments.sweep.plan import Plan
from experiments.sweep.yaml_file import to_yaml
from experiments.tuning.file import Tuning, as_sweep
from experiments.tuning.history import History
from storage.records import RACE, TUNING, Member


@dataclass(frozen=True, kw_only=True)
class _Marked(Plan):
    marks: Mapping[str, Any]  # further settings, which tell it from a submitted sweep

    @property
    def settings(self) -> dict[str, Any]:
        return {**super().settings, **self.marks}


@dataclass(frozen=True, kw_only=True)
class _Batch(_Marked):
    picks: Sequence[int]  # its runs' positions among all instances, configurations and seeds

    def __len__(self) -> int:
        return len(self.picks)

    def __getitem__(self, index: int) -> Member:
        return super().__getitem__(self.picks[index])


def race_name(tuning: Tuning) -> str:
    return f"{tuning.test.name}-race"


def batch_plan(
    tuning: Tuning,
    values: Mapping[int, Mapping[str, Any]],
    runs: Sequence[tuple[int, int, int]],
) -> Plan:
    """Some runs of a race, each as an instance's position, a configuration's number and a seed.

    `values` has the tuned parameters by number, in the order of the plan's configurations.
    """
    place = {number: i for i, number in enumerate(values)}
    seeds = {seed: i for i, seed in enumerate(dict.fromkeys(seed for *_, seed in runs))}
    changes: dict[str, Any] = {
        "name": race_name(tuning),
        "columns": [_column(tuning, str(number), own) for number, own in values.items()],
        "seeds": list(seeds),
    }
    picks = [
        (instance * len(place) + place[number]) * len(seeds) + seeds[seed]
        for instance, number, seed in runs
    ]
    return _Batch(**_fields(tuning.train) | changes, marks={RACE: tuning.test.name}, picks=picks)


def winner_plan(tuning: Tuning, history: History) -> Plan:
    """The winner against the defaults, on the test instances."""
    columns = [_column(tuning, "tuned", history.best.values), _column(tuning, "default", {})]
    changes: dict[str, Any] = {"columns": columns, "text": _sweep_text(tuning, history.best.values)}
    return _Marked(**_fields(tuning.test) | changes, marks={TUNING: history.to_json()})


def entry_of(tuning: Tuning, word: str, values: Mapping[str, Any]) -> dict[str, Any]:
    """A configuration as an entry of a sweep file."""
    (entry,) = as_sweep(tuning.data, "test")["algorithms"]
    params = {**entry.get("params", {}), **values}
    return {**entry, "label": _label(tuning, word), **({"params": params} if params else {})}


def _sweep_text(tuning: Tuning, winner: Mapping[str, Any]) -> str:
    """A sweep file for the same runs, so that the sweep is like any other to those who read it."""
    entries = [entry_of(tuning, "tuned", winner), entry_of(tuning, "default", {})]
    data = {"name": tuning.test.name, **as_sweep(tuning.data, "test"), "algorithms": entries}
    origin = "".join(f"#   {line}\n" for line in tuning.test.text.splitlines())
    return f"{to_yaml(data)}\n# Written by `tsalbp-grid tune`, from this file:\n{origin}"


def _label(tuning: Tuning, word: str) -> str:
    return f"{tuning.test.configurations[0].label} {word}"


def _column(tuning: Tuning, word: str, values: Mapping[str, Any]) -> Column:
    (base,), label = tuning.test.columns, _label(tuning, word)
    own = replace(base.configuration, label=label, family=label, params=tuning.fill(values))
    return base._replace(configuration=own)


def _fields(plan: Plan) -> dict[str, Any]:
    return {field.name: getattr(plan, field.name) for field in fields(plan)}
