"""Writes a file or a folder whole, or not at all."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tsalbp_core.errors import InputError
from tsalbp_core.system import can_write_in, is_stream


@contextmanager
def replacing(path: Path, *, parents: bool = False) -> Iterator[Path]:
    """Yield an unused path at which to make a file or a folder, which then becomes `path`.

    If the block raises, `path` stays as it was. A link is followed, and a replaced file keeps its
    permissions. A folder that exists gets the new files, and keeps its others. A device or a pipe
    has no content to lose, so it is yielded itself.

    Args:
        path: The file or folder.
        parents: Whether to make the folders above it, if they are missing.

    Raises:
        InputError: In place of any OSError, the block's too.

    Examples:
        >>> with replacing(Path("line.csv")) as draft:
        ...     _ = draft.write_text("task,time")
        >>> Path("line.csv").read_text()
        'task,time'
    """
    try:
        if is_stream(path):
            yield path
            return
        target = Path(os.path.realpath(path))
        # Only a move within one file system is a single step, and a folder may be a mount point.
        scratch = (target if target.is_dir() else target.parent) / f".partial-{os.urandom(6).hex()}"
        scratch.mkdir(parents=parents)
        try:
            draft = scratch / f"draft{target.suffix}"
            yield draft
            _put_in_place(draft, target)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror or error}") from None


def refuse_unwritable(path: Path) -> None:
    """Raise InputError before the work is done, if `replacing` could not write this file."""
    target = Path(os.path.realpath(path))
    has_place = os.path.isdir(target.parent) and can_write_in(target.parent)  # noqa: PTH112
    if not is_stream(path) and not (has_place and _may_replace(target)):
        raise InputError(f"{path} cannot be written; give a file in a folder that you can write to")


def _put_in_place(draft: Path, target: Path) -> None:
    if not draft.is_dir():
        _prepare(draft, target)
        draft.replace(target)
        return
    moves = {
        file: Path(os.path.realpath(target / file.relative_to(draft)))
        for file in sorted(draft.rglob("*"))
        if file.is_file()
    }
    for file, place in moves.items():
        _prepare(file, place)
    if target.exists():
        _move_all(moves, aside=draft.parent)
    else:
        draft.replace(target)


def _prepare(file: Path, place: Path) -> None:
    if not _may_replace(place):
        raise PermissionError(errno.EACCES, f"{place.name} is read-only, or is no file")
    with file.open("r+b") as written:
        os.fsync(written)  # a network disk may tell only now that it is full
    if place.exists():
        shutil.copymode(place, file)


def _may_replace(place: Path) -> bool:
    return not os.path.lexists(place) or (place.is_file() and os.access(place, os.W_OK))


def _move_all(moves: dict[Path, Path], aside: Path) -> None:
    """If one move fails, as on Windows for a table that is open in Excel, all are undone."""
    with ExitStack() as undo:
        for number, (file, place) in enumerate(moves.items()):
            place.parent.mkdir(parents=True, exist_ok=True)
            old = aside / str(number)
            if place.exists():
                undo.callback(_move_back, old, place)
                shutil.move(place, old)
            else:
                undo.callback(place.unlink, missing_ok=True)
            shutil.move(file, place)
        undo.pop_all()


def _move_back(old: Path, place: Path) -> None:
    if old.exists():
        shutil.move(old, place)
