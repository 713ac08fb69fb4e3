"""Alembic's entry point. `storage.engine.upgrade` hands it an open transaction."""

from alembic import context

from storage.engine.upgrade import VERSION_TABLE

context.configure(
    connection=context.config.attributes["connection"],
    version_table=VERSION_TABLE,
    transactional_ddl=True,
)
context.run_migrations()
