"""A server that limits how long a transaction may last."""

import time

import polars as pl
import pytest

from graph_and import StoreError
from graph_and.store.engine import WriteBatch
from graph_and.store.neo4j import lock, pipeline
from graph_and.store.neo4j.engine import Neo4jEngine
from graph_and.util.progress import silent
from scripts.neo4j.throwaway import Server

from ..conftest import QUICK_JAVA, require_java_and_maven

pytestmark = [pytest.mark.neo4j, pytest.mark.xdist_group("neo4j")]
SETTINGS = "db.transaction.timeout=2s", "db.transaction.monitor.check.interval=100ms"
TOO_LONG = 2.6
VENUE = pl.DataFrame({"name": ["Journal of Ice"]})


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    require_java_and_maven()
    server = Server(tmp_path_factory.mktemp("neo4j"), "512m", QUICK_JAVA, *SETTINGS)
    try:
        server.start()
        yield server
    finally:
        server.kill()


@pytest.fixture
def engine(server):
    engine = Neo4jEngine(server.address, "neo4j", server.password, None, silent)
    yield engine
    engine.close()


def test_the_lock_outlasts_the_timeout_and_a_slow_write_names_it(engine):
    with engine.locked():
        with pytest.raises(StoreError, match=r"Cannot write .* db\.transaction\.timeout"):  # noqa: SIM117
            with engine.transaction():
                engine.write("add_venues", VENUE)
                time.sleep(TOO_LONG)
        assert engine.query("MATCH (v:Venue) RETURN v", {}).rows == []
        engine.write("add_venues", VENUE)


def test_a_slow_batch_of_a_first_load_names_the_timeout(engine, monkeypatch):
    monkeypatch.setattr(pipeline, "_require_committed", lambda _: time.sleep(TOO_LONG))
    with pytest.raises(StoreError, match=r"Cannot write .* db\.transaction\.timeout"):
        engine.add([WriteBatch([("add_venues", VENUE)], pytest.fail)])


def test_a_timeout_that_ends_the_lock_is_named(engine, monkeypatch):
    monkeypatch.setattr(lock, "_NO_TIMEOUT", None)  # As on a server that grants no exemption.
    with engine.locked():
        time.sleep(TOO_LONG)
        with pytest.raises(StoreError, match=r"Lost the lock .* db\.transaction\.timeout"):
            engine.write("add_venues", VENUE)
