"""The formats of the public instances, one to a file."""
