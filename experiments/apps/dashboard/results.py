"""The dashboard's database, which may come into being or be replaced while it runs."""

import threading

from storage.engine.database import Database, Location
from storage.read.browsing import Monitor
from storage.write.sweeps import submissions
from tsalbp_core.errors import InputError


class Results:
    def __init__(self, location: Location) -> None:
        self.monitor = Monitor()
        self._location = location
        self._database: Database | None = None
        self._submissions: list[float] = []  # of the sweeps whose counts the monitor keeps
        self._lock = threading.RLock()

    def is_there(self) -> bool:
        """Raises InputError for something that is there but is no database of ours."""
        with self._lock:
            if self._database and self._database.has_changed():
                self.close()
            if self._database is None and Database.exists(self._location):
                self._database = Database(self._location)
                if (found := submissions(self._database)) != self._submissions:
                    self._submissions, self.monitor = found, Monitor()
            return self._database is not None

    @property
    def database(self) -> Database:
        with self._lock:
            if not self.is_there() or self._database is None:
                raise InputError("there are no results yet; submit a sweep")
            return self._database

    def close(self) -> None:
        if self._database:
            self._database.close()
        self._database = None
