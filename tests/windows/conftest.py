import pytest

from rinfo_desktop._workspace import disk


@pytest.fixture
def impatient(monkeypatch):
    """For a file that stays held, so that the test need not wait for the last retry."""
    monkeypatch.setattr(disk, "_RETRY_SECONDS", [0, 0])
