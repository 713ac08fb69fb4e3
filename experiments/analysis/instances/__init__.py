"""The part of an analysis that concerns one instance, which is done in parallel."""
