"""Storing sweeps, runs and analyses."""
