"""What a report holds, section by section."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from experiments.analysis.indicators.measures import MEASURES
from experiments.present.report.elements import Figure, Table, slug
from experiments.present.report.figures import sweep as sweep_figures
from experiments.present.report.figures import tuning
from experiments.present.report.figures.instance import InstanceFigures
from experiments.present.report.study import MOST_DRAWN, Study
from experiments.present.report.tables import equivalence, winners
from experiments.present.report.tables import methods as method_tables
from experiments.present.report.tables import results as result_tables
from experiments.present.report.tables.unchecked import marked

MOST_ROWS = 30  # of a table on the page, and of the heat map


class Section(NamedTuple):
    anchor: str
    title: str
    text: str
    elements: list[Figure | Table]
    parts: Sequence["Section"] = ()


def sections(study: Study, instances: Sequence[str], algorithms: Sequence[str]) -> list[Section]:
    """`instances` and `algorithms` choose what the figures show; tables hold everything.

    The exception is a table of pairs, which of very many algorithms has those that are drawn.
    """
    drawn, labels = study.drawn_instances(instances), study.drawn_algorithms(algorithms)
    main, everything = study.verdict.indicator, study.reader.instances
    mapped = everything if len(everything) <= MOST_ROWS else drawn
    ranked = [name for name in study.indicators if MEASURES[name].ranked]
    tests = [x for name in ranked if (x := result_tables.pairwise(study, name, labels)).rows]
    bayesian = [
        equivalence.Equivalence(study, name, study.paired(labels))
        for name in equivalence.tested_indicators(study)
    ]
    where = winners.Winners(study, main)
    found = [
        _section(
            "Ranking",
            _selection("algorithm", labels, study.labels, not algorithms and "the best ones"),
            [
                result_tables.ranking(study, main),
                result_tables.apart(study),
                sweep_figures.critical_difference(study, main, labels),
                sweep_figures.heat_map(study, study.means(main, mapped), mapped, labels),
            ],
        ),
        Section(
            "instances",
            "Fronts, instance by instance",
            _selection(
                "instance",
                drawn,
                everything,
                not instances and "spread from the leading algorithm's worst to its best",
            ),
            [],
            list(_instances(study, drawn, labels)),
        ),
        _section(
            "Coverage and dominance",
            "",
            [sweep_figures.coverage(study, drawn, labels), result_tables.dominance(study, labels)],
        ),
        _section(
            "Indicators",
            "",
            [
                sweep_figures.spread(study, labels),
                sweep_figures.convergence(study, labels),
                *(result_tables.indicator_means(study, name) for name in study.indicators),
            ],
        ),
        _section("Tests", "", tests[:1])._replace(
            parts=[Section(table.name, table.title, "", [table]) for table in tests[1:]]
        ),
        _section(
            equivalence.TITLE,
            bayesian[0].obstacle,
            [element for of in bayesian for element in (of.figure(labels), of.table())],
        ),
        _section(winners.TITLE, where.obstacle, [where.figure(labels), where.table()]),
        _section(
            "Parameters",
            "",
            [sweep_figures.effects(study, main), result_tables.effects(study, main)],
        ),
        *_tuning(study),
        _section(
            "Methods",
            method_tables.protocol(study),
            [
                method_tables.algorithms(study),
                method_tables.instances(study),
                method_tables.machines(study),
            ],
        ),
    ]
    # These two say why they have nothing to show.
    spoken = (equivalence.TITLE, winners.TITLE)
    kept = (s for s in found if s.elements or s.parts or (s.text and s.title in spoken))
    return [_with_marks(section, study) for section in kept]


def _with_marks(section: Section, study: Study) -> Section:
    labels = study.verdict.unchecked
    return section._replace(
        elements=[marked(x, labels) if isinstance(x, Table) else x for x in section.elements],
        parts=[_with_marks(part, study) for part in section.parts],
    )


def _section(title: str, text: str, elements: Iterable[Figure | Table | None]) -> Section:
    kept = [item for item in elements if item and (isinstance(item, Figure) or item.rows)]
    return Section(slug(title), title, text, kept)


def _tuning(study: Study) -> Iterator[Section]:
    if history := tuning.history_of(study.reader.sweep.settings):
        elements: list[Figure | Table] = [*tuning.figures(history), tuning.configurations(history)]
        yield _section("Tuning", tuning.summary(history), elements)


def _selection(kind: str, shown: Sequence[str], everything: Sequence[str], rule: str | bool) -> str:
    if len(shown) == len(everything):
        return ""
    how = f": {rule}. Choose others with --{kind}" if rule and len(everything) > MOST_DRAWN else ""
    return f"Figures show {len(shown):,} of the {len(everything):,} {kind}s{how}."


def _instances(study: Study, drawn: Sequence[str], labels: Sequence[str]) -> Iterator[Section]:
    leaders = [label for label in study.ranked if label in labels][:2]
    for name in drawn:
        of = InstanceFigures(study, name, labels)
        # The number keeps apart names that differ only in what a file's name cannot hold.
        anchor = f"{study.reader.instances.index(name) + 1:02}-{slug(name)}".rstrip("-")
        figures = (
            of.fronts(),
            of.attainment(),
            of.difference(leaders),
            of.boxes(),
            of.convergence(),
        )
        elements: list[Figure | Table] = [
            figure._replace(name=f"{anchor}-{figure.name}") for some in figures for figure in some
        ]
        if len(of.runs) or of.complete:
            yield Section(anchor, name, of.summary, elements)
