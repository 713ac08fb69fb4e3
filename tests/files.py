"""What a folder holds."""

from pathlib import Path


def contents(folder="."):
    """Each file's bytes, and None for each folder, hidden ones too."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in Path(folder).rglob("*")
    }
