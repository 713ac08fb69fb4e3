"""The tests between algorithms."""
