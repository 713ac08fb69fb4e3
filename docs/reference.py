"""Writes the tables that reference.md includes, from the declarations in the code."""

import inspect
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from storage.schema.views import VIEWS
from tsalbp_core import load_instance, solve
from tsalbp_core.api.request import Request
from tsalbp_core.declarations.feature import Feature
from tsalbp_core.declarations.option import Option
from tsalbp_core.features import FEATURES
from tsalbp_core.formats.typed import LineOptions
from tsalbp_core.objectives import OBJECTIVES

FOLDER = Path(__file__).parents[1] / "build" / "reference"
COMMON_FROM = 3  # a column that means the same in so many views is explained only once


def table(titles: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [titles, ["---"] * len(titles), *rows]
    cells = [[cell.replace("|", r"\|") for cell in line] for line in lines]
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def code(*names: str) -> str:
    return ", ".join(f"`{name}`" for name in names if name)


def summary(declared: type[Feature]) -> str:
    """The first paragraph of the docstring of its folder."""
    text = inspect.getdoc(sys.modules[declared.__module__]) or ""
    return " ".join(text.split("\n\n")[0].split())


def option_row(option: Option) -> list[str]:
    flags, meaning = [f"--{option.flag}"], option.help
    if option.opposite:
        flags.append(f"--{option.opposite}")
    if option.choices:
        meaning += f" One of {code(*option.choices)}."
    elif option.kind != "switch":
        flags[0] += f" {option.metavar}"
    if option.kind == "texts":
        meaning += " The flag may be repeated."
    if option.default is not None and option.kind != "switch":
        meaning += f" The default is `{option.default}`."
    key = option.key if option.name in LineOptions.declared() else ""
    in_python = any(option.name in inspect.signature(f).parameters for f in (solve, load_instance))
    return [code(*flags), code(key), code(option.name) if in_python else "", meaning]


def options() -> str:
    groups: dict[str, list[list[str]]] = {}
    for option in Request.declared().values():
        groups.setdefault(option.group, []).append(option_row(option))
    titles = ["flag", "sweep", "Python", "meaning"]
    return "\n".join(f"### {group}\n\n{table(titles, rows)}" for group, rows in groups.items())


def objectives() -> str:
    rows = [[code(name), each.unit, summary(each)] for name, each in OBJECTIVES.items()]
    return table(["objective", "unit", "meaning"], rows)


def features() -> str:
    rows = []
    for name, each in FEATURES.items():
        flags = [f"--{flag}" for flag in each.Options.by_flag()]
        rows.append([code(name), code(each.title), code(*flags), summary(each)])
    return table(["name in `keeps`", "column", "options of its own", "meaning"], rows)


def views() -> str:
    uses = Counter(column for view in VIEWS.values() for column in view.columns.items())
    common = {name: text for (name, text), n in reversed(uses.most_common()) if n >= COMMON_FROM}
    titles = ["column", "meaning"]
    rows = [[code(name), text] for name, text in sorted(common.items())]
    parts = [f"### Common columns\n\n{table(titles, rows)}"]
    for name, view in VIEWS.items():
        own = {key: text for key, text in view.columns.items() if common.get(key) != text}
        shared = code(*(key for key in view.columns if key not in own))
        parts.append(f"### {name}\n")
        parts.append(f"It has a row for each {view.row}. Its common columns are {shared}.\n")
        if own:
            parts.append(table(["further column", "meaning"], [[code(k), own[k]] for k in own]))
    return "\n".join(parts)


def write(folder: Path) -> None:
    """Write one Markdown file for each part of the reference into a folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for part in (options, objectives, features, views):
        (folder / f"{part.__name__}.md").write_text(part(), "utf-8")


if __name__ == "__main__":
    write(FOLDER)
