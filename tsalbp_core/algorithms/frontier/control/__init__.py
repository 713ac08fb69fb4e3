"""How the effort is shared among the open limits, the methods and the threads."""
