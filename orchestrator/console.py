"""Printing. Results go to standard output, all else to standard error; text is never markup."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rich.console import Console

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def harmless(text: object) -> str:
    """Text without the control characters by which a name in a file could drive a terminal."""
    return _CONTROL.sub("\N{REPLACEMENT CHARACTER}", str(text))


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    out = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not out.is_terminal:
        out.width = 10_000  # a file or a pipe gets whole lines
    return out


def say(text: object = "") -> None:
    console().print(harmless(text), soft_wrap=True)


def tell(text: object) -> None:
    console(stderr=True).print(harmless(text), soft_wrap=True)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Columns of numbers are set to the right. A cell is folded rather than cut."""
    from rich.table import Table

    cells = [["" if cell is None else harmless(cell) for cell in row] for row in rows]
    table = Table(box=None, pad_edge=False)
    for i, header in enumerate(headers):
        numeric = all(re.fullmatch(r"[-+\d.,e]*%?", row[i]) for row in cells)
        table.add_column(harmless(header), justify="right" if numeric else "left", overflow="fold")
    for row in cells:
        table.add_row(*row)
    out = console()
    with out.capture() as capture:
        out.print(table)
    print("\n".join(line.rstrip() for line in capture.get().splitlines()))


def duration(seconds: float) -> str:
    """
    >>> duration(42.4), duration(600), duration(5400)
    ('42 s', '10 min', '1.5 h')
    """
    if seconds < 100:
        return f"{seconds:.0f} s"
    if seconds < 3600:
        return f"{seconds / 60:.0f} min"
    return f"{seconds / 3600:.1f} h" if seconds < 2 * 86400 else f"{seconds / 86400:.1f} days"
