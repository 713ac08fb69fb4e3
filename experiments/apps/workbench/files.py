"""The files that were named or sent. They are held in memory, and none is ever written."""

import hashlib
import threading
from pathlib import Path, PureWindowsPath

from experiments.apps.workbench.document import FileRef
from tsalbp_core.errors import located
from tsalbp_core.formats.text import MAX_FILE_BYTES, HeldFile, read_bytes

_MOST_BYTES = 10 * MAX_FILE_BYTES  # the page sends a file again if it was dropped here


class MissingFileError(Exception):
    """Its argument is the key of a file that the page has to send again."""


class Files:
    def __init__(self) -> None:
        self._held: dict[str, bytes] = {}  # the most recently added is last
        self._named: dict[str, bytes] = {}
        self._lock = threading.Lock()

    def add(self, name: str, data: bytes, *, on_disk: bool) -> FileRef:
        """A browser does not say where a file lies, so a command names it without a folder."""
        key, name = hashlib.sha256(data).hexdigest(), PureWindowsPath(name).name or "table"
        with self._lock:
            self._held.pop(key, None)
            self._held[key] = data
            while sum(map(len, self._held.values())) > _MOST_BYTES:
                del self._held[next(iter(self._held))]
        return FileRef(name=name, key=key, source=name if on_disk else None)

    def add_named(self, path: Path, source: str | None) -> FileRef:
        """A file that the command line names, or an example. It is read once, and kept."""
        with located(path):
            data = read_bytes(path)
        key = hashlib.sha256(data).hexdigest()
        self._named[key] = data
        return FileRef(name=path.name, key=key, source=source)

    def content(self, key: str) -> bytes:
        if (data := self._named.get(key, self._held.get(key))) is None:
            raise MissingFileError(key)
        return data

    def held(self, file: FileRef) -> HeldFile:
        return HeldFile(file.name, self.content(file.key))
