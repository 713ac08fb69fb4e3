"""Loading and running a plug-in that is a Python function."""
