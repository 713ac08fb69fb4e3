"""The command line: one command a file, each of which parses, calls and prints.

A command imports what is slow to load inside its function, so that `--help` answers at once.
"""

import sys


def main() -> None:
    """Imports the commands itself, so that Ctrl-C is quiet during those imports too."""
    try:
        from orchestrator.cli.commands import run

        run()
    except KeyboardInterrupt:
        sys.exit(130)
