"""`tsalbp-grid dashboard`"""

from typing import Annotated

import typer

from orchestrator.cli.common import Db
from orchestrator.console import say, tell


def dashboard(
    db: Db = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="To listen on. Beyond loopback, give a token.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", help="0 takes any that is free.")] = 8642,
    token: Annotated[
        str | None,
        typer.Option(
            envvar="TSALBP_TOKEN",
            metavar="TEXT",
            help="A secret that visitors must give. Other users can see it on a command line.",
        ),
    ] = None,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A further name by which visitors reach this machine."),
    ] = None,
    root_path: Annotated[
        str, typer.Option(metavar="PREFIX", help="The path under which a proxy shows the pages.")
    ] = "",
) -> None:
    """Serve the results as web pages, read-only."""
    from experiments.apps.dashboard.server import Server

    with Server(db, host, port, token, allow_host or (), root_path) as server:
        if not server.results.is_there():
            tell("note: there are no results yet; they will appear when a sweep is submitted")
        say(f"The dashboard is at {server.url}{'?token=TOKEN' if token else ''} (Ctrl-C ends it)")
        server.run()
