"""Serving under a path prefix, as behind JupyterHub or Open OnDemand."""

import re
from collections.abc import Iterable
from contextvars import ContextVar
from urllib.parse import quote, unquote

from starlette.types import ASGIApp, Receive, Scope, Send

from tsalbp_core.errors import Cure, InputError

current: ContextVar[str] = ContextVar("root_path", default="")  # of the request being answered


def parse(text: str, routes: Iterable[str]) -> str:
    """The prefix as links spell it, without a final slash. `routes` are the dashboard's own paths.

    >>> parse("/user/zoë@lab/proxy/8642/", ["/"]), parse("/", ["/"])
    ('/user/zo%C3%AB@lab/proxy/8642', '')
    """
    if not (parts := text.removeprefix("/").removesuffix("/")):
        return ""
    names = unquote(parts).split("/")
    if re.search(r"[\s?#\\;]", parts) or not {"", ".", ".."}.isdisjoint(names):
        raise InputError(
            f"the root path is {text!r}",
            Cure(
                "give only the path at which the proxy shows the dashboard, such as "
                "/user/ann/proxy/8642, and the proxy's name with --allow-host",
                "allow-host",
            ),
        )
    for route in routes:
        own = route.split("/")[1:]
        pairs = zip(names, own, strict=False)
        if len(names) <= len(own) and all(x == y or y.startswith("{") for x, y in pairs):
            raise InputError(
                f"the root path {text} could be mistaken for the dashboard's own {route}; "
                "give the proxy another path"
            )
    return quote(f"/{parts}", safe="/%@:+,=")


class UnderPrefix:
    """Takes the prefix off a request's path, unless the proxy has, and tells it to the pages."""

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app, self._prefix = app, prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            path, prefix = scope["path"], unquote(self._prefix)
            if f"{path}/".startswith(f"{prefix}/"):
                scope["path"] = path.removeprefix(prefix) or "/"
        earlier = current.set(self._prefix)
        try:
            await self._app(scope, receive, send)
        finally:
            current.reset(earlier)
