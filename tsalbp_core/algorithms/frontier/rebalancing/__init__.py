"""Methods for problems that limit or minimize the moves from today's line.

Each part imports only those below it:

    finder, prover  the two engines: they choose limits and places, and tell the search region
    annealing       finds lines with few moves
    lagrangian/     branch and bound, which finds lines and proofs
    costs           the steps that are charged
    assignment      the decision problem as an assignment of tasks to places
"""
