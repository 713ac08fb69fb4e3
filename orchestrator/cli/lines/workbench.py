"""`tsalbp-grid workbench`"""

import functools
import inspect
import socket
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Annotated, Any, get_args

import typer

from orchestrator.cli import options
from orchestrator.cli.lines.solve import solve
from orchestrator.cli.request import ChoiceOptions, Request, SearchOptions
from orchestrator.console import say
from tsalbp_core.errors import InputError

# The browser keeps the user's work under the page's address, so that should stay the same.
_PORT = 8643


@options.with_option_groups
def _request(
    search: SearchOptions,
    bounds: options.LimitOptions,
    choice: ChoiceOptions,
    table: options.TableOptions,
) -> Request:
    return Request(search, bounds, choice, table)


@functools.cache
def _command() -> Any:
    app = typer.Typer(add_completion=False)
    app.command()(_request)
    return typer.main.get_command(app)


def parse(arguments: Sequence[str]) -> Request:
    """The page's options, by the declarations and the parser that `solve` has."""
    command = _command()
    try:
        request: Request = command.invoke(command.make_context("solve", list(arguments)))
    except typer.BadParameter as error:
        raise InputError(error.format_message()) from None
    return request


def _with_options_of_solve(command: Callable[..., None]) -> Callable[..., None]:
    """Any that the page has no use for stay out of the help, and are refused by name."""
    taken = inspect.signature(_request).parameters
    own = [p for p in inspect.signature(command).parameters.values() if p.kind != p.VAR_KEYWORD]
    for parameter in list(inspect.signature(solve).parameters.values())[1:]:
        kind, option = get_args(parameter.annotation)
        if parameter.name not in taken:
            names = [name for name in (option.default, *option.param_decls) if name is not ...]
            option = typer.Option(*names, hidden=True)
        own.append(parameter.replace(annotation=Annotated[kind, option]))
    command.__signature__ = inspect.Signature(own)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in own}
    return command


@_with_options_of_solve
def workbench(
    context: typer.Context,
    file: Annotated[
        str | None, typer.Argument(help="A table, a catalogue name or a workbench's workbook.")
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(metavar="N", help=f"0 takes any that is free. Default: {_PORT}, if it is."),
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
    **given: Any,
) -> None:
    """Balance a line in the browser, without Ray or a database."""
    import webbrowser

    from experiments.apps.workbench.server import Named, Server

    named = Named(file, tuple(_stated(context, given)), given["arcs"], given["today"])
    with Server(parse, named, _usual_port() if port is None else port) as server:
        say(f"The workbench is at {server.url} (Ctrl-C ends it)")
        if browser:  # a browser in the terminal would not return
            threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
        server.run()


def _stated(context: typer.Context, given: dict[str, Any]) -> Iterator[tuple[str, str]]:
    from experiments.apps.workbench.options import HONOURED

    for parameter in context.command.params:
        value, name = given.get(str(parameter.name)), parameter.opts[0].removeprefix("--")
        if value is None or value == parameter.default or name in ("arcs", "from"):
            continue
        for each in value if isinstance(value, list | tuple) else [value]:
            if name not in HONOURED:
                raise InputError(
                    f"the workbench does not take --{name}; its last step shows a `solve` "
                    "command, to which you can add it"
                )
            if isinstance(each, bool):
                yield name if each else f"no-{name}", ""
            else:
                yield name, str(each).removesuffix(".0" * isinstance(each, float))


def _usual_port() -> int:
    try:
        socket.create_server(("127.0.0.1", _PORT)).close()
    except OSError:
        return 0
    return _PORT
