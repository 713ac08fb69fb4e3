"""The genetic algorithms, which code a line as an order of its tasks."""
