"""Deleting a sweep, and copying one to another database."""

from contextlib import nullcontext
from typing import Any

from sqlalchemy import Connection, Select, Table, delete, insert, select, union, update

from storage.engine.database import Database, batches, insert_missing, insert_row
from storage.records import Machine
from storage.schema import tables as schema
from storage.schema.tables import drivers, instances, machines, members, runs, sweeps
from storage.schema.views import NOW
from storage.transfer.archive import SEAL
from storage.write.reuse import aside_key
from storage.write.run_store import machine_id, outdate_analyses
from storage.write.sources import copy_source, delete_unused_sources
from storage.write.sweeps import find_runs, find_sweep
from tsalbp_core.errors import Cure, InputError


def delete_sweep(database: Database, name: str) -> int:
    """Delete a sweep, and those of its runs that no other sweep has. Returns how many they were."""
    with database.writing() as connection:
        sweep_id = find_sweep(connection, name).id
        own = select(members.c.run_id).filter_by(sweep_id=sweep_id)
        working = select(runs.c.id).join(drivers).where(drivers.c.lease_until > NOW)
        if connection.scalar(working.where(runs.c.id.in_(own)).limit(1)):
            raise InputError(f"{name} is running; stop it first")
        shared = select(members.c.run_id).where(members.c.sweep_id != sweep_id)
        unshared = connection.scalars(own.except_(shared)).all()
        connection.execute(delete(sweeps).filter_by(id=sweep_id))
        for batch in batches(unshared):
            connection.execute(delete(runs).where(runs.c.id.in_(batch)))
        used = union(select(runs.c.instance_digest), select(schema.cases.c.instance_digest))
        connection.execute(delete(instances).where(instances.c.digest.not_in(used)))
        delete_unused_sources(connection)
    return len(unshared)


def copy_sweep(source: Database, target: Database, name: str, new_name: str) -> None:
    """Copy a sweep with its results, whole or not at all. A result that the target has stands.

    The stored analysis goes along if it is current, and no such result may have changed it.
    """
    # Without a write-ahead log, a second connection that reads the file would block the writer.
    with (
        target.writing() as writer,
        nullcontext(writer) if source.is_same_file(target) else source.reading() as reader,
    ):
        sweep = find_sweep(reader, name)._asdict()
        if writer.scalar(select(sweeps.c.id).filter_by(name=new_name)):
            cure = Cure("name the copy with --as", "as")
            raise InputError(f"{target.name} has a sweep {new_name!r} already", cure)
        old_id = sweep.pop("id")
        sweep["settings"].pop(SEAL, None)  # the target's own results may take its runs' places
        new_id = insert_row(writer, sweeps, sweep | {"name": new_name})

        def of_sweep(table: Table) -> list[dict[str, Any]]:
            return _rows(reader, select(table).filter_by(sweep_id=old_id), sweep_id=new_id)

        for case in of_sweep(schema.cases):
            content = select(instances).filter_by(digest=case["instance_digest"])
            insert_missing(writer, instances, _rows(reader, content))
            writer.execute(insert(schema.cases), case)
        writer.execute(insert(schema.configurations), of_sweep(schema.configurations))
        for digest in {row["plugin"] for row in of_sweep(schema.configurations)} - {None}:
            copy_source(reader, writer, digest)
        ids: dict[int, int] = {}
        for batch in batches(of_sweep(members)):
            ids |= _copy_runs(reader, writer, {member["run_id"] for member in batch})
            writer.execute(insert(members), [row | {"run_id": ids[row["run_id"]]} for row in batch])
        current = [row for row in of_sweep(schema.analyses) if row["version"] == sweep["version"]]
        if current and _endings(reader, old_id) == _endings(writer, new_id):
            version = writer.scalar(select(sweeps.c.version).filter_by(id=new_id))
            writer.execute(insert(schema.analyses), current[0] | {"version": version})
            _copy_analysis(reader, writer, (old_id, new_id), ids)


def _endings(connection: Connection, sweep_id: int) -> set[tuple[Any, ...]]:
    """Equal in two databases where the sweep's results came from the very same runs."""
    ending = select(*runs.c["key", "status", "finished_at"]).join_from(members, runs)
    return set(map(tuple, connection.execute(ending.where(members.c.sweep_id == sweep_id))))


def _copy_analysis(
    reader: Connection, writer: Connection, sweep_ids: tuple[int, int], run_ids: dict[int, int]
) -> None:
    old_id, new_id = sweep_ids
    for table in schema.ANALYSIS_TABLES:
        if table is schema.overviews:
            continue  # their fingerprints hold the source's ids of runs
        found = reader.execute(select(table).filter_by(sweep_id=old_id)).mappings()
        for batch in batches({**row, "sweep_id": new_id} for row in found):
            if "run_id" in table.c:
                for row in batch:
                    row["run_id"] = run_ids[row["run_id"]]
            writer.execute(insert(table), batch)


def _rows(connection: Connection, rows: Select[Any], **changes: Any) -> list[dict[str, Any]]:
    return [{**row, **changes} for row in connection.execute(rows).mappings()]


def _copy_runs(reader: Connection, writer: Connection, run_ids: set[int]) -> dict[int, int]:
    """Returns each run's id in the target."""
    rows = {row.pop("id"): row for row in _rows(reader, select(runs).where(runs.c.id.in_(run_ids)))}
    used = select(machines).where(machines.c.id.in_({row["machine_id"] for row in rows.values()}))
    machine_ids = {row.id: machine_id(writer, Machine(*row[1:])) for row in reader.execute(used)}
    keys = [row["key"] for row in rows.values()]
    known, taken = find_runs(writer, keys), {}
    stored = writer.execute(select(*runs.c["key", "inputs"]).where(runs.c.key.in_(keys)))
    inputs = {row.key: row.inputs for row in stored}
    for run_id, row in rows.items():
        row |= {"driver_id": None, "machine_id": machine_ids.get(row["machine_id"])}
        there = known.get(row["key"])
        if there and there.status == row["status"] == "done":
            is_better = there.starved and not row["starved"]
            if is_better or inputs[row["key"]] != row["inputs"]:  # each sweep keeps its own result
                row["key"], there = aside_key(row["key"]), None
        if there is None or (there.status != "done" and row["status"] == "done"):
            taken[run_id] = row
            if there:
                writer.execute(update(runs).filter_by(id=there.run_id), row)
    insert_missing(writer, runs, list(taken.values()))
    known = find_runs(writer, [row["key"] for row in rows.values()])
    ids = {run_id: known[row["key"]].run_id for run_id, row in rows.items()}
    for table in (schema.points, schema.unchecked_points, schema.improvements):
        if found := _rows(reader, select(table).where(table.c.run_id.in_(taken))):
            writer.execute(insert(table), [row | {"run_id": ids[row["run_id"]]} for row in found])
    outdate_analyses(writer, [ids[run_id] for run_id in taken])
    return ids
