"""The second step: from sheets to tables, each with a header and the rows under it."""
