"""A page as HTML, as JSON, or one of its tables as CSV."""

import gzip
import io
from functools import partial
from typing import Any

from fastapi import Response
from fastapi.responses import HTMLResponse, StreamingResponse
from pydantic import BaseModel, Field

from experiments.apps.dashboard.page import Listing, Page, Text, url
from experiments.apps.dashboard.request_context import PAGE_ROWS, RequestContext
from experiments.present.charts.style.theme import to_spec
from experiments.present.report.elements import Figure, Table, marked, plain_rows
from experiments.present.report.writer import csv_text, environment
from experiments.present.tabular import json_value, write_csv
from tsalbp_core.errors import InputError, unknown

_BYTES_SENT = 2**20  # at a time

TEMPLATES = environment("experiments.apps.dashboard", "experiments.present.report")
TEMPLATES.globals |= {"to_spec": to_spec, "page_rows": PAGE_ROWS, "url": url}
TEMPLATES.policies["json.dumps_kwargs"] = {}  # sorting the keys would only take time


class TableData(BaseModel):
    title: str
    columns: list[str]
    rows: list[list[Any]] = Field(description="Unrounded. Runs and means come a page at a time.")


class PageData(BaseModel):
    title: str
    summary: str
    conclusions: list[str]
    warnings: list[str]
    facts: dict[str, Any]
    texts: dict[str, str]
    tables: dict[str, TableData]
    charts: dict[str, dict[str, Any]] = Field(description="Vega-Lite specifications.")


class Fault(BaseModel):
    detail: str


def as_html(page: Page, context: RequestContext | None, status: int = 200) -> Response:
    html = TEMPLATES.get_template("page.html").render(page=page, context=context)
    return HTMLResponse(html, 400 if page.error else status)


def as_json(page: Page) -> PageData:
    return PageData(
        title=page.title,
        summary=page.lead,
        conclusions=page.verdict.conclusions if page.verdict else page.findings,
        warnings=page.verdict.warnings if page.verdict else [],
        facts=dict(page.facts),
        texts={x.title: x.text or x.caption for x in page.blocks if isinstance(x, Text)},
        tables={
            name: TableData(
                title=table.title,
                columns=list(table.data.columns),
                rows=[list(map(json_value, row)) for row in plain_rows(table.data)],
            )
            for name, table in _tables(page).items()
        },
        charts={x.name: to_spec(x.chart) for x in page.blocks if isinstance(x, Figure)},
    )


def as_csv(page: Page, name: str) -> Response:
    if name not in (tables := _tables(page)):
        raise InputError(unknown("table", name, tables))
    headers = {"Content-Disposition": f'attachment; filename="{name}.csv"'}
    table = tables[name]
    for block in page.blocks:
        if isinstance(block, Listing) and block.table.name == name and block.whole is not None:
            parts = (marked(table._replace(data=x), page.unchecked).data for x in block.whole)
            rows = (row for part in parts for row in plain_rows(part))
            # Made whole before it is sent, so that a fault of the database cannot cut it short.
            packed = io.BytesIO()
            with gzip.open(packed, "wt", compresslevel=1, encoding="utf-8", newline="") as text:
                write_csv(list(table.data.columns), rows, text)
            packed.seek(0)
            chunks = iter(partial(gzip.GzipFile(fileobj=packed).read, _BYTES_SENT), b"")
            return StreamingResponse(chunks, media_type="text/csv", headers=headers)
    return Response(csv_text(table), media_type="text/csv", headers=headers)


def _tables(page: Page) -> dict[str, Table]:
    tables = [block.table for block in page.blocks if isinstance(block, Listing)]
    # A column of links is the page's own, unless a visitor's query made it.
    return {
        table.name: table
        if page.form == "query"
        else table._replace(data=table.data.drop(columns="url", errors="ignore"))
        for table in tables
    }
