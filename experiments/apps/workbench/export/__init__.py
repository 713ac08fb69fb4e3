"""The workbook and the command that carry the page's work elsewhere, and back."""
