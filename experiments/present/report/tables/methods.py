"""The tables that say how a sweep was run."""

from collections.abc import Iterable, Mapping
from itertools import compress
from typing import Any

import pandas as pd

from experiments.analysis import failures
from experiments.analysis.instances.summaries import value_text
from experiments.analysis.methods import FROM_INSTANCE, GIVEN, reference_rule
from experiments.present.report.elements import Cell, Table, naming, number
from experiments.present.report.study import Study
from experiments.present.report.tables.problems import limits_of, rule_summary
from storage.records import WORST, stored_titles
from tsalbp_core.errors import listing
from tsalbp_core.model.budget import Budget
from tsalbp_core.model.units import with_unit
from tsalbp_core.objectives import OBJECTIVES

_REFERENCE_RULES = {
    FROM_INSTANCE: "from the instance and the problem alone",
    WORST: "from the worst of all runs",
    GIVEN: "from the sweep file",
}


def protocol(study: Study) -> str:
    settings, counts = study.reader.sweep.settings, study.methods["runs"]
    seeds = settings["seeds"]
    counted = len(seeds) > 2 and seeds == list(range(1, len(seeds) + 1))
    listed = f"1 to {len(seeds):,}" if counted else ", ".join(map(str, seeds))
    each = "algorithm that was run" if study.published else "algorithm"
    return (
        f"Each {each} had a budget of {Budget.parse(settings['budget'])} on each instance, with "
        f"seed{'s' if seeds[1:] else ''} {listed}. Of {sum(counts.values()):,} runs, "
        f"{counts['done']:,} finished, {counts['failed']:,} failed and {counts['pending']:,} had "
        f"not ended. {_failure_method(study)}{_starved_method(study)}{_published_method(study)}"
        "Indicators measure a run against the pseudo-optimal front: the non-dominated "
        f"union of the sweep's runs on its instance. {_reference_method(study)}Tests are "
        f"two-sided, at a significance level of {study.verdict.significance:g}."
    )


def _starved_method(study: Study) -> str:
    starved = study.methods.get("starved")
    return f"{starved:,} of the finished runs were starved, and are left out. " if starved else ""


def _published_method(study: Study) -> str:
    if not study.published:
        return ""
    return (
        f"Of the finished runs, {study.methods['published']:,} are the published results of "
        f"{listing(study.published)}, whose points count towards a pseudo-optimal front only where "
        "they have an assignment, which was checked. "
    )


def _failure_method(study: Study) -> str:
    """The first release left all failed runs out. Now only those that a machine lost are."""
    counted = study.verdict.failed
    omitted = study.methods["runs"]["failed"] - sum(counted.values())
    return (f"{failures.sentence(counted)} " if counted else "") + (
        f"{omitted:,} of the failed runs are left out. " if omitted else ""
    )


def _reference_method(study: Study) -> str:
    """What the stored analysis used, which need not be today's default."""
    given = [point.get(name) for names, point in study.reader.given_references() for name in names]
    if not given:
        return ""
    # A number sets the reference point, and leaves the scale to the default.
    scales = [value if value == WORST else None for value in given]
    point, scale = _origin(study, given), _origin(study, scales)
    if point == scale:
        return f"The reference point, and the scale of IGD+ and epsilon, come {point}. "
    return f"The reference point comes {point}, and the scale of IGD+ and epsilon {scale}. "


def reference_origin(study: Study, case: Any) -> str:
    """Where an instance's reference point came from. `case` is one of `cases`."""
    return _origin(study, map(case.reference_point.get, case.problem["minimize"]))


def _origin(study: Study, given: Iterable[float | str | None]) -> str:
    used = {reference_rule(study.methods, value) for value in given}
    return " or ".join(words for rule, words in _REFERENCE_RULES.items() if rule in used)


def assignments(values: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value_text(value)}" for name, value in values.items())


def algorithms(study: Study) -> Table:
    data = pd.DataFrame(
        {
            "algorithm": entry.label,
            "name": entry.algorithm,
            "revision": study.methods["revisions"][entry.label],
            "params": assignments({"results": entry.results} if entry.results else entry.params),
            "seconds": None,
            "evaluations": None,
        }
        | study.methods["median_effort"].get(entry.label, {})
        for entry in study.reader.configurations
    )
    rows = [
        [
            naming(label),
            Cell(f"{name} {revision}"),
            Cell(params),
            number(seconds, ".3g"),
            number(evaluations, ",.0f"),
        ]
        for label, name, revision, params, seconds, evaluations in data.to_numpy().tolist()
    ]
    return Table(
        "algorithms",
        "Algorithms",
        "Parameters with their defaults, apart from those that the sweep file sets for single "
        "instances. Seconds and evaluations are medians over the runs.",
        ["label", "revision", "parameters", "seconds", "evaluations"],
        rows,
        data,
    )


def instances(study: Study, names: list[str] | None = None) -> Table:
    some: dict[str, Any] = {} if names is None else {"instance": names}
    references = study.reader.rows("references", **some).set_index("instance")
    proofs = study.reader.rows("fronts", **some).groupby("instance")["optimal"]
    sizes, proved = proofs.size(), proofs.sum()
    rows, records = [], []
    for name, case in study.reader.cases(names).items():
        problem, reference = case.problem, references.loc[name].to_dict()
        limits = limits_of(problem)
        whole = study.reader.problem(name)
        stated, unit = rule_summary(whole), whole.instance.unit
        known = {key: reference[key] for key in ("best_value", "best_bound")}
        point = {objective: reference[objective] for objective in OBJECTIVES}
        counts = {"points": int(sizes.get(name, 0)), "proved": int(proved.get(name, 0))}
        records.append(
            {"instance": name, "minimize": " ".join(problem["minimize"])}
            | {f"limit_{key}": value for key, value in limits.items()}
            | {f"reference_{key}": value for key, value in point.items()}
            | counts
            | {"hypervolume": reference["hypervolume"], "complete": bool(reference["complete"])}
            | {"reference_origin": reference_origin(study, case), "ignored": case.ignored}
            | {"rules": _joined(stated), "time_unit": unit or None}
            | known
            | {"assumed": " ".join(whole.assumptions) or None}
        )
        rows.append(
            [
                *(Cell(name), Cell(amounts(limits, unit)), Cell(amounts(point, unit))),
                *map(number, counts.values()),
                Cell("yes" if reference["complete"] else "no"),
                *map(number, known.values()),
                Cell(_joined(stated)),
                Cell(" ".join(whole.assumptions)),
                Cell(", ".join(stored_titles(case.ignored))),
            ]
        )
    ruled, assumes, ignores = (
        any(record[key] for record in records) for key in ("rules", "assumed", "ignored")
    )
    has_known = references["best_value"].notna().any()
    header = ["instance", "limits", "reference point", "points", "proved", "complete"]
    shown = [*[True] * len(header), has_known, has_known, ruled, assumes, ignores]
    header += ["best known", "its bound", "models and rules", "assumed", "left out"]
    # Programs know the other columns by their positions.
    further = ["limit_moves", "limit_peak", "reference_moves", "rules"]
    further += ["time_unit", "best_value", "best_bound", "assumed"]
    data = pd.DataFrame(records)
    return Table(
        "instances",
        "Instances",
        "The reference point of the hypervolume has a value for each minimized objective. Points "
        "and proved count the pseudo-optimal front; where it is complete, it is the true front."
        + (" An export's file of problems lists every rule." if ruled else "")
        + (" What is left out is no part of the problem, or of any proof." if ignores else ""),
        list(compress(header, shown)),
        [list(compress(row, shown)) for row in rows],
        data[[*data.columns.drop(further), *further]],
    )


def _joined(stated: Mapping[str, str]) -> str:
    return "; ".join(f"{title}: {text}" for title, text in stated.items())


def amounts(values: Mapping[Any, Any], time_unit: str = "") -> str:
    """
    >>> amounts({"stations": 12.0, "cycle_time": 0.1 + 0.2, "area": None})
    'stations 12, cycle time 0.3'
    >>> amounts({"cycle_time": "100/3", "area": 2}, "min")
    'cycle time 100/3 min, area 2'
    """

    def amount(name: str, value: float | str) -> str:
        text = value if isinstance(value, str) else f"{value:.12g}"  # a text is a fraction
        return with_unit(text, time_unit if name in ("cycle_time", "peak") else "")

    given = {name: value for name, value in values.items() if pd.notna(value)}
    return ", ".join(f"{name.replace('_', ' ')} {amount(name, x)}" for name, x in given.items())


def machines(study: Study) -> Table:
    data = pd.DataFrame(
        study.methods["machines"], columns=["cpu_model", "versions", "hosts", "runs"]
    )
    data["versions"] = [
        ", ".join(f"{name} {version}" for name, version in versions.items())
        for versions in data["versions"]
    ]
    rows = [
        [Cell(model), Cell(versions), number(hosts), number(runs)]
        for model, versions, hosts, runs in data.to_numpy().tolist()
    ]
    header = ["CPU", "versions", "hosts", "runs"]
    return Table("machines", "Machines", "Where the finished runs ran.", header, rows, data)
