"""Seeded synthetic instances. Only `Random.random` is used, whose stream Python keeps stable."""

import bisect
from random import Random
from typing import Any, Literal

from tsalbp_core.catalog.generate_rules import Extras, with_extras
from tsalbp_core.declarations.option import option, with_keywords
from tsalbp_core.errors import InputError
from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import MAX_TOTAL
from tsalbp_core.model.instance import MAX_TASKS, Instance
from tsalbp_core.model.precedence import Arc
from tsalbp_core.model.validation import Seed, Share, Whole

Shape = Literal["uniform", "short", "middle", "bimodal"]

LONGEST_PER_CYCLE = 3  # the suggested cycle time, in longest tasks: about six tasks a station

_ARCS_TRIED_PER_TASK = 12


class Recipe(Extras):
    """The options of `generate_instance`."""

    tasks: Whole = option("How many tasks.", default=50, metavar="N", ge=1, le=MAX_TASKS)
    order_strength: Share = option(
        "The share of all pairs of tasks whose order is fixed: 0 for none, and 1 for a chain.",
        default=0.5,
    )
    times: Shape = option(
        "Their distribution: uniform is even, short favours small values, middle favours half the "
        "maximum, and bimodal mixes many small ones with a few large.",
        default="uniform",
    )
    areas: Literal[Shape, "proportional", "none"] = option(
        "One of those distributions; proportional, for areas within a quarter of their task's "
        "share of the time; or none.",
        default="uniform",
    )
    max_time: Whole = option("The longest time, up to 10,000.", default=100, ge=1, le=10_000)
    max_area: Whole = option("The largest area, up to 10,000.", default=100, ge=1, le=10_000)
    seed: Seed = option("The same seed and options always give the same instance.", default=1)
    cycle_time: Whole | None = option(
        "The instance's own, from the longest time up. Without it, the instance has none, and the "
        "rules are drawn for three times the longest time.",
        ge=1,
        le=MAX_TOTAL,
    )

    @property
    def feasible_at(self) -> int:
        """The cycle time at which the rules can be kept."""
        return self.cycle_time or LONGEST_PER_CYCLE * self.max_time


@with_keywords(Recipe)
def generate_instance(tasks: int, **options: Any) -> Instance:
    """Make a random instance with whole times and areas, and with rules if they are asked for.

    The rules are drawn from one random line that keeps them all, and a peak of 110%, at the cycle
    time. So the instance is feasible there. A short line may get fewer rules than are asked for.

    Args:
        tasks: How many, from 1 to 20,000.
        **options: Those of `Recipe`.

    Returns:
        The instance, with tasks numbered from 1 in an order that keeps the precedences.

    Raises:
        InputError: If an argument is out of its range.

    Examples:
        >>> round(generate_instance(50, order_strength=0.3).summary()["order_strength"], 1)
        0.3
    """
    recipe = Recipe.of(tasks=tasks, **options)
    times, areas, max_time = recipe.times, recipe.areas, recipe.max_time
    if recipe.feasible_at < max_time:
        cure = f"give at least the longest time, {max_time}"
        raise InputError(f"the cycle time is {recipe.cycle_time}", cure)
    rng = Random(recipe.seed)
    ids = range(1, recipe.tasks + 1)
    time_of = {task: _scaled(_draw(times, rng), recipe.max_time) for task in ids}
    arcs = _arcs(recipe.tasks, recipe.order_strength, rng)
    area_of = None
    if areas == "proportional":
        shares = {
            task: time / max_time * (0.75 + rng.random() / 2) for task, time in time_of.items()
        }
        area_of = {task: _scaled(share, recipe.max_area) for task, share in shares.items()}
    elif areas != "none":
        area_of = {task: _scaled(_draw(areas, rng), recipe.max_area) for task in ids}
    instance = Instance.of(
        time_of,
        area_of,
        [(before + 1, after + 1) for before, after in arcs],
        name=f"synthetic-{recipe.tasks}-{recipe.seed}",
        cycle_time=recipe.cycle_time,
    )
    if not any(getattr(recipe, name) for name in Extras.model_fields):
        return instance
    return with_extras(instance, recipe, recipe.feasible_at, rng)


def _draw(shape: Shape, rng: Random) -> float:
    first, second, third = rng.random(), rng.random(), rng.random()
    bell = (first + second) / 2
    if shape == "bimodal":
        return 0.3 * bell if third < 0.75 else 0.6 + 0.4 * bell
    return {"uniform": first, "short": min(first, second, third), "middle": bell}[shape]


def _scaled(share: float, most: int) -> int:
    return min(most, 1 + int(share * most))


def _arcs(tasks: int, strength: float, rng: Random) -> list[Arc]:
    """The first few of a random list of arcs: as many as come nearest the order strength.

    Short arcs are as likely as long ones on a logarithmic scale, which gives both chains and
    joins. A shuffled chain ends the list, so any strength up to 1 is reached.
    """
    arcs = []
    for _ in range(_ARCS_TRIED_PER_TASK * (tasks - 1)):
        octave = 1 << int(rng.random() * (tasks - 1).bit_length())
        length = min(tasks - 1, octave + int(rng.random() * octave))
        before = int(rng.random() * (tasks - length))
        arcs.append((before, before + length))
    arcs += sorted(((task, task + 1) for task in range(tasks - 1)), key=lambda _: rng.random())

    def reached(count: int) -> float:
        return precedence.order_strength(tasks, arcs[:count])

    enough = bisect.bisect_left(range(len(arcs)), strength, key=reached)
    count = min(max(0, enough - 1), enough, key=lambda count: abs(reached(count) - strength))
    return precedence.transitive_reduction(tasks, arcs[:count])
