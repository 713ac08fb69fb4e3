import socket

import pytest

from experiments.apps.web.guard import Access

TOKEN = "sixteen letters é"


def test_a_foreign_host_header_is_refused(serve, study):
    site = serve(study, names=["lab.example"])
    for host, status in [
        ("localhost:1", 200),
        ("[::1]:1", 200),
        ("LAB.example", 200),
        ("other.example", 400),
        ("127.0.0.1.other.example", 400),
        ("other.example@localhost", 400),
        ("192.0.2.1", 400),
    ]:
        for path in ("/api/sweeps", "/static/dashboard.js"):
            assert site.get(path, headers={"Host": host}).status_code == status, host


def test_a_token_is_asked_for_once_and_leaves_the_address(serve, study):
    site = serve(study, token=TOKEN)
    for path in ("/", "/api/sweeps", "/api/openapi.json", "/?token=wrong", "/run/1/instance.csv"):
        assert site.get(path).status_code == 401
    assert site.get("/", headers={"Authorization": "Bearer wrong"}).status_code == 401
    page = site.get("/runs", params={"sweep": "study", "token": TOKEN}, follow_redirects=True)
    assert (page.status_code, page.url.raw_path) == (200, b"/runs?sweep=study")
    assert site.get("/").status_code == 200


def test_a_program_gives_the_token_as_a_header(serve, study):
    site = serve(study, token="x" * 16)
    assert site.get("/api/sweeps", headers={"Authorization": f"Bearer {'x' * 16}"}).is_success


def test_beyond_loopback_any_address_is_known_but_no_foreign_name():
    access = Access.of("0.0.0.0", TOKEN)
    assert [access.knows(host) for host in ("192.0.2.1:80", "other.example")] == [True, False]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--host 0.0.0.0", "needs a token"),
        ("--host=", "needs a token"),
        ("--token short", "too easy to guess"),
        ("--port 70000", "the port is 70000"),
        ("--port {taken}", "give another --port"),
        ("--root-path https://hub.example/user/ann", "give only the path"),
        ("--root-path //other.example", "give only the path"),
        ("--root-path /a/%2e%2e", "give only the path"),
        ("--root-path /a?b", "give only the path"),
        ("--root-path /run/7", "mistaken for the dashboard's own /run/{run_id}"),
        ("--root-path /api", "mistaken for the dashboard's own"),
        ("--db line.csv", "not a database"),
    ],
)
@pytest.mark.usefixtures("folder")
def test_bad_input_gets_one_message(cli, monkeypatch, arguments, words):
    monkeypatch.delenv("TSALBP_TOKEN", raising=False)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        reply = cli("dashboard", *arguments.format(taken=taken.getsockname()[1]).split())
    assert (reply.status, reply.out, reply.err.count("\n")) == (2, "", 1)
    assert words in reply.err
