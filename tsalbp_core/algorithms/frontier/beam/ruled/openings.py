"""The ways to open a state's next station: at a place, and with a host or with none.

The loads of each opening are enumerated on their own. A load beyond the first free place must hold
an *opener*: a task that is not allowed one place earlier, or is at this place today. Any other
load can be moved back by a place.
"""

from typing import NamedTuple

from tsalbp_core.algorithms.frontier.beam.candidates import TaskData
from tsalbp_core.algorithms.frontier.beam.ruled.candidates import Candidates, Rules, Scratch
from tsalbp_core.algorithms.frontier.instance.reduced import TIME
from tsalbp_core.kernels.compiler.jit import (
    Bits,
    Floats,
    Ints,
    Record,
    bitsets,
    floats,
    ints,
    kernel,
    routine,
)
from tsalbp_core.kernels.data.bits import flip, has
from tsalbp_core.kernels.data.graph import members

NO_HOST = -1


class Choice(Record):
    place: int
    host: int  # a candidate's number
    needs_opener: int
    counts_moves: int  # 1 if the limit on moves can rule a line out
    spare_moves: int  # that the load may add, by the tasks that it takes early or leaves behind
    move_penalty: float
    value: float  # what the opening itself adds to the state's value
    quotas: int  # how many there are


class Opening(NamedTuple):
    """Sets are of candidates, and the other arrays but `quotas` have an entry for each."""

    admitted: Bits  # those that may go into the station
    due: Bits  # those that must
    openers: Bits
    at_home: Bits  # those of which something is at this place today
    stays: Ints  # how many of the tasks merged into it are
    early: Ints  # and how many are at a later place
    value: Floats
    density: Floats  # the greatest ratio of value to base value, from this candidate on
    quotas: Ints  # rows of a deadline, and the least time to take of the tasks due by then
    choice: Choice


def new_opening(candidates: Candidates, places: int) -> Opening:
    most, words = candidates.excludes.shape
    admitted, due, openers, at_home = bitsets(4, words)
    numbers = ints(most), ints(most), floats(most), floats(most)
    return Opening(admitted, due, openers, at_home, *numbers, ints(places, 2), Choice.zeros())


@kernel
def start_openings(opening: Opening, candidates: Candidates) -> None:
    opening.choice.place = candidates.station.first_place - 1
    opening.choice.host = candidates.station.count


@kernel
def next_opening(opening: Opening, rules: Rules, candidates: Candidates, scratch: Scratch) -> bool:
    """Go on to the next host, or else to the next place that has an opener."""
    choice, station = opening.choice, candidates.station
    for host in range(choice.host + 1, station.count):
        if rules.is_host[candidates.task[host]]:
            choice.host = host
            return True
    for place in range(choice.place + 1, station.last_place + 1):
        found = place == station.first_place
        for i in range(len(scratch.listed)):
            found |= (scratch.listed[i] & rules.openers[place, i]) != 0
        if found:
            choice.place, choice.host = place, NO_HOST
            return True
    return False


@routine
def prepare_opening(
    opening: Opening, tasks: TaskData, rules: Rules, candidates: Candidates, scratch: Scratch
) -> None:
    """Work out the sets, the values and the quotas of the current choice."""
    choice, station = opening.choice, candidates.station
    place, density = choice.place, 0.0
    choice.needs_opener = place > station.first_place
    choice.value = rules.place_costs[station.first_place] - rules.place_costs[place]
    for i in range(station.words):
        opening.admitted[i] = opening.due[i] = opening.openers[i] = opening.at_home[i] = 0
    for number in range(station.count - 1, -1, -1):
        task, stays, early = candidates.task[number], 0, 0
        flip(opening.admitted, number)
        other_host = rules.is_host[task] and number != choice.host
        if other_host or not rules.allowed[rules.kind[task], place]:
            for i in range(station.words):
                opening.admitted[i] &= ~candidates.excludes[number, i]
        last_chance = tasks.tails[task] >= station.tail or rules.deadlines[task] <= place
        if last_chance or number == choice.host:
            flip(opening.due, number)
        if has(rules.openers[place], task):
            flip(opening.openers, number)
        for home in members(rules.today, task):
            stays += home == place
            early += home > place
        if stays:
            flip(opening.at_home, number)
        opening.stays[number], opening.early[number] = stays, early
        opening.value[number] = tasks.values[task] + choice.move_penalty * (stays - early)
        base_value = 1e-12
        for resource in range(len(rules.capacities)):
            base_value += rules.unit_values[resource] * candidates.sizes[number, resource]
        density = opening.density[number] = max(density, opening.value[number] / base_value)
    time = choice.quotas = 0
    for deadline in range(place, station.last_deadline + 1):
        time += scratch.by_deadline[deadline]
        if (
            scratch.by_deadline[deadline]
            and (time - 1) // rules.capacities[TIME] >= deadline - place
        ):
            opening.quotas[choice.quotas, 0] = deadline
            opening.quotas[choice.quotas, 1] = time - (deadline - place) * rules.capacities[TIME]
            choice.quotas += 1


@kernel
def charge_moves(
    opening: Opening, rules: Rules, candidates: Candidates, scratch: Scratch, unassigned: Bits
) -> int:
    """The unassigned tasks that move whatever the load is. The opening's value is lowered too."""
    choice, certain = opening.choice, 0
    for task in range(len(rules.kind)):
        if has(unassigned, task):
            for home in members(rules.today, task):
                listed = has(scratch.listed, task)
                certain += home < choice.place or (home == choice.place and not listed)
                if candidates.station.first_place <= home <= choice.place:
                    choice.value -= choice.move_penalty
    return certain
