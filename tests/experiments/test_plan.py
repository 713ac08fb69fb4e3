import pytest

from experiments.sweep.plan import load_plan
from tests.support import LINE, SWEEP, write_sweep
from tsalbp_core import InputError

pytestmark = pytest.mark.usefixtures("folder")


def plan_with(old, new, **overrides):
    assert old in SWEEP
    return load_plan(write_sweep(SWEEP.replace(old, new)), **overrides)


def test_every_instance_meets_every_algorithm_and_seed():
    plan = plan_with("seeds: 2", "seeds: [7, 0]")
    assert [(m.instance, m.algorithm, m.run.seed) for m in plan.members()] == [
        ("line.csv", "macs", 7),
        ("line.csv", "macs", 0),
        ("line.csv", "random", 7),
        ("line.csv", "random", 0),
    ]


def test_a_grid_is_a_labelled_configuration_for_each_combination():
    entry = "[{name: macs, params: {ants: 4}, grid: {q0: [0.2, 0.5], thresholds: [[0], [1]]}}]"
    configurations = plan_with("[macs, random]", entry).configurations
    assert [c.label for c in configurations] == [
        f"macs q0={q0} thresholds=[{rate}]" for q0 in (0.2, 0.5) for rate in (0, 1)
    ]
    assert {key: configurations[3].params[key] for key in ("ants", "q0", "thresholds", "rho")} == {
        "ants": 4,
        "q0": 0.5,
        "thresholds": [1],
        "rho": 0.2,
    }


def test_parameters_enter_a_label_where_it_needs_them():
    plan = plan_with("[macs, random]", "[macs, {name: macs, params: {heuristic: both}}]")
    assert [c.label for c in plan.configurations] == ["macs", "macs heuristic=both"]


def test_an_instance_may_have_parameters_of_its_own():
    text = SWEEP.replace("[line.csv]", "[line.csv@11, line.csv@12, {path: line.csv, name: x}]")
    own = "[{name: macs, per_instance: {line.csv@12: {q0: 0.9}, line.csv: {q0: 0.5}}}]"
    plan = load_plan(write_sweep(text.replace("[macs, random]", own)), seeds=1)
    assert [member.run.params["q0"] for member in plan.members()] == [0.5, 0.9, 0.2]


def test_the_nearest_cycle_time_wins():
    entries = "[line.csv, line.csv@11, {path: line.csv, name: x, cycle_time: 12.5}]"
    assert [c.problem.cycle_time for c in plan_with("[line.csv]", entries).cases] == [10, 11, 12.5]


def test_worst_stands_for_a_whole_reference_point_or_for_one_objective():
    entries = "[line.csv, {path: line.csv, name: x, reference_point: {stations: 4, area: worst}}]"
    plan = plan_with("[line.csv]", f"{entries}\nreference_point: worst")
    assert [case.reference_point for case in plan.cases] == [
        {"stations": "worst", "area": "worst"},
        {"stations": 4, "area": "worst"},
    ]


def test_patterns_start_at_the_sweep_files_folder(folder):
    (folder / "study" / "lines").mkdir(parents=True)
    for name in ("b.csv", "a.csv", ".hidden.csv"):
        (folder / "study" / "lines" / name).write_text(LINE)
    plan = load_plan(write_sweep(SWEEP.replace("line.csv", "lines/*.csv"), "study/sweep.yaml"))
    assert [case.label for case in plan.cases] == ["lines/a.csv", "lines/b.csv"]


def test_the_file_is_yaml_1_2():
    text = (
        SWEEP.replace("300", "1e6")
        .replace("study", "no")
        .replace("[macs, r", "[{name: macs, label: 2026-01-01}, r")
    )
    plan = load_plan(write_sweep(text))
    assert (plan.name, plan.budget.evaluations) == ("no", 1_000_000)
    assert plan.configurations[0].label == "2026-01-01"


def test_seconds_and_seeds_override_the_file():
    plan = plan_with("evaluations: 300", "seconds: 900", seconds=0.5, seeds=3)
    assert (plan.budget.seconds, plan.seeds) == (0.5, [1, 2, 3])


BOMB = "a0: &a0 [x]\n" + "".join(f"a{i}: &a{i} [{f'*a{i - 1},' * 9}]\n" for i in range(1, 15))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("seeds:", "seed:", "line 5: unknown key 'seed'; did you mean 'seeds'"),
        ("evaluations", "evalutions", "line 6: .* did you mean 'evaluations'"),
        ("seeds: 2", "seeds: 2\nseeds: 3", "line 6: the key 'seeds' is repeated from line 5"),
        ("seeds: 2", "seeds: 0", "line 5: seeds is 0"),
        ("seeds: 2", "seeds: true", "line 5: seeds is True"),
        ("seeds: 2", "seeds: [1, 1]", "seed 1 is listed twice"),
        ("seeds: 2", "seeds: [9223372036854775808]", "line 5: seeds is 9223372036854775808"),
        ("seeds: 2", "seeds: !!python/object:os.system x", "line 5: .* cannot be read"),
        ("seeds: 2", "seeds: [1", "line 6: this is not valid YAML"),
        ("seeds: 2", "minimize: [stations]", "line 4: line.csv: macs minimizes stations,area"),
        ("seeds: 2", "reference_point: {cycle_time: 3}", "cycle_time, which is not minimized"),
        ("seeds: 2", "reference_point: wrost", "has 'wrost'; give numbers"),
        ("seeds: 2", "reference_point: {area: 0}", "area is 0; it should be greater than 0"),
        ("seeds: 2", "seeds: &again [*again]", "expands to more than"),
        ("seeds: 2", BOMB, "expands to more than"),
        ("budget: {evaluations: 300}", "", "budget is missing"),
        ("evaluations: 300", "", "line 6: the budget is empty"),
        ("evaluations: 300", "seconds: .inf", "line 6: seconds is inf"),
        ("cycle_time: 10", "", "line 2: line.csv: there is no cycle time"),
        ("cycle_time: 10", "cycle_time: 5", r"line 2: line.csv: task e \(6\) is longer"),
        ("[line.csv]", "[]", "line 2: instances is empty"),
        ("[line.csv]", "[line.csv, line.csv]", "two instances are called 'line.csv'"),
        ("[line.csv]", "['*.alb']", r"no file matches \*.alb"),
        ("[macs, random]", "\n- macs\n- randon", "line 6: .* did you mean 'random'"),
        ("[macs, random]", "[macs, macs]", "two algorithms are labelled 'macs'"),
        (
            "[macs, random]",
            "\n- name: macs\n  params:\n    qo: 1",
            "line 7: unknown parameter 'qo'",
        ),
        ("[macs, random]", "\n- name: macs\n  grid:\n    q0: [0, 2]", "line 7: q0 is 2; .* 1"),
        ("macs,", "{name: macs, params: {heuristic: bth}},", "did you mean 'both'"),
        ("macs,", "{name: macs, params: {q0: 0}, grid: {q0: [1]}},", "q0 is in the grid and"),
        ("macs,", "{name: macs, per_instance: {lin.csv: {}}},", "did you mean 'line.csv'"),
        ("random]\nseeds: 2", f"{{name: macs, grid: {{ants: {[1] * 99}}}}}]\nseeds: 1e6", "limit"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named_with_its_line(old, new, words):
    with pytest.raises(InputError, match=rf"^sweep\.yaml.*{words}"):
        plan_with(old, new)


@pytest.mark.parametrize("options", [["--dry-run"], []])
def test_a_million_grid_cells_are_refused_before_any_is_made(cli, folder, options):
    values = [n / 1000 for n in range(1000)]
    grid = f"{{name: macs, grid: {{q0: {values}, beta: {values}}}}}"
    reply = cli("submit", write_sweep(SWEEP.replace("macs, random", grid)), *options)
    assert (reply.status, "line 4: the grids make 1,000,000 config" in reply.err) == (2, True)
    assert not (folder / "tsalbp.db").exists()
