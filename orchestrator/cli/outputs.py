"""The files that a command writes with --out."""

from collections.abc import Collection
from pathlib import Path

from tsalbp_core.catalog.sources import is_same, split_source
from tsalbp_core.errors import InputError, listing
from tsalbp_core.writing import refuse_unwritable, replacing


def refuse_unfit(out: Path, suffixes: Collection[str], *sources: str | Path | None) -> None:
    """Refuse, before any work is done, a file that cannot be written or that is also read."""
    if out.suffix.lower() not in suffixes:
        raise InputError(f"--out {out}: give a name that ends in one of {listing(suffixes)}")
    refuse_unwritable(out)
    if any(is_same_file(out, read) for read in sources if read):
        raise InputError(f"--out {out} would overwrite a file that is read; give another name")


def is_same_file(path: Path, source: str | Path) -> bool:
    """Whether a path is a source's file. The source may end in a cycle time: `line.csv@90`."""
    return is_same(path, Path(split_source(str(source), Path())[0]).expanduser())


def write_bytes(out: Path, content: bytes) -> None:
    with replacing(out) as draft:
        draft.write_bytes(content)
