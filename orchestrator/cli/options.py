"""The options of the commands that read one instance, and of those that balance it."""

import functools
import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, is_dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from tsalbp_core.errors import InputError

if TYPE_CHECKING:
    from tsalbp_core.catalog.sources import Readings
    from tsalbp_core.formats.reading import Edit, Reading
    from tsalbp_core.formats.text import File
    from tsalbp_core.formats.typed import Limits
    from tsalbp_core.model.instance import Instance


def _limit(what: str) -> Any:
    return typer.Option(metavar="NUMBER", help=f"The upper limit on {what}.")


Algorithm = Annotated[
    str,
    typer.Option(
        metavar="NAME", help="One of `tsalbp-grid algorithms`, or your own as mine.py[:function]."
    ),
]
Seconds = Annotated[
    float | None, typer.Option(help="Search time. Default: 10, without --evaluations.")
]
Evaluations = Annotated[
    int | None, typer.Option(help="Search work. The same count and seed give the same front.")
]
Seed = Annotated[int, typer.Option(help="Of the random stream.")]
Threads = Annotated[
    int | None,
    typer.Option(
        metavar="N",
        help="The most threads, which change only the speed. Default: every usable core for "
        "frontier. Other algorithms use one.",
    ),
]
Minimize = Annotated[
    str | None,
    typer.Option(
        metavar="LIST",
        help="Any of stations, area, cycle-time and moves, with commas, or none. "
        "Default: stations,area, or stations for an instance without areas.",
    ),
]
CycleTime = Annotated[
    str | None, _limit("a station's time, such as 90, 90,5 or 1:30. Default: the instance's")
]
Demand = Annotated[
    str | None,
    typer.Option(metavar="UNITS", help="With --available, it gives the cycle time (takt)."),
]
Available = Annotated[
    str | None,
    typer.Option(metavar="TIME", help="For that demand, such as '7,5 h', '450 min' or 7:30:00."),
]
Peak = Annotated[str | None, _limit("any one product model's time at a station, as 110% or 95")]
Areas = Annotated[
    Literal["reversed", "none"] | None,
    typer.Option(help="Make areas up from the times, as the papers do, or drop them."),
]


@dataclass(frozen=True)
class LimitOptions:
    """What a line must keep to."""

    cycle_time: CycleTime = None
    demand: Demand = None
    available: Available = None
    stations: Annotated[int | None, _limit("the number of stations")] = None
    area: Annotated[str | None, _limit("a station's area")] = None
    areas: Areas = None
    peak: Peak = None
    parallel: Annotated[
        bool,
        typer.Option(
            "--parallel", help="A task longer than the cycle time gets parallel workplaces."
        ),
    ] = False
    moves: Annotated[int | None, _limit("the tasks that leave their station of today")] = None

    def typed(self, table: "TableOptions") -> "Limits":
        from tsalbp_core.formats.typed import Limits

        return Limits(**vars(self), decimal=table.decimal)


@dataclass(frozen=True)
class TableOptions:
    """How an instance is read."""

    models: Annotated[
        list[str] | None,
        typer.Option(
            "--model",
            metavar="TITLE[=DEMAND]",
            help="A product model's column of times; one for each. The demand-weighted mean must "
            "fit the cycle time. Default demands: equal.",
        ),
    ] = None
    limits: Annotated[
        list[str] | None,
        typer.Option(
            "--limit",
            metavar="TITLE=MOST",
            help="A column, such as ergonomic risk, whose sum at a station is at most this.",
        ),
    ] = None
    today: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="FILE",
            help="Today's line, from which moves are counted. It may be the instance's own file.",
        ),
    ] = None
    from_sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="As --sheet, for today's line.")
    ] = None
    from_column: Annotated[
        list[str] | None,
        typer.Option(metavar="KIND=TITLE", help="Name its column of task or of station."),
    ] = None
    sheets: Annotated[
        list[str] | None,
        typer.Option(
            "--sheet", metavar="NAME", help="The sheet to read; twice, for tasks and arcs."
        ),
    ] = None
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="KIND=TITLE",
            help="Name a column, such as that of task, time, area, predecessors, frequency, "
            "together, apart, zone, allowed or deviation, by its title or letter, or as none: "
            "zone=Machine. Several columns of time add up.",
        ),
    ] = None
    ignore: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TITLE", help="Leave out a column or a sheet. It is named beside any proof."
        ),
    ] = None
    arcs: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A second file, with the precedences.")
    ] = None
    order: Annotated[
        Literal["rows", "any"] | None,
        typer.Option(
            help="For a table without precedences: each row follows the one above, or the tasks "
            "may be done in any order."
        ),
    ] = None
    time_unit: Annotated[
        Literal["s", "min", "h", "tmu"] | None,
        typer.Option(help="The unit of the tasks' times, where the file states none."),
    ] = None
    decimal: Annotated[
        Literal["point", "comma"] | None,
        typer.Option(help="The table's decimal mark, where 1,234 could be either."),
    ] = None
    dash: Annotated[
        Literal["list", "range"] | None,
        typer.Option(help="Whether 3-5 in a list of tasks is 3 and 5, or 3 to 5."),
    ] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="A text file's code page, such as cp1250.")
    ] = None

    def read(self, source: str) -> "Instance":
        from tsalbp_core.catalog.sources import load_instance

        return load_instance(
            source,
            sheet=self.sheets,
            columns=parse_columns(self.columns),
            decimal=self.decimal,
            dash=self.dash,
            encoding=self.encoding,
            arcs=self.arcs,
            ignore=self.ignore,
            models=self.models,
            limits=self.limits,
            today=self.today,
            today_sheet=self.from_sheet,
            today_columns=parse_columns(self.from_column),
            order=self.order,
            time_unit=self.time_unit,
        )

    def readings(self, arcs: "File | None", edits: "Sequence[Edit]") -> "Readings":
        """The same options, for files that are held in memory and may have been edited."""
        from tsalbp_core.catalog.sources import Readings
        from tsalbp_core.formats.reading import Reading

        named, todays = parse_columns(self.columns), parse_columns(self.from_column)
        own = Reading.of(
            self.sheets, named, self.decimal, self.dash, self.encoding, arcs, self.ignore
        )
        edited = replace(own, edits=edits, order=self.order, time_unit=self.time_unit)
        return Readings.of(edited, self.models, self.limits, self.from_sheet, todays)

    def reading(self) -> "Reading":
        from tsalbp_core.formats.reading import Reading

        return Reading.of(self.sheets, parse_columns(self.columns))


def with_option_groups(command: Callable[..., Any]) -> Callable[..., Any]:
    """Replace each parameter that is a dataclass of options by an option for each field."""
    own = inspect.signature(command).parameters
    groups = {name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)}
    fields = {name: inspect.signature(own[name].annotation).parameters for name in groups}
    parameters = [
        each.replace(kind=each.KEYWORD_ONLY)
        for name, parameter in own.items()
        for each in (fields[name].values() if name in groups else [parameter])
    ]

    @functools.wraps(command)
    def run(**given: Any) -> Any:
        for name in groups:
            given[name] = own[name].annotation(**{key: given.pop(key) for key in fields[name]})
        return command(**given)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def parse_columns(given: list[str] | None) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for text in given or ():
        role, equals, title = (part.strip() for part in text.partition("="))
        if not equals:
            raise InputError(f'--column {text}: give a kind and a title, as in time="Model 2"')
        columns.setdefault(role.lower(), []).append(title)
    return columns
