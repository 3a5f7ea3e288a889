"""Shards and clusters, at a size that a test can afford."""

import os
import signal
from pathlib import Path

import distributed
import pytest

from graph_and import InputError, Library
from graph_and.library.steps import shards
from graph_and.methods import protocol

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
ORCID = "0000-0002-1825-0097"


def test_shards_keep_people_identifiers_and_corrections_together(
    library, paper, person, monkeypatch
):
    monkeypatch.setattr(shards, "LARGEST_WHOLE", 0)
    monkeypatch.setattr(shards, "_SHARD", 7)
    renamed = paper("r", "Ann Roth", orcid=ORCID), paper("l", "Ann Lind", "joins", orcid=ORCID)
    wangs = paper("a", "Wei Wang"), paper("b", "W. Wang"), paper("x", "Wei Wang", "joins")
    result = library.run([*renamed, *wangs, paper("v", "Ulla Voss")]).resolve
    assert (result.changed, result.changes.added, result.summary.unresolved) == (18, 8, 0)
    assert person("a") == person("b") != person("x") and person("r") == person("l")
    assert result.summary.ambiguous_names[0].name == "Wei Wang"
    library.same("x:1", "v:1")
    before = list(library.assignments())
    library.resolve(full=True)
    assert [row.person_id for row in library.assignments()] == [row.person_id for row in before]
    assert {change.revision for change in library.changes(since=0)} == {1, 2}


def test_a_cluster_finds_the_same_people_also_if_a_worker_is_killed(tmp_path, monkeypatch):
    monkeypatch.setattr(protocol, "_SMALLEST_BATCH", 1)
    monkeypatch.setattr(protocol, "_FEWEST_BATCHES", 20)
    options = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            **options,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        workers = list(client.run(os.getpid).values())

        def kill_one(stage, done, total):
            if stage == "Resolving" and 0 < done < total and len(workers) == 2:
                os.kill(workers.pop(), signal.SIGKILL)

        with (
            Library(tmp_path / "a.db", progress=kill_one) as remote,
            Library(tmp_path / "b.db") as local,
        ):
            for method in "auto", "hhc":
                remote.run(EXAMPLE, method=method, cluster=cluster.scheduler_address)
                local.run(EXAMPLE, method=method)
                assert remote.to_arrow() == local.to_arrow()
        assert len(workers) == 1
        assert any(client.run(lambda dask_worker: dask_worker.state.executed_count).values())


def test_a_bad_cluster_address_shows_before_any_loading(tmp_path):
    with pytest.raises(InputError, match="tcp://HOST:PORT"):
        Library(tmp_path / "a.db").run(EXAMPLE, cluster="http://user:secret@somewhere")
    assert not (tmp_path / "a.db").exists()
