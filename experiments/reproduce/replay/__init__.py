"""Making stored runs again, and comparing them with what is stored."""
