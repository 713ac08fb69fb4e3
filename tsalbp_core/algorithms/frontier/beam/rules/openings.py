"""The ways to open a state's next station: at a place, and with a host or with none.

The loads of each opening are enumerated on their own. A load beyond the first free place must hold
an *opener*: a task that is not allowed one place earlier, or is at this place today. Any other
load can be moved back by a place.
"""

from tsalbp_core.algorithms.frontier.beam.rules.sharing import base_value
from tsalbp_core.algorithms.frontier.beam.rules.tables import NO_HOST, Opening, Places, Rules
from tsalbp_core.algorithms.frontier.beam.state.layer import MOVES, PLACE
from tsalbp_core.algorithms.frontier.beam.state.station import ASSIGNED, UNREACHABLE, Candidates
from tsalbp_core.algorithms.frontier.instance.search_instance import TIME
from tsalbp_core.kernels.compiler.jit import Bits, Floats, Ints, kernel, routine
from tsalbp_core.kernels.data.bits import ONE, flip, has, lowest, meet
from tsalbp_core.kernels.data.lists import members


@kernel
def meets_deadlines(
    places: Places, opening: Opening, weights: Ints, numbers: Ints, cycle_time: int
) -> bool:
    """Find the last place for the next station. False if a deadline leaves it none.

    The tasks that are due within k places must fit k stations.
    """
    choice = opening.choice
    choice.last_place, choice.last_deadline = choice.first_place, -1
    if not places.are_named:
        return True
    last_place, time = len(places.by_deadline) - 1, 0
    places.by_deadline[choice.first_place :] = 0
    for task, number in enumerate(numbers):
        if number != ASSIGNED:
            deadline = places.deadlines[task]
            places.by_deadline[deadline] += weights[task, TIME]
            choice.last_deadline = max(choice.last_deadline, deadline)
            last_place = min(last_place, deadline - (number == UNREACHABLE))
    for place in range(choice.first_place, choice.last_deadline + 1):
        if places.by_deadline[place]:
            time += places.by_deadline[place]
            last_place = min(last_place, place - (time - 1) // cycle_time)
    choice.last_place = last_place
    return choice.first_place <= last_place


@routine
def next_opening(
    rules: Rules, candidates: Candidates, values: Floats, unassigned: Bits, moves: int
) -> bool:
    """Go on to a state's next opening. False if none is left.

    `values` are those of the tasks, and `moves` those that the state has made.
    """
    if not _next_choice(rules, candidates):
        return False
    places, opening, choice = rules.places, rules.opening, rules.opening.choice
    choice.value = places.costs[choice.first_place] - places.costs[choice.place]
    _admit_candidates(rules, candidates, values)
    _set_quotas(places, opening, candidates.station.cycle_time)
    if choice.counts_moves:
        certain = _charge_moves(places, opening, rules.sharing.listed, unassigned)
        choice.spare_moves = choice.most_moves - moves - certain
    return True


@kernel
def _next_choice(rules: Rules, candidates: Candidates) -> bool:
    """Go on to the next host, or else to the next place that has an opener."""
    choice, listed = rules.opening.choice, rules.sharing.listed
    for host in range(choice.host + 1, candidates.station.count):
        if rules.sharing.is_host[candidates.task[host]]:
            choice.host = host
            return True
    for place in range(choice.place + 1, choice.last_place + 1):
        if place == choice.first_place or meet(listed, rules.places.openers[place], len(listed)):
            choice.place, choice.host = place, NO_HOST
            return True
    return False


@kernel
def _admit_candidates(rules: Rules, candidates: Candidates, values: Floats) -> None:
    """Write the opening's sets, and what each candidate is worth at its place."""
    places, opening, station = rules.places, rules.opening, candidates.station
    choice, place, density = opening.choice, opening.choice.place, 0.0
    for i in range(station.words):
        opening.admitted[i] = opening.due[i] = opening.openers[i] = opening.at_home[i] = 0
    for number in range(station.count - 1, -1, -1):
        task, stays, early = candidates.task[number], 0, 0
        flip(opening.admitted, number)
        other_host = rules.sharing.is_host[task] and number != choice.host
        if other_host or not places.allowed[places.kind[task], place]:
            for i in range(station.words):
                opening.admitted[i] &= ~candidates.excludes[number, i]
        if number < station.due or places.deadlines[task] <= place or number == choice.host:
            flip(opening.due, number)
        if has(places.openers[place], task):
            flip(opening.openers, number)
        for home in members(places.today, task):
            stays += home == place
            early += home > place
        if stays:
            flip(opening.at_home, number)
        opening.stays[number], opening.early[number] = stays, early
        candidates.value[number] = values[task] + choice.move_penalty * (stays - early)
        base = station.time_value * candidates.time[number]
        base += station.area_value * candidates.area[number]
        base += base_value(rules.load, rules.load.sizes[number])
        density = candidates.density[number] = max(density, candidates.value[number] / base)


@kernel
def _set_quotas(places: Places, opening: Opening, cycle_time: int) -> None:
    """List the deadlines that the places after this one cannot meet alone."""
    choice = opening.choice
    time = choice.quotas = 0
    for deadline in range(choice.place, choice.last_deadline + 1):
        time, later = time + places.by_deadline[deadline], deadline - choice.place
        if places.by_deadline[deadline] and (time - 1) // cycle_time >= later:
            opening.quotas[choice.quotas, 0] = deadline
            opening.quotas[choice.quotas, 1] = time - later * cycle_time
            choice.quotas += 1


@kernel
def _charge_moves(places: Places, opening: Opening, listed: Bits, unassigned: Bits) -> int:
    """The unassigned tasks that move whatever the load is. The opening's value is lowered too."""
    choice, certain = opening.choice, 0
    for task in range(len(places.kind)):
        if has(unassigned, task):
            for home in members(places.today, task):
                certain += home < choice.place or (home == choice.place and not has(listed, task))
                if choice.first_place <= home <= choice.place:
                    choice.value -= choice.move_penalty
    return certain


@kernel
def may_suit(opening: Opening, depth: int, taken: Bits, undecided: Bits, words: int) -> bool:
    """Whether a load below a frame can hold all that it must, within the limit on moves."""
    opened, moves = opening.choice.place == opening.choice.first_place, opening.taken_early[depth]
    for i in range(words):
        possible = taken[i] | undecided[i]
        if opening.due[i] & ~possible:
            return False
        opened |= (opening.openers[i] & possible) != 0
        left_behind = opening.at_home[i] & ~possible
        while left_behind:
            moves += opening.stays[64 * i + lowest(left_behind)]
            left_behind &= left_behind - ONE
    return opened and moves <= opening.choice.spare_moves


@kernel
def close(
    places: Places, opening: Opening, candidates: Candidates, load: Ints, state: Ints
) -> bool:
    """Give the next state its place and its moves. False if the load misses a quota."""
    for quota in range(opening.choice.quotas):
        time = 0
        for number in load:
            if places.deadlines[candidates.task[number]] <= opening.quotas[quota, 0]:
                time += candidates.time[number]
        if time < opening.quotas[quota, 1]:
            return False
    state[PLACE] = opening.choice.place + 1
    for number in load:
        state[MOVES] += len(members(places.today, candidates.task[number])) - opening.stays[number]
    return True


@kernel
def may_swap(places: Places, task: int, other: int) -> bool:
    """Whether `other` is allowed wherever `task` is. This does not count moves."""
    return bool(places.kind[other] == 0 or places.kind[other] == places.kind[task])
