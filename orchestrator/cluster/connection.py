"""Starts or joins Ray, and runs tasks on it. No other file imports Ray."""

import contextlib
import logging
import pickle
import signal
import socket
import sys
import threading
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import psutil

from orchestrator.cluster import isolated_launch
from orchestrator.cluster.node import OBJECT_STORE_BYTES, loopback_settings, reach_head
from orchestrator.cluster.node_exclusion import NodeExclusion
from orchestrator.cluster.reaper import reaper
from orchestrator.cluster.worker import Job, Node, Preparing, Reply, Unprepared, product_version
from tsalbp_core.errors import InputError

Task = Hashable


class Lost(NamedTuple):
    """A task whose worker died or ran out of memory.

    Attributes:
        error: The name of the class of Ray's error.
        text: Its message.
        of_memory: Whether the memory was exhausted.
        of_node: Whether the machines were at fault. Otherwise only the task's own process ended.
    """

    error: str
    text: str
    of_memory: bool
    of_node: bool


class Refused(NamedTuple):
    """A task that reached a node with another version of the product, and did not run."""

    host: str
    found: str  # what is installed there, in words


Message = Preparing | Reply | Unprepared | Lost | Refused  # all but the first end their task


def _make_task(version: str) -> Callable[..., Any]:
    """Ray sends a nested function's own code, so this runs on a node of any version, or of none."""

    def task(payload: bytes) -> Iterator[Any]:
        import ray

        node = ray.get_runtime_context().get_node_id()
        # On a bad machine, an import may crash.
        if "orchestrator.cluster.worker" not in sys.modules:
            yield [node, socket.gethostname(), None]
        try:
            from orchestrator.cluster import worker

            installed = worker.product_version()
            found = f"{installed} of tsalbp-grid"
        except Exception as error:
            installed, found = None, f"no working tsalbp-grid ({type(error).__name__}: {error})"
        if installed == version:
            yield from worker.serve(payload, node)
        else:
            yield [node, socket.gethostname(), found]

    return task


class Cluster:
    """A running Ray instance. `services` are those of its processes that this one has started."""

    def __init__(self, services: Collection[psutil.Process] = ()) -> None:
        import ray

        self._ray: Any = ray
        # The scheduler counts attempts itself: Ray would retry a task out of memory for ever.
        remote = ray.remote(num_cpus=1, max_retries=0)
        self._anywhere = remote(_make_task(product_version()))
        self._remotes = {frozenset[str](): self._anywhere}  # by the nodes that they avoid
        self._excluded: set[str] = set()
        self._services, self._own_node = services, ray.get_runtime_context().get_node_id()
        self._is_down = False
        self.exclusion = NodeExclusion()

    def check(self) -> None:
        """Raise if Ray has ended on this machine. Every task would then be lost, blameless."""
        self._is_down = self._is_down or not all(map(_is_alive, self._services))
        if self._is_down:
            raise InputError(
                f"Ray has stopped on {socket.gethostname()}: one of its processes was killed, "
                "perhaps for lack of memory. The runs that ended are stored and the others are "
                "pending, so the same command resumes"
            )

    def cpus(self) -> int:
        """The usable cores. This also tells `exclusion` which nodes there are."""
        self.check()
        living = [node for node in self._ray.nodes() if node["Alive"]]
        cores = {node["NodeID"]: node["Resources"].get("CPU", 0) for node in living}
        self._is_down = self._own_node not in cores
        self.check()
        self.exclusion.nodes = {node for node in cores if cores[node]} - self._excluded
        return int(sum(cores[node] for node in self.exclusion.nodes))

    def start(self, job: Job, avoided: frozenset[str]) -> Task:
        avoided |= self._excluded
        if avoided not in self._remotes:
            others = {"ray.io/node-id": f"!in({','.join(sorted(avoided))})"}
            self._remotes[avoided] = self._anywhere.options(label_selector=others)
        task: Task = self._remotes[avoided].remote(pickle.dumps(job))
        return task

    def collect(self, tasks: Collection[Task], seconds: float) -> dict[Task, Message]:
        """Wait until a task has a message or the time is up, and return the next of each."""
        ready, waiting = self._ray.wait(list(tasks), num_returns=1, timeout=seconds)
        if ready and waiting:
            ready += self._ray.wait(waiting, num_returns=len(waiting), timeout=0)[0]
        return {task: self._fetch(task) for task in ready}

    def cancel(self, task: Task) -> None:
        """End a task, and its worker if it has begun. Nothing gentler stops a compiled loop."""
        self._ray.cancel(task, force=True)

    def _fetch(self, task: Any) -> Message:
        try:
            sent = self._ray.get(next(task))
        except (self._ray.exceptions.RayError, StopIteration) as error:
            self._is_down |= isinstance(error, self._ray.exceptions.LocalRayletDiedError)
            return self._loss(error)
        if isinstance(sent, bytes):
            message: Message = pickle.loads(sent)
            return message
        node, host, found = sent
        if found is None:
            return Preparing(Node(node, host), None)
        self._excluded.add(node)
        return Refused(host, found)

    def _loss(self, error: Exception) -> Lost:
        known = self._ray.exceptions
        own = (known.WorkerCrashedError, known.RayTaskError, known.TaskCancelledError)
        of_memory = isinstance(error, MemoryError | known.OutOfMemoryError)
        of_node = not (of_memory or isinstance(error, own))
        return Lost(type(error).__name__, str(error), of_memory, of_node)


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def _services() -> set[psutil.Process]:
    """This process's children without which Ray cannot go on."""
    found = set()
    for child in psutil.Process().children():
        with contextlib.suppress(psutil.Error):
            if child.name().startswith(("raylet", "gcs_server")):
                found.add(child)
    return found


def calls_of(function: Callable[[bytes], bytes]) -> Callable[[bytes], "Future[bytes]"]:
    """Starts a function on the open cluster. A call runs to its end, even if nobody waits for it.

    Cancelling a task that was only just submitted can fail a check in Ray, which ends this process.
    """
    import ray

    remote: Any = ray.remote(num_cpus=1, max_retries=0)(function)
    return lambda payload: remote.remote(payload).future()


def open_cluster(address: str | None, workers: int) -> AbstractContextManager[Cluster]:
    return joined_cluster(address) if address else local_cluster(workers)


def is_running() -> bool:
    return "ray" in sys.modules and bool(sys.modules["ray"].is_initialized())


@contextmanager
def local_cluster(workers: int) -> Iterator[Cluster]:
    """Ray on this machine, on loopback only. One that this process already runs is used as is."""
    if is_running():
        yield Cluster()
        return
    with (
        isolated_launch.scratch_folder() as folder,
        reaper(folder) as register_children,
        contextlib.ExitStack() as stack,
    ):
        older = _services()
        starting = _connected(
            folder,
            isolated_launch.local_only() | isolated_launch.usual_priority(),
            isolated_launch.private_home(folder),
            address="local",
            num_cpus=workers,
            num_gpus=0,
            object_store_memory=OBJECT_STORE_BYTES,
            include_dashboard=False,
            _temp_dir=str(folder),
        )
        try:
            stack.enter_context(starting)
        except Exception as error:  # a traceback would end with the status of a failed run
            cause = str(error).strip().partition("\n")[0]
            raise InputError(
                f"Ray did not start, so nothing was run; on a busy machine, try again ({cause})"
            ) from None
        register_children()
        yield Cluster(_services() - older)


@contextmanager
def joined_cluster(address: str) -> Iterator[Cluster]:
    """The cluster that this machine is a node of. `auto` finds it as Ray's own tools do."""
    if is_running():
        raise InputError("this process already runs Ray; leave the address out to use that one")
    loopback = {} if address == "auto" else loopback_settings(reach_head(address))
    with isolated_launch.scratch_folder() as folder, contextlib.ExitStack() as stack:
        try:
            stack.enter_context(_connected(folder, loopback, {}, address=address))
        except Exception as error:  # Ray has no one class for these
            raise InputError(
                f"cannot join {address}: {str(error).strip().splitlines()[0]} (`submit` must run "
                "on one of the cluster's nodes, with its RAY_AUTH_TOKEN)"
            ) from None
        yield Cluster()


@contextmanager
def _connected(
    folder: Path, settings: Mapping[str, str], at_start: Mapping[str, str], **options: Any
) -> Iterator[None]:
    with isolated_launch.environment({**isolated_launch.no_usage_reports(), **settings}):
        was_imported = "ray" in sys.modules
        import ray

        if was_imported and isolated_launch.ON_LOOPBACK.items() <= settings.items():
            _keep_on_loopback(ray.__version__)
        try:
            # Workers would import from the driver's folder, which may have its own storage.py.
            with (
                isolated_launch.environment(at_start),
                contextlib.chdir(folder),
                _keeping_sigterm(),
            ):
                ray.init(log_to_driver=False, logging_level=logging.ERROR, **options)
            yield
        finally:
            ray.shutdown()


def _keep_on_loopback(version: str) -> None:
    """Ray reads the setting as it is imported. After that, only a private name can change it."""
    constants: Any = sys.modules.get("ray._private.ray_constants")
    if not hasattr(constants, "ENABLE_RAY_CLUSTER"):
        raise InputError(
            f"Ray {version} was imported already, and cannot be kept off the network now; submit "
            "from a new process that does not import it first"
        )
    constants.ENABLE_RAY_CLUSTER = False


@contextmanager
def _keeping_sigterm() -> Iterator[None]:
    """`ray.init` puts in a handler of its own."""
    handler = signal.getsignal(signal.SIGTERM)
    try:
        yield
    finally:
        if threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGTERM, handler)
