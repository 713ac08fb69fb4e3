"""Tables of tasks as engineers keep them, in text files and workbooks. Start at `read`."""

from tsalbp_core.formats.output.table import to_csv
from tsalbp_core.formats.table.read import parse

__all__ = ["parse", "to_csv"]
