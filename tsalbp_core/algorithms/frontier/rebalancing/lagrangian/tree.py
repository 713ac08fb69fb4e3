"""Depth-first branch and bound on the places of tasks, which can be paused and resumed."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.instance.decision import Verdict
from tsalbp_core.algorithms.frontier.rebalancing.assignment import AssignmentProblem
from tsalbp_core.algorithms.frontier.rebalancing.costs import COSTS
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.domains import new_domains, propagate
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.probing import new_losses, probe
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.relaxation import (
    MOVE,
    Multipliers,
    ascend,
    new_multipliers,
    new_relaxation,
)
from tsalbp_core.algorithms.frontier.work import CALL, SLICE, Work
from tsalbp_core.kernels.compiler.jit import Flags


class TreeSettings(NamedTuple):
    """These trade the strength of a node's bound against the number of nodes."""

    # The root has several phases of subgradient steps, each shorter than the one before.
    root_phases: int = 8
    root_rounds: int = 60
    root_factor: float = 0.05
    root_decay: float = 0.65
    root_recency: float = 0.05
    root_margin: float = 2.5  # steps aim so many moves above the best bound, plus this share of it
    root_share: float = 0.1

    rounds: int = 16  # at any other node
    factor: float = 0.1
    recency: float = 0.15
    margin: float = 0.3  # its steps aim so many moves above the limit
    again_share: float = 0.2  # if probing removes this share of the choices, it is bounded again
    least_doubt: float = 0.02  # lets sizes decide among tasks of which the relaxation is sure
    least_weight: float = 0.2  # of branching on a task; the largest has 1 more
    place_weight: float = 4  # of branching on a place's use


SETTINGS = TreeSettings()


class Node(NamedTuple):
    possible: Flags
    used: Flags
    multipliers: Multipliers | None  # its parent's, if there was memory for them


class Tree:
    """The search for a line with at most `moves` moves."""

    def __init__(self, problem: AssignmentProblem, moves: int, memory: int) -> None:
        # The bounds assume that loads only grow. A resource with negative sizes, which parallel
        # stations can bring, is therefore left out, and checked when every task has its place.
        self._sizes, self._limit = problem.sizes, moves * MOVE
        growing = problem.sizes.min(axis=0) >= 0
        self._problem = problem = problem._replace(sizes=problem.sizes * growing)
        self._domains, self._losses = new_domains(problem), new_losses(problem)
        self._dual = new_relaxation(problem, new_multipliers(problem))
        self._most_nodes = memory // (2 * problem.allowed.nbytes)
        self._most_multipliers = memory // (2 * sum(a.nbytes for a in self._dual.multipliers))
        shares = (np.abs(self._sizes) / problem.capacities).max(axis=1)
        self._weights = SETTINGS.least_weight + shares / (shares.max() or 1)
        self._round_steps = problem.costs.size  # an estimate, until some have been counted
        self.least_moves = 0  # of any line within the limit, as the root has shown
        self.nodes = 0

    def bound_root(self) -> Work[None]:
        """Raise `least_moves`, at most to one above the limit."""
        ascent, best = self._dual.ascent, 0
        if not (yield from self._propagate()):
            best = self._limit + 1
        ascent.factor, ascent.recency = SETTINGS.root_factor, 1
        for phase in range(SETTINGS.root_phases + 1):
            if best <= self._limit:
                ascent.target = best * (1 + SETTINGS.root_share) + SETTINGS.root_margin * MOVE
                best = max(best, (yield from self._ascend(SETTINGS.root_rounds if phase else 1)))
                ascent.factor *= SETTINGS.root_decay if phase else 1
                ascent.recency = SETTINGS.root_recency
            self.least_moves = -(-min(best, self._limit + 1) // MOVE)

    def search(self) -> Work[Verdict]:
        """A line, or a refutation. It gives up only if the open nodes outgrow the memory."""
        yield from self.bound_root()
        if self.least_moves * MOVE > self._limit:
            return Verdict(refuted=True)
        domains, ascent = self._domains, self._dual.ascent
        ascent.factor, ascent.recency = SETTINGS.factor, SETTINGS.recency
        ascent.target = self._limit + SETTINGS.margin * MOVE
        stack = [Node(domains.possible.copy(), domains.used.copy(), None)]
        while 0 < len(stack) <= self._most_nodes:
            self._restore(stack.pop())
            if not (yield from self._bound()):
                continue
            if (domains.first < domains.last).any():
                stack += self._children(keep=len(stack) < self._most_multipliers)
                yield COSTS.branching + domains.possible.size
            elif self._is_line():
                return Verdict(self._problem.places[domains.first])
        return Verdict(refuted=not stack)

    def _is_line(self) -> bool:
        """Whether the tasks, which are all fixed, keep the limits that propagation leaves out."""
        place_of, loads = self._domains.first, np.zeros_like(self._domains.loads)
        np.add.at(loads, place_of, self._sizes)
        moves = self._problem.costs[self._domains.possible].sum()
        return bool(moves * MOVE <= self._limit and (loads <= self._problem.capacities).all())

    def _restore(self, node: Node) -> None:
        self.nodes += 1
        self._domains.possible[:], self._domains.used[:] = node.possible, node.used
        for own, saved in zip(self._dual.multipliers, node.multipliers or (), strict=False):
            own[:] = saved

    def _propagate(self) -> Work[bool]:
        rounds = propagate(self._problem, self._domains)
        yield CALL + abs(rounds) * self._domains.possible.size // COSTS.propagated_cells_per_step
        return rounds > 0

    def _counted_steps(self) -> int:
        counts = self._dual.knapsack.counts
        steps, counts.steps = int(counts.steps), 0
        return steps

    def _ascend(self, rounds: int) -> Work[int]:
        best = 0
        while rounds > 0 and best <= self._limit:
            now = min(rounds, 2 + SLICE // self._round_steps)
            best = max(best, ascend(self._problem, self._domains, self._dual, now, self._limit))
            steps, rounds = self._counted_steps(), rounds - now
            self._round_steps = 1 + steps // now
            yield CALL + steps
        return best

    def _bound(self) -> Work[bool]:
        """Narrow the node's domains. Returns whether it may still hold a line."""
        domains, again = self._domains, True
        while (yield from self._propagate()):
            choices = np.count_nonzero(domains.possible) - len(domains.first)
            if not again or not choices:
                return True
            if (yield from self._ascend(SETTINGS.rounds)) > self._limit:
                break
            removed = probe(self._problem, domains, self._dual, self._losses, self._limit)
            again = bool(removed > SETTINGS.again_share * choices)
            yield CALL + self._counted_steps()
        return False

    def _children(self, *, keep: bool) -> list[Node]:
        """Branch where the relaxation is most in doubt. The likelier child comes last."""
        domains, dual, home = self._domains, self._dual, self._problem.home
        multipliers = Multipliers(*(a.copy() for a in dual.multipliers)) if keep else None
        yes, no = (Node(domains.possible.copy(), domains.used.copy(), multipliers) for _ in "12")
        tasks, average = np.arange(len(home)), dual.average * domains.possible
        at_home = domains.possible[tasks, home]
        # A task that has left home is asked about its likeliest place.
        places = np.where(at_home, home, (average + domains.possible).argmax(axis=1))
        shares = average[tasks, places]
        doubts = (np.minimum(shares, 1 - shares) + SETTINGS.least_doubt) * self._weights
        doubts[domains.first == domains.last] = -1
        task = int(doubts.argmax())
        optional = domains.possible.any(axis=0) & ~domains.used
        use = np.minimum(dual.average_use, 1 - dual.average_use) * optional * SETTINGS.place_weight
        if dual.ascent.price and use.max() > max(0, doubts[task]):
            place = int(use.argmax())
            yes.used[place], no.possible[:, place], share = True, False, dual.average_use[place]
        else:
            yes.possible[task], share = False, shares[task]
            yes.possible[task, places[task]], no.possible[task, places[task]] = True, False
        return [no, yes] if share >= 0.5 else [yes, no]
