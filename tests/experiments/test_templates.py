import pytest

from experiments.sweep.plan import load_plan


@pytest.mark.parametrize(
    ("study", "instances", "algorithms"),
    [
        ("paper-2009", 10, 6),
        ("paper-2010", 11, 10),
        ("paper-goals", 4, 4),
        ("paper-2011", 9, 3),
        ("paper-adaptive", 24, 3),
        ("future-work", 11, 6),
    ],
)
@pytest.mark.usefixtures("folder", "data")
def test_each_papers_study_is_written_and_plans_its_runs(cli, study, instances, algorithms):
    assert cli("init", "new", "--study", study).status == 0
    plan = load_plan("new/sweep.yaml")
    assert (plan.name, len(plan.cases), len(plan)) == (
        study,
        instances,
        instances * algorithms * 10,
    )
