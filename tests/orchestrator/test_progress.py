from orchestrator.scheduling.progress import describe
from orchestrator.scheduling.scheduler import Tally


def test_time_remaining_comes_from_the_budget_at_first_and_then_from_the_pace():
    assert describe(Tally(100, done=0, cpus=4), 1, 2.0) == "0/100 runs, about 50 s left"
    assert describe(Tally(100, done=0, cpus=4), 1, None) == "0/100 runs"
    assert describe(Tally(100, 18, 2, cpus=4), 5, 2.0) == "20/100 runs, 2 failed, about 20 s left"


def test_the_first_compilation_is_not_taken_for_the_pace():
    assert describe(Tally(1000, done=4, cpus=2), 40, 0.1) == "4/1,000 runs, about 50 s left"
    assert describe(Tally(1000, done=4, cpus=2), 40, None) == "4/1,000 runs"
