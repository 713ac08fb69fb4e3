"""A solved line as an xlsx workbook."""

import io
from functools import cache
from typing import Any

import xlsxwriter

from experiments.present.line.line import Rows, headline, highlights, move_rows, station_rows
from experiments.present.line.tables import Handout
from experiments.present.rounding import Rounded, Share
from tsalbp_core.errors import InputError
from tsalbp_core.formats.output.table import LONGEST_CELL, list_columns


def write_workbook(handout: Handout) -> bytes:
    return write_sheets(line_sheets(handout))


def line_sheets(handout: Handout) -> dict[str, Rows]:
    problem, line = handout.problem, handout.line
    header, *stations = station_rows(problem, line)
    lists = list_columns(header.pop(), problem.instance, [row.pop() for row in stations], "; ")
    for title, cells in lists:
        header.append(title)
        for row, cell in zip(stations, cells, strict=True):
            row.append(cell)
    summary = f"{handout.result.instance}: {headline(problem, line)}"
    notes = [summary, *highlights(problem, line), handout.proof()]
    caveat = [[], [problem.proof_scope]] if problem.proof_scope else []
    return {
        "line": handout.task_rows(),
        "stations": [header, *stations],
        **({"moves": move_rows(problem, line)} if problem.instance.today else {}),
        "front": [*handout.front_rows(), *caveat],
        "notes": [[note] for note in (*notes, *problem.instance.notes) if note],
    }


def write_sheets(sheets: dict[str, Rows]) -> bytes:
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            _add_sheet(book, name, rows)
    return out.getvalue()


def _add_sheet(book: Any, name: str, rows: Rows) -> None:
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True})
    shown = cache(lambda form: book.add_format({"num_format": form}))
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if isinstance(cell, str) and len(cell) > LONGEST_CELL:
                raise InputError(
                    f"{cell[:40]!r} goes on for more than the {LONGEST_CELL:,} characters that a "
                    "workbook's cell holds; shorten it, or write .json"
                )
            if isinstance(cell, str):  # never a formula, a link or a date, even once edited
                sheet.write_string(i, j, cell, shown("@") if i else bold)
            elif cell is not None:
                form = _number_format(cell)
                sheet.write_number(i, j, float(cell), form and shown(form))
    sheet.freeze_panes(1, 0)
    sheet.autofit()


def _number_format(cell: Any) -> str | None:
    if isinstance(cell, Rounded):
        return f"{0:.{cell.decimals}f}"
    return "0.0%" if isinstance(cell, Share) else None
