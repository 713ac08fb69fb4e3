"""What an instance and its solution are, in exact amounts."""
