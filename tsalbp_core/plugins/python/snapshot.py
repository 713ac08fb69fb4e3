"""Tells whether a run has changed the global state of a plug-in's modules.

If so, they are loaded afresh for the next run. If not, that is spared, with any compilation in it.
"""

import functools
import hashlib
import io
import pickle
import random
from collections.abc import Mapping
from types import FunctionType, GetSetDescriptorType, MappingProxyType, ModuleType, SimpleNamespace
from typing import Any

import numpy as np

_BOOKKEEPING = ("__builtins__", "__loader__", "__spec__", "__warningregistry__", "_abc_impl")
_COMPILED = ("numba.core.", "numba.np.")  # where the classes of Numba's functions and types are
_SEEDED = (random.random.__self__, np.random.random.__self__)  # type: ignore[attr-defined]


class _StatePickler(pickle.Pickler):
    """Writes the contents of what pickle would write by name. The output cannot be loaded."""

    modules: Mapping[str, ModuleType]

    def reducer_override(self, value: Any) -> Any:
        if value is dict or value is int:  # the two stand-ins below
            return NotImplemented
        if self._is_constant(value):
            return int, (id(value),)
        contents: Any
        if isinstance(value, ModuleType | type):
            contents = {key: item for key, item in vars(value).items() if key not in _BOOKKEEPING}
        elif isinstance(value, FunctionType):
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            contents = id(value), value.__defaults__, value.__kwdefaults__, vars(value), cells
        elif isinstance(value, MappingProxyType):
            contents = dict(value)
        elif hasattr(type(value), "cache_info"):
            contents = value.cache_info().misses, value.__wrapped__
        elif isinstance(value, classmethod | staticmethod):
            contents = value.__func__
        else:
            return NotImplemented
        return dict, (), [contents]  # as the state of an object, it may refer back to itself

    def _is_constant(self, value: Any) -> bool:
        """Whether it belongs to a library, cannot change, or is seeded for each run anyway."""
        if isinstance(value, ModuleType):
            return value.__name__ not in self.modules
        if isinstance(value, type):
            return value.__module__ not in self.modules
        return (
            isinstance(value, property | functools.cached_property | GetSetDescriptorType)
            or (isinstance(value, io.IOBase) and value.closed)
            or type(value).__module__.startswith(_COMPILED)
            or any(value is generator for generator in _SEEDED)
        )


def snapshot(modules: Mapping[str, ModuleType]) -> bytes | None:
    """A hash of all that the modules hold, or None if some of it cannot be read."""
    digest = hashlib.sha256()
    pickler = _StatePickler(SimpleNamespace(write=digest.update), protocol=4)
    pickler.modules = modules
    try:
        pickler.dump([modules[name] for name in sorted(modules)])
    except Exception:  # an open file or a generator, say, and users' classes may raise anything
        return None
    return digest.digest()
