"""Who may see a page."""

import hashlib
import hmac
import ipaddress
import re
import socket
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self
from urllib.parse import urlencode

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse, RedirectResponse

from tsalbp_core.errors import InputError

_SHORTEST_TOKEN = 16
_COOKIE = "tsalbp_token"
_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::\d+)?")

# A page can load nothing from elsewhere, and runs no script that came with its data.
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


@dataclass(frozen=True)
class Access:
    names: frozenset[str]  # that a request's Host header may have
    any_address: bool  # whether it may have any IP address too, or only a loopback one
    secret: str | None  # the token's digest
    cookie_path: str  # so that a proxy's other pages, which may be other users', are not sent it

    @classmethod
    def of(
        cls, host: str, token: str | None = None, names: Sequence[str] = (), path: str = "/"
    ) -> Self:
        address = _address(host)
        local = address.is_loopback if address else host == "localhost"
        if not local and not token:
            raise InputError(
                f"listening on {host} lets other machines in, so it needs a token; set "
                f"TSALBP_TOKEN to a secret of {_SHORTEST_TOKEN} characters or more"
            )
        if token and len(token) < _SHORTEST_TOKEN:
            raise InputError(f"the token is too easy to guess; give {_SHORTEST_TOKEN} characters")
        known = ["localhost", *names, *([] if local else [host, socket.gethostname()])]
        secret = _digest(token) if token else None
        return cls(frozenset(map(str.lower, known)), not local, secret, path)

    def refusal(self, request: Request) -> Response | None:
        """The answer to a request that may not go on to its page."""
        if not self.knows(request.headers.get("host", "")):
            # Another site could point its own name at this machine, and so read the results.
            return PlainTextResponse("Unknown host name; start with --allow-host NAME.", 400)
        if self.secret is None:
            return None
        if self._fits(_digest(request.query_params.get("token", ""))):
            rest = [pair for pair in request.query_params.multi_items() if pair[0] != "token"]
            onward = RedirectResponse(f"?{urlencode(rest)}", 303)
            onward.set_cookie(
                _COOKIE, self.secret, path=self.cookie_path, httponly=True, samesite="lax"
            )
            return onward
        bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
        if self._fits(_digest(bearer)) or self._fits(request.cookies.get(_COOKIE, "")):
            return None
        words = "This dashboard needs its token: add ?token=TOKEN to its address, once."
        return PlainTextResponse(words, 401, {"WWW-Authenticate": "Bearer"})

    def knows(self, header: str) -> bool:
        if not (match := _HOST.fullmatch(header.lower())):
            return False
        address = _address(name := match[1] or match[2])
        return name in self.names or bool(address and (self.any_address or address.is_loopback))

    def _fits(self, digest: str) -> bool:
        return hmac.compare_digest(digest.encode(), str(self.secret).encode())


def is_cross_site(request: Request) -> bool:
    """Whether a browser sent this for a page of another origin. Programs send neither header."""
    own = f"http://{request.headers.get('host', '')}"
    site = request.headers.get("sec-fetch-site", "none")
    return request.headers.get("origin", own) != own or site not in ("same-origin", "none")


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
