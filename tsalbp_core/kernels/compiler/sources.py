"""Which source files a compiled kernel depends on."""

import functools
import hashlib
import re
from pathlib import Path

import numba

_PACKAGE = Path(__file__).parents[2]
# Only these two folders hold code and constants that are compiled. Parsing them would take longer
# than loading the kernels does, and the linter allows no relative import.
_IMPORT = re.compile(
    rb"^ *(?:from|import) tsalbp_core\.((?:kernels|algorithms)[\w.]*)(?: import (\([^)]*|.*))?",
    re.MULTILINE,
)


def source_digest(source: Path) -> str:
    """A hash of a module, of the kernels that it imports at any depth, and of the compiler."""
    found, pending = {source}, [source]
    while pending:
        new = _imported(pending.pop()) - found
        found |= new
        pending += new
    digest = hashlib.sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    for text in sorted(map(_read, found)):
        digest.update(text)
    return digest.hexdigest()[:16]


@functools.cache
def _imported(source: Path) -> frozenset[Path]:
    modules: list[Path] = []
    for module, names in _IMPORT.findall(_read(source)):
        path = _PACKAGE.joinpath(*module.decode().split("."))
        modules += [path.with_suffix(".py"), path / "__init__.py"]
        if path.is_dir():
            modules += [path / f"{name}.py" for name in re.findall(r"\w+", names.decode())]
    return frozenset(module for module in modules if module.is_file())


@functools.cache
def _read(source: Path) -> bytes:
    return source.read_bytes()
