"""The parts that a line with rules adds to the beam's loop.

A state then also has its first free place, and the moves of its assigned tasks. A layer holds the
states after the same number of stations with tasks, so a branch may leave places empty.

    sharing   which tasks may share a station: further resources and conflicts
    openings  where a station may stand, and what that costs in moves
    tables    the record of both, and how it is set up

To teach the beam a further kind of rule, give it a record in `tables` and a module here. It must
answer where `sharing` does, since the dominance rules are sound only under its conditions.
"""
