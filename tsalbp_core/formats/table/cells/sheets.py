"""A file's sheets of cells, and those of them that are to be read."""

import functools
import re
from dataclasses import replace

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.formats.findings import Findings, stop
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells import delimited, dot, workbook
from tsalbp_core.formats.table.cells.grid import Sheet
from tsalbp_core.formats.table.header.titles import header_score
from tsalbp_core.formats.text import as_text


def open_sheets(
    data: bytes,
    reading: Reading,
    findings: Findings,
    file: str = "",
    score: delimited.Score | None = None,
) -> list[Sheet]:
    """`file` is the name of a file of arcs. `score` knows a header that is not one of tasks."""
    score = score or functools.partial(header_score, reading=reading)
    if workbook.is_workbook(data):
        sheets = workbook.read_sheets(data)
    elif reading.sheets:
        raise stop("no_sheets")
    else:
        text, notes = as_text(data, reading.encoding)
        if re.match(r"\s*(<\?xml|<!doctype|<html|<table|%PDF)", text, re.IGNORECASE):
            raise stop("no_table", what="a web page, XML or PDF")
        if re.match(r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*\{)', text):
            raise stop("no_table", what="JSON")
        findings.notes += [f"{file}: {note}" if file else note for note in notes]
        sheets = [
            dot.read_sheet(text) if dot.recognises(text) else delimited.read_sheet(text, score)
        ]
    return [replace(delimited.unpacked(s, score), file=file).edited(reading.edits) for s in sheets]


def chosen_sheets(sheets: list[Sheet], reading: Reading) -> list[Sheet]:
    """Those that the user named, by name or by number, or else all that are in view."""
    chosen = {}
    for name in reading.sheets:
        matches = [s for s in sheets if s.name == name]
        matches += [s for s in sheets if words.fold(s.name) == words.fold(name)]
        matches += [s for number, s in enumerate(sheets, start=1) if str(number) == name]
        if not matches:
            raise InputError(unknown("sheet", name, [sheet.name for sheet in sheets]))
        chosen[matches[0].name] = matches[0]
    return list(chosen.values()) or [sheet for sheet in sheets if not sheet.hidden] or sheets
