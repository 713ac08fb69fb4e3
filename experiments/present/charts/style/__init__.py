"""The look that all charts share, and their rendering."""
