"""The results database as read-only web pages, and as JSON."""
