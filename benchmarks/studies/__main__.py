"""Rewrite the measured parts of docs/studies.md, and its figures, from the studies' database.

python -m benchmarks.studies --db tsalbp.db --fronts fronts
"""

import argparse
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

from benchmarks.studies.against_frontier import against_frontier
from benchmarks.studies.evidence import Finding, markdown
from benchmarks.studies.findings import FINDINGS
from benchmarks.studies.page import draw, require_finished, rewrite
from experiments.analysis.pipeline import analysed, analyze
from experiments.present.report.study import Study
from storage import read_view
from tsalbp_core.model.budget import Budget


def findings_part(study: Study, findings: list[Finding]) -> str:
    require_finished(study)
    rows = [(f.claim, f.measure, f"**{f.outcome}**", f.measured) for f in findings]
    return markdown(["the paper found", "measure", "verdict", "measured here"], rows)


def overview_row(study: Study, findings: list[Finding], db: str | None) -> list[object]:
    outcomes = Counter(finding.outcome for finding in findings)
    budget = Budget.parse(study.reader.sweep.settings["budget"])
    runs = read_view("sweep_runs", study.name, db)
    timed = runs[runs["seconds"] >= (budget.seconds or 0)]
    shares = timed["cpu_seconds"] / timed["seconds"]
    return [
        f"`{study.name}`",
        f"{study.methods['runs']['done']:,}",
        budget,
        ", ".join(sorted({machine["cpu_model"] for machine in study.methods["machines"]})),
        f"{shares.mean():.0%}, {shares.min():.0%}",
        *(outcomes[outcome] for outcome in ("holds", "unclear", "fails")),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", help="the database that holds the five studies")
    parser.add_argument(
        "--fronts",
        type=Path,
        required=True,
        help="the folder of frontier's results; filled if empty",
    )
    options = parser.parse_args()
    for name in FINDINGS:
        analyze(name, options.db)  # a stored analysis may have another reference point
    with ExitStack() as stack:
        studies = {
            name: Study(stack.enter_context(analysed(name, options.db))) for name in FINDINGS
        }
        found = {name: list(FINDINGS[name](study)) for name, study in studies.items()}
        parts = {name: findings_part(study, found[name]) for name, study in studies.items()}
        parts["overview"] = markdown(
            ["study", "runs", "each", "CPU", "CPU share (mean, least)", "hold", "unclear", "fail"],
            [overview_row(study, found[name], options.db) for name, study in studies.items()],
        )
        parts["frontier"] = against_frontier(studies, options.fronts)
        for study in studies.values():
            draw(study)
    rewrite(parts)


if __name__ == "__main__":
    main()
