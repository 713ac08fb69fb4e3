"""`tsalbp-grid node`"""

from typing import Annotated

import typer


def node(
    address: Annotated[
        str | None,
        typer.Option(metavar="HOST:PORT", help="The head to join. Without it, this is the head."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=0, help="Runs at a time. Default: one for each core.")
    ] = None,
    host: Annotated[
        str | None, typer.Option(metavar="IP", help="This machine's address, where it has several.")
    ] = None,
    port: Annotated[
        int, typer.Option(min=1, max=65535, help="The port that a head listens on.")
    ] = 6379,
) -> None:
    """Run a node of a Ray cluster until it is stopped.

    Every node, and `submit`, need the same secret in RAY_AUTH_TOKEN.
    """
    from orchestrator.cluster.node import run_node

    raise typer.Exit(run_node(address, workers, host, port))
