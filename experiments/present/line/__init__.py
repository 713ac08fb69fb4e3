"""A solved line as a file to hand on: a table, a workbook, a page or JSON."""

import io
import json
from collections.abc import Callable

from experiments.present.line.tables import Handout
from experiments.present.tabular import write_csv
from tsalbp_core.formats.output.round_trip import refuse_changed


def _csv(handout: Handout) -> bytes:
    header, *rows = handout.task_rows()
    out = io.StringIO()
    write_csv(header, rows, out)
    text = out.getvalue()
    data = text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark
    refuse_changed(data, handout.problem.instance, handout.line.assignment)
    return data


def _json(handout: Handout) -> bytes:
    return f"{json.dumps(handout.to_dict())}\n".encode()


def _xlsx(handout: Handout) -> bytes:
    from experiments.present.line.workbook import write_workbook

    data = write_workbook(handout)
    refuse_changed(data, handout.problem.instance, handout.line.assignment)
    return data


def _html(handout: Handout) -> bytes:
    from experiments.present.line.page import write_page

    return write_page(handout).encode()


WRITERS: dict[str, Callable[[Handout], bytes]] = {
    ".csv": _csv,
    ".xlsx": _xlsx,
    ".json": _json,
    ".html": _html,
}
