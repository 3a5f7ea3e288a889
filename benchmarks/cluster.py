"""The coordinator's share of the work on a local Dask cluster: python -m benchmarks.cluster DB

DB is a resolved library. It is resolved afresh by two workers in processes of their own: whole, and
then in shards. The share is of the processor time of the coordinator and the workers together.
"""

import sys
import time

from distributed import Client, LocalCluster

from benchmarks.measuring import measure
from benchmarks.tables import header, row

RESOLVE = """
import sys
from graph_and import Library
from graph_and.library.steps import shards

if sys.argv[3] == "In shards":
    shards.LARGEST_WHOLE = 0
Library(sys.argv[1]).resolve(full=True, cluster=sys.argv[2])
"""

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    on_loopback = {"dashboard_address": "127.0.0.1:0", "dashboard": False}
    header("Library", "Seconds", "Coordinator", "Workers", "Share", "Coordinator's peak")
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            worker_dashboard_address="127.0.0.1:0",
            scheduler_kwargs=on_loopback,
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        for how in "Whole", "In shards":
            before = sum(client.run(time.process_time).values())
            own = measure(
                sys.executable, "-c", RESOLVE, sys.argv[1], cluster.scheduler_address, how
            )
            workers = sum(client.run(time.process_time).values()) - before
            seconds = (f"{each:.0f}" for each in (own.seconds, own.processor_seconds, workers))
            share = own.processor_seconds / (own.processor_seconds + workers)
            row(how, *seconds, f"{share:.0%}", f"{own.gigabytes:.1f} GB")
