"""The tables and figures of a sweep, and the report that holds them."""
