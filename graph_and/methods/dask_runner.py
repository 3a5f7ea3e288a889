"""Running a method's tasks on a Dask cluster."""

import re
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from graph_and.errors import GraphAndError, InputError
from graph_and.methods.protocol import Work
from graph_and.util.progress import Progress

_ADDRESS = re.compile(r"(?:(?:tcp|tls)://)?(?:[\w.-]+|\[[0-9a-fA-F:]+\]):\d{1,5}")
_CONNECT_SECONDS = 10
# One task waits behind each that runs. That also bounds how many the coordinator holds.
_TASKS_FOR_EACH_THREAD = 2


@contextmanager
def cluster_work(address: str, progress: Progress) -> Iterator[Work]:
    """A `Work` that prepares tasks here, and runs them on the cluster at this address."""
    distributed = _distributed(address)
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, RuntimeError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address}.") from error

    def call(task: Callable[[], Any]) -> Any:
        # The task travels inside the graph, so the scheduler can give it to another worker.
        try:
            return client.submit(_OpaqueCall(task), pure=False).result()
        except (distributed.KilledWorker, CancelledError, OSError, ImportError) as error:
            cause = str(error).partition("\n")[0]
            raise GraphAndError(
                f"The cluster at {address} could not finish a task: {cause}"
            ) from error

    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            raise InputError(f"The Dask cluster at {address} has no workers yet.")
        with ThreadPoolExecutor(_TASKS_FOR_EACH_THREAD * threads) as executor:
            yield Work(executor, progress, call, threads)


class _OpaqueCall:
    """A call whose arguments Dask does not search for its own collections and keys."""

    def __init__(self, task: Callable[[], Any]) -> None:
        self.__name__, self._task = "graph-and", task

    def __call__(self) -> Any:
        from threadpoolctl import threadpool_limits

        with threadpool_limits(1):
            return self._task()


def _distributed(address: str) -> Any:
    if not _ADDRESS.fullmatch(address):
        raise InputError("A cluster's address must be tcp://HOST:PORT or tls://HOST:PORT.")
    try:
        import distributed
    except ImportError:
        raise InputError("A cluster needs Dask. In a clone, run: pip install '.[dask]'") from None
    warnings.filterwarnings("ignore", "Sending large graph")
    return distributed
