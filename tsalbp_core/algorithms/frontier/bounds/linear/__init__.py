"""The bounds from linear programmes over loads."""
