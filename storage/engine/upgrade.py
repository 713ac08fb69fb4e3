"""The database's format version, and the way from an older one to ours."""

from pathlib import Path

from sqlalchemy import Connection, inspect

from storage.engine.errors import ANOTHER_DATABASE
from storage.schema.views import create_views
from tsalbp_core.errors import InputError

VERSION_TABLE = "tsalbp_version"
MIGRATIONS = Path(__file__).parents[1] / "migrations"
# The revisions, oldest first. A migration's file begins with its own.
FORMATS = tuple(sorted(path.name.partition("_")[0] for path in MIGRATIONS.glob("versions/0*.py")))


class NotOursError(InputError):
    pass


def stored_format(connection: Connection) -> str | None:
    if not inspect(connection).has_table(VERSION_TABLE):
        return None
    return connection.exec_driver_sql(f"SELECT version_num FROM {VERSION_TABLE}").scalar()


def usable_format(connection: Connection, name: str, *, may_be_new: bool) -> str | None:
    """The stored format, or None for a new database. One that we cannot upgrade is refused."""
    version = stored_format(connection)
    # A server's database may be shared with other tables, but a file is ours or someone else's.
    is_file = connection.dialect.name == "sqlite"
    if version is None and (not may_be_new or (is_file and inspect(connection).get_table_names())):
        raise NotOursError(f"{name} is not a tsalbp-grid database", ANOTHER_DATABASE)
    if version is not None and version not in FORMATS:
        raise InputError(
            f"{name} has format {version}, from a newer tsalbp-grid; upgrade tsalbp-grid to open it"
        )
    return version


def upgrade(connection: Connection) -> None:
    """Run the migrations inside the caller's transaction."""
    from alembic import command  # slow to import, and seldom needed
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, "head")
    create_views(connection)
