"""An application with the shared guards and files."""

import mimetypes
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path

from altair.utils.schemapi import disable_debug_mode
from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from experiments.apps.web.guard import HEADERS
from experiments.present.charts.style.renderer import vega_script

Refusal = Callable[[Request], Response | None]  # the answer to a request that may not go on

_MEDIA_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".html": "text/html",
    ".svg": "image/svg+xml",
}


def furnish(app: FastAPI, static: Path, refusal: Refusal) -> None:
    """Serves the application's own `static` folder and the shared files, all behind `refusal`."""
    disable_debug_mode()  # Altair would check each part of each chart against its schema
    # The registry of Windows may call a script plain text, which a browser would not run.
    for suffix, kind in _MEDIA_TYPES.items():
        mimetypes.add_type(kind, suffix)
    app.get("/vega.js", include_in_schema=False)(_vega)
    app.get("/page.css", include_in_schema=False)(_report_style)
    app.mount(
        "/static", StaticFiles(directory=static, packages=[("experiments.apps.web", "static")])
    )
    app.add_middleware(_Guard, refusal=refusal)


class _Guard:
    """Plain ASGI, so that a streamed answer still learns when its visitor has left."""

    def __init__(self, app: ASGIApp, refusal: Refusal) -> None:
        self._app, self._refusal = app, refusal

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(HEADERS)
                headers.setdefault("Cache-Control", "no-cache")
            await send(message)

        refused = self._refusal(Request(scope)) if scope["type"] == "http" else None
        await (refused or self._app)(scope, receive, send_guarded)


def _vega() -> Response:
    """The libraries that draw the charts, from the installed package and not from the network."""
    script, is_vega = vega_script()
    headers = {"Cache-Control": "private, max-age=86400" if is_vega else "no-store"}
    return Response(script, media_type="text/javascript", headers=headers)


def _report_style() -> Response:
    style = files("experiments.present").joinpath("report/templates/page.css").read_bytes()
    return Response(style, media_type="text/css")
