"""All sweeps, with their state and progress."""

import shlex

import pandas as pd

from experiments.apps.dashboard.page import Link, Listing, Page, Text, breadcrumbs, url
from experiments.apps.dashboard.pages.runs import run_listing
from experiments.apps.dashboard.request_context import RequestContext
from experiments.present.report.elements import Cell
from experiments.present.report.tables import columns
from experiments.present.report.tables.unchecked import SUFFIX
from storage.read.browsing import Activity

_FIRST_STEPS = "tsalbp-grid init demo\ntsalbp-grid submit demo/sweep.yaml"


def sweeps(context: RequestContext) -> Page:
    """Every sweep's state and progress, and the runs that failed."""
    found: list[Activity] = []
    if context.results.is_there():
        with context.results.database.reading() as connection:
            found = context.results.monitor.activities(connection)
    if not found:
        hint = (
            "Run these where the dashboard was started, or give both it and submit the same --db."
        )
        return Page(
            "No sweeps yet",
            lead="This page will show a sweep as soon as one is submitted.",
            blocks=[Text("To try one", hint, _FIRST_STEPS)],
            live=True,
        )
    failures = [
        _failures(context, activity, f"failures-{len(found) - place}")
        for place, activity in enumerate(found)
    ]
    return Page("Sweeps", blocks=[_progress(context, found), *failures], live=True)


def waiting(context: RequestContext, name: str) -> Page:
    """Stands in for each page that needs an analysis, while the sweep has no current one."""
    with context.results.database.reading() as connection:
        (activity,) = context.results.monitor.activities(connection, name)
    runs = Link("Its runs", url("/runs", sweep=name))
    if activity.race_of:
        lead = (
            "These are a tuning's training runs, which are no fair comparison. Once it has ended, "
            f"the sweep {activity.race_of} has its test and the pictures of its races."
        )
        blocks = [_progress(context, [activity]), _failures(context, activity, "failures")]
        return Page(name, breadcrumbs(), lead, links=[runs], blocks=blocks, live=True)
    when = "It will be analysed when its last run ends. " if activity.workers else ""
    quoted = f"{'-- ' if name.startswith('-') else ''}{shlex.quote(name)}"
    return Page(
        name,
        breadcrumbs(),
        f"This sweep has no analysis that is up to date, so no ranking or fronts yet. {when}",
        links=[runs],
        blocks=[
            _progress(context, [activity]),
            Text(
                "To analyse the runs that have ended",
                "Give it the dashboard's --db. The dashboard itself never writes.",
                f"tsalbp-grid analyze {quoted}",
            ),
            _failures(context, activity, "failures"),
        ],
        live=True,
    )


def _state(activity: Activity) -> str:
    if activity.running or activity.pending:
        return "running" if activity.workers or activity.running else "stopped"
    if activity.race_of:
        return "training runs"
    return "finished" if activity.verdict else "not analysed"


def _progress(context: RequestContext, found: list[Activity]) -> Listing | None:
    rows = []
    for activity in found:
        verdict = activity.verdict or {}
        ranking, failed = verdict.get("ranking", []), verdict.get("failed", {})
        leaders = [label for label, _, rank, *_ in ranking if rank == ranking[0][2]]
        names = [f"{x}, with {failed[x]:,} failed" if x in failed else x for x in leaders]
        names = [name + SUFFIX * (name in verdict.get("unchecked", ())) for name in names]
        rows.append(
            {"sweep": activity.sweep, "state": _state(activity), "runs": activity.runs}
            | {"progress": (activity.done + activity.failed) / activity.runs}
            | {name: getattr(activity, name) for name in ("done", "failed", "running", "pending")}
            | {"seconds_left": activity.seconds_left}
            | {"first": f"a tie of {len(leaders)}" if leaders[1:] else "".join(names)}
        )
    shown = {
        **columns.text("sweep", link=lambda row: url("/sweep", name=row["sweep"])),
        **columns.text("state"),
        **columns.column("progress", lambda share: Cell(f"{int(100 * share)}%", share)),
        **columns.column("seconds_left", _time_left, "time left"),
        **columns.numbers("runs", link=lambda row: url("/runs", sweep=row["sweep"])),
        **columns.numbers("done") | columns.numbers("failed") | columns.numbers("running"),
        **columns.text("first", "ranks first"),
    }
    caption = "Updates by itself. Submitting a stopped sweep again resumes it."
    return context.frame("sweeps", "Progress", caption, pd.DataFrame(rows), shown)


def _time_left(seconds: float) -> Cell:
    if pd.isna(seconds):
        return Cell("")
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return Cell(f"{hours} h {minutes} min" if hours else f"{minutes} min {rest} s", seconds)


def _failures(context: RequestContext, activity: Activity, name: str) -> Listing | None:
    if not activity.failed:
        return None
    caption = "A failed run ranks as one that found no line, unless it was lost with its machine."
    if activity.verdict and "failed" not in activity.verdict:  # from the first release
        caption = "The stored analysis leaves failed runs out. Analyse again to rank them."
    caption += f" {'tune' if activity.race_of else 'submit'} --retry-failed runs them again."
    filters = {"sweep": activity.sweep, "status": "failed"}
    listing = run_listing(
        context, name, f"Failures in {activity.sweep}", caption, filters, activity
    )
    return listing._replace(total=activity.failed)
