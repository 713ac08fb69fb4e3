"""Others' results, stored as finished runs. Points without an assignment have their own table."""

import hashlib
import json

from sqlalchemy import Connection, insert, select

from storage.engine.database import insert_row
from storage.records import Published, PublishedRun
from storage.schema import tables as schema
from storage.schema import vectors
from storage.schema.views import NOW
from storage.write.run_store import line_row
from tsalbp_core.model.solution import Line


def published_key(algorithm: str, revision: str, run: PublishedRun) -> str:
    """It covers the points, so it also tells whether they are still those that were read."""
    identity = ["published", algorithm, revision, run.digest]
    return hashlib.sha256(json.dumps(identity).encode()).hexdigest()


def add_published(connection: Connection, sweep_id: int, table: Published) -> None:
    """As with any run, one that is stored already serves again."""
    for run in table.runs:
        key = published_key(table.configuration.algorithm, table.revision, run)
        run_id = connection.scalar(select(schema.runs.c.id).filter_by(key=key))
        member = {"sweep_id": sweep_id, "instance": run.instance, "seed": run.seed}
        member["algorithm"] = table.configuration.label
        member["run_id"] = run_id or _add_run(connection, key, table, run)
        connection.execute(insert(schema.members), member)


def _add_run(connection: Connection, key: str, table: Published, run: PublishedRun) -> int:
    row = {
        "key": key,
        "instance_digest": run.problem.instance.digest,
        "problem": run.problem.settings(),
        "algorithm": table.configuration.algorithm,
        "revision": table.revision,
        "params": {},
        "seed": run.seed,
        "status": "done",
        "attempts": 0,
        "complete": False,
        "published": True,
    }
    run_id = insert_row(connection, schema.runs, row | {"finished_at": NOW})
    for position, point in enumerate(run.points):
        place = {"run_id": run_id, "position": position}
        if isinstance(point, Line):
            connection.execute(insert(schema.points), place | line_row(point))
        else:
            connection.execute(insert(schema.unchecked_points), place | vectors.to_row(point))
    return run_id
