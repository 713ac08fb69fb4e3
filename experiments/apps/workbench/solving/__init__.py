"""The processes that search for the page."""
