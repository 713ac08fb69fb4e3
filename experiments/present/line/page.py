"""A solved line as one page that needs no network."""

from importlib.resources import files

import jinja2

from experiments.present.charts.line import line_charts
from experiments.present.charts.style.renderer import vega_script
from experiments.present.line.line import headline, highlights, move_rows, station_rows
from experiments.present.line.tables import Handout


def write_page(handout: Handout) -> str:
    problem, line = handout.problem, handout.line
    source = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
    page: str = jinja2.Template(source, autoescape=True, trim_blocks=True).render(
        handout=handout,
        instance=problem.instance,
        headline=headline(problem, line),
        highlights=list(highlights(problem, line)),
        stations=station_rows(problem, line),
        moves=move_rows(problem, line),
        specs=[chart.to_dict(validate=False) for chart in line_charts(problem, line).values()],
        vega=vega_script().text,
    )
    return page
