"""The forms in which an option, a feature, an objective and a violation are declared.

A feature or an objective is one folder, named in the registry of `features` or of `objectives`:

- `__init__.py` has its class, with its options, its data, its check and its words;
- `constraints.py` states it to CP-SAT, and is imported only when that engine is used;
- `columns.toml` has the titles of its columns, if a table can state it.
"""
