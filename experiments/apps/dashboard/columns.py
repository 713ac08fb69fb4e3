"""The columns that the page of a line takes from the report's tables."""

from experiments.present.report.tables.columns import amounts, numbers, text

__all__ = ["amounts", "numbers", "text"]
