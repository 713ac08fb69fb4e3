"""`tsalbp-grid tune`"""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from orchestrator.cli.common import AsJson, Db, Exit, print_verdict, print_warnings
from orchestrator.cli.sweeps.submit import Address, Grace, RetryFailed, Workers, resumable
from orchestrator.console import say, tell
from tsalbp_core.errors import counted

if TYPE_CHECKING:
    from experiments.tuning.file import Tuning
    from orchestrator.tuning.driver import Tuned


def tune(
    file: Annotated[Path, typer.Argument(metavar="FILE.yaml", help="The tuning file.")],
    db: Db = None,
    address: Address = None,
    workers: Workers = None,
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="For the pictures of the races.")
    ] = Path("tuning"),
    retry_failed: RetryFailed = False,
    grace: Grace = 120,
    as_json: AsJson = False,
) -> None:
    """Tune an algorithm's parameters by racing, and test the winner against the defaults."""
    from experiments.present.report.figures import tuning as pictures
    from experiments.present.report.folder import OutputFolder
    from experiments.present.report.writer import write_elements
    from experiments.tuning.file import load_tuning
    from orchestrator.submission import policy_for
    from orchestrator.tuning import driver

    policy, folder = policy_for(address, workers, grace), OutputFolder(out)
    tuning = load_tuning(file)
    with resumable():
        tuned = driver.tune(tuning, db, address, policy, retry_failed=retry_failed)
    (_print_json if as_json else _print_text)(tuning, tuned)
    print_warnings(tuned.warnings)
    figures, table = pictures.figures(tuned.history), pictures.configurations(tuned.history)
    with folder.drafting() as draft:
        print_warnings(write_elements(draft, [*figures, table])[1])
    tell(f"wrote the pictures of the races, and a table of the configurations, into {out}")
    if tuned.test_failed:
        tell(f"`tsalbp-grid status` on {tuned.verdict.sweep} shows why test runs failed.")
        raise typer.Exit(Exit.FAILED)


def _print_text(tuning: "Tuning", tuned: "Tuned") -> None:
    from experiments.sweep.yaml_file import to_yaml
    from experiments.tuning.plans import entry_of

    history = tuned.history
    say(
        f"\nRaced {counted(len(history.entrants), 'configuration')} in "
        f"{counted(history.races, 'race')}, with {counted(history.runs, 'run')}. "
        f"{'The defaults won' if history.winner == history.defaults else 'This one won'}:\n"
    )
    say(to_yaml([entry_of(tuning, "tuned", history.best.values)]))
    say(f"The sweep {tuned.verdict.sweep} compares it with the defaults on the test instances.")
    print_verdict(tuned.verdict)


def _print_json(tuning: "Tuning", tuned: "Tuned") -> None:
    from experiments.tuning.plans import race_name

    history, verdict = tuned.history, tuned.verdict
    document = {
        "params": tuning.fill(history.best.values),
        "test_sweep": verdict.sweep,
        "race_sweep": race_name(tuning),
        "runs": history.runs,
        "configurations": len(history.entrants),
        "executed": tuned.executed,
        "indicator": verdict.indicator,
        "ranking": [standing._asdict() for standing in verdict.ranking],
        "warnings": [*tuning.warnings, *tuned.warnings, *verdict.warnings],
    }
    print(json.dumps(document))
    print_warnings(verdict.warnings)
