"""Copying and deleting whole sweeps, as bundles do."""
