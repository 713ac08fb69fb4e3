"""The charts that compare algorithms by an indicator."""
