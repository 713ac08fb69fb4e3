"""The sheets of an xlsx, ods or xls file."""

import datetime
import io
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from tsalbp_core.errors import InputError
from tsalbp_core.formats.findings import stop
from tsalbp_core.formats.table.cells import grid, sheet_xml
from tsalbp_core.formats.table.cells.grid import MAX_ROWS, Numeric, Record, Sheet, Unusable

MAX_UNPACKED_BYTES = 100 * 2**20

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Span = tuple[tuple[int, int], tuple[int, int]]  # the first and last row and column, from 0


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as a workbook does."""
    return data.startswith((_ZIP, _OLE))


def read_sheets(data: bytes) -> list[Sheet]:
    """All sheets of a workbook, hidden ones too."""
    try:
        return list(_zipped_sheets(data) if data.startswith(_ZIP) else _xls_sheets(data))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # damage can raise anything, and a panic in Rust is no Exception
        raise stop("damaged_workbook") from None


def _zipped_sheets(data: bytes) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with CalamineWorkbook.from_filelike(io.BytesIO(_vetted(data))) as book:
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                rows = sheet.to_python(skip_empty_area=False)
                hidden = about.visible != SheetVisibleEnum.Visible
                yield _sheet(about.name, rows, sheet.merged_cell_ranges or [], hidden)


def _vetted(data: bytes) -> bytes:
    """The workbook with its failed formulas as text, once it is known to fit in memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [m for m in archive.infolist() if m.filename.endswith((".xml", ".rels", "type"))]
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            raise stop("unpacks_too_far", megabytes=MAX_UNPACKED_BYTES // 2**20)
        parts = {member.filename: archive.read(member) for member in members}
    grid.refuse_oversized(sum(sheet_xml.extent(name, xml) for name, xml in parts.items()))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, sheet_xml.spelt_out(name, xml))
    return packed.getvalue()


def _xls_sheets(data: bytes) -> Iterator[Sheet]:
    import xlrd  # unlike calamine, it tells a failed formula from a blank

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_DATE:
            if cell.value < 2:  # days; a clock time has no date
                return datetime.timedelta(cell.value)
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    book = xlrd.open_workbook(
        file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
    )
    grid.refuse_oversized(sum(s.row_len(i) for s in book.sheets() for i in range(s.nrows)))
    for sheet in book.sheets():
        rows = [[value(cell) for cell in row] for row in sheet.get_rows()]
        spans = [((top, left), (end - 1, past - 1)) for top, end, left, past in sheet.merged_cells]
        yield _sheet(sheet.name, rows, spans, bool(sheet.visibility))


def _sheet(name: str, values: list[list[Any]], spans: Iterable[Span], hidden: bool) -> Sheet:
    rows: dict[int, list[str]] = {}
    for number, row in enumerate(values, start=1):
        if row.count("") < len(row) and any(cells := [_cell(value) for value in row]):
            rows[number] = cells
            if len(rows) > MAX_ROWS:
                raise grid.too_many_rows()
    merged = set()
    for (top, column), (bottom, _) in spans:  # a merged cell speaks for each of its rows
        text = Record(0, rows.get(top + 1, [])).at(column)
        for number in range(top + 2, min(bottom + 1, len(values)) + 1):
            if text and number in rows:
                rows[number] += [""] * (column + 1 - len(rows[number]))
                rows[number][column] = text
                merged.add((number, column))
    return Sheet(name, [Record(*row) for row in rows.items()], hidden=hidden, merged=merged)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value and grid.tidy(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Numeric(f"{value:.15g}")  # the digits that a spreadsheet vouches for
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, milliseconds = divmod(round(value.total_seconds() * 1000), 60_000)
        seconds = f"{milliseconds / 1000:06.3f}".removesuffix(".000")
        return f"{minutes // 60}:{minutes % 60:02}:{seconds}"
    return Unusable(str(value).removesuffix(" 00:00:00"))
