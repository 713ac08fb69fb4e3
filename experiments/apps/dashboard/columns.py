"""Columns that several pages' tables have."""

from collections.abc import Callable

import pandas as pd

from experiments.apps.dashboard.request_context import Columns, Record
from experiments.present.charts.style.titles import objective_title
from experiments.present.report.elements import Cell, naming, number, words
from tsalbp_core.problem.problem import Problem


def text(name: str, link: Callable[[Record], str] | None = None) -> Columns:
    def cell(row: Record) -> Cell:
        return words(row[name])._replace(url=link and link(row))

    return {name: (name.replace("_", " "), cell)}


def numbers(
    name: str, form: str = ",.15g", link: Callable[[Record], str] | None = None, title: str = ""
) -> Columns:
    def cell(row: Record) -> Cell:
        return number(row[name], form)._replace(url=link and link(row))

    return {name: (title or name.replace("_", " "), cell)}


def amounts(data: pd.DataFrame, name: str, title: str = "") -> Columns:
    """Exact numbers, all with the decimals that any needs, so that their points line up."""
    digits = max((len(f"{x:.15g}".partition(".")[2]) for x in set(data[name])), default=0)
    return numbers(name, f",.{digits}f", title=title)


def algorithm(name: str = "algorithm", title: str = "") -> Columns:
    return {
        name: (title or name, lambda row: Cell("") if pd.isna(row[name]) else naming(row[name]))
    }


def objectives(points: pd.DataFrame, problem: Problem) -> Columns:
    """Those that the problem's lines have, whether or not they are minimized."""
    return {
        **numbers("stations", title="workplaces" if problem.parallel else ""),
        **(amounts(points, "area") if problem.instance.areas else {}),
        **amounts(points, "cycle_time", objective_title("cycle_time", problem.instance.unit)),
        **(numbers("moves") if problem.instance.today else {}),
    }


def line(points: pd.DataFrame, link: Callable[[Record], str], problem: Problem) -> Columns:
    """A line's objectives and qualities, with a link to its page."""
    return {
        "point": (
            "line",
            lambda row: Cell("unchecked") if row["unchecked"] else Cell("open", url=link(row)),
        ),
        **objectives(points, problem),
        **numbers("efficiency", ".1%"),
        **numbers("smoothness", ".2f"),
    }


def proofs(points: pd.DataFrame) -> Columns:
    """Only the columns that would say something."""
    proved: Columns = {"optimal": ("proved", lambda row: Cell("optimal" if row["optimal"] else ""))}
    bounds = numbers("lower_bound") if points["lower_bound"].notna().any() else {}
    return {**(proved if points["optimal"].any() else {}), **bounds}
