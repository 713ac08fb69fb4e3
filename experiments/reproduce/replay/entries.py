"""The entry of a stored sweep file from which a configuration comes."""

import math
from functools import lru_cache
from pathlib import Path

from experiments.sweep.file import AlgorithmEntry, Sweep
from experiments.sweep.yaml_file import YamlFile
from tsalbp_core.errors import InputError

_SWEEP_FILES_KEPT = 16


def entry_at(text: str, position: int) -> AlgorithmEntry | None:
    """Configurations are in the order of the file's entries, each with all of its grid."""
    for entry in _entries(text):
        if (position := position - math.prod(map(len, entry.grid.values()))) < 0:
            return entry
    return None


@lru_cache(_SWEEP_FILES_KEPT)
def _entries(text: str) -> tuple[AlgorithmEntry, ...]:
    """They are kept, since a file that lists 1,000 instances takes half a second to parse."""
    try:
        return tuple(Sweep.parse(YamlFile(Path("sweep"), text).data).algorithms)
    except InputError:  # a later release may have written it
        return ()
