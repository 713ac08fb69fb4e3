"""Writes the files in kept/ for a new format: `python -m tests.storage.keep [SQL]...`

The previous format's database is upgraded and analysed again. What its queries show is recorded,
with the queries that are given, which should read the new columns.
"""

import json
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from experiments import analyze
from storage import query
from storage.engine.upgrade import FORMATS

KEPT = Path(__file__).with_name("kept")


def restore(version, path):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((KEPT / f"{version}.sql").read_text("utf-8"))
    return path


def keep(queries):
    previous, newest = FORMATS[-2:]
    if (KEPT / f"{newest}.sql").exists():
        sys.exit(f"format {newest} is kept already; add a migration first")
    queries = [*json.loads((KEPT / f"{previous}.json").read_text()), *queries]
    with tempfile.TemporaryDirectory() as folder:
        db = restore(previous, Path(folder, "kept.db"))
        analyze("kept", db)
        shown = {sql: query(sql, db).to_numpy().tolist() for sql in queries}
        try:
            text = json.dumps(shown, indent=1, allow_nan=False)
        except ValueError:
            sys.exit("a query shows a null, which cannot be compared; use coalesce")
        (KEPT / f"{newest}.json").write_text(f"{text}\n")
        with closing(sqlite3.connect(db)) as connection:
            (KEPT / f"{newest}.sql").write_text("\n".join([*connection.iterdump(), ""]), "utf-8")


if __name__ == "__main__":
    keep(sys.argv[1:])
