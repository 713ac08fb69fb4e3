"""Serving an application on a socket."""

import socket
from typing import Self

import uvicorn
from fastapi import FastAPI

from tsalbp_core.errors import InputError

_CLOSING_SECONDS = 2  # for the requests that are open when the server is ended


class Listener:
    """It listens from its construction, which refuses an address that cannot be had."""

    def __init__(self, app: FastAPI, host: str, port: int, cure: str) -> None:
        """`cure` says how to give another address."""
        if not 0 <= port <= 65535:
            raise InputError(f"the port is {port}; give 0 to 65535")
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            self._socket = socket.create_server((host, port), family=family)
        except OSError as error:
            fault = f"cannot listen on {host}, port {port}: {error.strerror}"
            raise InputError(f"{fault}; {cure}") from None
        # Connections inherit this. Without it a small page waits 40 ms for an acknowledgement, and
        # asyncio does not set it on a socket that `create_server` made.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{self._socket.getsockname()[1]}/"
        # No access log: it would hold the token.
        config = uvicorn.Config(
            app, log_level="warning", access_log=False, timeout_graceful_shutdown=_CLOSING_SECONDS
        )
        self._server = uvicorn.Server(config)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._socket.close()

    @property
    def stopping(self) -> bool:
        return self._server.should_exit

    def run(self) -> None:
        """Serve until an interrupt, or until another thread calls `stop`."""
        self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True
