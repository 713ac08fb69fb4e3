"""A plug-in's source as a database keeps it. Nothing here runs it."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import Self

from tsalbp_core.errors import InputError
from tsalbp_core.model.validation import Model
from tsalbp_core.plugins import imports
from tsalbp_core.plugins.inputs import versions_of
from tsalbp_core.plugins.plugin import MAX_BYTES, Plugin

SENT, IMPORTED = "files", "imports"  # the two folders of a source's files


class Description(Model):
    """All of a plug-in but its files. It holds no folder of the author's machine."""

    command: list[str]
    function: str
    variants: list[str]
    imports: dict[str, str]  # the hash of each local import
    shortened: bool = False  # a bundle cut the command's paths, so it no longer has its revision


@dataclass(frozen=True)
class Source:
    """Whoever wrote a database chose all of this, so its reader calls `refuse_unsafe`."""

    description: Description
    files: Mapping[str, bytes] = field(repr=False)  # under SENT, the main one first, or IMPORTED

    def refuse_unsafe(self) -> None:
        folders = {str(folder) for name in self.files for folder in PurePosixPath(name).parents}
        for name in self.files:
            top, _, rest = name.partition("/")
            if top not in (SENT, IMPORTED) or not _stays_inside(rest) or name in folders:
                raise InputError(f"the stored code has a file with the unsafe name {name[:80]!r}")
        if not self.description.command and not self.under(SENT):
            raise InputError("the stored code has neither a file nor a command")

    @classmethod
    def of(cls, plugin: Plugin) -> Self:
        digests = {name: local.digest for name, local in plugin.imports.items()}
        description = Description(
            command=list(plugin.command),
            function=plugin.function,
            variants=list(plugin.variants),
            imports=digests,
        )
        files = {f"{SENT}/{name}": data for name, data in plugin.files.items()}
        files |= {f"{IMPORTED}/{name}": data for name, data in _imported_files(plugin).items()}
        return cls(description, files)

    @cached_property
    def digest(self) -> str:
        """Unlike a revision, it covers the files' names too."""
        hashes = [(name, hashlib.sha256(data).hexdigest()) for name, data in self.files.items()]
        identity = json.dumps([self.description.model_dump(), hashes], sort_keys=True)
        return hashlib.sha256(identity.encode()).hexdigest()

    def under(self, folder: str) -> dict[str, bytes]:
        """The files of SENT or of IMPORTED, by their paths from there."""
        pairs = ((name.partition("/"), data) for name, data in self.files.items())
        return {rest: data for (top, _, rest), data in pairs if top == folder}

    def plugin(self, folder: Path) -> Plugin:
        """It finds its local imports in a folder to which `write` has written."""
        about = self.description
        local = {
            name: imports.LocalImport(str(folder / IMPORTED), digest)
            for name, digest in about.imports.items()
        }
        command, variants = tuple(about.command), tuple(about.variants)
        return Plugin(self.under(SENT), command, about.function, variants, local)

    def write(self, folder: Path) -> None:
        Plugin(self.files).write_files(folder)

    def libraries(self) -> dict[str, str]:
        """The version of each installed distribution that the code imports."""
        return versions_of(_names_in(self.files) - self.description.imports.keys())


def _stays_inside(name: str) -> bool:
    """Whether a path is below its folder, on Windows too.

    >>> [_stays_inside(name) for name in ("a/b.py", "../b.py", "/b.py", "C:b.py", "a\\\\..\\\\..")]
    [True, False, False, False, False]
    """
    parts = name.replace("\\", "/").split("/")
    drives = any(PureWindowsPath(part).drive for part in parts)
    return name.isprintable() and not drives and not {"", ".", ".."}.intersection(parts)


def _names_in(files: Mapping[str, bytes]) -> set[str]:
    sources = (data for name, data in files.items() if name.endswith(".py"))
    return {name for source in sources for name in imports.imported_names(source)}


def _imported_files(plugin: Plugin) -> dict[str, bytes]:
    """The code of the local imports that a plug-in names, as far as it fits.

    A computed name puts all of PYTHONPATH into the revision. That may be anything, so it stays out.
    """
    files: dict[str, bytes] = {}
    seen: set[str] = set()
    modules = {word.partition(".")[0] for word in plugin.command}  # as in `python -m module`
    while names := (modules | _names_in({**plugin.files, **files})) & plugin.imports.keys() - seen:
        seen |= names
        for name in sorted(names):
            local = plugin.imports[name]
            spec = imports.find_in(name, [local.folder])
            if spec and local.of(spec) == local and _fit(paths := imports.code_files(spec), files):
                files |= {p.relative_to(local.folder).as_posix(): p.read_bytes() for p in paths}
    return files


def _fit(paths: Iterable[Path], files: Mapping[str, bytes]) -> bool:
    return sum(path.stat().st_size for path in paths) + sum(map(len, files.values())) <= MAX_BYTES
