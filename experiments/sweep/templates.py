"""The sweeps that ship with the package, and copying one into a user's folder."""

from pathlib import Path

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.writing import replacing

_FOLDER = Path(__file__).parents[1] / "sweeps"


def write_template(name: str, folder: Path) -> list[Path]:
    """Copy a template's files. If the user has changed any of them, nothing is written."""
    if name not in (names := sorted(path.parent.name for path in _FOLDER.glob("*/sweep.yaml"))):
        raise InputError(unknown("study", name, names))
    source = _FOLDER / name
    files = [path.relative_to(source) for path in sorted(source.rglob("*")) if path.is_file()]
    with replacing(folder, parents=True) as draft:
        for file in files:
            target, content = folder / file, (source / file).read_bytes()
            if target.exists() and target.read_bytes() != content:
                raise InputError(f"{target} exists already; move it, or give another folder")
            (draft / file).parent.mkdir(parents=True, exist_ok=True)
            (draft / file).write_bytes(content)
    return [folder / file for file in files]
