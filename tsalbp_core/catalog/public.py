"""Public benchmark instances by name. Each file is downloaded once and checked by its hash."""

import functools
import hashlib
import os
import re
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from tsalbp_core.errors import InputError, nearest
from tsalbp_core.system import cache_folder

_GITHUB = "https://raw.githubusercontent.com"
SOURCES = {
    "in2": f"{_GITHUB}/maralbus/SALBP/1393e053266528395f20d31f616f0d96c54807db/data/Scholl",
    "salbp": f"{_GITHUB}/zixiangliwust/Instances_SALBP1/"
    "0e7c04ac4c5b7210c166691b8bc6c93cbac29b1b/Instances",
    "ntigen": f"{_GITHUB}/LuisMoncayo/Quantum_Line_Balancing/"
    "ac86c470c69f416bbb3e5c9f04644ae11204ee0d/Instances_Data/NTIGen_instances_scenarios",
}

_PAPERS = [
    "arc111@5755",
    "arc111@7520",
    "barthol2@85",
    "barthold@805",
    "heskia@342",
    "lutz2@16",
    "lutz3@75",
    "mukherje@351",
    "scholl@1394",
    "wee-mag@56",
    "nissan@180",
]
_ADAPTIVE = {
    "jackson": (10, 13),
    "heskia": (205, 256),
    "buxey": (30, 41, 54),
    "sawyer30": (41, 47),
    "lutz1": (1414, 1572, 2020, 2828),
    "kilbrid": (57, 79, 92, 110, 138, 184),
    "tonge70": (176, 364, 410, 468, 527),
}
SETS = {
    "papers": _PAPERS,
    "paper-2009": [name for name in _PAPERS if name != "nissan@180"],
    "paper-2010": _PAPERS,
    "paper-goals": ["barthol2@85", "barthold@805", "wee-mag@56", "nissan@180"],
    "paper-2011": [name for name in _PAPERS if name not in ("nissan@180", "heskia@342")],
    "paper-adaptive": [f"{graph}@{time}" for graph, times in _ADAPTIVE.items() for time in times],
}


class Entry(NamedTuple):
    folder: str
    file: str
    sha256: str


@functools.cache
def entries() -> dict[str, Entry]:
    """The catalogue by name."""
    rows = files(__package__).joinpath("public.txt").read_text().splitlines()
    return {name: Entry(*rest) for name, *rest in map(str.split, rows)}


def has_made_up_areas(name: str) -> bool:
    """Whether a catalogue instance gets its times reversed as areas, as in the papers."""
    return name.lower() in entries() and entries()[name.lower()].folder != "ntigen"


def not_found(name: str, folder: Path) -> str:
    if name in SETS:
        return f"{name} is a set of instances; use it in a sweep, or name one: {SETS[name][0]}"
    if re.search(r"[/\\.]", name):
        return f"there is no file {folder / name}"
    match = nearest(name, [*entries(), *SETS])
    cure = f"did you mean {match!r}?" if match else "see `tsalbp-grid instances list`"
    return f"{name!r} is neither a file nor in the catalogue; {cure}"


def fetch(name: str) -> Path:
    """A catalogue file: from the folder `TSALBP_DATA` if it is there, else from the cache."""
    if name not in entries():
        raise InputError(not_found(name, Path()))
    entry = entries()[name]
    data = os.environ.get("TSALBP_DATA")
    if data and (path := Path(data, entry.folder, entry.file)).is_file():
        if not _is_intact(path, entry):
            raise InputError(
                f"{path} differs from the published file of {name}; restore it, or give its path "
                "to use it as an instance of your own"
            )
        return path
    path = cache_folder() / "data" / entry.folder / entry.file
    if not (path.is_file() and _is_intact(path, entry)):
        _download(name, entry, path)
    return path


def _is_intact(path: Path, entry: Entry) -> bool:
    return hashlib.sha256(path.read_bytes()).hexdigest() == entry.sha256


def _download(name: str, entry: Entry, path: Path) -> None:
    import pooch  # slow to import, and seldom needed

    mirror = os.environ.get("TSALBP_MIRROR")
    source = f"{mirror.rstrip('/')}/{entry.folder}" if mirror else SOURCES[entry.folder]
    url = f"{source}/{entry.file}"
    pooch.get_logger().setLevel("WARNING")
    try:
        pooch.retrieve(url, f"sha256:{entry.sha256}", fname=path.name, path=path.parent)
    except (OSError, ValueError) as error:
        wrong_hash = not isinstance(error, OSError)
        reason = (
            "the file received is not the published one" if wrong_hash else type(error).__name__
        )
        raise InputError(
            f"the download of {name} from {url} failed ({reason}); try again, or set TSALBP_DATA "
            f"to a folder that holds {entry.folder}/{entry.file}"
        ) from None
