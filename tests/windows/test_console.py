"""`rinfo` in a real console with the code page that Swedish Windows gives it."""

import subprocess
import sys

import pytest

from tests.servers.fixtures import own_logins, start  # noqa: F401
from tests.workspaces import publish, regulation

pytestmark = [pytest.mark.windows, pytest.mark.skipif(sys.platform != "win32", reason="it is about Windows")]

# Code page 850 has å, ä and ö, but not the dash or the quotation marks.
TITLE = "Föreskrifter om ”ålfiske” – Östersjön"
IN_A_CONSOLE = """
import ctypes, msvcrt, os, pathlib, subprocess, sys
kernel, folder = ctypes.windll.kernel32, pathlib.Path(sys.argv[1])
assert kernel.SetConsoleCP(850) and kernel.SetConsoleOutputCP(850)
rinfo = [sys.executable, "-c", "from rinfo_desktop._cli.main import main; main()", *sys.argv[2:]]
console = os.open("CONOUT$", os.O_RDWR)
with open(console, "wb", buffering=0) as screen, open(folder / "redirected", "wb") as file:
    for output in (screen, file):
        subprocess.run(rinfo, stdin=subprocess.DEVNULL, stdout=output, stderr=screen, check=True)
    text, handle = ctypes.create_unicode_buffer(400), ctypes.c_void_p(msvcrt.get_osfhandle(screen.fileno()))
    assert kernel.ReadConsoleOutputCharacterW(handle, text, 399, 0, ctypes.byref(ctypes.c_ulong()))
(folder / "screen").write_text(text.value, "utf-8")
"""


def test_the_screen_shows_every_letter_and_a_file_gets_utf_8(workspace, tmp_path, monkeypatch):
    for name in ("PYTHONIOENCODING", "PYTHONUTF8"):
        monkeypatch.delenv(name, raising=False)
    publish(workspace, regulation(workspace, title=TITLE))

    result = subprocess.run(
        [sys.executable, "-c", IN_A_CONSOLE, tmp_path, "list", workspace.path],
        creationflags=subprocess.CREATE_NO_WINDOW,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=300,
    )

    assert result.returncode == 0, result.stderr
    assert TITLE in (tmp_path / "screen").read_text("utf-8")
    assert TITLE in (tmp_path / "redirected").read_text("utf-8")


def test_with_nul_as_input_an_upload_says_where_the_password_goes(workspace, start):  # noqa: F811
    rinfo = [sys.executable, "-c", "from rinfo_desktop._cli.main import main; main()"]
    server = start("sftp")
    words = ["upload", workspace.path, "--to", server.url, "--host-key", server.target.host_key]
    done = subprocess.run([*rinfo, *words], stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
    assert (done.returncode, b"RINFO_UPLOAD_PASSWORD" in done.stderr) == (1, True)
