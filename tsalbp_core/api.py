"""The function that balances one line from Python."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from tsalbp_core import algorithms
from tsalbp_core.catalog.sources import load_instance, with_options
from tsalbp_core.certificates import PROVING_SECONDS, refuse_uncertified, write_certificate
from tsalbp_core.errors import located
from tsalbp_core.formats.typed import Limits
from tsalbp_core.model.amounts import Number
from tsalbp_core.model.instance import AreaRule, Instance, Order
from tsalbp_core.model.units import TimeUnit
from tsalbp_core.run import Result
from tsalbp_core.solver import (
    execute,
    explained,
    levelled,
    make_run,
    refuse_unlevelled,
    threads_for,
)


def solve(
    instance: Instance | str | os.PathLike[str],
    algorithm: str | os.PathLike[str] = algorithms.DEFAULT,
    *,
    params: Mapping[str, Any] | None = None,
    seconds: float | None = None,
    evaluations: int | None = None,
    seed: int = 1,
    minimize: str | Iterable[str] | None = None,
    cycle_time: Number | None = None,
    stations: int | None = None,
    area: Number | None = None,
    areas: AreaRule | None = None,
    peak: Number | None = None,
    parallel: bool = False,
    moves: int | None = None,
    demand: Number | None = None,
    available: Number | None = None,
    models: Mapping[str, Number | None] | Sequence[str] | None = None,
    limits: Mapping[str, Number] | Sequence[str] | None = None,
    today: str | os.PathLike[str] | Mapping[Any, int] | None = None,
    order: Order | None = None,
    time_unit: TimeUnit | None = None,
    level: bool = False,
    threads: int | None = None,
    certificate: str | os.PathLike[str] | None = None,
    certificate_seconds: float = PROVING_SECONDS,
) -> Result:
    """Find the best trade-offs between stations, area and cycle time for one instance.

    It runs in this process, without Ray or a database. An algorithm's first use on a machine
    compiles it, which does not count against the budget.

    Args:
        instance: An `Instance`, a file's path or a catalogue name. The last two may end in a cycle
            time, as in `"heskia@342"`. Use `load_instance` to say how a table should be read.
        algorithm: The name of a built-in or installed algorithm, or a Python file with your own,
            as `"mine.py"` or `"mine.py:function"`.
        params: The algorithm's parameters that differ from their defaults.
        seconds: The budget in search time. It is 10 if neither budget is given.
        evaluations: The budget in work. The same count and seed always give the same front. With
            both budgets, the run ends at whichever it reaches first.
        seed: The seed of the random numbers, from 0 to 2**63 - 1.
        minimize: Any of `"stations"`, `"area"`, `"cycle-time"` and `"moves"`, as a list or with
            commas, or `"none"` for any feasible line. The default is stations and area, or stations
            alone for an instance without areas.
        cycle_time: The upper limit on a station's time. The default is the instance's own. Text
            may be typed as a table's cell is, such as `"90,5"` or `"1:30"`.
        stations: The upper limit on the number of stations.
        area: The upper limit on a station's area.
        areas: `"reversed"` makes areas up from the times in reverse order, as the papers do, and
            `"none"` drops the instance's areas.
        peak: The most that any single product model may take at a station: a time, or a share of
            the cycle time such as `"110%"`. An NTIGen file's demand plans count as models here.
        parallel: Whether a station with a task longer than the cycle time gets as many parallel
            workplaces as that task needs. `stations` then counts workplaces.
        moves: The upper limit on the number of tasks that leave their station of today.
        demand: The units to be made in the available time. The two give the cycle time.
        available: That time, in the unit of the tasks' times, or as text such as `"7,5 h"`.
        models: The columns of the product models' times, each with its demand, as `load_instance`
            takes them. For an `Instance`, these are new demands for the models that it has.
        limits: Columns of further resources, each with the most that a station may take. For an
            `Instance`, these are new limits on the resources that it has.
        today: The line that runs today, from which moves are counted: a file that gives each task
            a station, or the stations' numbers by task id.
        order: For a table without precedences: `"rows"` if each task follows the one above it, or
            `"any"`. Such a table is not solved without it.
        time_unit: `"s"`, `"min"`, `"h"` or `"tmu"`, where the instance does not state the unit of
            its times. A limit with a unit, such as `"7,5 h"`, needs that to be known.
        level: Whether to give each line of the front the least cycle time that its objectives
            allow, and even stations. That takes up to a second a line, and needs `frontier`.
        threads: The most threads that search at once, which changes only the speed. `frontier`
            takes the cores that this process may use by default. Other algorithms use one.
        certificate: A file to write, with which `verify_certificate` can confirm the front. It
            needs `frontier` and a line without rules. If it confirms less than the result claims,
            a `UserWarning` says so.
        certificate_seconds: The most processor time to spend on finding the certificate's proofs.

    Returns:
        The checked front, which is empty if no feasible line was found, and what the run cost.

    Raises:
        InputError: If the instance cannot be read, an argument is wrong, or the algorithm does not
            solve this variant of the problem.
        Exception: Whatever your own algorithm raises, or an error that names the constraint that
            one of its lines breaks.

    Examples:
        >>> times, areas = {"a": 4, "b": 5, "c": 1}, {"a": 2, "b": 3, "c": 2}
        >>> result = solve(Instance.of(times, areas), "macs", cycle_time=10, evaluations=500)
        >>> [(line.stations, int(line.area)) for line in result.front]
        [(1, 7), (2, 4), (3, 3)]
    """
    if isinstance(instance, Instance):
        instance = with_options(instance, models, limits, today, order, time_unit)
    else:
        instance = load_instance(
            instance, models=models, limits=limits, today=today, order=order, time_unit=time_unit
        )
    given = Limits(cycle_time, stations, area, areas, peak, parallel, moves, demand, available)
    with located(instance.name):
        problem = given.problem(instance, minimize)
    run = make_run(problem, os.fspath(algorithm), params or {}, seed, seconds, evaluations)
    if level:
        refuse_unlevelled(run)
    if certificate is not None:
        refuse_uncertified(run, Path(certificate), certificate_seconds)
    result = explained(run, execute(run, threads=threads_for(run, threads)))
    for line in result.front if level else ():
        if line in result.front:  # unless a levelled line has beaten it
            result, _ = levelled(run, result, result.front.index(line))
    if certificate is not None:
        points, path = result.to_dict()["front"], Path(certificate)
        if warning := write_certificate(
            path, problem, areas, points, complete=result.complete, seconds=certificate_seconds
        ):
            warnings.warn(warning, stacklevel=2)
    return result
