"""A plug-in's own modules, which are in `sys.modules` only while it runs."""

import pkgutil
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

from tsalbp_core.errors import InputError
from tsalbp_core.plugins.imports import LocalImport, find_in, find_on_path, is_local, places

MAIN_MODULE = "tsalbp_plugin"  # the name under which a plug-in's file runs

# Modules and random generators belong to the whole process, so its threads take turns.
_ONE_AT_A_TIME = threading.RLock()


class _UncachedLoader(SourceFileLoader):
    """Python's bytecode cache misses an edit that keeps a file's size and its time in seconds."""

    def path_stats(self, path: str) -> Mapping[str, Any]:
        raise OSError


class _RefusingLoader(SourceFileLoader):
    """It refuses at the import, so that code may still ask whether a module exists."""

    def exec_module(self, module: ModuleType) -> None:
        raise InputError(
            f"{self.path} was imported in a way that could not be foreseen, so an edit to it would "
            f"not make new runs; list it under files, or import {self.name} at the top level"
        )


def modules_in(folders: Sequence[Path], main: Path | None) -> dict[str, ModuleSpec]:
    """The modules and regular packages that come before installed ones of the same name.

    The plug-in's file is not among them, since it may be named after a library that it imports.
    """
    names = {module.name for module in pkgutil.iter_modules([str(folder) for folder in folders])}
    specs = filter(None, (find_in(name, folders) for name in names))
    return {spec.name: spec for spec in specs if places(spec) != [main]}


class PrivateModules:
    """An import finder for the modules in a plug-in's folders, and for its local imports.

    Attributes:
        expected: The local imports that the revision covers. Any other is refused. While this is
            None, all are allowed.
        names: The top-level modules that are private, as far as they are known.
    """

    is_private = True

    def __init__(self, folders: Sequence[Path] = (), main: Path | None = None) -> None:
        self._folders = folders
        self._first = {
            name
            for name, spec in modules_in(folders, main).items()
            # `solve` may be called in a folder that holds libraries, or this project.
            if name not in sys.stdlib_module_names and is_local(spec)
        }
        self.expected: Mapping[str, LocalImport] | None = None
        self.names = {MAIN_MODULE, *self._first}
        self.imported: set[str] = set()
        self._modules: dict[str, ModuleType] = {}
        self._callers_path: list[str] = []
        self._own_path: list[str] | None = None  # with what the plug-in has added

    def locate(self, name: str) -> ModuleSpec | None:
        """The top-level module that the plug-in gets for a name."""
        if name in self._first:
            return find_in(name, self._folders)
        expected = (self.expected or {}).get(name)
        spec = expected and find_in(name, [expected.folder])
        return spec or find_on_path(name) or find_in(name, self._folders)

    def is_in_folders(self, spec: ModuleSpec) -> bool:
        return any(place.parent in self._folders for place in places(spec))

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        top = name.partition(".")[0]
        if top in sys.stdlib_module_names or (name != top and top not in self.names):
            return None
        spec = self.locate(name) if name == top else find_in(name, path)
        if spec is None or (name == top and not self._admit(spec)):
            return spec
        if type(spec.loader) is SourceFileLoader:
            spec.loader = _UncachedLoader(name, spec.loader.path)
        return spec

    def _admit(self, spec: ModuleSpec) -> bool:
        """Whether a top-level module is to be loaded as a private one."""
        if spec.name not in self.names and not is_local(spec):
            return False
        if self.expected is not None and not self.is_in_folders(spec):
            if spec.name not in self.expected:
                spec.loader = _RefusingLoader(spec.name, str(places(spec)[0]))
                return False
            self.expected[spec.name].verify(spec)
        self.names.add(spec.name)
        self.imported.add(spec.name)
        return True

    def loaded(self) -> dict[str, ModuleType]:
        """The entries of `sys.modules` that have a private name."""
        modules = sys.modules.copy().items()
        return {name: module for name, module in modules if name.partition(".")[0] in self.names}

    def _take_out(self) -> dict[str, ModuleType]:
        return {name: sys.modules.pop(name) for name in self.loaded()}

    def unload(self) -> None:
        """While active, forget the modules, so that the next import runs them again."""
        self._take_out()
        sys.path[:] = self._callers_path

    @contextmanager
    def active(self) -> Iterator[None]:
        """Put the private modules in place of any others of the same names."""
        with _ONE_AT_A_TIME:
            hidden, self._callers_path = self._take_out(), sys.path.copy()
            sys.modules.update(self._modules)
            sys.path[:] = self._own_path or sys.path
            sys.meta_path.insert(0, self)
            try:
                yield
            finally:
                sys.meta_path.remove(self)
                self._own_path, sys.path[:] = sys.path.copy(), self._callers_path
                self._modules = self._take_out()
                sys.modules.update(hidden)
