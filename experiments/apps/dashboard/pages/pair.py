"""Two algorithms, head to head."""

from operator import itemgetter
from urllib.parse import quote_plus

import pandas as pd

from experiments.analysis import failures, published
from experiments.analysis.indicators.measures import MEASURES
from experiments.apps.dashboard.page import Page, breadcrumbs, url
from experiments.apps.dashboard.pages.sweep import chosen_indicator, indicator_titles
from experiments.apps.dashboard.pages.sweeps import waiting
from experiments.apps.dashboard.request_context import RequestContext
from experiments.present.charts.comparison.head_to_head import head_to_head_chart
from experiments.present.report.elements import Figure
from experiments.present.report.study import Study
from experiments.present.report.tables import columns, equivalence


def pair(
    context: RequestContext,
    sweep: str,
    first: str = "",
    second: str = "",
    indicator: str | None = None,
) -> Page:
    """Two algorithms on every instance; by default the two that rank first."""
    with context.read_sweep(sweep) as reader:
        if not reader.is_current:
            return waiting(context, sweep)
        study = Study(reader)
        indicator = chosen_indicator(study, indicator)
        ordered = [*study.ranked, *study.labels]
        first = first or next((label for label in ordered if label != second), second)
        second = second or next((label for label in ordered if label != first), first)
        study.drawn_algorithms([first, second])  # refuses unknown ones
        titles = {k: v for k, v in indicator_titles(study).items() if MEASURES[k].ranked}
        page = Page(
            "Head to head",
            breadcrumbs(sweep),
            looks=study.palette.looks,
            form="pair",
            choices={"sweep": sweep, "first": first, "second": second}
            | {"indicator": indicator, "titles": titles},
        )
        if first == second:
            page.lead = "Choose two different algorithms."
            return page
        table = _side_by_side(study, first, second, indicator)
        page.findings = _findings(study, table, first, second, indicator)
        if indicator in equivalence.tested_indicators(study):
            page.findings.append(equivalence.sentence(study, indicator, [first, second]))
        chances = reader.rows("dominance", algorithm=[first, second], other=[first, second])
    title = MEASURES[indicator].title
    if len(shares := chances.set_index("algorithm")["probability"]) == 2:
        page.findings.append(
            f"{first} dominates in {shares[first]:.0%} of the seeds, "
            f"and {second} in {shares[second]:.0%}."
        )
    if failed := {x: n for x, n in study.verdict.failed.items() if x in (first, second)}:
        page.findings.append(failures.sentence(failed))
    if unchecked := {x: n for x, n in study.verdict.unchecked.items() if x in (first, second)}:
        page.findings.insert(1, published.sentence(unchecked))
    prefix = url("/instance", sweep=sweep, algorithm=[first, second], name="")
    table["url"] = [prefix + quote_plus(name) for name in table["instance"]]
    drawn = table.dropna(subset=["first", "second"])[
        ["instance", "first", "second", "better", "url"]
    ]
    figure = None
    if len(drawn):
        caption = "A point for each instance, which it opens. On the dashed line they are equal."
        chart = head_to_head_chart(drawn, title, study.palette, [first, second])
        # Programs know it by this name in /api/pair.
        figure = Figure("duel", f"Mean {title}", caption, chart)
    if unchecked:
        table["unchecked"] = True
    shown = columns.text("instance", link=itemgetter("url"))
    for side, label in (("first", first), ("second", second)):
        shown |= columns.means(indicator, side, label, failed=itemgetter(f"{side}_failed"))
    shown |= columns.numbers("difference", "+.3f") | columns.numbers("effect", ".2f", "A12")
    shown |= columns.P_HOLM | columns.algorithm("better", "significantly better")
    shown |= columns.if_any(table, columns.text("note"))
    caption = (
        "Mann-Whitney U over the seeds, corrected for all the sweep's pairs. A12 is the chance "
        "that a run of the first has the greater value. An instance opens with both algorithms' "
        "attainment and its differences."
    )
    page.blocks = [figure, context.frame("instances", "Instances", caption, table, shown)]
    return page


def _side_by_side(study: Study, first: str, second: str, indicator: str) -> pd.DataFrame:
    """A row for each instance. The effect is the first's, whichever way the test was stored."""
    sides = {
        side: study.reader.rows("summaries", indicator=indicator, algorithm=label)
        .set_index("instance")
        .reindex(study.reader.instances)
        for side, label in (("first", first), ("second", second))
    }
    stored = sorted((first, second), key=study.labels.index)
    tests = study.reader.rows("tests", indicator=indicator, algorithm=stored[0], other=stored[1])
    tests = tests[tests["test"] == "mann_whitney"].set_index("instance")
    if stored[0] != first:
        tests["effect"] = 1 - tests["effect"]
    table = pd.DataFrame({side: rows["mean"] for side, rows in sides.items()})
    table["difference"] = table["first"] - table["second"]
    table = table.join(tests[["effect", "p_value", "p_adjusted", "better", "note"]])
    for side, rows in sides.items():
        table[f"{side}_failed"] = rows["failed"].astype(float).fillna(0).astype(int)
    return table.reset_index()


def _findings(
    study: Study, table: pd.DataFrame, first: str, second: str, indicator: str
) -> list[str]:
    tests = study.overall_tests(indicator, first, second)
    if tests.empty:
        return [f"There is no test of {MEASURES[indicator].title} for these two."]
    test = tests.iloc[0]
    if pd.isna(test["p_adjusted"]):
        overall = f"there is {test['note']}"
    elif pd.isna(test["better"]):
        overall = f"neither is significantly better (p = {test['p_adjusted']:.2g})"
    else:
        overall = f"{test['better']} is significantly better (p = {test['p_adjusted']:.2g})"
    table = table[table["instance"].isin(study.distinct)]
    won, lost = ((table["better"] == label).sum() for label in (first, second))
    return [
        f"Overall by {MEASURES[indicator].title}, {overall}.",
        f"Taking the instances one by one, {first} is significantly better on {won:,} of "
        f"{len(table):,}, and {second} on {lost:,}.",
    ]
