"""A sweep's runs."""

from collections.abc import Mapping
from typing import Literal

from experiments.apps.dashboard.page import Listing, Page, breadcrumbs, url
from experiments.apps.dashboard.request_context import PAGE_ROWS, RequestContext
from experiments.present.charts.style.palette import Palette
from experiments.present.report.elements import Cell, words
from experiments.present.report.tables import columns
from storage.read.browsing import Activity, all_runs, list_runs

_ERROR_LETTERS = 160


def runs(
    context: RequestContext,
    sweep: str,
    instance: str = "",
    algorithm: str = "",
    status: Literal["", "pending", "running", "done", "failed"] = "",
) -> Page:
    """A sweep's runs, a page at a time."""
    with context.read_sweep(sweep) as reader:
        labels = [entry.label for entry in reader.configurations]
        unchecked = [entry.label for entry in reader.configurations if entry.unchecked]
    chosen = {"sweep": sweep, "instance": instance, "algorithm": algorithm, "status": status}
    listing = run_listing(context, "runs", "Runs", "", {k: v for k, v in chosen.items() if v})
    return Page(
        f"Runs of {sweep}",
        breadcrumbs(sweep),
        "" if listing.table.rows else "No run fits these filters.",
        blocks=[listing if listing.table.rows else None],
        looks=Palette(labels, unchecked=unchecked).looks,
        form="runs",
        choices=chosen | {"labels": labels},
    )


def run_listing(
    context: RequestContext,
    name: str,
    title: str,
    caption: str,
    filters: Mapping[str, str],
    failures_of: Activity | None = None,
) -> Listing:
    """Sorted and paged by the database, since runs can be many."""
    shown = columns.numbers(
        "run_id", "d", "run", link=lambda row: url(f"/run/{row['run_id']}", sweep=filters["sweep"])
    )
    shown |= columns.text("instance") | columns.algorithm() | columns.numbers("seed", "d")
    if filters.get("status") != "failed":
        shown |= columns.text("status") | columns.numbers("seconds", ",.3f")
        shown |= columns.numbers("evaluations", ",.0f")
    shown |= columns.text("host") | columns.column("error", _error)
    window, order = context.window(name), context.order(name, len(shown))
    by = order and (list(shown)[order[0]], order[1])
    one_more = slice(window.start, window.start + PAGE_ROWS + 1)
    with context.results.database.reading() as connection:
        if failures_of:
            data = context.results.monitor.failures(connection, failures_of, by, one_more)
        else:
            data = list_runs(connection, filters, by, one_more)
    table = columns.table(name, title, caption, data[:PAGE_ROWS], shown)
    whole = all_runs(context.results.database, filters, by) if window.stop is None else None
    return Listing(table, window.start, None, len(data) > PAGE_ROWS, whole)


def _error(error: object) -> Cell:
    first = words(error).text.partition("\n")[0]
    return Cell(first if len(first) <= _ERROR_LETTERS else f"{first[:_ERROR_LETTERS]}…")
