"""Ray: starting or joining it without outside contact, and what its workers do."""
