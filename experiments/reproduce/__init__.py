"""Making stored runs again, and packing them for a referee."""
