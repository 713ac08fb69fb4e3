"""A page has no flags, so nothing that it shows may name one."""

import json
import re

import pytest

from tests.experiments.workbench.client import MIX, MOWER
from tests.experiments.workbench.test_table import TABLES
from tests.support import LINE

TEN = ["cycle-time", "10"]
PLAIN = "Task,Time,Predecessors\nA,4,\nB,5,A\n"
BAD_OPTIONS = [
    *([[flag, "x"]] for flag in ("sheet", "ignore", "model", "limit", "encoding", "set", "goal")),
    *([["column", x]] for x in ("time=x", "x", "x=y", "limit=Time", "machine=Time", "task=none")),
    *([[flag, "0"]] for flag in ("stations", "seconds", "threads", "pick", "area", "moves")),
    *([["goal", goal]] for goal in ("area<=3", "moves<=1")),
    *([["minimize", names]] for names in ("area", "moves", "cycle-time", "x")),
    [["cycle-time", "1:30"]],
    [["cycle-time", "0"], ["parallel", ""]],
    [["demand", "3"]],
    [["order", "any"]],
    [["peak", "110%"]],
    [["area-cost", "1"]],
    [["algorithm", "rpw"], ["level", ""]],
    [["algorithm", "rpw"], ["threads", "2"]],
    [["algorithm", "macs"], ["parallel", ""], ["cycle-time", "4"]],
    [["model", "Time=1"], ["column", "time=Time"]],
]


def texts(answer):
    """All that the page would show of an answer's faults and notes."""
    faults = answer.get("faults", [])
    labels = [choice["label"] for fault in faults for choice in fault["choices"]]
    return [*(fault["words"] for fault in faults), *labels, *answer.get("notes", [])]


def flags(shown):
    return [text for text in shown if re.search(r"--[a-z]", text)]


def test_no_fault_of_an_option_names_a_flag(bench):
    for options in BAD_OPTIONS:
        order = {"document": bench.open(PLAIN, TEN, *options), "name": "x", "level": 0}
        # A level of a front that is not there is refused last, so no search starts.
        shown = texts(bench.ask("solve", order))
        assert flags(shown) == []
        assert shown


def test_no_fault_or_note_of_a_table_names_a_flag(bench):
    today = {"today": bench.send(json.dumps({"A": 1, "B": 2}), "today.json")}
    documents = [bench.open(table, TEN) for table in (*TABLES.values(), MOWER)]
    documents += [
        bench.open(MOWER, *MIX),
        bench.open(MOWER, ["model", "Push"], ["model", "Drive"], ["cycle-time", "90"]),
        bench.open("Task,Time\nA,4\nB,5\n", TEN),
        bench.open("Task,Time,Predecessors,Station,Machine\nA,4,,1,x\nB,5,A,2,y\n", TEN),
        bench.open(PLAIN, TEN, **today),
        bench.open(LINE, TEN, **today),
    ]
    answers = [bench.ask(path, each) for each in documents for path in ("table", "problem")]
    shown = [text for answer in answers for text in texts(answer)]
    assert flags(shown) == []
    assert len(shown) > len(documents)


@pytest.mark.parametrize(
    ("options", "kind", "words"),
    [
        ([], "no cycle time", "minimize it"),
        ([["cycle-time", "5"]], "oversized", "allow parallel stations"),
        ([TEN, ["stations", "few"]], "input", "a whole number"),
        ([TEN, ["minimize", "moves"]], "input", "give that line in step 2"),
    ],
)
def test_a_cure_is_in_the_pages_words(bench, options, kind, words):
    (fault,) = bench.ask("problem", bench.open(LINE, *options))["faults"]
    assert (fault["kind"], fault["words"][-len(words) :]) == (kind, words)
