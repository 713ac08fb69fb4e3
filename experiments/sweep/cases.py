"""A sweep's instances: sets and patterns expanded, files read, and limits applied."""

import glob
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from experiments.sweep.file import InstanceEntry, Setting, Sweep
from experiments.sweep.own_fronts import OwnFronts
from experiments.sweep.yaml_file import YamlFile
from storage.records import WORST, Case
from tsalbp_core.catalog.public import SETS
from tsalbp_core.catalog.sources import load_instance, split_source
from tsalbp_core.errors import InputError, located
from tsalbp_core.formats.typed import Limits
from tsalbp_core.model.instance import Instance

_READING_KEYS = ("sheet", "columns", "ignore", "arcs", "decimal", "dash", "encoding")
# The keys that may stand at the top of the file too, as `load_instance` calls them.
_SHARED_KEYS = {
    "models": "models",
    "limits": "limits",
    "today": "today",
    "from_sheet": "today_sheet",
    "from_columns": "today_columns",
    "order": "order",
    "time_unit": "time_unit",
}


def list_sources(file: YamlFile, sweep: Sweep) -> list[tuple[int, str]]:
    """Each instance's source, with the position of the entry that it comes from."""
    sources = []
    for position, entry in enumerate(sweep.instances):
        with file.at("instances", position):
            found = _expand(entry.source, file.path.parent)
            if entry.path and entry.name and len(found) > 1:
                raise InputError(f"{len(found)} instances cannot share the name {entry.name!r}")
        sources += [(position, source) for source in found]
    return sources


def load_cases(file: YamlFile, sweep: Sweep, sources: list[tuple[int, str]]) -> list[Case]:
    cases: dict[str, Case] = {}
    folder, sizes = file.path.parent, Counter(position for position, _ in sources)
    fronts = OwnFronts(folder, lambda pattern: _matches(pattern, folder))
    for position, source in sources:
        entry = sweep.instances[position]
        label = entry.name if entry.path and entry.name else source
        with file.at("instances", position):
            if label in cases:
                raise InputError(f"two instances are called {label!r}; give one another name")
            case = _load(label, source, entry, sweep, file)
            if files := entry.best_known or sweep.best_known:
                # A file that is named for a single instance is its own, whatever it calls it.
                name, time = split_source(source, folder)
                solved_as = Path(name).stem + (f"@{time}" if time else "")
                is_single = len(sources) == 1 or (entry.best_known and sizes[position] == 1)
                names = None if is_single else (label, source, solved_as)
                case = fronts.given_to(case, files, names)
            cases[label] = case
    return list(cases.values())


def lost_areas(case: Case, stored_digest: str) -> bool:
    """Whether an instance is stored with its times reversed as areas, and now has none unasked."""
    instance = case.problem.instance
    if instance.areas or instance.area_rule:
        return False
    return instance.with_areas("reversed").digest == stored_digest


def _expand(source: str, folder: Path) -> list[str]:
    if source in SETS and not (folder / source).is_file():
        return SETS[source]
    pattern, cycle_time = split_source(source, folder)
    files = _matches(pattern, folder)
    return [name if cycle_time is None else f"{name}@{cycle_time}" for name in files]


def _matches(pattern: str, folder: Path) -> list[str]:
    if not re.search(r"[*?[]", pattern) or (folder / pattern).is_file():
        return [pattern]
    # Unlike Path.glob, this takes absolute patterns and passes over hidden files.
    matches = glob.glob(str(Path(pattern).expanduser()), root_dir=folder, recursive=True)  # noqa: PTH207
    files = sorted(Path(match).as_posix() for match in matches if (folder / match).is_file())
    files = [name for name in files if not Path(name).name.startswith("~$")]  # Excel's lock files
    if not files:
        raise InputError(f"no file matches {pattern}; paths start at the sweep file's folder")
    return files


def _read(source: str, entry: InstanceEntry, shared: dict[str, Any], folder: Path) -> Instance:
    reading = {key: getattr(entry, key) for key in _READING_KEYS} | shared
    try:
        return load_instance(source, folder=folder, **reading)
    except InputError as error:
        if not re.search("--(sheet|column|ignore|arcs|decimal|dash|model|limit|from)", str(error)):
            raise
        raise InputError(
            f"{error} (in a sweep, the instance's entry takes these as keys: sheet, ignore, arcs, "
            "decimal, dash, models, limits, from, from_sheet, from_columns, and columns, as in "
            "columns: {time: Model 2})"
        ) from None


def _load(label: str, source: str, entry: InstanceEntry, sweep: Sweep, file: YamlFile) -> Case:
    folder = file.path.parent
    given = {
        key: getattr(sweep if getattr(entry, key) is None else entry, key)
        for key in Setting.model_fields
        if key != "best_known"
    }
    shared = {argument: given.pop(key) for key, argument in _SHARED_KEYS.items()}
    instance = _read(source, entry, shared, folder)
    assumed = tuple(f"{file.path.name}: {note}" for note in file.notes)
    instance = replace(instance, name=label, notes=assumed + instance.notes)
    # However an entry or its NAME@TIME gives the cycle time, that wins over the top of the file.
    timed = split_source(source, folder)[1] is not None
    if entry.demand is not None or entry.available is not None:
        given["cycle_time"] = entry.cycle_time
    elif entry.cycle_time is not None:
        given |= {"demand": None, "available": None}
    elif timed and "cycle_time" not in (sweep.minimize or ()):
        given |= {"cycle_time": instance.cycle_time, "demand": None, "available": None}
    reference = given.pop("reference_point")
    given["parallel"] = bool(given["parallel"])
    limits = Limits(**given, decimal=entry.decimal)
    with located(label):
        problem = limits.problem(instance, sweep.minimize)
        if reference == WORST:
            return Case(label, problem, dict.fromkeys(problem.minimize, WORST))
        point = {name: value for name, value in reference or () if value is not None}
        if unused := [name for name in point if name not in problem.minimize]:
            raise InputError(f"the reference point has {unused[0]}, which is not minimized")
    return Case(label, problem, point)
