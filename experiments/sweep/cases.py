"""A sweep's instances: sets and patterns expanded, files read, and limits applied."""

import glob
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from experiments.sweep.file import InstanceEntry, Sweep
from experiments.sweep.own_fronts import OwnFronts
from experiments.sweep.yaml_file import YamlFile
from storage.records import WORST, Case
from tsalbp_core.catalog.public import SETS
from tsalbp_core.catalog.sources import read_source, split_source
from tsalbp_core.errors import InputError, located
from tsalbp_core.formats.typed import LineOptions
from tsalbp_core.problem.variants import parse_objectives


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
    """The problem on each of `list_sources`, with its reference point and its known fronts."""
    cases: dict[str, Case] = {}
    folder, sizes = file.path.parent, Counter(position for position, _ in sources)
    fronts = OwnFronts(folder, lambda pattern: _matches(pattern, folder))
    for position, source in sources:
        entry = sweep.instances[position]
        label = entry.name if entry.path and entry.name else source
        with file.at("instances", position), LineOptions.cures_in("a sweep", "key"):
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


def _options(entry: InstanceEntry, sweep: Sweep, *, is_timed: bool) -> LineOptions:
    """An entry's options win over those at the top, and set aside those that they contradict."""
    own, declared = entry.given(), LineOptions.declared()
    aside = {rival for name in own for rival in declared[name].rivals}
    if is_timed and "cycle_time" not in parse_objectives(sweep.minimize or "none"):
        aside = aside or {"cycle_time", *declared["cycle_time"].rivals}
    return LineOptions.of(**{k: x for k, x in sweep.given().items() if k not in aside} | own)


def _load(label: str, source: str, entry: InstanceEntry, sweep: Sweep, file: YamlFile) -> Case:
    folder, reference = file.path.parent, entry.reference_point or sweep.reference_point
    options = _options(entry, sweep, is_timed=split_source(source, folder)[1] is not None)
    instance = read_source(source, options, folder)
    assumed = tuple(f"{file.path.name}: {note}" for note in file.notes)
    with located(label):
        problem = options.problem(replace(instance, name=label, notes=assumed + instance.notes))
        if reference == WORST:
            return Case(label, problem, dict.fromkeys(problem.minimize, WORST))
        point = {name: value for name, value in reference or () if value is not None}
        if unused := [name for name in point if name not in problem.minimize]:
            raise InputError(f"the reference point has {unused[0]}, which is not minimized")
    return Case(label, problem, point)
