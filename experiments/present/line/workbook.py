"""A solved line as an xlsx workbook."""

import io
from collections.abc import Mapping
from functools import cache
from typing import Any

import xlsxwriter

from experiments.present.line.view import LineView, Rows
from experiments.present.rounding import Rounded, Share
from tsalbp_core.errors import InputError
from tsalbp_core.formats.output.round_trip import refuse_changed
from tsalbp_core.formats.output.table import LONGEST_CELL, list_columns
from tsalbp_core.model.instance import Instance


def line_sheets(line: LineView, front: Rows, proof: list[str]) -> dict[str, Rows]:
    """A line's sheets by their names, with the table of its front and what is proved of that."""
    instance, (header, *stations) = line.instance, line.station_rows()
    for title, cells in list_columns(header.pop(), instance, [row.pop() for row in stations], "; "):
        header.append(title)
        for row, cell in zip(stations, cells, strict=True):
            row.append(cell)
    notes = [f"{instance.name}: {line.headline}", *line.highlights(), *proof, *instance.notes]
    return {
        "line": line.task_rows(),
        "stations": [header, *stations],
        **({"moves": line.move_rows()} if instance.today else {}),
        "front": [*front, [], *([words] for words in proof)],
        "notes": [[note] for note in notes],
    }


def write_sheets(
    sheets: dict[str, Rows], instance: Instance, assignment: Mapping[str, int]
) -> bytes:
    """The workbook. It is refused unless it reads back as this instance and this assignment."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            _add_sheet(book, name, rows)
    refuse_changed(out.getvalue(), instance, assignment)
    return out.getvalue()


def _add_sheet(book: Any, name: str, rows: Rows) -> None:
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True})
    shown = cache(lambda form: book.add_format({"num_format": form}))
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            if isinstance(cell, str) and len(cell) > LONGEST_CELL:
                raise InputError(
                    f"{cell[:40]!r} goes on for more than the {LONGEST_CELL:,} characters that a "
                    "workbook's cell holds",
                    "shorten it, or write .json",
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
