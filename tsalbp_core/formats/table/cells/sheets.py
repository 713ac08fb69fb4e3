"""A file's sheets of cells, and those of them that are to be read."""

import functools
import re
from dataclasses import replace

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.formats.findings import Findings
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
    sheets = _unedited_sheets(data, reading, findings, score)
    return [replace(sheet, file=file).edited(reading.edits) for sheet in sheets]


def _unedited_sheets(
    data: bytes, reading: Reading, findings: Findings, score: delimited.Score
) -> list[Sheet]:
    if workbook.is_workbook(data):
        return [delimited.unpacked(sheet, score) for sheet in workbook.read_sheets(data)]
    if reading.sheets:
        raise InputError("this is a text file, so it has no sheets to choose from")
    text, notes = as_text(data, reading.encoding)
    if re.match(r"\s*(<\?xml|<!doctype|<html|<table|%PDF)", text, re.IGNORECASE):
        raise InputError("this is a web page, XML or PDF, not a table; save it as xlsx or CSV")
    if re.match(r'\s*(\{\s*"[^"\n]*"\s*:|\[\s*\{)', text):
        raise InputError("this is JSON, which is not read as a table; save it as xlsx or CSV")
    findings.notes += notes
    if dot.recognises(text):
        return [dot.read_sheet(text)]
    return [delimited.unpacked(delimited.read_sheet(text, score), score)]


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
