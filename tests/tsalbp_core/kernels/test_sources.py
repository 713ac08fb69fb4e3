"""Numba itself would go on using code that was compiled from the old source of a callee."""

import importlib
import inspect
import pkgutil
from pathlib import Path

import pytest
from numba.core.dispatcher import Dispatcher

import tsalbp_core
from tsalbp_core.kernels.compiler import sources

PACKAGE = Path(tsalbp_core.__file__).parent


def entries():
    for module in pkgutil.walk_packages([str(PACKAGE)], "tsalbp_core."):
        if module.name.split(".")[1] in ("kernels", "algorithms"):
            for value in vars(importlib.import_module(module.name)).values():
                if isinstance(value, Dispatcher) and value.py_func.__module__ == module.name:
                    yield value.py_func


def files_used(function, seen):
    """From the live objects that its code and its annotations name, not from its imports."""
    if function in seen or not function.__module__.startswith("tsalbp_core"):
        return set()
    seen.add(function)
    used = list(inspect.get_annotations(function).values())
    if inspect.isfunction(function):
        names = function.__code__.co_names
        used += [function.__globals__.get(name) for name in names]
        ours = [m for m in used if inspect.ismodule(m) and m.__name__.startswith("tsalbp_core")]
        used += [getattr(module, name, None) for module in ours for name in names]
    files = {Path(inspect.getfile(function))}
    for each in (getattr(value, "py_func", value) for value in used):
        if inspect.isfunction(each) or inspect.isclass(each):
            files |= files_used(each, seen)
    return files


@pytest.fixture
def digest_after_editing(monkeypatch):
    read = sources._read

    def digest(source, edited):
        monkeypatch.setattr(sources, "_read", lambda path: read(path) + b"\n" * (path == edited))
        return sources.source_digest(source)

    return digest


def test_an_edit_to_anything_that_an_entry_uses_gives_it_a_new_cache(digest_after_editing):
    pairs = {
        (Path(inspect.getfile(entry)), used)
        for entry in entries()
        for used in files_used(entry, set())
    }
    assert (
        PACKAGE / "algorithms/published/ants/macs.py",
        PACKAGE / "kernels/data/stream.py",
    ) in pairs
    for source, used in pairs:
        assert digest_after_editing(source, used) != digest_after_editing(source, None), used


def test_an_edit_to_another_algorithm_keeps_the_cache(digest_after_editing):
    macs, ga = (
        PACKAGE / "algorithms/published/ants/macs.py",
        PACKAGE / "algorithms/published/genetic/ga.py",
    )
    assert digest_after_editing(macs, ga) == digest_after_editing(macs, None)
