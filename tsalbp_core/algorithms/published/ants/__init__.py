"""The ant colony algorithms."""
