"""How `instances show` prints the best known fronts."""

from collections.abc import Sequence
from typing import Any

from orchestrator.console import print_table, say
from tsalbp_core.catalog.known.known_front import KnownFront
from tsalbp_core.model.amounts import plain


def known_facts(known: KnownFront) -> dict[str, Any]:
    """The problem, and `complete` and `front` as `solve --json` has them."""
    front = [line.to_dict() for line in known.lines]
    return {**known.problem.settings(), "complete": known.complete, "front": front}


def print_known(fronts: Sequence[KnownFront]) -> None:
    """A table for each front, and one for all cycle times at which only stations are minimized."""
    fewest = [known for known in fronts if known.problem.minimize == ("stations",)]
    for known in fronts:
        if known not in fewest:
            state = "proved to be the true front" if known.complete else "not proved whole"
            say(f"\nThe best known front at cycle time {known.problem.cycle_time}, {state}:")
            print_table(_header(known), _rows(known))
    if fewest:
        say("\nThe fewest stations known, where areas do not count:")
        fewest.sort(key=lambda known: known.problem.cycle_time or 0)
        rows = [[known.problem.cycle_time, *row] for known in fewest for row in _rows(known)]
        print_table(["cycle time", *_header(fewest[0])], rows)


def _header(known: KnownFront) -> list[str]:
    names = [name.replace("_", " ") for name in known.problem.minimize]
    return [*names, f"{names[-1]} bound", "proved"]


def _rows(known: KnownFront) -> list[list[Any]]:
    return [
        [
            *known.point(line),
            None if line.lower_bound is None else plain(line.lower_bound),
            "yes" if line.optimal else "no",
        ]
        for line in known.lines
    ]
