"""The last step: from cells to times, precedences and rules."""
