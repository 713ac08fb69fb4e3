"""The sweep that holds a tuning's training runs. It grows as the races go on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import select, update

from storage.engine.database import Database, batches
from storage.records import RACE, TUNING, Configuration, Member
from storage.schema import tables as schema
from storage.schema import vectors
from storage.schema.views import NOW
from storage.write.sweeps import add_configurations, add_members, find_sweep


class Ending(NamedTuple):
    """How a run stands."""

    run_id: int
    status: str
    lost: bool  # with its machine
    points: list[dict[str, float]]  # its front's objectives


def settings_of(database: Database, name: str) -> dict[str, Any] | None:
    """A sweep's settings, or None if there is no such sweep."""
    with database.reading() as connection:
        chosen = select(schema.sweeps.c.settings).filter_by(name=name)
        settings: dict[str, Any] | None = connection.scalar(chosen)
    return settings


def is_of_a_tuning(database: Database, name: str) -> bool:
    return not {RACE, TUNING}.isdisjoint(settings_of(database, name) or ())


def extend(
    database: Database,
    name: str,
    configurations: Sequence[tuple[int, Configuration]],
    members: Sequence[Member],
) -> None:
    """Add runs to a sweep, and their configurations by position. Doing so twice does no harm."""
    sweeps = schema.sweeps
    with database.writing() as connection:
        sweep_id = find_sweep(connection, name).id
        add_configurations(connection, sweep_id, configurations)
        add_members(connection, sweep_id, members)
        # With a new time of submission, a dashboard counts the sweep's runs afresh.
        changed = {"version": sweeps.c.version + 1, "submitted_at": NOW}
        connection.execute(update(sweeps).filter_by(id=sweep_id).values(changed))


def endings(database: Database, keys: Sequence[str]) -> list[Ending]:
    """Those of the runs with these keys, in the same order."""
    runs, points = schema.runs, schema.points
    found: dict[str, Ending] = {}
    with database.reading() as connection:
        for batch in batches(dict.fromkeys(keys)):
            asked = runs.c.key.in_(batch)
            chosen = select(runs.c.key, runs.c.id, runs.c.status, runs.c.lost).where(asked)
            for key, run_id, status, lost in connection.execute(chosen):
                found[key] = Ending(run_id, status, lost, [])
            fronts = select(runs.c.key, points).join_from(runs, points).where(asked)
            for point in connection.execute(fronts.order_by(*points.primary_key)).mappings():
                found[point["key"]].points.append(vectors.from_row(dict(point)))
    return [found[key] for key in keys]
