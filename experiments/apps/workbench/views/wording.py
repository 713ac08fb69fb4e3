"""Messages for the command line, in the words of a page that has fields and menus instead."""

import re
from typing import Any

from experiments.apps.workbench.options import HONOURED
from tsalbp_core.errors import Fault, InputError

_OPTION = re.compile(rf"--({'|'.join(sorted([*HONOURED, 'from', 'arcs'])[::-1])})\b")
_MENUS = "choose what the columns mean in the table's menus"
# By the option that answers each.
_QUESTIONS = {
    "order": "no column was read as saying which tasks come before which. If one does, mark it in "
    "step 1. If not, in which order are the tasks done?",
    "time-unit": "the table does not say what its task times are measured in, so they cannot be "
    "set against a time in hours or minutes. Which unit are they in?",
}
_PHRASES = {
    r", which --order would replace;.*": "; set “Order of the tasks” back to “Not stated”",
    r"leave out --time-unit": "set “Unit of the task times” back to “Not stated”",
    r" \(--[^)]*\)": "",
    r"name the row of times, as in --column .*": "then mark the times in the table's menus",
    r" with --(parallel|cycle-time|areas reversed)\b": "",
    r"--parallel needs": "parallel stations need",
    r"minimize cycle-time": "minimize it",
    r"give (it|its file) with --from\b": "give that line in step 2",
    r"; write it as .*=MOST$": "; type the most that a station may take",
    r"^Invalid value for '--([\w-]+)':": r"\1:",
    r"Input should be a valid integer.*": "give a whole number",
    r"Input should be a valid number.*": "give a number, such as 10 or 0.5",
}


def in_page_words(text: str) -> str:
    """The cause stays. A cure that names options is reworded, or else left out.

    >>> in_page_words("found no header; name them by title, as in --column task=A")
    "found no header; choose what the columns mean in the table's menus"
    """
    for phrase, words in _PHRASES.items():
        text = re.sub(phrase, words, text)
    cause, *cures = text.split("; ")
    kept = [cause]
    for cure in cures:
        named = set(_OPTION.findall(cure))
        if not named:
            kept.append(cure)
        elif named & {"column", "ignore"} or "name their columns" in cure:
            kept.append(_MENUS)
    return "; ".join(dict.fromkeys(kept))


def _words(fault: Fault) -> str:
    answers = (name for choice in fault.choices[:1] for name, _ in choice.options)
    return _QUESTIONS.get(next(answers, "")) or in_page_words(fault.text)


def faults_of(error: InputError) -> list[dict[str, Any]]:
    return [
        {
            "text": fault.text,
            "cause": fault.cause,
            "kind": fault.kind,
            "tasks": fault.tasks,
            "words": _words(fault),
            "cells": fault.cells,
            "choices": [choice._asdict() for choice in fault.choices],
        }
        for fault in error.faults
    ]
