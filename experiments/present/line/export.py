"""The files that `solve --out` writes: a table, a workbook, a page or JSON.

The libraries for workbooks and charts are slow to import, so each waits until it is needed.
"""

import io
import json
from collections.abc import Callable
from importlib.resources import files

from experiments.present.line.front import FrontView
from experiments.present.tabular import write_csv
from tsalbp_core.formats.output.round_trip import refuse_changed


def _csv(front: FrontView) -> bytes:
    header, *rows = front.line.task_rows()
    out = io.StringIO()
    write_csv(header, rows, out)
    text = out.getvalue()
    data = text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark
    refuse_changed(data, front.problem.instance, front.line.line.assignment)
    return data


def _json(front: FrontView) -> bytes:
    return f"{json.dumps(front.to_dict())}\n".encode()


def _xlsx(front: FrontView) -> bytes:
    from experiments.present.line.workbook import line_sheets, write_sheets

    sheets = line_sheets(front.line, front.rows(), front.proof())
    return write_sheets(sheets, front.problem.instance, front.line.line.assignment)


def _html(front: FrontView) -> bytes:
    """One page that needs no network."""
    import jinja2

    from experiments.present.charts.line import line_charts
    from experiments.present.charts.style.renderer import vega_script

    source = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
    specs = [chart.to_dict(validate=False) for chart in line_charts(front.line).values()]
    template = jinja2.Template(source, autoescape=True, trim_blocks=True)
    page: str = template.render(front=front, line=front.line, specs=specs, vega=vega_script().text)
    return page.encode()


WRITERS: dict[str, Callable[[FrontView], bytes]] = {
    ".csv": _csv,
    ".xlsx": _xlsx,
    ".json": _json,
    ".html": _html,
}
