"""A bundle's database and its other files, from the zip file or from the unpacked folder."""

import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from experiments.reproduce.bundle.seal import broken_seals
from experiments.reproduce.bundle.sweep_file import FOLDER
from storage.engine.database import Database, Location
from storage.transfer.archive import archive
from storage.transfer.redaction import has_numbered_hosts
from tsalbp_core.errors import Cure, InputError

DATABASE = "results.db"

_DAMAGE = (KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


def is_bundle(sweep: str | None) -> bool:
    return sweep is not None and sweep.lower().endswith(".zip")


@contextmanager
def located_sweep(sweep: str | None, db: Location) -> Iterator[tuple[str | None, Location]]:
    """A sweep's name and its database, where the sweep may be given as a bundle."""
    if sweep is None or not is_bundle(sweep):
        yield sweep, db
        return
    if db:
        raise InputError("a bundle holds its own database", Cure("leave out --db", "db"))
    with TemporaryDirectory(prefix="tsalbp-") as folder:
        try:
            with zipfile.ZipFile(sweep) as bundle:
                if sum(x.file_size for x in bundle.infolist()) > shutil.disk_usage(folder).free:
                    raise InputError(f"{sweep} unpacks to more than there is room for in {folder}")
                bundle.getinfo(DATABASE)
                bundle.extractall(folder)  # it writes no links, and nothing outside the folder
        except OSError as error:
            raise InputError(f"{sweep} cannot be read: {error.strerror}") from None
        except _DAMAGE:
            cure = Cure("`export --bundle` writes one", "bundle")
            raise InputError(f"{sweep} is damaged, or is no bundle", cure) from None
        yield None, Path(folder, DATABASE)


def find_edits(database: Database, sweep: str | None, *, is_whole: bool) -> list[str]:
    """What was changed in a bundle after its export. Another database has nothing to compare.

    Unless the bundle `is_whole`, its database may have been taken out without the other files.
    """
    path = Path(database.name).expanduser()
    is_unpacked = path.name == DATABASE and (path.parent / FOLDER).is_dir()
    has_files = is_whole or (is_unpacked and has_numbered_hosts(database))

    def read(name: str) -> bytes | None:
        file = path.parent / name
        is_inside = file.resolve().is_relative_to(path.parent.resolve())
        return file.read_bytes() if is_inside and file.is_file() else None

    with archive(database, sweep) as stored:
        return list(broken_seals(stored, read if has_files else None))
