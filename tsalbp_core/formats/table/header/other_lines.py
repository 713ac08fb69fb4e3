"""Files that state a kind of line that cannot be balanced here, such as a two-sided one."""

from collections.abc import Iterator

from tsalbp_core.errors import Choice, listing
from tsalbp_core.formats.findings import stop
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, Sheet, is_value
from tsalbp_core.formats.table.header.titles import header_score
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.numbers import rough_value
from tsalbp_core.formats.table.words import fold, group_of, title

# What the words in each list of words.toml state.
_STATED = {
    "u_shaped": "a U-shaped line",
    "two_sided": "a two-sided line",
    "between_tasks": "set-up times between tasks",
    "worker": "times that depend on the worker",
}


def refuse(sheets: list[Sheet], reading: Reading) -> list[str]:
    """Stop at the first such statement, and return the titles of those that the user left out."""
    ignored, waived = set(map(fold, reading.ignore)), []
    for sheet in sheets:
        for name, titles in _statements(sheet, reading):
            if titles and ignored.issuperset(map(fold, titles)):
                waived += titles
                continue
            where = ", ".join(filter(None, [sheet.label, listing(map(repr, titles))]))
            if name == "worker":
                raise stop("times_by_worker", where=where, what=_STATED[name], title=titles[0])
            names = titles or [sheet.name]
            left = tuple(("ignore", each) for each in names)
            raise stop(
                "other_line" if titles else "sheet_of_other_line",
                where=where,
                what=_STATED[name],
                ignore=" ".join(f'--ignore "{each}"' for each in names),
                choices=[Choice("Leave that out, and solve a straight line", left)],
            )
    return waived


def _statements(sheet: Sheet, reading: Reading) -> Iterator[tuple[str, list[str]]]:
    """What is stated, with the titles that state it, or none where the whole sheet does."""
    top, named = sheet.rows[:TITLE_ROWS], title(sheet.name)
    headers = (n for n, row in enumerate(top) if header_score(row.cells, reading))
    valued = (n - 1 for n, row in enumerate(top) if any(map(is_value, row.cells)))
    position = next(headers, next(valued, -1))
    header = top[position] if position >= 0 else Record(0, [])
    # A heading such as `U-shaped bracket` names the product, so it has to speak of the line.
    headings = [r for r in top[: max(0, position)] if title(" ".join(r.filled)).mentions("layout")]
    cells = [cell for row in (header, *headings) for cell in row.filled]
    for name in ("u_shaped", "two_sided", "between_tasks"):
        if named.mentions(name):
            yield name, []
        yield from ((name, [cell]) for cell in cells if title(cell).mentions(name))
    roles = {title(cell).role for cell in header.filled}
    paired = roles >= {"from", "to"} and "task" not in roles
    set_ups = [cell for cell in header.filled if paired and title(cell).mentions("set_up")]
    if set_ups or (named.mentions("set_up") and (paired or _is_square(top))):
        yield "between_tasks", set_ups
    below = sheet.rows[position + 1 :][:SAMPLE]
    workers = [cell for i, cell in enumerate(header.cells) if _is_workers_time(cell, i, below)]
    if len(workers) > 1 and not reading.names("time"):
        yield "worker", workers


def _is_square(rows: list[Record]) -> bool:
    """Whether some row's last cells head the rows under it, as in a matrix."""
    starts = [row.filled[0] for row in rows]
    return any(
        starts[n + 1 : n + 4] in (row.filled[:3], row.filled[1:4])
        for n, row in enumerate(rows[:-3])
    )


def _is_workers_time(text: str, column: int, rows: list[Record]) -> bool:
    """`Worker 2` or `Time operator B` over numbers, as against who does a task, or can."""
    if not title(text).mentions("worker"):
        return False
    rest = [word for word in title(text).words if not title(word).mentions("worker")]
    own = [word for word in rest if len(word) == 1 or not group_of(word)]
    if not own or not all(word.isdigit() or len(word) == 1 for word in own):
        return False
    values = [value for row in rows if (value := rough_value(row.at(column))) is not None]
    return len(values) > MOST * len(rows) and not set(values) <= {0, 1}
