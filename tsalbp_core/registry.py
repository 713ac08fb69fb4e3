"""Finds an algorithm by its name: a built-in one, an installed one, or a user's file."""

import functools
from typing import TYPE_CHECKING, Any

from tsalbp_core.algorithms import BUILT_IN, load
from tsalbp_core.errors import InputError, unknown
from tsalbp_core.system import require_tested

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from tsalbp_core.algorithms.protocol import Algorithm
    from tsalbp_core.model.budget import Budget
    from tsalbp_core.plugins.plugin import Plugin
    from tsalbp_core.run import Run


@functools.cache
def _installed() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    points = entry_points(group="tsalbp_grid.algorithms")
    return {point.name: point for point in points if point.name not in BUILT_IN}


def names() -> list[str]:
    return [*BUILT_IN, *_installed()]


def is_built_in(run: "Run") -> bool:
    return run.plugin is None and run.algorithm in BUILT_IN


def find(name: str, budget: "Budget | None" = None) -> "Algorithm[Any]":
    """One of ours, or one that another package has installed, which needs its run's budget."""
    if name in BUILT_IN:
        return load(name)
    if name not in _installed():
        raise InputError(unknown("algorithm", name, names()))
    from tsalbp_core.plugins.python.function import from_entry_point

    return from_entry_point(_installed()[name], budget)


def plugin_named(name: str) -> "Plugin | None":
    """The plug-in that `mine.py` or `mine.py:function` names, loaded afresh. None for others."""
    from tsalbp_core.plugins.plugin import split_function

    file, function = split_function(name)
    if not file.endswith(".py"):
        return None
    from tsalbp_core.plugins.python.function import in_place

    return in_place(file, function)


def resolve(name: str, plugin: "Plugin | None", budget: "Budget | None") -> "Algorithm[Any]":
    """The algorithm of a run, which may bring its own. Without a budget, it is only described."""
    require_tested("numba", "llvmlite")
    if plugin is None:
        return find(name, budget)
    from tsalbp_core.plugins import command
    from tsalbp_core.plugins.python import function

    if plugin.command:
        assert budget is not None
        return command.from_command(name, plugin, budget)
    return function.from_file(name, plugin, budget)
