"""Last of the tests on Neo4j, since the others are quicker on a server that is warm."""

from pathlib import Path

import pytest

from graph_and import Library, StoreError

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"


def test_a_restart_midway_stops_the_run_cleanly(neo4j_db, neo4j_server, embedded_db):
    def restart(stage, *_):
        if stage == "Naming people" and not restarts:
            restarts.append(stage)
            neo4j_server.kill()
            neo4j_server.start()

    restarts = []
    with Library(neo4j_db, progress=restart) as library, Library(embedded_db) as undisturbed:
        with pytest.raises(StoreError, match=r"cannot reach Neo4j|Lost the connection"):
            library.run(EXAMPLE)
        assert (library.stats().papers, library.stats().people) == (25, 0)
        library.run(EXAMPLE)
        undisturbed.run(EXAMPLE)
        assert library.to_arrow() == undisturbed.to_arrow()
