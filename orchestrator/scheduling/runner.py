"""Does the runs of one plan after another, on a cluster that starts when it is first needed."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Self

from experiments.sweep.plan import Plan
from orchestrator.cluster.connection import Cluster, open_cluster
from orchestrator.console import tell
from orchestrator.interrupts import deferred_interrupts
from orchestrator.scheduling.backlog import Backlog
from orchestrator.scheduling.retry import Retry
from orchestrator.scheduling.scheduler import Policy, Scheduler, Tally
from storage.engine.database import Database
from storage.write.run_store import RunStore
from tsalbp_core.errors import InputError, counted, listing


class Runner:
    """`most_runs` is the most that any plan will have, so that no idle worker is started."""

    def __init__(
        self, database: Database, address: str | None, policy: Policy, most_runs: int
    ) -> None:
        self._database, self._address, self._policy = database, address, policy
        self._workers = min(policy.most_workers, most_runs)
        self._stack = ExitStack()
        self._started: tuple[Cluster, RunStore] | None = None

    def __enter__(self) -> Self:
        self._stop = self._stack.enter_context(deferred_interrupts())
        self.retry = Retry(self._stop, tell)
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def run(self, plan: Plan, backlog: Backlog, report: Callable[[Tally], None]) -> Tally:
        """Raises KeyboardInterrupt after Ctrl-C or SIGTERM, once the ended runs are stored.

        Raises InputError if runs stay pending because no node can do them, or Ray has stopped.
        """
        tally, faults = Tally(len(backlog)), set[str]()
        if len(backlog) and not self._stop.is_set():
            scheduler = Scheduler(plan, backlog, *self.start(), self._policy, self.retry)
            scheduler.run(report, self._stop)
            tally, faults = scheduler.tally, scheduler.faults
        if self._stop.is_set():
            raise KeyboardInterrupt
        if faults:
            raise InputError(
                f"no node could do {counted(tally.left, 'run')}: {listing(sorted(faults))}. "
                "All other runs are stored; mend that, and the same command resumes"
            )
        return tally

    def start(self) -> tuple[Cluster, RunStore]:
        self._started = self._started or (
            self._stack.enter_context(open_cluster(self._address, self._workers)),
            self._stack.enter_context(RunStore(self._database)),
        )
        return self._started
