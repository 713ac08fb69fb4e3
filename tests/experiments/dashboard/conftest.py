import threading
from contextlib import ExitStack

import httpx
import pytest

from experiments import analyze
from experiments.apps.dashboard.server import Server
from storage.records import Outcome
from tests.experiments.invented import AWKWARD, invent, invented_sweep


def store_study(folder, db=None):
    """The analysed sweep `study`. Its first algorithm failed with seed 4 on its first instance."""

    def outcome(run):
        fails = (run.seed, run.params["ants"], run.problem.cycle_time) == (4, 5, 40)
        return Outcome(None, "Oops: <i>bad</i>\n\nTraceback", None) if fails else invent(run)

    labels, instances = [*AWKWARD[:2], AWKWARD[3], "__proto__"], ["a/b & <i>c</i>?#", "two"]
    db = invented_sweep(folder, labels, instances, outcome, db, seeds=6)
    analyze(db=db)
    return db


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    return store_study(tmp_path_factory.mktemp("study"))


@pytest.fixture(scope="session")
def postgres_study(tmp_path_factory, postgres):
    return store_study(tmp_path_factory.mktemp("study"), postgres.create_database("dashboard"))


@pytest.fixture(params=["study", "postgres_study"], ids=["sqlite", "postgresql"])
def each_study(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def serve():
    """Starts a dashboard on loopback, and gives a client for it."""
    with ExitStack() as stack:

        def start(db, **options):
            server = stack.enter_context(Server(db, **options))
            thread = threading.Thread(target=server.run)
            thread.start()
            stack.callback(thread.join)
            stack.callback(server.stop)
            return stack.enter_context(
                httpx.Client(base_url=server.url, timeout=120, trust_env=False)
            )

        yield start


@pytest.fixture
def site(serve, study):
    return serve(study)
