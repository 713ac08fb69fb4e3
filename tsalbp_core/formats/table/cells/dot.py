"""A graph in Graphviz's DOT language, as a table of arcs."""

import itertools
import re
from collections.abc import Iterator

from tsalbp_core.formats.findings import stop
from tsalbp_core.formats.table.cells.grid import MAX_ROWS, Record, Sheet

_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_COMMENT = r"//[^\n]*+|/\*.*?\*/|#[^\n]*+"
_START = re.compile(rf"(?is)(?:\s|{_COMMENT})*+(?:strict\s+)?(di)?graph\b[^{{,;]*+\{{")
_TOKEN = re.compile(
    rf"(?s)(?:{_COMMENT})|(?P<attributes>\[(?:{_QUOTED}|[^\]\"])*+\])"
    rf"|(?P<node>{_QUOTED}|[\w.]+)(?::\w+)*|->|\S"
)
_NO_PRECEDENCE = re.compile(r'\b(dir\s*=\s*"?(back|both|none)|style\s*=\s*"?invis)')


def recognises(text: str) -> bool:
    """Whether a text starts as a graph does."""
    return bool(_START.match(text))


def read_sheet(text: str) -> Sheet:
    """A row for each edge, under the titles From and To.

    >>> [row.cells for row in read_sheet('digraph { a -> {b "c d"} [color=red] }').rows]
    [['From', 'To'], ['a', 'b'], ['a', 'c d']]
    """
    start = _START.match(text)
    if not start or not start[1]:
        raise stop("undirected_graph")
    rows = [["From", "To"], *itertools.islice(_edges(text, start.end()), MAX_ROWS)]
    return Sheet("", [Record(number, cells) for number, cells in enumerate(rows, start=1)])


def _edges(text: str, start: int) -> Iterator[list[str]]:
    groups: list[tuple[list[str], list[str]]] = [([], [])]  # open braces: their tails, their nodes
    last: list[str] = []  # the nodes just read
    tails: list[str] = []  # those before an arrow that has no head yet
    for token in _TOKEN.finditer(text, start):
        if token[0] == "->":
            tails = last
        elif token[0] == "{":
            groups.append((tails, []))
            tails = []
        elif token[0] == "}" or (token["node"] and token["node"] != "subgraph"):
            if token["node"]:
                last = [token["node"].removeprefix('"').removesuffix('"').replace('\\"', '"')]
            else:
                tails, last = groups.pop()
            if not groups:
                return
            yield from ([tail, head] for tail in tails for head in last)
            groups[-1][1].extend(last)
            tails = []
        elif token[0] in ("-", "<") or _NO_PRECEDENCE.search(token["attributes"] or ""):
            line = text.count("\n", 0, token.start()) + 1
            raise stop("unclear_edge", f"line {line}", text=token[0][:40])
    raise stop("unclosed_graph")
