"""Writing the measured parts of docs/studies.md, and its figures.

A part stands between the comments `<!-- NAME -->` and `<!-- end -->`.
"""

import re
from collections.abc import Mapping
from pathlib import Path

from experiments.present.charts.style.theme import to_spec, to_svg
from experiments.present.report.figures import sweep as sweep_figures
from experiments.present.report.figures.instance import InstanceFigures
from experiments.present.report.study import Study

DOCS = Path(__file__).parents[2] / "docs"


def require_finished(study: Study) -> None:
    if study.methods["runs"]["pending"] or study.methods["runs"]["failed"]:
        raise SystemExit(f"{study.name} has runs that failed or have not ended; submit it again")
    for warning in study.verdict.warnings:
        print(f"{study.name}: {warning}")


def draw(study: Study) -> None:
    if study.name == "paper-goals":
        figure = next(InstanceFigures(study, "barthol2@85", study.labels).fronts())
    else:
        means = study.means("value" if study.name == "paper-adaptive" else "hvr")
        heat = sweep_figures.heat_map(study, means, study.reader.instances, study.labels)
        assert heat is not None
        figure = heat
    (DOCS / "images" / f"{study.name}.svg").write_text(to_svg(to_spec(figure.chart)))


def rewrite(parts: Mapping[str, str]) -> None:
    """Replace the parts that are given, and keep the others."""

    def rewritten(part: re.Match[str]) -> str:
        if part[1] not in parts:
            return part[0]
        return f"<!-- {part[1]} -->\n\n{parts[part[1]]}\n\n<!-- end -->"

    page = DOCS / "studies.md"
    text = re.sub(r"<!-- ([\w-]+) -->.*?<!-- end -->", rewritten, page.read_text(), flags=re.DOTALL)
    page.write_text(text)
    print(f"wrote {page}")
