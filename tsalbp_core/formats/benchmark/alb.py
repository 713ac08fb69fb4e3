"""The tagged `.alb` format of the SALBP benchmarks."""

import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from tsalbp_core.errors import InputError, located
from tsalbp_core.formats.benchmark import sections
from tsalbp_core.formats.benchmark.sections import Row, numbered_arcs, only_row, whole_number
from tsalbp_core.formats.kinds import rule_kinds
from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import parse_amount
from tsalbp_core.model.instance import Instance

_TAG = re.compile(r"<([^<>]*)>")
# The stated order strength is often wrong, so it is passed over.
_KNOWN = (
    "number of tasks",
    "cycle time",
    "number of stations",
    "order strength",
    "task times",
    "precedence relations",
    "number of task attributes",
    "task attribute values",
    "attribute bounds per station",
)
# What the tags of other kinds of line state, by a word in them.
_OTHER_LINES = {
    "direction": "a two-sided line",
    "setup": "set-up times between tasks",
    "set-up": "set-up times between tasks",
    "worker": "times that depend on the worker",
    "u-": "a U-shaped line",
}
_NUMBER = r"([0-9]{1,9})"
_AMOUNT = r"([0-9]+(?:\.[0-9]+)?)"
_UNIT = re.compile(r"time unit: (\w+)")  # after <end>, where other programs no longer read


def pair_tags() -> dict[str, str]:
    """The name of the rule whose pairs each tag holds."""
    return {kind.alb_tag: kind.rule for kind in rule_kinds("tasks").values() if kind.alb_tag}


def recognises(text: str) -> bool:
    return bool(re.search(r"^\s*<number of tasks>", text[:4096], re.IGNORECASE | re.MULTILINE))


def parse(text: str) -> Instance:
    rows = sections.rows_of(text)
    body = sections.until_end_mark(rows, "<end>")
    for row in rows[len(body) + 1 :]:
        if _TAG.fullmatch(row.text):
            raise InputError(f"{row}: {row.text} follows <end>; keep one instance to a file")
    found = sections.by_tag(body, _TAG)
    for name, content in found.items():
        if name not in (*_KNOWN, *pair_tags()) and content:
            states = (f" ({what})" for word, what in _OTHER_LINES.items() if word in name)
            raise InputError(
                f"line {content[0].number - 1}: <{name}>{next(states, '')} is not supported, and "
                "ignoring it would change the problem; remove the section to solve the line "
                "without it"
            )
    tasks = whole_number(only_row(found, "number of tasks", "<number of tasks>"), "a task count")
    if "precedence relations" not in found:
        raise InputError("<precedence relations> is missing; add it, even if it is empty")
    instance = Instance.of(
        _times(found.get("task times", []), tasks),
        arcs=numbered_arcs(found["precedence relations"], ",", tasks),
    )
    if "cycle time" in found:
        row = only_row(found, "cycle time", "<cycle time>")
        with located(row):
            instance = replace(instance, cycle_time=parse_amount(row.text, "the cycle time"))
    if "number of stations" in found:
        row = only_row(found, "number of stations", "<number of stations>")
        instance = replace(instance, stations=whole_number(row, "a station count"))
    pairs = {
        rule: numbered_arcs(found.get(tag, []), ",", tasks, f"a pair under <{tag}>")
        for tag, rule in pair_tags().items()
    }
    instance = _with_attributes(instance.with_rules(**pairs), found)
    units = (_UNIT.fullmatch(row.text) for row in rows[len(body) + 1 :])
    return next((instance.with_time_unit(match[1]) for match in units if match), instance)


def attribute_name(number: int) -> str:
    return f"attribute {number}"


def _with_attributes(instance: Instance, found: dict[str, list[Row]]) -> Instance:
    """An attribute with a bound is a further limit. One without is named as left out."""
    values: dict[int, dict[str, str]] = defaultdict(dict)
    for row in found.get("task attribute values", []):
        if not (match := re.fullmatch(rf"{_NUMBER}\s*,\s*{_NUMBER}\s*:\s*{_AMOUNT}", row.text)):
            raise row.unexpected("task,attribute:value under <task attribute values>")
        task, own = int(match[1]), values[int(match[2])]
        if str(task) in own or not 1 <= task <= len(instance):
            raise InputError(
                f"{row}: task {task} has this attribute twice, or is not among the tasks 1 to "
                f"{len(instance)}"
            )
        own[str(task)] = match[3]
    bounded = set()
    for row in found.get("attribute bounds per station", []):
        if not (match := re.fullmatch(rf"{_NUMBER}\s*:\s*{_AMOUNT}", row.text)):
            raise row.unexpected("attribute:cap under <attribute bounds per station>")
        if (number := int(match[1])) in bounded:
            raise InputError(f"{row}: attribute {number} has two bounds; keep one")
        bounded.add(number)
        with located(row):
            instance = instance.with_limit(attribute_name(number), values[number], match[2])
    if found.get("number of task attributes"):
        row = only_row(found, "number of task attributes", "<number of task attributes>")
        if whole_number(row, "a count of attributes") < len(values):
            raise InputError(f"{row}: there are {len(values)} attributes, not {row.text}")
    return replace(instance, ignored=tuple(map(attribute_name, sorted(values.keys() - bounded))))


def _times(rows: list[Row], tasks: int) -> dict[int, Decimal]:
    times = {}
    for row in rows:
        words = row.text.split()
        if len(words) != 2:
            raise row.unexpected("a task's number and its time")
        task = whole_number(row._replace(text=words[0]), "a task's number")
        with located(row):
            if task in times or not 1 <= task <= tasks:
                raise InputError(f"task {task} is repeated, or not among the tasks 1 to {tasks}")
            times[task] = parse_amount(words[1], f"the time of task {task}")
    if len(times) != tasks:
        raise InputError(f"<task times> has {len(times)} tasks, but <number of tasks> is {tasks}")
    return dict(sorted(times.items()))


def write(instance: Instance) -> str:
    """The tasks by their places from 1. Of the rules, it has only pairs and further limits."""
    strength = precedence.order_strength(len(instance), instance.arcs)
    parts: dict[str, list[object]] = {
        "number of tasks": [len(instance)],
        "cycle time": [instance.cycle_time],
        "number of stations": [instance.stations],
        "order strength": [f"{strength:.3f}"],
        "task times": [f"{j + 1} {instance.times[j]}" for j in range(len(instance))],
        "precedence relations": [f"{before + 1},{after + 1}" for before, after in instance.arcs],
    }
    limits = list(enumerate(instance.limits, start=1))
    further: dict[str, list[object]] = {
        **{
            tag: [f"{i + 1},{j + 1}" for i, j in instance.rules[rule]]
            for tag, rule in pair_tags().items()
        },
        "task attribute values": [
            f"{j + 1},{number}:{resource.amounts[j]}"
            for j in range(len(instance))
            for number, resource in limits
            if resource.amounts.scaled[j]
        ],
        "attribute bounds per station": [f"{number}:{r.limit}" for number, r in limits],
    }
    parts |= {tag: rows for tag, rows in further.items() if rows}
    rows = [row for tag, rows in parts.items() if rows != [None] for row in (f"<{tag}>", *rows, "")]
    unit = [f"time unit: {instance.unit}"] if instance.unit else []
    return "".join(f"{row}\n" for row in [*rows, "<end>", *unit])
