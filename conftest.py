"""What the docstrings' examples share with the tests."""

import shutil

import pytest


@pytest.fixture(scope="session")
def cluster():
    """One Ray for all tests: a submission uses the instance that its process already runs."""
    from orchestrator.cluster.connection import local_cluster

    with local_cluster(2) as running:
        yield running


@pytest.fixture(autouse=True)
def _surroundings_of_an_example(request):
    """An example runs in a folder of its own, with Ray and `results.db` if it uses them."""
    if isinstance(request.node, pytest.DoctestItem):
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))
        if any("submit(" in example.source for example in request.node.dtest.examples):
            request.getfixturevalue("cluster")
        if any("results.db" in example.source for example in request.node.dtest.examples):
            shutil.copy(request.getfixturevalue("_example_database"), "results.db")


@pytest.fixture(scope="session")
def _example_database(tmp_path_factory):
    """The analysed sweep `study`: frontier and random with two seeds on five tasks, without Ray."""
    from experiments import analyze
    from tests.support import LINE, SWEEP, store_sweep, write_sweep

    folder = tmp_path_factory.mktemp("example")
    (folder / "line.csv").write_text(LINE)
    text = SWEEP.replace("macs", "frontier").replace("300", "5000")
    store_sweep(write_sweep(text, folder / "sweep.yaml"), folder / "results.db")
    analyze(db=folder / "results.db")
    return folder / "results.db"
