"""The papers' algorithms, one to a file, and what they share.

Each has a compiled `run_until`, which offers lines to an archive, a `start` that wraps it in an
`ArchiveSearch`, and an `ALGORITHM`. That lists what it keeps, and so refuses all else by name.
"""
