"""The tables of a search: its layers, their history, and the station that is being loaded."""
