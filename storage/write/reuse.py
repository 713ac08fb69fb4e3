"""Stored runs that may be unfit to serve again, and setting them aside."""

import uuid
from collections.abc import Collection, Iterator
from typing import Any

from sqlalchemy import Row, bindparam, select, update

from storage.engine.bulk import execute_many
from storage.engine.database import Database, batches
from storage.schema.tables import machines, plugins, runs

LOW_CPU_SHARE = 0.9  # of its seconds, below which a run that was not measured may have starved


def doubtful_runs(
    database: Database, algorithm: str, revision: str, *, is_plugin: bool
) -> Iterator[Row[*tuple[Any, ...]]]:
    """An algorithm's starved runs, or all ended runs of a user's, whose inputs may have changed.

    For a run without `inputs`, `libraries` has the versions when its code was first submitted.
    """
    maybe_starved = (
        runs.c.starved.is_(None)
        & (runs.c.seconds >= runs.c.budget_seconds)
        & (runs.c.cpu_seconds < LOW_CPU_SHARE * runs.c.seconds)
    )
    libraries = select(plugins.c.libraries).filter_by(revision=revision).limit(1)
    chosen = (
        select(*runs.c["key", "starved", "inputs"], machines.c.host)
        .add_columns(maybe_starved.label("maybe_starved"))
        .add_columns(libraries.scalar_subquery().label("libraries"))
        .outerjoin_from(runs, machines)
        .where(runs.c.algorithm == algorithm, runs.c.revision == revision)
        .where(runs.c.status != "pending" if is_plugin else runs.c.starved | maybe_starved)
    )
    with database.reading() as connection:
        yield from (row for row in connection.execute(chosen) if row.key == first_key(row.key))


def set_aside(database: Database, keys: Collection[str]) -> None:
    """Free the keys of ended runs for new ones. The old runs stay in the sweeps that have them."""
    # Another driver may have done so already, and be running the new one.
    renaming = update(runs).where(runs.c.key == bindparam("old"), runs.c.finished_at.is_not(None))
    with database.writing() as connection:
        for batch in batches(keys):
            rows = [{"old": key, "key": aside_key(key)} for key in batch]
            execute_many(connection, renaming, rows)


def aside_key(key: str) -> str:
    return f"{first_key(key)}-{uuid.uuid4().hex}"


def first_key(key: str) -> str:
    """The key under which a run was made, even if it has been set aside."""
    return key.partition("-")[0]
