"""Reading stored runs and analyses."""
