"""The commands that make and run sweeps."""
