"""The search of one decision problem, against brute force."""

import random
from random import Random

import numpy as np
import pytest

from tests.tsalbp_core.algorithms.frontier.brute_force import (
    all_lines,
    borderline_cases,
    feasible_cases,
    is_valid,
    run_to_end,
    without_bounds,
)
from tsalbp_core.algorithms.frontier.beam import search
from tsalbp_core.algorithms.frontier.beam.guidance.settings import (
    beam_settings,
    exhaustive_settings,
)
from tsalbp_core.algorithms.frontier.beam.guidance.weights import draw_weights
from tsalbp_core.algorithms.frontier.beam.limits import LIMITS
from tsalbp_core.algorithms.frontier.beam.search import BeamResult, beam_search
from tsalbp_core.algorithms.frontier.beam.state import station
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.instance.search_instance import Point, SearchInstance

MEMORY = 2**26


def test_learnt_end_capacities_hold_for_every_line():
    learnt = 0
    for instance, limits in feasible_cases():
        decision, lines = without_bounds(instance, limits), all_lines(instance, limits)
        for direction in (0, 1, 0):
            settings = exhaustive_settings(decision, direction, 10**6, Random(1))
            run_to_end(beam_search(decision, settings, MEMORY))
        for places, known in zip(
            (lines, limits.stations - 1 - lines), decision.end_capacities, strict=True
        ):
            for stations, most in enumerate(known):
                assert ((places < stations) @ instance.sizes <= most).all()
            learnt += len(known) - 1
    assert learnt > 100


def search_in_full(decision, rng, way):
    """The search with room for every state: as for a proof, as a beam, or in both directions."""
    if way == "exhaustive":
        settings = exhaustive_settings(decision, rng.randrange(2), 10**6, rng)
    else:
        settings = beam_settings(decision, draw_weights(rng), 10**9, None, rng)
        settings = settings._replace(width=1000, state_steps=10**7)
    if way == "both directions":
        directions = [rng.randrange(2) for _ in settings.directions]
        settings = settings._replace(directions=directions, exhaustive=rng.random() < 0.5)
    return run_to_end(beam_search(decision, settings, MEMORY))


@pytest.mark.parametrize("way", ["exhaustive", "beam", "both directions"])
@pytest.mark.parametrize("bounds", [False, True])
def test_the_search_finds_a_line_exactly_when_there_is_one(way, bounds):
    """Maximal loads, both forms of Jackson's rule, subset dominance and the solitary task rule."""
    rng = Random(1)
    for instance, limits, feasible in borderline_cases(500, 9):
        decision = (
            run_to_end(preprocess(instance, limits)) if bounds else without_bounds(instance, limits)
        )
        result = search_in_full(decision, rng, way) if decision else BeamResult(refuted=True)
        assert (result.line is not None, result.refuted) == (feasible, not feasible)
        assert not feasible or is_valid(instance, result.line, limits)


@pytest.mark.parametrize("cut", ["width", "state_steps", "steps", "candidates", "memory"])
def test_a_search_that_was_cut_short_proves_nothing(cut, monkeypatch):
    rng, failures = Random(2), 0
    if cut == "candidates":
        monkeypatch.setattr(station, "LIMITS", LIMITS._replace(candidates=2))
    for instance, limits, feasible in borderline_cases(500, 9):
        if feasible:
            decision = without_bounds(instance, limits)
            settings = beam_settings(decision, draw_weights(rng), 10**6, None, rng)
            changes = {
                "width": {"width": 1},
                "state_steps": {"state_steps": 12, "steps": 1},
                "steps": {"steps": 150, "exhaustive": True},
            }
            settings = settings._replace(**changes.get(cut, {}))
            result = run_to_end(beam_search(decision, settings, 1 if cut == "memory" else MEMORY))
            assert not result.refuted
            failures += result.line is None
    assert failures > 0


NOT_FINITE = pytest.mark.parametrize("number", [np.nan, -np.inf, np.inf])


@NOT_FINITE
@pytest.mark.parametrize("field", ["values", "priorities", "unit_values", "noise"])
def test_settings_that_are_not_finite_are_refused(field, number):
    decision = without_bounds(*feasible_cases()[0])
    settings = exhaustive_settings(decision, 0, 10**6, Random(1))
    spoilt = np.array(getattr(settings, field))
    spoilt.flat[-1] = number
    with pytest.raises(AssertionError, match=f"{field} are not finite"):
        run_to_end(beam_search(decision, settings._replace(**{field: spoilt}), MEMORY))


@NOT_FINITE
def test_no_value_drops_a_load_from_a_search_that_is_not_cut(number, monkeypatch):
    """Without the check of the settings, as if the number had arisen during the search."""
    monkeypatch.setattr(search, "_require_finite", lambda _: None)
    rng = Random(3)
    for instance, limits, feasible in borderline_cases(300, 6):
        decision = without_bounds(instance, limits)
        settings = exhaustive_settings(decision, rng.randrange(2), 10**6, rng)
        settings.values[:, rng.randrange(len(instance))] = number
        assert run_to_end(beam_search(decision, settings, MEMORY)).refuted == (not feasible)


def test_more_than_one_word_of_candidates():
    """Seventy tasks that fit only in pairs of a large one and its exact complement."""
    times = [*range(1, 36), *range(99, 64, -1)]
    random.Random(1).shuffle(times)
    instance = SearchInstance(np.array([[time, 0] for time in times]), [])
    for cycle_time, feasible in ((100, True), (99, False)):
        result = search_in_full(
            without_bounds(instance, Point(35, cycle_time, 0)), Random(1), "beam"
        )
        assert (result.line is not None, result.refuted) == (feasible, not feasible)
