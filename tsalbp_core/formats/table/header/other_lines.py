"""Files that state a kind of line that cannot be balanced here, such as a two-sided one."""

from collections.abc import Iterator
from typing import NamedTuple

from tsalbp_core.errors import Choice, InputError, doubt, listing
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet
from tsalbp_core.formats.table.header.titles import header_score, is_value
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.numbers import rough_value

_SHAPES = {"u_shaped": "a U-shaped line", "two_sided": "a two-sided line"}
_SET_UPS = "set-up times between tasks"
_BY_WORKER = "times that depend on the worker"


class _Statement(NamedTuple):
    what: str
    titles: list[str]  # of the cells that state it; none where the whole sheet does


def refuse(sheets: list[Sheet], reading: Reading) -> list[str]:
    """Stops at the first such statement. It returns the titles of those that the user left out."""
    ignored, waived = set(map(words.fold, reading.ignore)), []
    for sheet in sheets:
        for what, titles in _statements(sheet, reading):
            if titles and ignored.issuperset(map(words.fold, titles)):
                waived += titles
                continue
            where = ", ".join(filter(None, [sheet.label, listing(map(repr, titles))]))
            cure = "give " + " ".join(f'--ignore "{title}"' for title in titles or [sheet.name])
            if what in _SHAPES.values() and not titles:
                cure = f"rename the sheet, or {cure}"
            elif what == _BY_WORKER:
                cure = f'name the times to plan with, as in --column time="{titles[0]}"'
            elif not titles and not sheet.name:
                cure = "leave this file out"
            cause = f"{where} states {what}, which cannot be balanced here"
            text = f"{cause}; to solve a straight line with fixed times in its place, {cure}"
            left = tuple(("ignore", title) for title in titles or [sheet.name] if title)
            if what == _BY_WORKER or not left:
                raise InputError(text)
            raise doubt(text, cause, [Choice("Leave that out, and solve a straight line", left)])
    return waived


def _statements(sheet: Sheet, reading: Reading) -> Iterator[_Statement]:
    top = sheet.rows[:TITLE_ROWS]
    headers = (n for n, row in enumerate(top) if header_score(row.cells, reading))
    valued = (n - 1 for n, row in enumerate(top) if any(map(is_value, row.cells)))
    position = next(headers, next(valued, -1))
    header = top[position] if position >= 0 else Record(0, [])
    # A heading such as `U-shaped bracket` names the product, so it has to speak of the line.
    headings = [r for r in top[: max(0, position)] if words.mentions(" ".join(r.filled), "layout")]
    cells = [*header.filled, *(cell for row in headings for cell in row.filled)]
    for name, what in {**_SHAPES, "between_tasks": _SET_UPS}.items():
        if words.mentions(sheet.name, name):
            yield _Statement(what, [])
        yield from (_Statement(what, [cell]) for cell in cells if words.mentions(cell, name))
    roles = {words.meaning(title).role for title in header.filled}
    set_ups = [title for title in header.filled if words.mentions(title, "set_up")]
    paired = roles >= {"from", "to"} and "task" not in roles
    if (paired and set_ups) or (
        words.mentions(sheet.name, "set_up") and (paired or _is_square(top))
    ):
        yield _Statement(_SET_UPS, set_ups if paired else [])
    below = sheet.rows[position + 1 :][:SAMPLE]
    workers = [title for i, title in enumerate(header.cells) if _is_workers_time(title, i, below)]
    if len(workers) > 1 and not reading.names("time"):
        yield _Statement(_BY_WORKER, workers)


def _is_square(rows: list[Record]) -> bool:
    """Whether some row's last cells head the rows under it, as in a matrix."""
    for position, row in enumerate(rows):
        starts = [other.filled[0] for other in rows[position + 1 :]]
        if len(starts) > 2 and any(row.filled[skip:][:3] == starts[:3] for skip in (0, 1)):
            return True
    return False


def _is_workers_time(title: str, column: int, rows: list[Record]) -> bool:
    """`Worker 2` or `Time operator B` over numbers, as against who does a task, or can."""
    rest = [word for word in words.split(title) if not words.mentions(word, "worker")]
    own = [word for word in rest if len(word) == 1 or not words.group_of(word)]
    if not words.mentions(title, "worker") or not own:
        return False
    if not all(word.isdigit() or len(word) == 1 for word in own):
        return False
    values = [value for row in rows if (value := rough_value(row.at(column))) is not None]
    return len(values) > MOST * len(rows) and not set(values) <= {0, 1}
