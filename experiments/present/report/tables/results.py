"""The tables of a sweep's results."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from experiments.analysis.indicators.measures import MEASURES, decimals
from experiments.analysis.instances.summaries import grid_effects
from experiments.analysis.statistics.rank_tests import ranks
from experiments.analysis.verdict import Apart
from experiments.present.report.elements import (
    MISSING,
    Cell,
    Table,
    failure_key,
    naming,
    number,
    p_value,
    with_failures,
    words,
)
from experiments.present.report.study import Study

_ABOUT_KNOWN = (
    " HVR to the best known and the share of its points reached are means over the instances "
    "that have a best known front."
)
_ABOUT_KNOWN_VALUES = (
    " RPD is the excess over the best known value, or over the best known lower bound, in percent. "
    "It and the share of runs that reached that value are means over the instances that have one."
)


def mean_cell(indicator: str, mean: float, *, bold: bool = False) -> Cell:
    return number(mean, f".{decimals(indicator, mean)}f", bold=bold)


def ranking(study: Study, indicator: str) -> Table:
    data, title = study.ranking(indicator), MEASURES[indicator].title
    tests = study.overall_tests(indicator).dropna(subset="better")
    places = dict(zip(data["algorithm"], data["position"], strict=True))
    beats: dict[str, list[int]] = {label: [] for label in places}
    for better, *pair in tests[["better", "algorithm", "other"]].to_numpy().tolist():
        if all(label in places for label in pair):
            beats[better] += [places[label] for label in pair if label != better]
    counts = ["best_on", "wins", "losses", *(["failed"] if data["failed"].any() else [])]
    first = data["mean_rank"].min()
    known = study.verdict.best_known if indicator == study.verdict.indicator else {}
    about_known = _ABOUT_KNOWN_VALUES if "rpd" in known else _ABOUT_KNOWN * ("hvr_best" in known)
    known = {name: means for name, means in known.items() if name != indicator}
    data = data.assign(**{name: data["algorithm"].map(means) for name, means in known.items()})
    rows = [
        [
            number(row["position"]),
            with_failures(naming(row["algorithm"], bold=row["mean_rank"] == first), row["failed"]),
            mean_cell(indicator, row["mean"]),
            number(row["mean_rank"], ".2f"),
            *(number(row[name], ".3f") for name in known),
            *(number(row[name]) for name in counts),
            Cell(_ranges(sorted(beats[row["algorithm"]]))),
        ]
        for row in data.to_dict("records")
    ]
    return Table(
        f"ranking-{indicator}",
        f"Ranking by {title}",
        "In order of mean rank, on the instances where each of these has a result. Best on "
        "counts instances, with shared first places. Wins and losses count significant differences "
        "from another algorithm on one instance. Beats lists the places that are significantly "
        f"worse overall.{about_known}{failure_key(rows)}",
        [
            "#",
            "algorithm",
            f"mean {title}",
            "mean rank",
            *(MEASURES[name].title for name in known),
            *(x.replace("_", " ") for x in counts),
            "beats",
        ],
        rows,
        data.assign(beats=[" ".join(map(str, sorted(places))) for places in beats.values()]),
    )


def apart(study: Study) -> Table:
    """The partial tables against the ranked algorithms."""
    indicator, pairs = study.verdict.indicator, study.verdict.apart
    rows = [
        [
            *(naming(x, bold=x == pair.better) for x in (pair.algorithm, pair.other)),
            number(pair.instances),
            *(number(mean, ".3f") for mean in (pair.mean, pair.other_mean)),
            p_value(pair.p_adjusted),
            words(pair.note),
        ]
        for pair in pairs
    ]
    return Table(
        f"apart-{indicator}",
        f"Partial results by {MEASURES[indicator].title}",
        "A table of results that lacks some instances is not ranked. It is compared with each "
        "ranked algorithm on the instances that both have. Bold: significantly better at "
        f"{study.verdict.significance:g}.",
        ["table", "against", "instances", "table's mean", "other's mean", "p, Holm", "note"],
        rows,
        pd.DataFrame(pairs, columns=Apart._fields),
    )


def _ranges(places: list[int]) -> str:
    """
    >>> _ranges([2, 4, 5, 6, 8, 9])
    '2, 4 to 6, 8, 9'
    """
    stretches = np.split(places, np.flatnonzero(np.diff(places) > 1) + 1)
    return ", ".join(
        f"{part[0]} to {part[-1]}" if len(part) > 2 else ", ".join(map(str, part))
        for part in stretches
    )


def indicator_means(study: Study, indicator: str, instances: list[str] | None = None) -> Table:
    measure = MEASURES[indicator]
    data = _with_marks(study, indicator, instances)
    cells = {}
    typical = data.groupby("instance")["mean"].median().to_dict()
    for row in data.dropna(subset="mean").to_dict("records"):
        digits = decimals(indicator, typical[row["instance"]])
        deviation = "" if pd.isna(row["deviation"]) else f" ({row['deviation']:.{digits}f})"
        text, mark = f"{row['mean']:.{digits}f}{deviation}", "†" if row["worse"] else ""
        cells[row["instance"], row["algorithm"]] = Cell(text, row["mean"], row["best"], mark)
    gaps = len(cells) < data["instance"].nunique() * len(study.labels)
    for place in map(tuple, data.loc[data["failed"] > 0, ["instance", "algorithm"]].to_numpy()):
        cells[place] = with_failures(cells.get(place, Cell(MISSING)), True)
    measured = set(data["instance"])
    rows = [
        [Cell(name), *(cells.get((name, label), Cell(MISSING)) for label in study.labels)]
        for name in instances or study.reader.instances
        if name in measured
    ]
    caption = (
        f"{measure.meaning[0].upper()}{measure.meaning[1:]}; "
        f"{'more' if measure.more_is_better else 'less'} is better. Mean and standard deviation "
        "over the seeds."
    )
    if measure.incidental:
        caption += " It is not ranked, since a run may keep any of the lines that tie."
    else:
        caption += " Bold: the best mean, before rounding."
    footer = []
    if measure.ranked:
        caption += (
            " †: significantly worse than a best one (Mann-Whitney U with Holm's correction, at "
            f"{study.verdict.significance:g})."
        )
        mean_ranks = study.ranking(indicator).set_index("algorithm")["mean_rank"]
        if len(rows) > 1:
            each, least = mean_ranks.reindex(study.labels), mean_ranks.min()
            footer = [[Cell("mean rank"), *(number(r, ".2f", bold=r == least) for r in each)]]
    if gaps:
        caption += " A dash: no result, or a run without a line."
    caption += failure_key(rows)
    title = measure.title[0].upper() + measure.title[1:]
    return Table(indicator, title, caption, ["instance", *study.labels], rows, data, footer)


def _with_marks(study: Study, indicator: str, instances: list[str] | None) -> pd.DataFrame:
    """The summaries, with which are the best and which are significantly worse than those."""
    data = study.means(indicator, instances)
    if MEASURES[indicator].incidental:
        return data.assign(best=False, worse=False)
    sign = -1 if MEASURES[indicator].more_is_better else 1
    places = (sign * data["mean"]).fillna(np.inf).groupby(data["instance"]).transform(ranks)
    best = (places == places.groupby(data["instance"]).transform("min")) & data["mean"].notna()
    leaders = set(map(tuple, data.loc[best, ["instance", "algorithm"]].to_numpy()))
    some = {"indicator": indicator} if instances is None else {"instance": instances}
    tests = study.reader.rows("tests", better=study.labels, **some)
    tests = tests[(tests["test"] == "mann_whitney") & (tests["indicator"] == indicator)]
    decided = tests.dropna(subset="better")[["instance", "better", "algorithm", "other"]]
    beaten = {
        (instance, other if better == algorithm else algorithm)
        for instance, better, algorithm, other in decided.to_numpy().tolist()
        if (instance, better) in leaders
    }
    worse = [pair in beaten for pair in zip(data["instance"], data["algorithm"], strict=True)]
    return data.assign(best=best, worse=worse)


def pairwise(study: Study, indicator: str, drawn: Sequence[str] = ()) -> Table:
    paired = study.paired(drawn)
    tests = study.overall_tests(indicator, *paired)
    data = tests[tests["test"] != "friedman"].drop(columns="position")
    rows = [
        [
            *(
                with_failures(
                    naming(row[side], bold=row["better"] == row[side]),
                    row[side] in study.verdict.failed,
                )
                for side in ("algorithm", "other")
            ),
            number(row["statistic"]),
            p_value(row["p_value"]),
            p_value(row["p_adjusted"]),
            number(row["effect"], ".2f"),
            words(row["note"]),
        ]
        for row in data.to_dict("records")
    ]
    if len(study.distinct) > 1:
        method = (
            "Wilcoxon's signed-rank test on the instances' means. The effect is the share of the "
            "rank sum from instances where the first has the greater value"
        )
    else:
        method = (
            "The Mann-Whitney U test over the seeds. The effect is A12, the chance that a run of "
            "the first has the greater value"
        )
    header = ["first", "second", "statistic", "p", "p, Holm", "effect", "note"]
    width = len(header) if data["note"].notna().any() else -1
    return Table(
        f"tests-{indicator}",
        f"Pairwise tests of {MEASURES[indicator].title}",
        f"{method}; 0.5 is no difference. Bold: significantly better at "
        f"{study.verdict.significance:g}."
        f"{study.about_pairs(paired, 'sweep_tests')}{failure_key(rows)}",
        header[:width],
        [row[:width] for row in rows],
        data,
    )


def dominance(study: Study, drawn: Sequence[str] = ()) -> Table:
    paired = study.paired(drawn)
    pairs = {"algorithm": paired, "other": paired}
    tests = study.reader.tests(None, "coverage", **pairs)[
        ["algorithm", "other", "p_value", "better"]
    ]
    mirrored = tests.rename(columns={"algorithm": "other", "other": "algorithm"})
    data = study.reader.rows("dominance", **pairs).merge(pd.concat([tests, mirrored]), how="left")
    cells = {}
    for row in data.to_dict("records"):
        mark = {row["algorithm"]: "+", row["other"]: "-"}.get(row["better"], "")
        cell = number(row["probability"], ".2f", bold=mark == "+")
        cells[row["algorithm"], row["other"]] = cell._replace(mark=mark)
    labels = [label for label in paired if label in set(data["algorithm"])]
    tags = [study.palette.looks[label].tag for label in labels]
    rows = [
        [
            with_failures(Cell(f"{tag} {label}", algorithm=label), label in study.verdict.failed),
            *(cells.get((label, other), Cell(MISSING)) for other in labels),
        ]
        for tag, label in zip(tags, labels, strict=True)
    ]
    return Table(
        "dominance",
        "Dominance probability",
        "The share of seeds in which the row's front covers more than "
        f"{study.settings['coverage_threshold']:g} of the column's, averaged over the instances. "
        "A plus or a minus: the row is significantly better or worse, by Wilcoxon's rank-sum test "
        f"at {study.verdict.significance:g}, uncorrected."
        f"{study.about_pairs(paired, 'sweep_dominance')}{failure_key(rows)}",
        ["algorithm", *tags],
        rows,
        data.assign(failed=[study.verdict.failed.get(label, 0) for label in data["algorithm"]]),
    )


def effects(study: Study, indicator: str) -> Table:
    each = grid_effects(study.reader.configurations, study.ranking(indicator))
    groups = each.groupby(["family", "parameter", "value"], sort=False)
    data = groups.agg(
        configurations=("algorithm", "size"),
        mean=("mean", lambda means: means.mean(skipna=False)),
        mean_rank=("mean_rank", "mean"),
        failed=("failed", "sum"),
    ).reset_index()
    least = data.groupby(["family", "parameter"])["mean_rank"].transform("min")
    rows = [
        [
            *(Cell(row[name]) for name in ("family", "parameter", "value")),
            number(row["configurations"]),
            with_failures(mean_cell(indicator, row["mean"]), row["failed"]),
            number(row["mean_rank"], ".2f", bold=row["mean_rank"] == best),
        ]
        for row, best in zip(data.to_dict("records"), least, strict=True)
    ]
    title = MEASURES[indicator].title
    return Table(
        f"effects-{indicator}",
        f"Grid parameters by {title}",
        "Means over the configurations that have each value. Bold: a parameter's best mean rank."
        + failure_key(rows),
        ["algorithm", "parameter", "value", "configurations", f"mean {title}", "mean rank"],
        rows,
        data,
    )
