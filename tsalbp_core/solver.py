"""Runs a search within its budget, and checks what it returns."""

import math
import os
import time
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field

from tsalbp_core import algorithms, registry
from tsalbp_core.algorithms.protocol import SLICE_SECONDS, Algorithm, Answer, Find, Proposal, Search
from tsalbp_core.catalog.sources import load_instance, with_options
from tsalbp_core.certificates import PROVING_SECONDS, refuse_uncertified, write_certificate
from tsalbp_core.errors import InputError, located
from tsalbp_core.formats.typed import Limits
from tsalbp_core.model.amounts import Number, plain
from tsalbp_core.model.budget import Budget
from tsalbp_core.model.instance import AreaRule, Instance, Order
from tsalbp_core.model.solution import Line, front_order
from tsalbp_core.model.units import TimeUnit
from tsalbp_core.model.validation import MAX_INTEGER, Model, Seed, Whole
from tsalbp_core.planning import conflicts, levelling
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.problem.problem import Problem
from tsalbp_core.run import Improvement, Result, Run
from tsalbp_core.system import usable_cpus, used_cpu_seconds
from tsalbp_core.verify.line import InvalidLineError, check

DEFAULT_SECONDS = 10
_EXACT = "frontier"  # the algorithm that levels lines and finds conflicts


class Moment(NamedTuple):
    """What a watcher is told between two calls into the search."""

    seconds: float
    search: Search


Watcher = Callable[[Moment], bool]  # returns False to end the run early


class _Seeded(Model):
    seed: Seed


class _Threaded(Model):
    threads: Whole = Field(ge=1)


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


def threads_for(run: Run, wanted: int | None) -> int:
    """The threads that the user asked for, or by default as many as the run can use."""
    can_use = registry.resolve(run.algorithm, run.plugin, run.budget).start_on_threads is not None
    if wanted is None:
        return usable_cpus() if can_use else 1
    threads = _Threaded.parse({"threads": wanted}).threads
    if threads > 1 and not can_use:
        raise InputError(
            f"{run.algorithm} runs on one thread, not {threads}; only {_EXACT} can use several, "
            "but a sweep runs any algorithm's seeds side by side"
        )
    return threads


def can_level(run: Run) -> bool:
    return registry.is_built_in(run) and run.algorithm == _EXACT


def refuse_unlevelled(run: Run) -> None:
    if not can_level(run):
        raise InputError(f"only {_EXACT} levels its lines; those of {run.algorithm} stay as found")


def levelled(
    run: Run, result: Result, position: int, preferences: Preferences | None = None
) -> tuple[Result, int]:
    """A run's result with one line levelled, at no loss by goals or costs, and its position."""
    preferences = preferences or Preferences.of(run.problem)
    return levelling.level(preferences, result, position, _exact_solver(run))


def explained(run: Run, result: Result) -> Result:
    """A run's result with the reason, where it has no line because there is none."""
    if result.front:
        return result
    if result.complete:
        return replace(result, conflict=conflicts.explain(run.problem, _exact_solver(run)))
    return replace(result, conflict=conflicts.explain_at_sight(run.problem))


def _exact_solver(run: Run) -> levelling.Solver:
    params = run.params if can_level(run) else {}
    return lambda problem, evaluations: execute(
        make_run(problem, _EXACT, params, run.seed, evaluations=evaluations)
    )


def make_run(
    problem: Problem,
    algorithm: str,
    params: Mapping[str, Any],
    seed: int = 1,
    seconds: float | None = None,
    evaluations: int | None = None,
    *,
    goals: Sequence[str] = (),
) -> Run:
    """A validated run, with every default filled in. An algorithm that takes goals gets them."""
    if seconds is None and evaluations is None:
        seconds = DEFAULT_SECONDS
    budget = Budget.parse({"seconds": seconds, "evaluations": evaluations})
    plugin = registry.plugin_named(algorithm)
    chosen = registry.resolve(algorithm, plugin, budget)
    chosen.refuse_unsupported(problem)
    if goals and "goals" in chosen.params.model_fields:
        if "goals" in params:
            raise InputError("goals are given by both --goal and --set; keep one of them")
        params = {**params, "goals": list(goals)}
    return Run(
        problem,
        chosen.name,
        chosen.revision,
        chosen.fill_params(params),
        _Seeded.parse({"seed": seed}).seed,
        budget,
        plugin,
    )


def prepare(run: Run) -> Algorithm[Any]:
    """The run's algorithm, loaded and compiled."""
    algorithm = registry.resolve(run.algorithm, run.plugin, run.budget)
    if algorithm.revision != run.revision:
        raise InputError(
            f"the run needs revision {run.revision} of {run.algorithm}, but revision "
            f"{algorithm.revision} is installed here"
        )
    algorithm.compile(run.problem)
    return algorithm


def execute(
    run: Run,
    watcher: Watcher | None = None,
    threads: int = 1,
    clock: Callable[[], float] = time.perf_counter,
) -> Result:
    """Do a run. The clock only decides where it stops, so its evaluation count replays it."""
    algorithm = prepare(run)
    params = algorithm.params.parse(dict(run.params))
    with algorithm.isolated(run.seed):
        started = clock(), used_cpu_seconds()
        if algorithm.start_on_threads:
            search = algorithm.start_on_threads(run.problem, params, run.seed, threads)
        else:
            search = algorithm.start(run.problem, params, run.seed)
        try:
            seconds, improvements = _drive(run, search, started[0], watcher, clock)
        finally:
            if close := getattr(search, "close", None):  # for a search that holds more than memory
                close()
        cpu_seconds, answer = used_cpu_seconds() - started[1], search.answer()
    return Result(
        instance=run.problem.instance.name,
        algorithm=run.algorithm,
        seed=run.seed,
        seconds=seconds,
        cpu_seconds=cpu_seconds,
        evaluations=search.evaluations,
        complete=answer.complete,
        front=checked_front(run.problem, answer),
        improvements=tuple(improvements),
        ignored=run.problem.instance.ignored,
        assumed=run.problem.assumptions,
        time_unit=run.problem.instance.unit or None,
    )


def _drive(
    run: Run, search: Search, started: float, watcher: Watcher | None, clock: Callable[[], float]
) -> tuple[float, list[Improvement]]:
    most_seconds = run.budget.seconds or math.inf
    most_evaluations = run.budget.evaluations or MAX_INTEGER
    improvements: list[Improvement] = []
    step = 1
    while True:
        before = clock()
        step = min(step, most_evaluations - search.evaluations)
        finds = search.advance(step)
        now = clock()
        seconds = now - started
        improvements += [_improvement(run.problem, find, seconds) for find in finds]
        if search.finished or seconds >= most_seconds or search.evaluations >= most_evaluations:
            break
        if watcher and not watcher(Moment(seconds, search)):
            break
        wanted = min(SLICE_SECONDS, most_seconds - seconds)
        # At most doubled, since a few quick evaluations say little about the next ones.
        step = max(1, min(2 * step, int(step * wanted / max(now - before, 1e-9))))
    return seconds, improvements


def _improvement(problem: Problem, find: Find, seconds: float) -> Improvement:
    values = {
        "stations": find.stations,
        "area": find.area / problem.per_unit("area"),
        "cycle_time": float(problem.unscale("cycle_time", find.cycle_time)),  # as a line's is
        **{name: plain(value) for name, value in find.further.items()},
    }
    return Improvement.of(find.evaluations, seconds, values)


def checked_front(problem: Problem, answer: Answer) -> tuple[Line, ...]:
    """The lines that a search has so far, in the order of a front."""
    lines = (_checked(problem, proposal) for proposal in answer.proposals)
    return tuple(sorted(lines, key=front_order))


def _checked(problem: Problem, proposal: Proposal) -> Line:
    line = check(problem, proposal.stations)
    area, time = problem.scale("area", line.area), problem.scale("cycle_time", line.cycle_time)
    actual = (line.stations, area, time)
    if proposal.claimed is not None and proposal.claimed != actual:
        raise InvalidLineError(
            f"a line was reported with stations, area and cycle time {proposal.claimed}, "
            f"but has {actual}"
        )
    if proposal.lower_bound is None or not problem.minimize:
        return replace(line, optimal=proposal.optimal)
    last = problem.minimize[-1]
    bound = problem.unscale(last, proposal.lower_bound)
    if bound > line.values[last]:
        raise InvalidLineError(f"a line with {last} {line.values[last]} has the bound {bound}")
    return replace(line, optimal=proposal.optimal, lower_bound=bound)
