"""The arrays, sets and random streams on which all kernels work."""
