import os
import socket
from ipaddress import ip_address
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from rinfo_desktop._language import set_language
from tests.ui_thread import ui_thread_waits  # noqa: F401

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if windows := os.environ.get("WINDIR"):
    # Qt finds no fonts there by itself when it is offscreen, and makes every letter a wide box.
    os.environ.setdefault("QT_QPA_FONTDIR", f"{windows}\\Fonts")
os.environ["RINFO_LANG"] = "en"
set_language("en")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def samples():
    """Real documents, kept outside the project."""
    folder = Path(__file__).parents[2] / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip("the sample documents (../shared/samples) are not here")
    return folder


@pytest.fixture(scope="session", autouse=True)
def no_waiting_for_the_disk():
    """It matters only when the power is cut, and would take most of the suite's time."""
    from rinfo_desktop._workspace.database import Database

    def hasty(database, connect=Database._connect):
        connection = connect(database)
        connection.execute("PRAGMA synchronous = OFF")
        return connection

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "fsync", lambda descriptor: None)
        patch.setattr(Database, "_connect", hasty)
        yield


@pytest.fixture(autouse=True)
def own_user_state(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("RINFO_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("PYTHON_KEYRING_BACKEND", "keyring.backends.fail.Keyring")
    yield
    set_language("en")


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    look_up = socket.getaddrinfo

    def guarded(host, *args, **kwargs):
        if host not in (None, "localhost") and not _is_loopback(host):
            pytest.fail(f"a test tried to contact {host}")
        return look_up(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)


def _is_loopback(host):
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return False


@pytest.fixture(autouse=True)
def window_never_waits(request):
    if "qapp" in request.fixturenames:
        request.getfixturevalue("ui_thread_waits")


@pytest.fixture
def workspace(tmp_path):
    from tests.workspaces import make_workspace

    with make_workspace(tmp_path / "ws") as made:
        yield made


@pytest.fixture
def rinfo():
    """Runs the command in this process, and lets no unexpected exception pass for exit status 1."""
    from click.testing import CliRunner

    from rinfo_desktop._cli.main import rinfo as command

    return lambda *words: CliRunner().invoke(command, [str(word) for word in words], catch_exceptions=False)
