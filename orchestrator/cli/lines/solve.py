"""`tsalbp-grid solve`"""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from orchestrator.cli import options
from orchestrator.cli.common import AsJson, Exit, InstanceSource, print_notes
from orchestrator.cli.lines.algorithms import execute_reporting
from orchestrator.cli.lines.certifying import certifier
from orchestrator.cli.outputs import refuse_unfit, write_bytes
from orchestrator.cli.request import ChoiceOptions, Request, SearchOptions
from orchestrator.console import count, tell
from tsalbp_core.errors import InputError, located

if TYPE_CHECKING:
    from experiments.present.line.tables import Handout


@options.with_option_groups
def solve(
    instance: InstanceSource,
    *,
    search: SearchOptions,
    bounds: options.LimitOptions,
    choice: ChoiceOptions,
    outs: Annotated[
        list[Path] | None,
        typer.Option(
            "--out", metavar="FILE", help="Write .csv, .xlsx, .json or .html; several may be given."
        ),
    ] = None,
    certificate: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write what `verify` needs to confirm the front."),
    ] = None,
    certificate_seconds: Annotated[
        float | None,
        typer.Option(help="Processor time for finding the certificate's proofs. Default: 120."),
    ] = None,
    table: options.TableOptions,
    as_json: AsJson = False,
) -> None:
    """Balance one line, without Ray or a database."""
    from experiments.present.line import WRITERS
    from experiments.present.line.choice import hand_out
    from orchestrator.cli.lines.front import no_line, print_handout, watching
    from tsalbp_core.catalog.known import best_known

    read = table.read(instance)
    request = Request(search, bounds, choice, table)
    with located(instance):
        problem = request.problem(read)
    run, preferences = request.run(problem), request.preferences(problem)
    threads = request.threads(run)
    for out in outs or ():
        refuse_unfit(out, WRITERS, instance, table.arcs, table.today)
    files = instance, table.arcs, table.today, *(outs or ())
    certify = certifier(run, bounds.areas, certificate, certificate_seconds, files)
    print_notes(problem.instance)

    with watching(run) as (watcher, stop):
        result = execute_reporting(run, watcher, threads)
        found, level = len(result.front), choice.level is not False and not stop.is_set()
        handout = hand_out(run, result, preferences, choice.pick, level=level)

    result, chosen, pick = handout.result, handout.chosen, choice.pick
    try:
        if as_json:
            print(json.dumps(handout.to_dict()))
        else:
            print_handout(handout)
        sys.stdout.flush()
    finally:  # a closed pipe or a full disk under standard output must not cost the files
        written, failures = _write(handout, outs or [])
        try:
            written += certify(handout, stop)
        except InputError as error:
            failures.append(str(error))
        for sentence in written:
            tell(sentence)
    for remark in (*preferences.remarks(result), *best_known.remarks(problem, result.front)):
        tell(remark)
    if pick and chosen is not None and pick > found:
        size = count(len(result.front), "line")
        failures.append(f"--pick {pick}: the front has {size}, so line {chosen + 1} was taken")
    if failures:
        raise InputError("; ".join(failures))
    if stop.is_set():
        tell("Interrupted: this is the front so far.")
        raise typer.Exit(Exit.INTERRUPTED)
    if not result.front:
        tell(no_line(result))
        raise typer.Exit(Exit.FAILED)


def _write(handout: "Handout", outs: list[Path]) -> tuple[list[str], list[str]]:
    """Writes each file that it can. Returns what each got, and why others could not be written."""
    from experiments.present.line import WRITERS
    from tsalbp_core.formats.output.table import options_to_read

    written, failures, needed = [], [], " ".join(options_to_read(handout.problem.instance))
    for out in outs:
        suffix = out.suffix.lower()
        if handout.chosen is None and suffix != ".json":
            written.append(f"{out} was not written, as there is no line.")
            continue
        try:
            with located(f"{out} was not written"):
                content = WRITERS[suffix](handout)
            write_bytes(out, content)
        except InputError as error:
            failures.append(str(error))
            continue
        written.append(f"wrote {out}: {_contents(handout, suffix)}")
        if needed and suffix in (".csv", ".xlsx"):
            written.append(
                f"note: {out} holds no demands or further limits, so read it with {needed}"
            )
    return written, failures


def _contents(handout: "Handout", suffix: str) -> str:
    """Which of the front's lines a file has."""
    from experiments.present.line.line import headline

    if handout.chosen is None:
        return "an empty front"
    number, lines = handout.chosen + 1, len(handout.result.front)
    if suffix == ".json" and lines > 1:
        return f"all {lines:,} lines, with line {number} marked as chosen"
    return f"line {number} of {lines:,} ({headline(handout.problem, handout.line)})"
