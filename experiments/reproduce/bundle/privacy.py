"""Takes out of a bundle's database what tells of the author's machine."""

import re
from collections.abc import Callable, Collection
from pathlib import PureWindowsPath
from typing import Any

from storage.engine.database import Database
from storage.transfer import redaction

_COMMON_FOLDERS = ("/bin/", "/usr/bin/", "/usr/local/bin/", "/dev/")  # alike on every machine
_START = r"(?:/|~[\w.-]*/|[A-Za-z]:[\\/]|\\\\|\.\.[\\/])"
_WHOLE_PATH = re.compile(rf"((?:--?[\w-]+=)?){_START}(?:[^\n]*[\\/])?(?=[^\\/\n]+[\\/]?$)")
_QUOTED_FOLDERS = re.compile(rf"""(?<=['"]){_START}(?:[^'"\n]*[\\/])?""")
_FOLDERS = re.compile(rf"""(?<![^\s=:,(\[]){_START}(?![\s/])(?:[^\s'",]*[\\/])?""")
_CREDENTIALS = re.compile(r"(?<=://)[^\s/]*@")


def cut_value(text: str) -> str:
    """A label, an argument or a parameter, which may be one path with spaces in it.

    >>> [cut_value(x) for x in ("/home/ann/my lines/a.csv@9", "--in=~/w.bin", "lines/a.csv", "1/2")]
    ['a.csv@9', '--in=w.bin', 'lines/a.csv', '1/2']
    """
    if text.startswith(_COMMON_FOLDERS) and " " not in text:
        return text
    match = _WHOLE_PATH.match(text)
    return match[1] + text[match.end() :] if match else cut_text(text)


def cut_text(text: str) -> str:
    """A sentence without the folders of its absolute paths, and without a URL's password.

    >>> cut_text("no '/home/a b/x.bin' in /srv/data/y, 1/2 of postgresql://ann:secret@db/lines")
    "no 'x.bin' in y, 1/2 of postgresql://db/lines"
    """
    return _FOLDERS.sub("", _QUOTED_FOLDERS.sub("", _CREDENTIALS.sub("", text)))


def cut_json(value: Any, cut: Callable[[str], str] = cut_value, *, keys: bool = False) -> Any:
    """JSON with each text put through `cut`, and with `keys` those of its objects too."""
    if isinstance(value, dict):
        return {cut(k) if keys else k: cut_json(x, cut, keys=keys) for k, x in value.items()}
    if isinstance(value, list):
        return [cut_json(item, cut, keys=keys) for item in value]
    return cut(value) if isinstance(value, str) else value


def _cut_error(error: str) -> str:
    """Only the kind of error: its message, like its traceback, may quote anything."""
    kind = re.match(r"\w+(?=:|$)", error, re.MULTILINE)
    return f"{kind[0] if kind else 'Error'}: the message is left out of the bundle"


def _cut_description(description: dict[str, Any]) -> dict[str, Any]:
    command = cut_json(description["command"])
    if command == description["command"]:
        return description
    return description | {"command": command, "shortened": True}


def _new_labels(labels: Collection[str]) -> dict[str, str]:
    """Those that hold a path. They stay different from each other and from the rest."""
    taken, new = set(labels), {}
    for label in labels:
        if (cut := cut_value(label)) != label:
            numbered = (f"{cut} ({n})" if n > 1 else cut for n in range(1, len(taken) + 2))
            new[label] = next(name for name in numbered if name not in taken)
            taken.add(new[label])
    return new


def redact(database: Database, instances: list[str], algorithms: list[str]) -> dict[str, str]:
    """Returns the labels that were changed. No result is."""
    new = {"instance": _new_labels(instances), "algorithm": _new_labels(algorithms)}
    for kind, labels in new.items():
        redaction.rename(database, kind, labels)
    every = new["instance"] | new["algorithm"]

    def rename(text: str) -> str:
        for old in sorted(every, key=len, reverse=True):
            text = text.replace(old, every[old])
        return text

    for table, column, edit in (
        ("analyses", "verdict", lambda verdict: cut_json(verdict, rename, keys=True)),
        ("analyses", "methods", lambda methods: cut_json(methods, rename, keys=True)),
        ("configurations", "family", cut_value),
        ("configurations", "params", cut_json),
        ("configurations", "grid", cut_json),
        ("runs", "params", cut_json),
        ("runs", "inputs", cut_json),
        ("runs", "error", _cut_error),
        ("sweeps", "settings", cut_json),  # a tuning's values
        ("plugins", "description", _cut_description),
    ):
        redaction.edit_values(database, table, column, edit)
    redaction.number_hosts(database)
    return every


def file_stem(label: str) -> str:
    """
    >>> file_stem("lines/Line 1.xlsx@90.5"), file_stem("../")
    ('Line-1', 'unnamed')
    """
    stem = PureWindowsPath(label.partition("@")[0]).stem
    return "-".join(re.findall(r"\w+", stem))[:60] or "unnamed"
