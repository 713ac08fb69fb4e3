"""Which nodes get no runs of an algorithm, so that a bad machine does not become bad results."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from orchestrator.cluster.worker import Kind, Node
from orchestrator.console import tell

_MOST_CRASHES = 3  # of a node's workers in preparing an algorithm, with no success between them


class _Record:
    """What is known of one algorithm, by the nodes' ids."""

    def __init__(self) -> None:
        self.unfit: set[str] = set()  # they cannot prepare it
        self.doubted: set[str] = set()  # their last run of it lacked something
        self.lacking: dict[str, set[str]] = defaultdict(set)  # by the error
        self.served: set[str] = set()  # they have finished a run of it
        self.crashes: Counter[str] = Counter()
        self.fault = ""  # the latest, in words


class NodeExclusion:
    """A node that cannot prepare an algorithm never gets it again.

    An error inside a run may be the algorithm's own, even if it names something missing. Such a run
    goes to the other nodes, and has failed only when all of them lack something for it.
    """

    def __init__(self) -> None:
        self.nodes: set[str] = set()  # the living ones that have cores
        self._records: dict[Kind, _Record] = defaultdict(_Record)
        self._warned: set[object] = set()

    def avoided(self, kind: Kind, tried: frozenset[str]) -> frozenset[str] | None:
        """The nodes that a run must not go to. None if that leaves it none."""
        record = self._records[kind]
        barred = tried | record.unfit
        if self.excludes_all(barred):
            return None
        wary = barred | record.doubted
        return barred if self.excludes_all(wary) else wary

    def excludes_all(self, avoided: Collection[str]) -> bool:
        return bool(avoided and self.nodes) and self.nodes.issubset(avoided)

    def fault(self, kind: Kind) -> str:
        return self._records[kind].fault

    def note_served(self, node: Node, kinds: Iterable[Kind]) -> None:
        for kind in kinds:
            record = self._records[kind]
            record.served.add(node.id)
            record.doubted.discard(node.id)
            del record.crashes[node.id]

    def note_unfit(self, node: Node, kind: Kind, cause: str) -> None:
        record = self._records[kind]
        record.unfit.add(node.id)
        record.fault = f"a node on {node.host} cannot prepare {kind[0]}: {_first_line(cause)}"
        if not self.excludes_all(record.unfit):
            self.warn_once(f"{record.fault}; its runs go to the other nodes")

    def note_crash(self, node: Node, kind: Kind, error: str) -> None:
        """A worker died while it prepared the algorithm, with this class of error."""
        if error in ("NodeDiedError", "LocalRayletDiedError"):
            return
        crashes = self._records[kind].crashes
        crashes[node.id] += 1
        if crashes[node.id] >= _MOST_CRASHES:
            cause = f"{_MOST_CRASHES} workers died while loading it ({error})"
            self.note_unfit(node, kind, cause)

    def excuse(
        self, node: Node, kind: Kind, error: str, tried: frozenset[str]
    ) -> frozenset[str] | None:
        """Of a run that lacked something: the nodes to keep it from, or None if it has failed."""
        record, cause = self._records[kind], _first_line(error)
        record.doubted.add(node.id)
        record.lacking[cause].add(node.id)
        tried |= record.lacking[cause]
        # If a node has served and then left, the run stays pending for want of one.
        if not (self.nodes | record.served) - tried - record.unfit:
            return None
        record.fault = f"a node on {node.host} failed a run of {kind[0]}: {cause}"
        self.warn_once(f"{record.fault}; such runs go to the other nodes", (node.host, kind[0]))
        return tried

    def warn_once(self, text: str, subject: object = None) -> None:
        if (subject or text) not in self._warned:
            self._warned.add(subject or text)
            tell(f"warning: {text}")


def _first_line(text: str) -> str:
    return text.partition("\n")[0].removeprefix("InputError: ")
