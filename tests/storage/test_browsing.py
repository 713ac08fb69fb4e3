import random
import re

import pytest
from sqlalchemy import select, update

from storage import read_view
from storage.engine.database import Database
from storage.read import browsing
from storage.schema import tables as schema
from tests.support import SWEEP, store_sweep, write_sweep


@pytest.mark.parametrize("spare", [0, 12, 500])
def test_runs_sorted_through_an_index_are_in_the_order_of_a_plain_sort(db, monkeypatch, spare):
    """With ties, runs that have not ended, and runs that only another sweep has."""
    monkeypatch.setattr(browsing, "_SPARE_RUNS", spare)
    for name, seeds in (("study", 20), ("second", 30)):
        text = re.sub("seeds: .*", f"seeds: {seeds}", SWEEP.replace("study", name))
        store_sweep(write_sweep(text), db, outcome=lambda _: None)
    rng, runs = random.Random(1), schema.runs
    with Database(db, write=True) as database, database.writing() as connection:
        for run_id in connection.scalars(select(runs.c.id).order_by(runs.c.id)).all():
            if rng.random() < 0.8:
                ending = {"seconds": rng.random(), "evaluations": rng.randrange(8)}
                connection.execute(update(runs).filter_by(id=run_id).values(ending))
    stored = read_view("sweep_runs", db=db).query("sweep == 'study'")
    assert len(stored) == 40
    with Database(db) as database, database.reading() as connection:
        for by in ("seconds", "evaluations"):
            for descending in (False, True):
                keys = [by, "instance", "algorithm", "seed"]
                ordered = stored.sort_values(keys, ascending=[not descending, True, True, True])
                for window in (slice(start, start + 6) for start in range(0, 48, 6)):
                    found = browsing.list_runs(
                        connection, {"sweep": "study"}, (by, descending), window
                    )
                    assert list(found["run_id"]) == list(ordered["run_id"])[window]
