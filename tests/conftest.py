"""Fixtures for every test: an empty library on each store."""

import gc
import os
import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from graph_and.util.heap import collecting_seldom
from scripts.neo4j.throwaway import Server

# The tests are over before Java's slower compiler would pay.
QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
# Each test empties the graph, and Neo4j would take that for a reason to plan every query again.
KEEP_PLANS = "dbms.cypher.min_replan_interval=1h"

# The workers keep the cores busy, so these libraries' own threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("POLARS_MAX_THREADS", "1")

settings.register_profile(
    "quick",
    max_examples=30,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


def pytest_make_parametrize_id(val: object, argname: str) -> str | None:
    """Compressed bytes hold the time, and workers must agree on the tests' names."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items: list[pytest.Function]) -> None:
    """Give all the tests on Neo4j to one worker, so that they share a server."""
    for item in list(items):
        stores = getattr(getattr(item, "callspec", None), "params", {})
        if stores.get("db") == "neo4j" and stores.get("any_size") in ("whole", "cached"):
            items.remove(item)  # Most tests on Neo4j read a library whole, and some use its cache.
        elif "neo4j_server" in item.fixturenames or stores.get("db") == "neo4j":
            item.add_marker(pytest.mark.xdist_group("neo4j"))
            item.add_marker(pytest.mark.neo4j)


@pytest.fixture(scope="session", autouse=True)
def _spare_the_collector() -> Iterator[None]:
    gc.freeze()  # The modules and the collected tests stay to the end.
    with collecting_seldom():
        yield


@pytest.fixture(scope="module", autouse=True)
def _free_forgotten_libraries() -> Iterator[None]:
    """One in memory reserves 256 GB of addresses until it is collected."""
    yield
    gc.collect(1)


@pytest.fixture(autouse=True)
def _no_library_from_the_environment(monkeypatch: pytest.MonkeyPatch) -> None:
    """Keep tests away from the developer's own library."""
    for variable in ("GRAPH_AND_DB", "GRAPH_AND_CACHE"):
        monkeypatch.delenv(variable, raising=False)
    for variable in ("NEO4J_USERNAME", "NEO4J_PASSWORD", "NEO4J_DATABASE"):
        monkeypatch.delenv(variable, raising=False)


@pytest.fixture(params=["embedded", "neo4j"])
def db(request: pytest.FixtureRequest) -> str:
    """An address that holds no library yet, on each store in turn."""
    return str(request.getfixturevalue(f"{request.param}_db"))


@pytest.fixture
def embedded_db(tmp_path: Path) -> str:
    return str(tmp_path / "library.db")


@pytest.fixture
def memory_db() -> str:
    return ":memory:"


@pytest.fixture
def neo4j_db(neo4j_server: Server, monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> str:
    monkeypatch.setenv("GRAPH_AND_CACHE", str(tmp_path / "cache"))
    neo4j_server.driver.execute_query("MATCH (node) DETACH DELETE node")
    monkeypatch.setenv("NEO4J_USERNAME", "neo4j")
    monkeypatch.setenv("NEO4J_PASSWORD", neo4j_server.password)
    return neo4j_server.address


@pytest.fixture(scope="session")
def neo4j_server(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Server]:
    require_java_and_maven()
    server = Server(home := tmp_path_factory.mktemp("neo4j"), "1g", QUICK_JAVA, KEEP_PLANS)
    try:
        server.start()
        yield server
    finally:
        server.kill()
        shutil.rmtree(home / "data", ignore_errors=True)


def require_java_and_maven() -> None:
    if shutil.which("java") and shutil.which("mvn"):
        return
    reason = "Neo4j cannot be started without Java and Maven"
    if os.environ.get("CI") == "true" or os.environ.get("GRAPH_AND_REQUIRE_NEO4J") == "1":
        pytest.fail(reason)
    pytest.skip(reason)
