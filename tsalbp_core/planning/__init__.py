"""What a planner does with a front: choose a line, and compare it with today's."""
