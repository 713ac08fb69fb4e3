"""Enumerates a station's maximal loads, depth first. It can be paused at any node."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.candidates import Candidates
from tsalbp_core.algorithms.frontier.beam.limits import COSTS
from tsalbp_core.kernels.compiler.jit import (
    Bits,
    Floats,
    Ints,
    Record,
    bitsets,
    floats,
    ints,
    kernel,
)
from tsalbp_core.kernels.data.bits import ONE, bit, flip, lowest

# A frame is a node on the path of the enumeration. Its columns are the load's time and area, the
# least of each that it must reach, how many candidates were skipped although they fitted, and the
# candidate that the next frame adds.
_TIME, _AREA, _LEAST_TIME, _LEAST_AREA, _SKIPPED, _ADDED = range(6)


class Cursor(Record):
    depth: int  # the tasks in the load; -1 when all loads have been visited
    returning: int  # 1 if the frame at this depth is finished
    steps: int


class Loads(NamedTuple):
    frames: Ints
    values: Floats
    undecided: Bits  # for each frame: the candidates that may still be added
    skipped: Ints  # the candidates that fitted and were left out, along the path
    cursor: Cursor


def new_loads(candidates: Candidates) -> Loads:
    most, words = candidates.excludes.shape
    undecided = bitsets(most + 1, words)
    return Loads(ints(most + 1, 6), floats(most + 1), undecided, ints(most), Cursor.zeros())


@kernel
def start_loads(loads: Loads, candidates: Candidates, least_time: int, least_area: int) -> None:
    root, count = loads.frames[0], candidates.station.count
    root[_TIME] = root[_AREA] = root[_SKIPPED] = loads.cursor.depth = loads.cursor.returning = 0
    root[_LEAST_TIME], root[_LEAST_AREA], loads.values[0] = least_time, least_area, 0.0
    for i in range(candidates.station.words):
        loads.undecided[0, i] = ~np.uint64(0) if count >= 64 * (i + 1) else bit(count) - ONE


@kernel
def added(loads: Loads, depth: int) -> int:
    return loads.frames[depth, _ADDED]  # type: ignore[no-any-return]


@kernel
def residual_capacity(loads: Loads, candidates: Candidates) -> tuple[int, int]:
    frame, station = loads.frames[loads.cursor.depth], candidates.station
    return station.cycle_time - frame[_TIME], station.area - frame[_AREA]


@kernel
def next_load(loads: Loads, candidates: Candidates, least_value: float, until: int) -> bool:
    """Go on to the next load that is maximal, large enough, and of more than `least_value`.

    False when there is none, or when `cursor.steps` has reached `until`.

    Values prune only if `least_value` is above minus infinity, which it is only in a search that is
    already cut. So no value, not even NaN, can drop a load that a proof needs.
    """
    cursor, station = loads.cursor, candidates.station
    depth, returning, steps, found = cursor.depth, cursor.returning != 0, cursor.steps, False
    by_value = least_value > -np.inf
    while steps < until and not found:
        steps += COSTS.node
        if returning:
            depth -= 1
            if depth < 0:
                break
            returning = not _skip(loads, candidates, depth)
            continue
        frame, place = loads.frames[depth], first_member(loads.undecided[depth], station.words)
        if place < 0:
            returning = True
            too_low = by_value and loads.values[depth] <= least_value
            found = not too_low and _is_maximal(loads, candidates, depth)
        elif by_value and _value_bound(loads, candidates, depth, place) <= least_value:
            returning = True
        elif (
            frame[_TIME] + candidates.time[place] <= station.cycle_time
            and frame[_AREA] + candidates.area[place] <= station.area
        ):
            returning = not _add(loads, candidates, depth, place)
            depth += 1
        else:
            returning = place < station.due
            for i in range(station.words):
                loads.undecided[depth, i] &= ~candidates.excludes[place, i]
    cursor.depth, cursor.returning, cursor.steps = depth, returning, steps
    return found


@kernel
def first_member(bits: Bits, words: int) -> int:
    for i in range(words):
        if bits[i]:
            return 64 * i + lowest(bits[i])
    return -1


@kernel
def _value_bound(loads: Loads, candidates: Candidates, depth: int, place: int) -> float:
    """An upper bound on the value of the loads below a node: it fills up at the best density."""
    frame, station = loads.frames[depth], candidates.station
    base_value = station.time_value * (station.cycle_time - frame[_TIME])
    base_value += station.area_value * (station.area - frame[_AREA])
    return float(loads.values[depth] + candidates.density[place] * base_value)


@kernel
def _add(loads: Loads, candidates: Candidates, depth: int, place: int) -> bool:
    """Make the next frame, with one more task. False if it can lead to no load that is wanted."""
    frame, child, station = loads.frames[depth], loads.frames[depth + 1], candidates.station
    frame[_ADDED] = place
    time = child[_TIME] = frame[_TIME] + candidates.time[place]
    area = child[_AREA] = frame[_AREA] + candidates.area[place]
    child[_LEAST_TIME], child[_LEAST_AREA] = frame[_LEAST_TIME], frame[_LEAST_AREA]
    child[_SKIPPED] = frame[_SKIPPED]
    loads.values[depth + 1] = loads.values[depth] + candidates.value[place]
    too_long = candidates.too_long[(station.cycle_time - time) >> station.time_shift]
    too_large = candidates.too_large[(station.area - area) >> station.area_shift]
    undecided = loads.undecided[depth + 1]
    for i in range(station.words):
        undecided[i] = loads.undecided[depth, i]
    flip(undecided, place)
    for i in range(station.words):
        too_big = undecided[i] & (too_long[i] | too_large[i])
        undecided[i] ^= too_big
        too_big &= candidates.with_followers[i]
        while too_big:
            excluded = candidates.excludes[64 * i + lowest(too_big)]
            too_big &= ~excluded[i]
            for later in range(i, station.words):
                undecided[later] &= ~excluded[later]
    return _can_reach(loads, candidates, depth + 1)


@kernel
def _skip(loads: Loads, candidates: Candidates, depth: int) -> bool:
    """Leave out the task that was just tried. False if no load that is wanted remains.

    A maximal load must then lack the time or the area for it.
    """
    frame, station = loads.frames[depth], candidates.station
    place = frame[_ADDED]
    if place < station.due:
        return False
    for i in range(station.words):
        loads.undecided[depth, i] &= ~candidates.excludes[place, i]
    loads.skipped[frame[_SKIPPED]] = place
    frame[_SKIPPED] += 1
    if candidates.area[place] == 0:
        frame[_LEAST_TIME] = max(
            frame[_LEAST_TIME], station.cycle_time + 1 - candidates.time[place]
        )
    return _can_reach(loads, candidates, depth)


@kernel
def _can_reach(loads: Loads, candidates: Candidates, depth: int) -> bool:
    """Whether the undecided candidates add up to what the load still lacks."""
    frame = loads.frames[depth]
    time, area = frame[_LEAST_TIME] - frame[_TIME], frame[_LEAST_AREA] - frame[_AREA]
    for i in range(candidates.station.words):
        word = loads.undecided[depth, i]
        while word and max(time, area) > 0:
            place = 64 * i + lowest(word)
            word &= word - ONE
            time -= candidates.time[place]
            area -= candidates.area[place]
    return bool(max(time, area) <= 0)


@kernel
def _is_maximal(loads: Loads, candidates: Candidates, depth: int) -> bool:
    frame, station = loads.frames[depth], candidates.station
    if frame[_TIME] < frame[_LEAST_TIME] or frame[_AREA] < frame[_LEAST_AREA]:
        return False
    time, area = station.cycle_time - frame[_TIME], station.area - frame[_AREA]
    for i in range(frame[_SKIPPED] - 1, -1, -1):
        if candidates.time[loads.skipped[i]] <= time and candidates.area[loads.skipped[i]] <= area:
            return False
    return depth >= station.due and (
        station.due == 0 or added(loads, station.due - 1) < station.due
    )
