"""A problem as the compiled search sees it."""
