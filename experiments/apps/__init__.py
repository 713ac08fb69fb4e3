"""The pages that are served to a browser."""
