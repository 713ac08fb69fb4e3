"""What PostgreSQL needs, so that it behaves as the rest of the package expects."""

import re
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event

from storage.engine.errors import QueryError
from storage.records import LONGEST_VALUE, Rows
from tsalbp_core.errors import InputError

_WRITERS_LOCK = 0x7473616C6270  # "tsalbp"
_ROWS_FETCHED = 20_000  # at a time: more take memory, and fewer take round trips
# A server that has gone without a word is noticed within a minute.
_TIMEOUTS = {"connect_timeout": 10, "keepalives_idle": 20, "keepalives_interval": 5}
# Without an encoding of its own, the driver gets bytes from a database whose encoding is SQL_ASCII.
_CONNECTION = {**_TIMEOUTS, "client_encoding": "utf8"}

_TOO_BIG = "a row is too big"
# The cast fails on a row that is too big. With the OFFSET, no value is computed twice.
_CAPPED = (
    "SELECT * FROM (SELECT * FROM ({}\n) AS given OFFSET 0) AS found WHERE CAST(CASE WHEN "
    f"octet_length(CAST(ROW(found.*) AS text)) > {LONGEST_VALUE} THEN '{_TOO_BIG}' ELSE 'true' END "
    "AS boolean)"
)

# Volatile functions are the ones that can change something or reach outside; these few cannot.
_HARMLESS = {"random", "clock_timestamp", "system", "bernoulli", "pg_typeof"}


def show(url: URL) -> str:
    """The URL without its password, wherever in it that stands."""
    secrets = [key for key in url.query if "password" in key.lower()]
    return url.difference_update_query(secrets).render_as_string(hide_password=True)


def make_engine(url: URL) -> Engine:
    options = {key: value for key, value in _CONNECTION.items() if key not in url.query}
    try:
        engine = create_engine(
            url.set(drivername="postgresql+psycopg"),
            pool_pre_ping=True,
            connect_args=options,
            hide_parameters=True,
        )
    except ImportError:
        raise InputError(
            "PostgreSQL needs its driver; install tsalbp-grid with the extra [postgres]"
        ) from None

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        if not connection.get_execution_options().get("writes"):
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            return
        # Writers take turns, as in SQLite. One whose machine has died must not keep its turn.
        connection.exec_driver_sql(
            "SELECT set_config('idle_in_transaction_session_timeout', '120s', true), "
            f"pg_advisory_xact_lock({_WRITERS_LOCK})"
        )

    return engine


@contextmanager
def run_query(connection: Connection, sql: str, seconds: float | None) -> Iterator[Rows]:
    """A cursor takes one SELECT and nothing else, inside a transaction that cannot write."""
    import psycopg

    _refuse_side_effects(connection, sql)
    if seconds is not None:
        connection.exec_driver_sql(f"SET LOCAL statement_timeout = {max(1, int(1000 * seconds))}")
    driver: Any = connection.connection.driver_connection
    try:
        with driver.cursor("tsalbp_query") as cursor:
            cursor.itersize = _ROWS_FETCHED
            cursor.execute(sql)
            columns = [column.name for column in cursor.description or ()]
            if seconds is None:
                yield Rows(columns, cursor)
                return
        with closing(_capped_rows(driver, sql)) as rows:
            yield Rows(columns, rows)
    except psycopg.errors.QueryCanceled:
        raise TimeoutError from None
    except psycopg.Error as error:
        fault = error.diag.message_primary or str(error)
        if _TOO_BIG in fault:
            fault = f"{_TOO_BIG}, with over {LONGEST_VALUE // 10**6} MB; cut it with left(VALUE, N)"
        raise QueryError(fault) from None


def _capped_rows(driver: Any, sql: str) -> Generator[Any, None, None]:
    """The rows of a statement that a cursor has taken, one by one, up to one that is too big."""
    import psycopg

    with driver.cursor() as cursor:
        try:
            with driver.transaction():
                cursor.execute(f"{_CAPPED.format(sql)} LIMIT 0")
        except psycopg.errors.SyntaxError as error:
            # It is valid alone, so the fault is its closing semicolon. Only the server can tell
            # that from one in a text or a comment.
            end = int(error.diag.statement_position or 0) - 1 - _CAPPED.index("{}")
            in_bytes = driver.info.parameter_status("server_encoding") == "SQL_ASCII"
            before = sql.encode()[:end].decode(errors="ignore") if in_bytes else sql[:end]
            if not sql.startswith(";", len(before)):
                raise
            sql = before
        with closing(cursor.stream(_CAPPED.format(sql))) as rows:
            yield from rows


def _refuse_side_effects(connection: Connection, sql: str) -> None:
    """A read-only transaction still lets a privileged user read files and end other sessions."""
    volatile = "SELECT lower(proname) FROM pg_catalog.pg_proc WHERE provolatile = 'v'"
    unsafe = set(connection.exec_driver_sql(volatile).scalars())
    for word in re.findall(r'u&"|\w+', sql.lower()):
        risky = word in unsafe or word.startswith(("pg_", 'u&"')) or "_to_xml" in word
        if risky and word not in _HARMLESS:
            raise InputError(f"queries are read-only and see only the results; remove {word}")
