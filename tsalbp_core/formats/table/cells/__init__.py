"""The first step: from a file's bytes to sheets of cells."""
