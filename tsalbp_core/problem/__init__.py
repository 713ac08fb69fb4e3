"""An instance with its objectives, limits and features."""
