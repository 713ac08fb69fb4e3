"""One view of a line and one of a front, which the terminal, the files and the pages all draw."""
