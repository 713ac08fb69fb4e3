"""A YAML 1.2 file as plain values, with the line on which each one stands."""

import copy
import io
import json
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from tsalbp_core.errors import InputError, located
from tsalbp_core.formats.text import read_text
from tsalbp_core.model.validation import KeyPath, PlacedError

MAX_CHARACTERS = 500_000
MAX_VALUES = 200_000  # with aliases expanded
_MAX_DEPTH = 20
_TYPED = {f"tag:yaml.org,2002:{kind}" for kind in ("int", "float", "bool", "null")}
_TEXT = {f"tag:yaml.org,2002:{kind}" for kind in ("str", "timestamp", "value", "merge")}


def to_yaml(data: Any) -> str:
    """JSON values as YAML, with keys in their order."""
    yaml, text = YAML(typ="safe", pure=True), io.StringIO()
    yaml.sort_base_mapping_type_on_output = False  # type: ignore[assignment]
    yaml.width = 100
    yaml.dump(json.loads(json.dumps(data)), text)  # a list that stood twice would get an anchor
    return text.getvalue()


class YamlFile:
    """A file's `text`, its `data` as plain values, and `notes` on how it was decoded."""

    def __init__(self, path: Path, text: str | None = None) -> None:
        """With a text, such as a stored one, the path is only its name."""
        self.path = path
        self._yaml = YAML(typ="safe", pure=True)
        self._lines: dict[KeyPath, int] = {}
        with located(path):
            self.text, notes = read_text(path) if text is None else (text, None)
            self.notes = tuple(notes or ())
            if len(self.text) > MAX_CHARACTERS:
                raise InputError(f"the file is longer than {MAX_CHARACTERS:,} characters")
            root = self._compose()
        with self.at():
            self.data = None if root is None else self._convert(root, ())

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Put the file, and the line of this path of keys, in front of an InputError."""
        try:
            yield
        except InputError as error:
            path += getattr(error, "path", ())
            while path and path not in self._lines:
                path = path[:-1]
            line = f", line {self._lines[path]}" if path else ""
            with located(f"{self.path}{line}"):
                raise

    def aliased(self, aliases: Mapping[KeyPath, KeyPath]) -> Self:
        """A copy in which some paths of keys, and all under them, have the lines of others."""
        other = copy.copy(self)
        other._lines = self._lines | {
            (*alias, *path[len(real) :]): line
            for alias, real in aliases.items()
            for path, line in self._lines.items()
            if path[: len(real)] == real
        }
        return other

    def _compose(self) -> Node | None:
        try:
            root: Node | None = self._yaml.compose(self.text)
        except MarkedYAMLError as error:
            mark = error.problem_mark or error.context_mark
            is_tab = self.text[mark.index :].startswith("\t")
            cure = "; indent with spaces, not tabs" if is_tab else ""
            if "\N{NO-BREAK SPACE}" in self.text:
                first = self.text.partition("\N{NO-BREAK SPACE}")[0].count("\n") + 1
                cure += f"; line {first} has a no-break space, so retype its spaces"
            raise InputError(
                f"line {mark.line + 1}: this is not valid YAML: {error.problem}{cure}"
            ) from None
        except (YAMLError, RecursionError) as error:
            raise InputError(f"this is not valid YAML: {str(error).splitlines()[0]}") from None
        return root

    def _convert(self, node: Node, path: KeyPath) -> Any:
        self._lines.setdefault(path, node.start_mark.line + 1)
        if len(self._lines) > MAX_VALUES or len(path) > _MAX_DEPTH:
            raise PlacedError(
                f"this expands to more than {MAX_VALUES:,} values or {_MAX_DEPTH} levels", path[:1]
            )
        if isinstance(node, SequenceNode):
            return [self._convert(item, (*path, i)) for i, item in enumerate(node.value)]
        if isinstance(node, MappingNode):
            return self._convert_mapping(node, path)
        if node.tag in _TEXT:  # a name is typed again later; a path must match the disk as it is
            return unicodedata.normalize("NFC", node.value) if path == ("name",) else node.value
        try:
            if node.tag in _TYPED:
                return self._yaml.constructor.construct_object(node)
        except (ValueError, KeyError, IndexError):
            pass
        raise PlacedError(f"{node.value[:40]!r} cannot be read as {node.tag}; quote it", path)

    def _convert_mapping(self, node: MappingNode, path: KeyPath) -> dict[str, Any]:
        mapping = {}
        for key_node, value in node.value:
            key, line = key_node.value, key_node.start_mark.line + 1
            if not isinstance(key, str):
                raise PlacedError("a key must be plain text", path)
            first, self._lines[*path, key] = self._lines.get((*path, key)), line
            if key in mapping:
                message = f"the key {key!r} is repeated from line {first}; keep one of them"
                raise PlacedError(message, (*path, key))
            mapping[key] = self._convert(value, (*path, key))
        return mapping
