"""A driver is live while its lease lasts, unless its process is seen to be gone."""

import socket

import psutil
from sqlalchemy import Connection, select

from storage.schema.tables import drivers
from storage.schema.views import NOW


def drivers_by_state(connection: Connection) -> tuple[list[str], list[str]]:
    """The ids of the live drivers, and of the dead ones."""
    here, live, dead = socket.gethostname(), list[str](), list[str]()
    known = select(drivers, (drivers.c.lease_until >= NOW).label("has_lease"))
    for row in connection.execute(known):
        is_live = row.has_lease and (row.host != here or _is_alive(row.pid))
        (live if is_live else dead).append(row.id)
    return live, dead


def _is_alive(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
    except psutil.AccessDenied:
        return True
