"""Tables of tasks as engineers keep them, in text files and workbooks.

A file becomes `sheets` of cells (`delimited`, `workbook`). In them `layout` finds the tables by
their `titles`, and `locate` those of the tasks and the precedences. `columns`, `amount_columns` and
`rows` tell what each part of a table is, and `amounts`, `ids` and `arcs` read the cells.
`rule_tables`, `rule_columns` and `rules` do the same for the rules. `left_out` judges the rest.
Each step notes what it assumes, and stops where two readings are possible.
"""

from tsalbp_core.formats.output.table import to_csv
from tsalbp_core.formats.table.read import parse

__all__ = ["parse", "to_csv"]
