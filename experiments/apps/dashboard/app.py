"""The routes. Each page is served as HTML, and under /api as JSON."""

from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any

from fastapi import Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from experiments.apps.dashboard import root_path
from experiments.apps.dashboard.page import Page, breadcrumbs
from experiments.apps.dashboard.pages import instance, line, pair, query, run, runs, sweep, sweeps
from experiments.apps.dashboard.request_context import RequestContext
from experiments.apps.dashboard.responses import Fault, PageData, as_csv, as_html, as_json
from experiments.apps.dashboard.results import Results
from experiments.apps.web.guard import Access
from experiments.apps.web.site import furnish
from experiments.present.report.elements import capitalized
from storage.engine.errors import StorageError
from tsalbp_core.errors import InputError

PAGES: dict[str, Callable[..., Page]] = {
    "/": sweeps.sweeps,
    "/sweep": sweep.sweep,
    "/instance": instance.instance,
    "/pair": pair.pair,
    "/runs": runs.runs,
    "/run/{run_id}": run.run,
    "/run/{run_id}/line/{point}": line.line,
    "/query": query.query,
}
_INSTANCE_FILE = "/run/{run_id}/instance.csv"
_TITLES = {400: "That address is incomplete", 404: "Not found", 503: "The database did not answer"}


def make_app(results: Results, access: Access, prefix: str = "") -> FastAPI:
    """`prefix` is one that `parse_root_path` gave."""
    app = FastAPI(
        title="tsalbp-grid dashboard",
        version=version("tsalbp-grid"),
        openapi_url="/api/openapi.json",
        # These pages would load their scripts from the network.
        docs_url=None,
        redoc_url=None,
        servers=[{"url": prefix}] if prefix else None,
        redirect_slashes=not prefix,  # that redirect would lead out of the prefix
    )
    app.state.results = results
    for path, page in PAGES.items():
        _add_page(app, path, page)
    app.get(_INSTANCE_FILE, include_in_schema=False)(run.instance_file)
    furnish(app, Path(__file__).with_name("static"), access.refusal)
    for kind in (InputError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _explain)
    app.add_middleware(root_path.UnderPrefix, prefix=prefix)
    return app


def parse_root_path(text: str) -> str:
    paths = [*PAGES, "/sweeps", "/openapi.json", _INSTANCE_FILE]
    files = ["/static/{name}", "/page.css", "/vega.js"]
    return root_path.parse(text, [*paths, *(f"/api{path}" for path in paths), *files])


def _add_page(app: FastAPI, path: str, make: Callable[..., Page]) -> None:
    @app.get(path, include_in_schema=False)
    def html(context: RequestContext, page: Annotated[Page, Depends(make)]) -> Response:
        page = page.with_marks()
        return (
            as_csv(page, context.csv) if context.csv and not page.error else as_html(page, context)
        )

    @app.get(
        "/api/sweeps" if path == "/" else f"/api{path}",
        name=make.__name__,
        operation_id=make.__name__,
        description=make.__doc__,
        response_model=PageData,
        responses={"4XX": {"model": Fault}},
    )
    def json(context: RequestContext, page: Annotated[Page, Depends(make)]) -> Any:
        if page.error:
            raise HTTPException(400, page.error)
        page = page.with_marks()
        return as_csv(page, context.csv) if context.csv else as_json(page)


def _explain(request: Request, error: Exception) -> Response:
    status, words = 503 if isinstance(error, StorageError) else 404, str(error)
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        status, words = 400, f"{fault['loc'][1]}: {fault['msg'].lower()}"
    elif isinstance(error, HTTPException):
        status = error.status_code
        words = "there is no page at this address" if status == 404 else error.detail
    if request.url.path.startswith("/api/"):
        return JSONResponse({"detail": words}, status)
    sentence = capitalized(words) + ("" if words.endswith("?") else ".")
    page = Page(
        _TITLES.get(status, "Refused"), breadcrumbs(request.query_params.get("sweep")), sentence
    )
    return as_html(page, None, status)
