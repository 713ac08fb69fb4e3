"""The Lagrangian branch and bound for the fewest moves. Each part imports only those below it.

tree        branch and bound, which finds lines and proofs
probing     removes the choices that would raise the bound above the limit
relaxation  the Lagrangian bound
knapsack    the best load of one place
domains     the places that remain for each task
"""
