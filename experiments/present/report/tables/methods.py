"""The tables that say how a sweep was run."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from experiments.analysis import failures
from experiments.analysis.instances.summaries import value_text
from experiments.analysis.methods import FROM_INSTANCE, GIVEN, reference_rule
from experiments.present.report.elements import Cell, Section, Table
from experiments.present.report.study import Study
from experiments.present.report.tables import columns
from experiments.present.report.tables.problems import amounts, limits_of, rule_summary
from storage.records import WORST, stored_titles
from tsalbp_core.errors import listing
from tsalbp_core.model.budget import Budget

_REFERENCE_RULES = {
    FROM_INSTANCE: "from the instance and the problem alone",
    WORST: "from the worst of all runs",
    GIVEN: "from the sweep file",
}
# Programs know these columns of the table of instances by their positions.
_RELEASED_COLUMNS = (
    *("instance", "minimize", "limit_stations", "limit_cycle_time", "limit_area"),
    *("reference_stations", "reference_cycle_time", "reference_area", "points", "proved"),
    *("hypervolume", "complete", "reference_origin", "ignored", "limit_moves", "limit_peak"),
    *("reference_moves", "rules", "time_unit", "best_value", "best_bound", "assumed"),
)


def section(study: Study) -> Section:
    tables = [algorithms(study), instances(study), machines(study)]
    return Section.of("Methods", tables, protocol(study))


def protocol(study: Study) -> str:
    settings, counts = study.reader.sweep.settings, study.methods["runs"]
    seeds = settings["seeds"]
    counted = len(seeds) > 2 and seeds == list(range(1, len(seeds) + 1))
    listed = f"1 to {len(seeds):,}" if counted else ", ".join(map(str, seeds))
    each = "algorithm that was run" if study.published else "algorithm"
    # The first release left all failed runs out. Now only those that a machine lost are.
    omitted = counts["failed"] - sum(study.verdict.failed.values())
    starved = study.methods.get("starved")
    sentences = [
        f"Each {each} had a budget of {Budget.parse(settings['budget'])} on each instance, with "
        f"seed{'s' if seeds[1:] else ''} {listed}. Of {sum(counts.values()):,} runs, "
        f"{counts['done']:,} finished, {counts['failed']:,} failed and {counts['pending']:,} had "
        "not ended.",
        failures.sentence(study.verdict.failed),
        omitted and f"{omitted:,} of the failed runs are left out.",
        starved and f"{starved:,} of the finished runs were starved, and are left out.",
        study.published
        and f"Of the finished runs, {study.methods['published']:,} are the published results of "
        f"{listing(study.published)}, whose points count towards a pseudo-optimal front only where "
        "they have an assignment, which was checked.",
        "Indicators measure a run against the pseudo-optimal front: the non-dominated union of "
        "the sweep's runs on its instance.",
        _reference_method(study),
        f"Tests are two-sided, at a significance level of {study.verdict.significance:g}.",
    ]
    return " ".join(map(str, filter(None, sentences)))


def _reference_method(study: Study) -> str:
    """What the stored analysis used, which need not be today's default."""
    if not (given := study.reader.given_references()):
        return ""
    # A number sets the reference point, and leaves the scale to the default.
    scales = [value if value == WORST else None for value in given]
    point, scale = _origin(study, given), _origin(study, scales)
    if point == scale:
        return f"The reference point, and the scale of IGD+ and epsilon, come {point}."
    return f"The reference point comes {point}, and the scale of IGD+ and epsilon {scale}."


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
    return columns.table(
        "algorithms",
        "Algorithms",
        "Parameters with their defaults, apart from those that the sweep file sets for single "
        "instances. Seconds and evaluations are medians over the runs.",
        data,
        columns.algorithm(title="label"),
        {"revision": ("revision", lambda row: Cell(f"{row['name']} {row['revision']}"))},
        columns.text("params", "parameters"),
        columns.numbers("seconds", ".3g") | columns.numbers("evaluations", ",.0f"),
    )


def instances(study: Study) -> Table:
    references = study.reader.rows("references").set_index("instance").to_dict("index")
    proofs = study.reader.rows("fronts").groupby("instance")["optimal"]
    sizes, proved = proofs.size(), proofs.sum()
    records, stated = [], {}
    for case in study.reader.cases:
        name, problem = case.label, study.reader.problem(case)
        reference: Any = references[name]
        limits, point = limits_of(case.problem), {x: reference.get(x) for x in problem.minimize}
        stated[name] = amounts(limits, problem), amounts(point, problem)
        rules = "; ".join(f"{title}: {text}" for title, text in rule_summary(problem).items())
        records.append(
            {"instance": name, "minimize": " ".join(problem.minimize)}
            | {f"limit_{key}": value for key, value in limits.items()}
            | {f"reference_{key}": value for key, value in point.items()}
            | {"points": sizes.get(name, 0), "proved": proved.get(name, 0), "rules": rules}
            | {x: reference[x] for x in ("hypervolume", "complete", "best_value", "best_bound")}
            | {"reference_origin": reference_origin(study, case), "ignored": case.ignored}
            | {"time_unit": case.time_unit, "assumed": " ".join(problem.assumptions) or None}
        )
    data = pd.DataFrame(records, dtype=object)
    known = columns.numbers("best_value", title="best known")
    known |= columns.numbers("best_bound", title="its bound")
    left_out = columns.column("ignored", lambda x: Cell(", ".join(stored_titles(x))), "left out")
    scope = columns.text("rules", "models and rules") | columns.text("assumed") | left_out
    scope = columns.if_any(data, scope)
    return columns.table(
        "instances",
        "Instances",
        "The reference point of the hypervolume has a value for each minimized objective. Points "
        "and proved count the pseudo-optimal front; where it is complete, it is the true front."
        + " An export's file of problems lists every rule." * ("rules" in scope)
        + " What is left out is no part of the problem, or of any proof." * ("ignored" in scope),
        data.reindex(columns=list(dict.fromkeys([*_RELEASED_COLUMNS, *data.columns]))),
        columns.text("instance"),
        columns.column("instance", lambda name: Cell(stated[name][0]), "limits"),
        columns.column("instance", lambda name: Cell(stated[name][1]), "reference point"),
        columns.numbers("points") | columns.numbers("proved"),
        columns.column("complete", lambda complete: Cell("yes" if complete else "no")),
        columns.if_any(data, known) | scope,
    )


def machines(study: Study) -> Table:
    names = ["cpu_model", "versions", "hosts", "runs"]
    data = pd.DataFrame(study.methods["machines"], columns=names)
    data["versions"] = [assignments(versions).replace("=", " ") for versions in data["versions"]]
    shown = columns.text("cpu_model", "CPU") | columns.text("versions")
    shown |= columns.numbers("hosts") | columns.numbers("runs")
    return columns.table("machines", "Machines", "Where the finished runs ran.", data, shown)
