"""How a database can fail, in words that say what to do."""

from sqlalchemy.exc import DBAPIError

from tsalbp_core.errors import Cure, InputError

ANOTHER_DATABASE = Cure("give another with --db", "db")


class StorageError(InputError):
    """The database refused."""


class UnavailableError(StorageError):
    """The database cannot be reached just now."""


class ReadOnlyError(UnavailableError):
    """The server takes no writes just now, as during a failover."""


class FullError(StorageError):
    """The database cannot grow."""


class QueryError(InputError):
    """A user's statement failed. Its kind is `writes` if that is known to be why."""


def explain(error: DBAPIError, name: str) -> StorageError:
    fault = str(error.orig).strip().partition("\n")[0]
    code = (
        getattr(error.orig, "sqlite_errorname", None) or getattr(error.orig, "sqlstate", "") or ""
    )
    if code == "25006":
        return ReadOnlyError(f"{name}: {fault}")
    if code in ("SQLITE_IOERR_LOCK", "SQLITE_IOERR_RDLOCK"):
        return StorageError(
            f"{name} is on a file system without locks",
            "keep it on a local disk, or use PostgreSQL",
        )
    if code.startswith(("SQLITE_FULL", "SQLITE_IOERR", "53100")):
        return FullError(
            f"{name} cannot be written ({fault}), so its disk may be full. What was stored is "
            "safe: make room, and the same command resumes"
        )
    # PostgreSQL's classes 08 and 57 are lost connections and shutdowns; a refused one has no code.
    unreachable = not code and type(error.orig).__name__ == "OperationalError"
    if error.connection_invalidated or unreachable or code.startswith(("08", "57", "SQLITE_BUSY")):
        return UnavailableError(f"{name}: {fault}")
    return StorageError(f"{name}: {fault}")
