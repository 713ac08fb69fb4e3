"""The process that solves. It takes jobs on its input, and ends at once when that closes.

Each message is pickled twice, so that the thread that listens imports nothing. A message of no
bytes stops the job. Each answer is a line of JSON, and a job's last one has the key `end`.
"""

import contextlib
import json
import os
import pickle
import queue
import sys
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

if TYPE_CHECKING:
    from experiments.apps.workbench.document import Point
    from experiments.apps.workbench.options import Options
    from tsalbp_core.planning.preferences import Preferences
    from tsalbp_core.run import Result, Run
    from tsalbp_core.solver import SearchProgress

Send = Callable[[dict[str, Any]], None]

_NEWS_SECONDS = 0.3  # between two reports of a running search
_NEWS_SHARE = 0.1  # of the search's time that checking and sending large fronts may take


class Job(NamedTuple):
    run: "Run"
    keys: tuple[str, str]
    preferences: "Preferences"
    pick: int | None
    level: bool
    threads: int
    options: "Options"  # of the search and of the preferences, which each line keeps
    fewest_moves: bool = False  # whether that decides which line is taken
    found: "Result | None" = None  # an earlier front, of which only a line is to be levelled
    points: "Sequence[Point]" = ()  # its lines, as the page has them


class _Work:
    def __init__(self, job: Job, send: Send, stop: threading.Event) -> None:
        self._job, self._send, self._stop = job, send, stop
        self._due = 0.0
        self._reported: object = None

    def do(self) -> None:
        from experiments.apps.workbench.document import Point
        from experiments.present.line.choice import hand_out
        from tsalbp_core.solver import execute

        job = self._job
        result = job.found or execute(job.run, self._watch, job.threads)
        pick, points = self._pick(result), job.points or self._points(result)
        if not job.found:
            self._report(result, points, pick, "levelling" if result.front else "explaining")
        level = job.level and not self._stop.is_set()
        handout = hand_out(job.run, result, job.preferences, pick, level=level)
        known = {point.stations: point for point in points}
        if level and pick:
            number = points[pick - 1].number or pick
            point = Point.of(handout.line, job.options, number, levelled=True)
            known[point.stations] = point
        points = [known[tuple(line.assignment.values())] for line in handout.result.front]
        pick = None if handout.chosen is None else handout.chosen + 1
        self._report(handout.result, points, pick, "done")

    def _points(self, result: "Result") -> "list[Point]":
        from experiments.apps.workbench.document import Point

        return [Point.of(line, self._job.options, k) for k, line in enumerate(result.front, 1)]

    def _pick(self, result: "Result") -> int | None:
        job, front = self._job, result.front
        if not front:
            return None
        if job.fewest_moves:
            return 1 + min(range(len(front)), key=lambda position: front[position].moves or 0)
        if job.pick and job.pick <= len(front):
            return job.pick
        return 1 + (job.preferences.choose(front) or 0)

    def _report(
        self, result: "Result", points: "Sequence[Point]", pick: int | None, phase: str
    ) -> None:
        from experiments.apps.workbench.document import Front

        front = Front.of(result, self._job.keys, points, pick and pick - 1)
        self._send({"phase": phase, "front": front.model_dump(mode="json")})

    def _watch(self, progress: "SearchProgress") -> bool:
        if progress.seconds >= self._due:
            before = time.perf_counter()
            self._tell_news(progress)
            pause = max(_NEWS_SECONDS, (time.perf_counter() - before) / _NEWS_SHARE)
            self._due = progress.seconds + pause if self._reported else 0
        return not self._stop.is_set()

    def _tell_news(self, progress: "SearchProgress") -> None:
        from tsalbp_core.run import Result
        from tsalbp_core.solver import checked_front

        run, answer = self._job.run, progress.search.answer()
        front = checked_front(run.problem, answer)
        if front and front != self._reported:
            self._reported, work = front, progress.search.evaluations
            result = Result("", run.algorithm, run.seed, progress.seconds, 0, work, False, (), ())
            result = replace(result, front=front)
            self._report(result, self._points(result), self._pick(result), "searching")


def _report_compilation(send: Send) -> None:
    """Numba says when it has compiled a function, but cannot say how many are to come."""
    from numba.core import event

    class Counter(event.Listener):  # type: ignore[misc]
        compiled = 0

        def on_start(self, _: object) -> None:
            send({"phase": "compiling", "compiled": self.compiled})

        def on_end(self, _: object) -> None:
            self.compiled += 1

    event.register("numba:compile", Counter())


def _listen(source: BinaryIO, jobs: "queue.SimpleQueue[tuple[bytes, threading.Event]]") -> None:
    stop = threading.Event()
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            if message := pickle.load(source):
                jobs.put((message, stop := threading.Event()))
            else:
                stop.set()
    os._exit(0)  # the server has gone, and a compiled loop cannot be interrupted


def main() -> None:
    # The pipes get numbers of their own, since a user's algorithm may print or read.
    source, sink = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    jobs: queue.SimpleQueue[tuple[bytes, threading.Event]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(source, jobs), daemon=True).start()

    def send(message: dict[str, Any]) -> None:
        sink.write(f"{json.dumps(message)}\n")
        sink.flush()

    from tsalbp_core import algorithms
    from tsalbp_core.errors import InputError
    from tsalbp_core.plugins.errors import describe_failure
    from tsalbp_core.solver import prepare

    _report_compilation(send)
    algorithms.load(algorithms.DEFAULT).compile()  # while the user still looks at the table
    while True:
        message, stop = jobs.get()
        job: Job = pickle.loads(message)
        try:
            prepare(job.run)
            send({"phase": "levelling" if job.found else "searching"})
            _Work(job, send, stop).do()
        except InputError as error:
            send({"end": True, "error": str(error)})
        except (Exception, SystemExit) as error:
            send({"end": True, "error": f"{job.run.algorithm} failed: {describe_failure(error)}"})
        else:
            send({"end": True})
