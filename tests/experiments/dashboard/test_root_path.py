"""The dashboard behind a proxy on loopback, which shows it under a prefix and nowhere else."""

import re
import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import httpx
import pytest
from playwright.sync_api import expect

from tests.experiments.dashboard.test_browser import download, drawn

PREFIX = "/user/ann%40lab/proxy/8642"
TOKEN = "x" * 16


@contextmanager
def proxy(port, strips):
    """Like JupyterHub's, it passes the visitor's Host header on. Gives the pages' address."""

    class Forward(BaseHTTPRequestHandler):
        def do_GET(self):
            if not self.path.startswith(PREFIX):
                # The `open_page` fixture starts at the top.
                self.send_response(200 if self.path in ("/", "/favicon.ico") else 404)
                self.end_headers()
                return
            path = self.path.removeprefix(PREFIX) if strips else self.path
            with closing(HTTPConnection("127.0.0.1", port)) as upstream:
                upstream.request("GET", path or "/", headers=dict(self.headers))
                answer = upstream.getresponse()
                self.send_response_only(answer.status)
                for header in answer.getheaders():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(answer.read())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Forward) as server:
        thread = threading.Thread(target=server.serve_forever, args=[0.05])
        thread.start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
            thread.join()


@pytest.fixture(params=[True, False], ids=["strips the prefix", "keeps it"])
def hub(request, serve, study):
    site = serve(study, root_path=f"{PREFIX}/", token=TOKEN, names=["hub.example"])
    assert site.base_url.raw_path.decode() == f"{PREFIX}/"
    with proxy(site.base_url.port, request.param) as address:
        yield address


@pytest.mark.slow
def test_from_the_token_through_a_chart_to_a_download(hub, open_page):
    page = open_page(f"{hub}/")
    page.goto(f"{PREFIX}/sweep?name=study&token={TOKEN}")
    assert page.url == f"{hub}{PREFIX}/sweep?name=study"
    assert [cookie["path"] for cookie in page.context.cookies()] == [PREFIX]
    drawn(page).locator("[id^=chart-heat] [aria-label*='url: ']").last.click()
    expect(page.locator("h1")).to_have_text("two")
    page.locator("#lines-sort-2").click()
    expect(page.locator("th[aria-sort=ascending]")).to_have_text("stations")
    drawn(page).locator("#table-lines").get_by_role("link", name="open").first.click()
    assignment = download(page, page.get_by_text("Download the assignment"))
    assert len(assignment.read_text().splitlines()) == 1 + 24


def test_no_page_links_out_of_the_prefix(hub):
    headers = {"Authorization": f"Bearer {TOKEN}", "Host": "hub.example"}
    with httpx.Client(base_url=hub, headers=headers, timeout=120, trust_env=False) as site:
        for path in (
            *("", "/runs?sweep=study", "/run/1", "/run/1/line/0", "/query", "/sweep?name=study"),
            *("/pair?sweep=study", "/instance?sweep=study&name=two", "/sweep?name=none", "/runs/"),
        ):
            answer = site.get(PREFIX + path)
            assert answer.status_code == (404 if path.endswith(("none", "/")) else 200), path
            links = re.findall(r'(?:href=|src=|"url": ?)"(/[^"]*)', answer.text)
            assert {link.startswith(f"{PREFIX}/") for link in links} == {True}, path
        assert site.get(f"{PREFIX}/api/openapi.json").json()["servers"] == [{"url": PREFIX}]
        assert "detail" in site.get(f"{PREFIX}/api/sweep?name=none").json()
        foreign = {"Host": "other.example", "X-Forwarded-Host": "hub.example"}
        assert "--allow-host" in site.get(f"{PREFIX}/", headers=foreign).text
        assert site.get(f"{PREFIX}/", headers={"Authorization": ""}).status_code == 401
