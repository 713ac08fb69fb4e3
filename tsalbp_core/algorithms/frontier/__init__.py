"""The exact anytime solver. docs/frontier.md explains the method, and why its proofs are sound.

Each part imports only those below it:

    search       the algorithm protocol: evaluations, finds and the answer, in the user's units
    certify      beside the search: finds the steps of a certificate, for the verifier to follow
    strategy     which method works next, on which decision problem, and for how long
    drafting     which drafts are made, and which windows are solved again
    programmes   which limits the linear programmes work on, and the weightings that they found
    jobs         the record of the effort on each local upper bound
    estimate     the front that its best points suggest, and so which jobs lag behind
    lanes        attempts side by side, on any number of threads with the same result
    pool         the threads, which work ahead of the lanes' turns
    settings     the tuned numbers of the strategy
    specialists  the list of methods for one feature, which take turns with the general ones
    heuristics/  methods that find lines and prove nothing
    beam/        the station-oriented search, with its dominance rules; it finds lines and proofs
    bounds/      lower bounds and reductions, applied before a search
    region       the front so far, the refuted limits, and the local upper bounds
    decision     the decision problem: is there a line within some limits?
    reduction    from a problem to its reduced instance, and back
    ruled        the reduced instance of a problem with rules
    reduced      the instance as the solver sees it
    work         counted work, which takes the place of a clock

Tuned numbers stand in classes whose names end in `Settings` or `Costs`. They affect speed, never
the truth of a proof. Changing one changes a seed's results, and so needs a new revision.
"""

from tsalbp_core.algorithms.frontier.search import (
    FrontierParams,
    FrontierSearch,
    warm_up,
    warm_up_rules,
)
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.problem.problem import FEATURES
from tsalbp_core.problem.variants import VARIANTS

ALGORITHM = Algorithm(
    name="frontier",
    revision="3",
    summary="Finds the true Pareto front and proves it, as far as the budget allows",
    source="ours",
    evaluation="a fixed amount of search, about as much as building one line",
    variants=VARIANTS,
    params=FrontierParams,
    start=FrontierSearch,
    start_on_threads=FrontierSearch,
    keeps=tuple(FEATURES),
    warm_up=warm_up,
    warm_up_rules=warm_up_rules,
)
