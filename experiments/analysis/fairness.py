"""Reasons to distrust a comparison."""

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping

import pandas as pd

from experiments.analysis.indicators.anytime import Budget
from experiments.analysis.instances.overview import Overview
from storage.write.reuse import LOW_CPU_SHARE
from tsalbp_core import registry
from tsalbp_core.errors import listing
from tsalbp_core.model.budget import overrun_seconds

_MEASURABLE_SECONDS = 0.1  # in a shorter run, one switch of tasks would look like starvation


def about_sample_sizes(runs: pd.DataFrame, significance: float) -> Iterator[str]:
    pairs = math.comb(runs["algorithm"].nunique(), 2)
    seeds, instances = runs["seed"].nunique(), runs["instance"].nunique()
    # The least p-value of each test, times Holm's largest factor, must be under the level.
    if pairs and seeds < (
        needed := _least(lambda n: 2 * pairs / math.comb(2 * n, n), significance)
    ):
        yield f"Too few seeds: a difference on one instance needs {needed} to be significant."
    if pairs and 1 < instances < (needed := _least(lambda n: 2 * pairs / 2**n, significance)):
        yield f"Too few instances: a difference over all of them needs {needed} to be significant."


def about_references(overviews: Mapping[str, Overview], indicator: str) -> Iterator[str]:
    """Where the reference point hides lines. `indicator` is the one that ranks."""
    if unmeasured := [instance for instance, of in overviews.items() if of.all_beyond]:
        yield f"No line lies inside the reference point, so there is no HVR: {listing(unmeasured)}."
    beyond: Counter[str] = Counter()
    for overview in overviews.values():
        beyond.update(overview.beyond)
    if indicator == "hvr" and beyond:
        yield (
            f"{beyond.total():,} of the runs found lines only beyond the reference point, so their "
            f"HVR is 0: of {listing(beyond)}."
        )


def about_conditions(runs: pd.DataFrame, budget: Budget, names: Mapping[str, str]) -> Iterator[str]:
    """Whether the budget bought all runs the same. `names` has each label's algorithm."""
    facts = ["algorithm", "seconds", "cpu_seconds", "cpu_model", "goals", "starved", "measured"]
    done = runs.loc[(runs["status"] == "done") & ~runs["published"], facts]
    if budget["seconds"]:
        if len(models := done["cpu_model"].dropna().unique()) > 1:
            yield f"The budget is in seconds, but the runs had different CPUs: {listing(models)}."
        late = done[done["seconds"] > overrun_seconds(budget["seconds"])]
        if len(late):
            yield (
                f"{len(late):,} of {len(done):,} runs overran the budget of "
                f"{budget['seconds']:g} s, and one took {late['seconds'].max():.2f} s: of "
                f"{listing(late['algorithm'].unique())}. An evaluation cannot be interrupted, but "
                "a plug-in's lines that come after the budget do not count."
            )
        yield from _about_starvation(done, budget["seconds"])
    used = dict.fromkeys(names[label] for label in done["algorithm"].unique())
    if budget["evaluations"] and len(used) > 1:
        kinds: dict[str, list[str]] = {}
        for name in used:
            known = name in registry.names()
            kinds.setdefault(registry.find(name).evaluation if known else "unknown", []).append(
                name
            )
        if len(kinds) > 1:
            each = "; ".join(f"{kind} for {listing(of)}" for kind, of in kinds.items())
            yield f"The budget is in evaluations, which differ in kind: {each}."
    if len(steered := done[done["goals"].notna()]):
        yield (
            f"Goals steer {listing(steered['algorithm'].unique())} to a part of the front, while "
            "the indicators measure the whole of it."
        )


def _about_starvation(done: pd.DataFrame, seconds: float) -> Iterator[str]:
    if len(starved := done[done["starved"]]):
        yield (
            f"{len(starved):,} of {len(done):,} runs were kept waiting for a core by a busy "
            f"machine, and are left out: of {listing(starved['algorithm'].unique())}. Submit the "
            "sweep again to repeat them, with fewer workers or on an idle machine."
        )
    stopped = done[~done["measured"] & (done["seconds"] >= max(seconds, _MEASURABLE_SECONDS))]
    if len(slow := stopped[stopped["cpu_seconds"] < LOW_CPU_SHARE * stopped["seconds"]]):
        least = (slow["cpu_seconds"] / slow["seconds"]).min()
        yield (
            f"The budget is in seconds, but {len(slow):,} of {len(done):,} runs had a CPU for "
            f"under {LOW_CPU_SHARE:.0%} of their time, and one for only {least:.0%}: of "
            f"{listing(slow['algorithm'].unique())}. It is not known whether they waited by "
            "themselves, so they count; `--retry-failed` does them again."
        )


def _least(smallest_p: Callable[[int], float], significance: float) -> int:
    return next(n for n in itertools.count(2) if smallest_p(n) < significance)
