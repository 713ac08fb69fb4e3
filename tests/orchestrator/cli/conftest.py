"""Fixtures that make code a plug-in."""

import os

import pytest

from tests.orchestrator.cli.plug_ins import write
from tsalbp_core import registry


@pytest.fixture
def on_path(folder, monkeypatch):
    """The folder `site` is on PYTHONPATH."""
    (folder / "site").mkdir()
    monkeypatch.syspath_prepend(folder / "site")
    monkeypatch.setenv("PYTHONPATH", str(folder / "site"), prepend=os.pathsep)


@pytest.fixture
def install(on_path, monkeypatch):
    """Makes code the entry point `installed`."""
    monkeypatch.setattr("tsalbp_core.plugins.python.function._entry_points", {})

    def call(code):
        write("site/my_package.py", code)
        write("site/mine-1.dist-info/METADATA", "Name: mine\nVersion: 1\n")
        points = "[tsalbp_grid.algorithms]\ninstalled = my_package:search\n"
        write("site/mine-1.dist-info/entry_points.txt", points)
        registry._installed.cache_clear()
        return "installed"

    yield call
    registry._installed.cache_clear()


@pytest.fixture(params=["file", "entry point"])
def plug_in(request):
    """Makes code an algorithm of each kind in turn, and gives its name for `solve`."""
    if request.param == "file":
        return lambda code: write("mine.py", code) or "mine.py"
    return request.getfixturevalue("install")
