"""What must be seen in a zipped workbook before calamine opens it.

Calamine lays a sheet out as a full rectangle, so one far cell can exhaust the memory. And it reads
a failed formula as a blank, which would pass for "no predecessors".
"""

import re

from tsalbp_core.formats.table.cells.grid import column_of

_XLSX_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
_XLSX_ROW = re.compile(rb"""<(?:\w+:)?row\s[^>]*?\br=["'](\d+)["'][^>]*(?<!/)>\s*<(?:\w+:)?c>""")
_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\bt=["'])e(["'])""")
_XLSX_FORMULA = re.compile(
    rb"<c (r=\"\w+\")([^>]*)><f\b(?:[^>]*/>|[^>]*>[^<]*</f>)(<v ?/>|<v></v>)?</c>"
)
_ODS_TAG = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^>]*|/?)>")
_ODS_REPEATS = re.compile(rb"""number-(?:rows|columns)-repeated=["'](\d+)""")
_ODS_ERROR = re.compile(rb"""<table:table-cell\s[^>]*?value-type="error"[^>]*>""")
_ODS_VALUE = re.compile(rb"""\s(?:office|calcext):[\w-]*value[\w-]*="[^"]*\"""")


def extent(name: str, xml: bytes) -> int:
    """The cells from the first to the farthest that holds a value."""
    if name == "content.xml":
        return _ods_extent(xml)
    if b"sheetData" not in xml:
        return 0
    places = _XLSX_PLACE.findall(xml)
    columns = [column_of(letters.decode().upper()) + 1 for letters in {p[0] for p in places}]
    rows = [*{place[1] for place in places}, *_XLSX_ROW.findall(xml)]
    return max(columns, default=1) * max(map(int, rows), default=0)


def _ods_extent(xml: bytes) -> int:
    total = row = column = height = width = 0
    for kind, attributes in _ODS_TAG.findall(xml):
        repeats = int(match[1]) if (match := _ODS_REPEATS.search(attributes)) else 1
        if kind == b"table":
            total, row, height, width = total + height * width, 0, 0, 0
        elif kind == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in attributes:
                height, width = row, max(width, column)
    return total + height * width


def spelt_out(name: str, xml: bytes) -> bytes:
    """The same part, with each formula that failed or was never worked out as text."""
    if name == "content.xml":
        as_text = b' office:value-type="string">'
        return _ODS_ERROR.sub(lambda tag: _ODS_VALUE.sub(b"", tag[0])[:-1] + as_text, xml)
    if b"sheetData" not in xml:
        return xml
    if b't="e"' in xml or b"t='e'" in xml:
        xml = _XLSX_ERROR.sub(rb"\1str\2", xml)
    return _XLSX_FORMULA.sub(_never_worked_out, xml) if b"<f" in xml else xml


def _never_worked_out(cell: re.Match[bytes]) -> bytes:
    if b't="str"' in cell[2] and cell[3]:  # its result is the empty text
        return cell[0]
    return b"<c " + cell[1] + b' t="str"><v>#NOT CALCULATED!</v></c>'
