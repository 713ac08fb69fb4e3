"""The best known fronts and values of the public instances."""
