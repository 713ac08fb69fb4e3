"""The commands on one line."""
