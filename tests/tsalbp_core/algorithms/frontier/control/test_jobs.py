from random import Random

from tsalbp_core.algorithms.frontier.beam.guidance.weights import WeightSampler
from tsalbp_core.algorithms.frontier.control.jobs import Job
from tsalbp_core.algorithms.frontier.instance.search_instance import Point


def test_a_direction_that_once_did_badly_is_tried_again():
    job = Job(Point(60, 50, 30), WeightSampler(), depths=[0, 50])
    rng, directions = Random(1), []
    for _ in range(50):
        directions.append(direction := job.next_direction(rng))
        job.record_depth(direction, job.depths[direction])
    assert directions == [1, 1, 1, 1, 0] * 10
