"""How `solve` and `check` show their progress, a front and a line."""

import shutil
import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from threading import Event

from rich.cells import cell_len

from experiments.present.line.line import Rows, headline, highlights, move_rows, station_rows
from experiments.present.line.tables import Handout
from experiments.present.rounding import Rounded, TimeFormat
from orchestrator.console import console, count, harmless, print_table, say
from orchestrator.interrupts import deferred_interrupts
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import with_unit
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.planning.today import CurrentLine
from tsalbp_core.problem.problem import Problem
from tsalbp_core.run import Result, Run
from tsalbp_core.solver import SearchProgress, Watcher

_REDRAW_SECONDS = 0.2
_LEAST_ROOM = 20  # letters for a station's tasks, where its figures fill the terminal


@contextmanager
def watching(run: Run) -> Iterator[tuple[Watcher, Event]]:
    """A watcher that keeps a status line on a terminal, and ends the run on Ctrl-C."""
    due = 0.0
    with (
        deferred_interrupts() as stop,
        console(stderr=True).status(f"preparing {run.algorithm} (it compiles once)") as status,
    ):

        def watch(progress: SearchProgress) -> bool:
            nonlocal due
            if progress.seconds >= due and status.console.is_terminal:
                due = progress.seconds + _REDRAW_SECONDS
                proposals = progress.search.answer().proposals
                proved = sum(proposal.optimal for proposal in proposals)
                found = count(len(proposals), "point") + (f", {proved} proved" if proved else "")
                status.update(f"{progress.seconds:.0f} s of {run.budget}: {found}")
            return not stop.is_set()

        yield watch, stop


def print_handout(handout: Handout) -> None:
    _print_front(handout, handout.front_rows())
    if handout.chosen is not None:
        others = " (--pick N shows another)" if len(handout.result.front) > 1 else ""
        say(f"\nLine {handout.chosen + 1}{others}: {headline(handout.problem, handout.line)}")
        _print_line(handout.problem, handout.line)
        if handout.line.moves == 0:
            say("\nNo task moves.")


def print_today(current: CurrentLine) -> None:
    title = "This line" if current.today.moves else "Today"  # with --from, another is today's
    say(f"{title}: {headline(current.problem, current.today)}")
    _print_line(current.problem, current.today)
    broken = count(len(current.broken), "constraint")
    say(f"\nIt breaks {broken}:" if current.broken else "\nIt breaks no constraint.")
    for violation in current.broken:
        print(harmless(f"  {violation}"))


def print_savings(current: CurrentLine, result: Result) -> None:
    handout = Handout(current.problem, result, Preferences.of(current.problem), None)
    header, *rows = handout.front_rows()
    for row, line in zip(rows, result.front, strict=True):
        changes = [_change(handout, *saved) for saved in current.savings(line).items() if saved[1]]
        row.append(", ".join(changes) or "the same")
    say()
    moved = bool(current.today.moves)
    rival = "this line" if moved else "today"
    _print_front(handout, [[*header, f"against {rival}"], *rows])
    if better := [n for n, line in enumerate(result.front, 1) if current.beats_today(line)]:
        but = " but the moves" if "moves" in current.problem.minimize and not moved else ""
        say(f"Better than {rival}, and worse in nothing{but}: line {', '.join(map(str, better))}.")
    elif not result.front:
        say(no_line(result))
    elif not current.broken:
        verb, own = (
            "is" if result.complete else "that was found is",
            "this one" if moved else "today's",
        )
        say(f"No line {verb} better than {own}.")


def _change(handout: Handout, objective: str, saved: Decimal) -> str:
    verb, title = "saves" if saved > 0 else "adds", handout.title(objective)
    if objective in ("stations", "moves"):
        return f"{verb} {count(abs(int(saved)), title.removesuffix('s'))}"
    amount = TimeFormat(handout.problem, [abs(saved), Decimal(0)])(abs(saved))
    rounded = objective == "cycle_time" and isinstance(amount, Rounded)
    unit = handout.problem.instance.unit if objective == "cycle_time" else ""
    return f"{verb} {with_unit(amount if rounded else plain(abs(saved)), unit)} of {title}"


def no_line(result: Result) -> str:
    """Why a front is empty."""
    if result.conflict or result.complete:
        return f"No line is feasible. {result.conflict or ''}".strip()
    return "No feasible line was found in time."


def _print_front(handout: Handout, rows: Rows) -> None:
    result = handout.result
    say(
        f"{result.instance}: {result.algorithm}, seed {result.seed}, {result.seconds:.2f} s, "
        f"{count(result.evaluations, 'evaluation')}"
    )
    if result.front:
        print_table(rows[0], rows[1:])
    if proof := handout.proof():
        say(proof)


def _print_line(problem: Problem, line: Line) -> None:
    _print_stations(problem, line)
    for sentence in highlights(problem, line):
        say(sentence)
    if line.moves:
        say("\nMoves:")
        header, *rows = move_rows(problem, line)
        print_table(header, rows)


def _print_stations(problem: Problem, line: Line) -> None:
    """Laid out here, since a line may have thousands of stations and `print_table` is slow."""
    ids, names = problem.instance.ids, problem.instance.task_names
    rows = [
        (["" if cell is None else " ".join(str(cell).split()) for cell in figures], tasks)
        for *figures, tasks in station_rows(problem, line)
    ]
    widths = [max(map(cell_len, column)) for column in zip(*(row[0] for row in rows), strict=True)]
    margin, longest, named = sum(widths) + 2 * len(widths), max(map(len, ids)), any(names)
    room = shutil.get_terminal_size().columns - margin if sys.stdout.isatty() else sys.maxsize
    for figures, tasks in rows:
        if isinstance(tasks, str):
            texts = [tasks]
        elif not tasks:
            texts = ["(stays empty)"]
        elif named:
            texts = [f"{ids[j]:{longest}}  {names[j]}".rstrip() for j in tasks]
        else:
            listed = ", ".join(ids[j] for j in tasks)
            width = max(room, _LEAST_ROOM, longest + 1)
            texts = textwrap.wrap(listed, width, break_on_hyphens=False)
        cells = zip(figures, widths, strict=True)
        left = "".join(f"{' ' * (width - cell_len(cell))}{cell}  " for cell, width in cells)
        print(harmless(left + f"\n{'':{margin}}".join(texts)))
