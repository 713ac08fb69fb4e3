"""Listening for the dashboard's visitors."""

from collections.abc import Sequence

from experiments.apps.dashboard.app import make_app, parse_root_path
from experiments.apps.dashboard.results import Results
from experiments.apps.web.guard import Access
from experiments.apps.web.listener import Listener
from storage.engine.database import Location
from tsalbp_core.errors import InputError


class Server(Listener):
    """Bad input is refused on construction, before anything listens."""

    def __init__(
        self,
        db: Location,
        host: str = "127.0.0.1",
        port: int = 0,
        token: str | None = None,
        names: Sequence[str] = (),
        root_path: str = "",
    ) -> None:
        prefix = parse_root_path(root_path)
        access, self.results = Access.of(host, token, names, prefix or "/"), Results(db)
        self.results.is_there()
        try:
            app = make_app(self.results, access, prefix)
            super().__init__(app, host, port, "give another --port or --host")
        except InputError:
            self.results.close()
            raise
        self.url = f"{self.url.removesuffix('/')}{prefix}/"

    def __exit__(self, *_: object) -> None:
        super().__exit__()
        self.results.close()
