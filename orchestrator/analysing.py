"""Gives an analysis the cores, or the cluster, that its sweep had."""

import functools
from collections.abc import Iterator
from contextlib import contextmanager

from experiments.analysis.instances.workers import Pool, processes, serve
from experiments.analysis.pipeline import analyze_in
from experiments.analysis.verdict import Verdict
from orchestrator.cluster.connection import calls_of, is_running, open_cluster
from storage.engine.database import Database
from tsalbp_core.errors import InputError


def analyze_on(
    database: Database, name: str | None, address: str | None, workers: int, *, fresh: bool = False
) -> Verdict:
    """On one machine, plain processes start sooner than Ray, unless that is running already."""
    open_pool = functools.partial(_nodes, address) if address or is_running() else processes
    return analyze_in(database, name, workers, open_pool, fresh=fresh)


@contextmanager
def _nodes(address: str | None, most: int) -> Iterator[Pool]:
    with open_cluster(address, most) as cluster:
        if not (cpus := cluster.cpus()):
            raise InputError("the cluster has no cores")
        yield Pool(min(most, cpus), calls_of(serve))
