"""Analyses instances in other processes: on this machine, or wherever a `Pool` has them.

Python's own pools start a worker by importing the user's script, which would then run again unless
it has a main guard, and their workers outlive a parent that is killed. These are started as
programs, which end when their input does.
"""

import functools
import hashlib
import logging
import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from queue import SimpleQueue
from typing import NamedTuple

from experiments.analysis.instances.one_instance import Job, Part, analyse
from tsalbp_core.catalog.known import best_known, known_values
from tsalbp_core.errors import InputError

MOST_WORKERS = 8  # one process reads for them all, and cannot feed more
_BATCHES_AHEAD = 2  # for each worker, so that none waits for the database
_PATIENCE_SECONDS = 120  # for a batch, which usually takes under one
_PATIENCE_A_RUN = 0.05  # further seconds, for an instance with very many runs
_SOURCES = ("experiments/analysis", "storage", "tsalbp_core")
_LIBRARIES = ("tsalbp-grid", "moocore", "numpy", "pandas", "scipy")
_PROGRAM = (
    "import pickle, signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"sys.path[:] = pickle.load(sys.stdin.buffer); from {__name__} import _work; _work()"
)

_log = logging.getLogger(__name__)


class Pool(NamedTuple):
    size: int
    start: Callable[[bytes], "Future[bytes]"]  # has a worker call `serve`


OpenPool = Callable[[int], AbstractContextManager[Pool]]  # takes the most workers that can be used


@functools.cache
def _code_version() -> bytes:
    digest, root = hashlib.sha256(), Path(__file__).parents[3]
    for source in (path for folder in _SOURCES for path in sorted((root / folder).rglob("*.py"))):
        digest.update(source.read_text(encoding="utf-8").encode())
    return digest.digest() + " ".join(map(version, _LIBRARIES)).encode()


def analysis_version() -> str:
    """A hash of the code, the libraries and the best known results that give the figures."""
    known = "".join(file.read_text("utf-8") for file in (best_known.FILE, known_values.FILE))
    return hashlib.sha256(_code_version() + known.encode()).hexdigest()


def serve(payload: bytes) -> bytes:
    """A worker's whole task."""
    wanted, jobs = pickle.loads(payload)
    if wanted != analysis_version():
        raise InputError("it has another version of tsalbp-grid, or of a library that it uses")
    return pickle.dumps([analyse(job) for job in pickle.loads(jobs)])


def analyse_on(
    open_pool: OpenPool, most: int, batches: Iterable[Sequence[Job]]
) -> Generator[Part, None, None]:
    """The parts, in the jobs' order. Once the workers have failed, this process does the rest."""
    waiting: deque[Sequence[Job]] = deque()
    started: deque[Future[bytes]] = deque()
    batches, wanted = iter(batches), analysis_version()
    with ExitStack() as stack:
        try:
            pool = stack.enter_context(open_pool(most))
        except (InputError, OSError) as error:
            _give_up(error)
            pool = None
        while pool:
            while len(waiting) < _BATCHES_AHEAD * pool.size and (batch := next(batches, None)):
                waiting.append(batch)
            if not waiting:
                break
            runs = sum(len(job.runs["run_id"]) for job in waiting[0])
            try:
                for batch in list(waiting)[len(started) :]:
                    started.append(pool.start(pickle.dumps((wanted, pickle.dumps(batch)))))
                reply = started.popleft().result(_PATIENCE_SECONDS + _PATIENCE_A_RUN * runs)
            except Exception as error:  # if it is the analysis's own, it comes again below
                _give_up(error)
                break
            waiting.popleft()
            yield from pickle.loads(reply)
    for rest in (waiting, batches):
        yield from (analyse(job) for batch in rest for job in batch)


def _give_up(error: Exception) -> None:
    cause = (str(error).strip().splitlines() or ["no answer came in time"])[-1]
    _log.warning("note: the analysis goes on in one process, since a worker failed (%s)", cause)


@contextmanager
def processes(count: int) -> Iterator[Pool]:
    """Workers on this machine."""
    idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()

    def call(payload: bytes) -> bytes:
        worker = idle.get()
        try:
            reply = _exchange(worker, payload)
        finally:
            idle.put(worker)
        if isinstance(reply, str):
            raise ChildProcessError(reply)
        return reply

    with ExitStack() as stack:
        threads = stack.enter_context(ThreadPoolExecutor(count))
        for _ in range(count):
            # -P keeps the user's folder, which may have a signal.py, out of the first imports.
            command = [sys.executable, "-P", "-c", _PROGRAM]
            pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
            worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=nowhere)
            stack.callback(_end, worker)
            assert worker.stdin
            pickle.dump(sys.path, worker.stdin)
            worker.stdin.flush()
            idle.put(worker)
        yield Pool(count, lambda payload: threads.submit(call, payload))


def _exchange(worker: "subprocess.Popen[bytes]", payload: bytes) -> bytes | str:
    """The worker's reply, or its error in words."""
    assert worker.stdin
    assert worker.stdout
    try:
        pickle.dump(payload, worker.stdin)
        worker.stdin.flush()
        reply: bytes | str = pickle.load(worker.stdout)
    except (OSError, EOFError, ValueError, pickle.UnpicklingError):
        return "its process ended"
    return reply


def _end(worker: "subprocess.Popen[bytes]") -> None:
    worker.kill()
    with suppress(OSError), worker:  # closes its pipes, and waits for it
        pass


def _work() -> None:
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that a stray print spoils no reply
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        reply: bytes | str
        try:
            reply = serve(pickle.load(sys.stdin.buffer))
        except Exception as error:
            reply = f"{type(error).__name__}: {error}"
        pickle.dump(reply, replies)
        replies.flush()
