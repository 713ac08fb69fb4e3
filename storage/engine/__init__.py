"""Connections to SQLite and PostgreSQL, and the upgrade of a database that is opened."""
