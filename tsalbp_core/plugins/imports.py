"""Finds and hashes the local code that a plug-in imports.

A module is local if no package manager installed it, as one on PYTHONPATH or in an editable
installation. Its author may edit it at any time, so it is part of the plug-in's revision.
"""

import ast
import hashlib
import os
import pkgutil
import sys
import sysconfig
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from importlib.machinery import ModuleSpec, PathFinder
from importlib.metadata import distributions
from pathlib import Path
from typing import NamedTuple

from tsalbp_core.errors import InputError
from tsalbp_core.plugins.errors import INSTALLATION

ANY_NAME = "*"  # stands for a module whose name the code computes
CODE_SUFFIXES = (".py", ".so", ".pyd")

_OUR_PACKAGES = ("tsalbp_core", "storage", "experiments", "orchestrator")
_OUR_FOLDER = Path(__file__).resolve().parents[2]


class LocalImport(NamedTuple):
    """A top-level module or package that is imported from where it lies, and is not sent."""

    folder: str  # where the driver found it
    digest: str

    @classmethod
    def of(cls, spec: ModuleSpec) -> "LocalImport":
        hashes = [hashlib.sha256(path.read_bytes()).digest() for path in code_files(spec)]
        return cls(str(places(spec)[0].parent), hashlib.sha256(b"".join(hashes)).hexdigest())

    def verify(self, spec: ModuleSpec) -> None:
        if self.of(spec).digest != self.digest:
            raise InputError(
                f"{places(spec)[0]} is not what it was when the sweep was submitted",
                "submit again",
                kind=INSTALLATION,
            )


def find_in(name: str, folders: Iterable[Path | str]) -> ModuleSpec | None:
    paths = [str(folder) for folder in folders]
    for path in paths:
        sys.path_importer_cache.pop(path, None)  # it may list the folder as it was before
    return PathFinder.find_spec(name, paths)


def find_on_path(name: str) -> ModuleSpec | None:
    """What Python would import if no plug-in were running, and if it had not done so already."""
    finders = (finder for finder in sys.meta_path if not hasattr(finder, "is_private"))
    return next(filter(None, (finder.find_spec(name, None) for finder in finders)), None)


def places(spec: ModuleSpec) -> list[Path]:
    """A package's folders, or a module's file. None for a module that is built into Python."""
    if archive := getattr(spec.loader, "archive", None):
        return [Path(archive)]
    own_file = [spec.origin] if spec.has_location and spec.origin else []
    return [Path(place) for place in spec.submodule_search_locations or own_file]


def code_files(spec: ModuleSpec) -> list[Path]:
    files: list[Path] = []
    for place in places(spec):
        inside = (path for path in place.rglob("*") if path.suffix in CODE_SUFFIXES)
        files += filter(Path.is_file, inside) if place.is_dir() else [place]
    return sorted(files)


def is_local(spec: ModuleSpec) -> bool:
    found = places(spec)
    return bool(found) and not any(map(_is_installed, found))


def is_in_python(place: Path) -> bool:
    """Whether it is part of the standard library, of an installed package or of this product."""
    return (
        bool({"site-packages", "dist-packages"} & set(place.parts))
        or place.is_relative_to(sysconfig.get_path("stdlib"))
        or any(place.resolve().is_relative_to(_OUR_FOLDER / name) for name in _OUR_PACKAGES)
    )


def _is_installed(place: Path) -> bool:
    if is_in_python(place):
        return True
    # `pip install --target` leaves a record of its files beside them.
    records = (found.read_text("RECORD") or "" for found in distributions(path=[str(place.parent)]))
    starts = (f"{place.name}/", f"{place.name},")
    return any(row.startswith(starts) for record in records for row in record.splitlines())


def imported_names(source: bytes) -> Iterator[str]:
    """The top-level modules that Python code imports anywhere, in its functions too."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source)
    except (SyntaxError, ValueError):  # loading it gives the error, if it is ever loaded
        return
    for node in ast.walk(tree):
        match node:
            case ast.Import(names=aliases):
                yield from (alias.name.partition(".")[0] for alias in aliases)
            case ast.ImportFrom(module=str(name), level=0):
                yield name.partition(".")[0]
            case ast.Call(
                func=ast.Name(id="__import__" | "import_module")
                | ast.Attribute(attr="__import__" | "import_module"),
                args=arguments,
            ):
                match arguments:
                    case [ast.Constant(value=str(name)), *_]:
                        yield name.partition(".")[0]
                    case _:
                        yield ANY_NAME


def names_in(files: Iterable[Path]) -> set[str]:
    sources = (path.read_bytes() for path in files if path.suffix == ".py")
    return {name for source in sources for name in imported_names(source)}


def library_names(sources: Iterable[bytes], local: Mapping[str, LocalImport]) -> set[str]:
    """The modules that some code imports, itself or through its local imports, but for those."""
    specs = (find_in(name, [module.folder]) for name, module in local.items())
    names = names_in(path for spec in specs if spec for path in code_files(spec))
    return names.union(*map(imported_names, sources)) - local.keys()


def follow_imports(
    names: Iterable[str], find: Callable[[str], ModuleSpec | None]
) -> dict[str, ModuleSpec]:
    """The local modules among these, and those that they import in turn.

    Where the code computes a name, any module on PYTHONPATH may be meant, so all are taken.
    """
    found: dict[str, ModuleSpec] = {}
    waiting, seen = set(names), {"", *sys.stdlib_module_names}
    while waiting := waiting - seen:
        seen.add(name := waiting.pop())
        if name == ANY_NAME:
            folders = filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
            waiting |= {module.name for module in pkgutil.iter_modules(list(folders))}
        elif (spec := find(name)) and is_local(spec):
            found[name] = spec
            waiting |= names_in(code_files(spec))
    return found
