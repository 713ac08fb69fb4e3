"""Makes stored runs again on Ray, and compares each with the database, which stays as it is."""

from collections.abc import Collection, Mapping
from threading import Event

import numpy as np

from experiments.reproduce.replay.differences import against_replay
from experiments.reproduce.replay.selection import Findings, Repeat, Selection
from orchestrator.cluster.connection import open_cluster
from orchestrator.console import tell
from orchestrator.interrupts import deferred_interrupts
from orchestrator.scheduling.backlog import Backlog
from orchestrator.scheduling.progress import showing_progress
from orchestrator.scheduling.retry import Retry
from orchestrator.scheduling.scheduler import Policy, Scheduler
from storage.engine.database import Database
from storage.records import Member, Outcome
from storage.transfer.archive import read_result
from storage.write.run_store import Claims
from tsalbp_core.plugins.inputs import changes


class _Comparison:
    """Stands where a submission has its plan and its store. A run's id is its position."""

    def __init__(
        self, repeats: list[Repeat], findings: Findings, database: Database, retry: Retry
    ) -> None:
        self._repeats, self._findings = repeats, findings
        self._database, self._retry = database, retry
        self.second_tries: list[Repeat] = []

    def __getitem__(self, index: int) -> Member:
        return self._repeats[index].member

    def claim(self, run_ids: Collection[int]) -> Claims:
        return Claims(list(run_ids), [])

    def renew(self, workers: int) -> None:
        """There are no claims to keep."""

    def release(self, faults: Mapping[int, str]) -> None:
        self.record({position: Outcome(None, fault, None) for position, fault in faults.items()})

    def record(
        self,
        outcomes: Mapping[int, Outcome],
        started: Collection[int] = (),
        waiting: Collection[int] = (),
    ) -> None:
        for position, outcome in outcomes.items():
            run = self._repeats[position].stored
            if outcome.result is None:
                cause = str(outcome.error).partition("\n")[0]
                self._findings.impossible[run.label, f"the replay failed: {cause}"] += 1
                continue
            stored = self._retry.call(read_result, self._database, run)
            if not (difference := against_replay(stored, outcome.result)):
                self._findings.same += 1
            elif again := self._repeats[position].second_try():
                self.second_tries.append(again)
            else:
                causes = changes(run.inputs, was_here=False) if run.inputs else ()
                self._findings.differing.append((run, "; ".join([difference, *causes])))


def repeat(selection: Selection, database: Database, address: str | None, policy: Policy) -> Event:
    """Add each run to the selection's findings. This runs the stored code, on the workers.

    Returns an event that is set if the user interrupted it.
    """
    repeats = selection.repeats
    with (
        deferred_interrupts() as stop,
        open_cluster(address, min(policy.most_workers, len(repeats))) as cluster,
    ):
        retry = Retry(stop, tell)
        while repeats and not stop.is_set():
            runs = _Comparison(repeats, selection.findings, database, retry)
            backlog = Backlog(*[np.arange(len(repeats))] * 2)
            with showing_progress(None) as report:
                Scheduler(runs, backlog, cluster, runs, policy, retry).run(report, stop)
            repeats = runs.second_tries
    return stop
