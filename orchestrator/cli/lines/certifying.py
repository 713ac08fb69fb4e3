"""`solve --certificate`"""

from collections.abc import Callable, Iterable
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING

from orchestrator.cli.outputs import is_same_file
from orchestrator.console import console
from orchestrator.interrupts import deferred_interrupts
from tsalbp_core.certificates import PROVING_SECONDS, refuse_uncertified, write_certificate
from tsalbp_core.errors import InputError
from tsalbp_core.model.instance import AreaRule

if TYPE_CHECKING:
    from experiments.present.line.front import FrontView
    from tsalbp_core.run import Run


def certifier(
    run: "Run",
    areas: AreaRule | None,
    path: Path | None,
    seconds: float | None,
    other_files: Iterable[str | Path | None],
) -> Callable[["FrontView", Event], list[str]]:
    """Check the options, and return what writes the certificate and gives what to say of it.

    Its event says whether the run was interrupted. A Ctrl-C during the proofs sets it too.
    """
    if path is None:
        if seconds is not None:
            raise InputError("--certificate-seconds needs --certificate FILE")
        return lambda *_: []
    budget = PROVING_SECONDS if seconds is None else seconds
    for other in filter(None, other_files):
        if is_same_file(path, other) or path.resolve() == Path(other).resolve():
            raise InputError(f"--certificate {path} is read or written already; give another name")
    refuse_uncertified(run, path, budget)

    def certify(front: "FrontView", stopped: Event) -> list[str]:
        with deferred_interrupts() as stop, console(stderr=True).status("making the certificate"):
            warning = write_certificate(
                path,
                run.problem,
                areas,
                front.to_dict()["front"],
                complete=front.result.complete,
                seconds=budget,
                should_stop=lambda: stop.is_set() or stopped.is_set(),
            )
        if stop.is_set():
            stopped.set()
        said = [f"wrote {path}: the certificate of the front"]
        if warning:
            said.append(f"warning: {warning}. More --certificate-seconds may complete it.")
        return said

    return certify
