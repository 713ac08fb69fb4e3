"""Figures and tables, apart from the form in which they are shown."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import pandas as pd

from experiments.present.charts.style.theme import FAILED, FAILED_KEY, Chart

MISSING = "\N{EN DASH}"
_SLUG_LETTERS = 40  # the end of a name, which is where paths differ


class Figure(NamedTuple):
    name: str  # of its files
    title: str
    caption: str
    chart: Chart


class Cell(NamedTuple):
    text: str
    value: float | None = None  # makes it a number, to align and to sort by
    bold: bool = False
    mark: str = ""  # of significance ("†", "+" or "-"), and then of failed runs ("‡")
    algorithm: str | None = None  # the label of the one that it names
    url: str | None = None  # in the dashboard


class Table(NamedTuple):
    name: str
    title: str
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    data: pd.DataFrame  # the same, unrounded and with one value to a cell
    footer: Sequence[Sequence[Cell]] = ()

    @property
    def numeric(self) -> list[bool]:
        columns = range(len(self.header))
        return [any(row[i].value is not None for row in self.rows) for i in columns]


def number(value: Any, form: str = ",.15g", *, bold: bool = False) -> Cell:
    return Cell(MISSING) if pd.isna(value) else Cell(f"{value:{form}}", float(value), bold)


def naming(label: str, *, bold: bool = False) -> Cell:
    return Cell(label, bold=bold, algorithm=label)


def with_failures(cell: Cell, failed: Any) -> Cell:
    """Marked if any run behind it failed."""
    return cell._replace(mark=cell.mark + FAILED) if failed else cell


def failure_key(rows: Sequence[Sequence[Cell]]) -> str:
    """What a caption adds where some cell has that mark."""
    return f" {FAILED_KEY}" if any(FAILED in cell.mark for row in rows for cell in row) else ""


def words(text: Any) -> Cell:
    return Cell("" if pd.isna(text) else str(text))


def p_value(p: Any) -> Cell:
    """
    >>> [p_value(p).text for p in (0.04996, 0.0004, 1.0)]
    ['0.050', '< 0.001', '1.000']
    """
    return Cell("< 0.001", float(p)) if pd.notna(p) and p < 0.001 else number(p, ".3f")


def plain_rows(data: pd.DataFrame) -> list[list[Any]]:
    """Python's own values, with None for what is missing."""
    rows: list[list[Any]] = data.astype(object).where(data.notna(), None).to_numpy().tolist()
    return rows


def slug(text: str) -> str:
    """
    >>> slug("../Lines/A_1@90.5")
    'lines-a-1-90-5'
    """
    return "-".join(re.findall(r"[a-z0-9]+", text.lower()))[-_SLUG_LETTERS:]
