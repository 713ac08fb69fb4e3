"""An instance as a file or a description."""
