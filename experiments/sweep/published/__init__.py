"""Others' results: a table of published points, which a sweep ranks beside its own runs."""
