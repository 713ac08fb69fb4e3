"""Rows as CSV or JSON."""

import csv
import json
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, TextIO


def as_text(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets the apostrophe that keeps it text."""
    risky = isinstance(cell, str) and cell.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{cell}" if risky else cell


def write_csv(columns: Sequence[str], rows: Iterable[Sequence[Any]], out: TextIO) -> None:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(map(as_text, columns))
    writer.writerows(map(as_text, row) for row in rows)


def write_json(columns: Sequence[str], rows: Iterable[Sequence[Any]], out: TextIO) -> None:
    """A list of objects, one to a line. A repeated column name gets a number: area, area_2."""
    seen: Counter[str] = Counter()
    keys = []
    for name in columns:
        seen[name] += 1
        keys.append(name if seen[name] == 1 else f"{name}_{seen[name]}")
    separator = "["
    for row in rows:
        out.write(separator + json.dumps(dict(zip(keys, map(json_value, row), strict=True))))
        separator = ",\n "
    out.write("[]\n" if separator == "[" else "]\n")


def json_value(cell: Any) -> Any:
    if isinstance(cell, float | Decimal):
        return float(cell) if math.isfinite(cell) else None
    return cell if isinstance(cell, str | int | list | dict | None) else str(cell)
