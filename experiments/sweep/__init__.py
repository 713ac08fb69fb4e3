"""A sweep file, and its expansion into runs."""
