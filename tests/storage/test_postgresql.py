import threading

import psycopg
import pytest

from experiments import analyze
from orchestrator.scheduling.retry import Retry
from storage import query
from storage.engine.database import Database, parse_location
from storage.engine.errors import UnavailableError
from tests.support import PASSWORD, store_sweep, write_sweep

pytestmark = pytest.mark.usefixtures("folder")


def test_the_database_may_hold_other_tables(postgres_url):
    with psycopg.connect(postgres_url) as connection:
        connection.execute("CREATE TABLE runs AS SELECT 7 AS x; CREATE TABLE alembic_version ()")
    assert not Database.exists(postgres_url)
    store_sweep(write_sweep(), postgres_url)
    assert query("SELECT x FROM runs", postgres_url)["x"].tolist() == [7]


@pytest.mark.parametrize(
    "url",
    [
        f"postgresql://me:{PASSWORD}@127.0.0.1:9/results",
        f"postgres://me@127.0.0.1:9/results?password={PASSWORD}",
        f"postgresql://me:x@{PASSWORD}@127.0.0.1:9/results",
        f"postgresql://me:x@127.0.0.1:9?{PASSWORD}=y@127.0.0.1:9/results",
        f"postgresql://me:x@127.0.0.1:9/{PASSWORD}?y@127.0.0.1:9/results",
        f"postgresql://me:{PASSWORD}@127.0.0.1:port/results",
        f"postgresql:/me:{PASSWORD}@127.0.0.1:9/results",
        f"mysql://me:{PASSWORD}@127.0.0.1:9/results",
    ],
)
def test_no_error_shows_the_password(cli, url):
    for command in (["status"], ["submit", write_sweep()]):
        reply = cli(*command, "--db", url)
        assert (reply.status, reply.err.count("\n")) == (2, 1)
        assert PASSWORD not in reply.out + reply.err


@pytest.mark.usefixtures("cluster")
def test_a_submission_neither_prints_nor_stores_the_password(cli, postgres_url):
    assert PASSWORD in postgres_url
    reply = cli("submit", write_sweep(), "--db", postgres_url)
    assert (reply.status, "postgres:***@" in reply.err) == (0, True)
    assert PASSWORD not in reply.out + reply.err
    for table in ("sweeps", "runs", "machines", "analyses"):
        assert PASSWORD not in query(f"SELECT * FROM tsalbp_{table}", postgres_url).to_json()


def test_an_at_sign_may_stand_in_a_users_name_and_in_a_setting():
    url = parse_location("postgresql://me@corp:pw@dbhost/results?application_name=me@corp")
    assert (url.username, url.password, url.host) == ("me@corp", "pw", "dbhost")


def test_a_database_without_an_encoding_keeps_any_text(postgres_url):
    name = parse_location(postgres_url).database
    with psycopg.connect(postgres_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}_a ENCODING 'SQL_ASCII' TEMPLATE template0")
    url = postgres_url.replace(name, f"{name}_a")
    text = "instances: [{path: line.csv@10, name: 조립ñ}]\nalgorithms: [rpw]\n"
    store_sweep(write_sweep(f"{text}minimize: stations\nbudget: {{seconds: 1}}"), url)
    analyze(db=url)
    assert set(query("SELECT instance FROM sweep_fronts", url)["instance"]) == {"조립ñ"}


def test_a_write_waits_while_the_server_is_read_only(postgres_url):
    name, said = parse_location(postgres_url).database, []
    Database(postgres_url, create=True).close()

    def write():
        with database.writing() as connection:
            connection.exec_driver_sql("CREATE TABLE written AS SELECT 7 AS x")

    def end_failover(sentence):
        said.append(sentence)
        admin.execute(f"ALTER DATABASE {name} RESET default_transaction_read_only")

    with psycopg.connect(postgres_url, autocommit=True) as admin:
        admin.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = on")
        with Database(postgres_url, write=True) as database:
            with pytest.raises(UnavailableError, match="read-only"):
                write()
            Retry(threading.Event(), end_failover).call(write)
    assert said[1:] == ["the database is back"]
    assert query("SELECT x FROM written", postgres_url)["x"].tolist() == [7]
