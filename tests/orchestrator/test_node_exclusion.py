"""Whose fault a run's error is. `test_cluster.py` has the same on real nodes."""

import sys

import pytest

from experiments.sweep.plan import load_plan
from orchestrator.cluster.node_exclusion import NodeExclusion
from orchestrator.cluster.worker import Node, perform
from tests.support import SWEEP, write_sweep

A, B = Node("a", "host-a"), Node("b", "host-b")
KIND, NONE = ("mine", "1", ()), frozenset()
MISSING = "ModuleNotFoundError: No module named 'x'"


@pytest.fixture
def exclusion():
    exclusion = NodeExclusion()
    exclusion.nodes = {"a", "b"}
    return exclusion


@pytest.mark.parametrize(
    ("code", "is_excused"),
    [("import nowhere", True), ("raise SystemExit(127)", True), ("1 / 0", False)],
)
def test_a_program_is_tried_elsewhere_only_if_it_lacks_something(folder, code, is_excused):
    (folder / "mine.py").write_text(code)
    entry = f"{{name: mine, command: [{sys.executable}, mine.py], files: [mine.py]}}"
    outcome = perform(load_plan(write_sweep(SWEEP.replace("macs", entry)))[0].run)
    assert outcome.error
    assert outcome.lacking == is_excused


def test_what_all_nodes_lack_is_the_algorithms_own_failure(exclusion):
    tried = exclusion.excuse(A, KIND, MISSING, NONE)
    assert exclusion.avoided(KIND, NONE) == {"a"}
    assert exclusion.excuse(B, KIND, MISSING, tried) is None
    assert exclusion.avoided(KIND, NONE) == NONE
    assert exclusion.excuse(A, KIND, MISSING, NONE) is None


def test_runs_stay_pending_when_the_only_good_node_has_left(exclusion):
    exclusion.note_served(B, [KIND])
    exclusion.nodes = {"a"}
    assert exclusion.avoided(KIND, exclusion.excuse(A, KIND, MISSING, NONE)) is None
    assert "host-a" in exclusion.fault(KIND)
