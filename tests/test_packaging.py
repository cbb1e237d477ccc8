import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).parents[1]
PACKAGING = ROOT / "packaging"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it is about Linux")


def run(*command, cwd=None, **variables):
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    return subprocess.run(
        list(map(str, command)), cwd=cwd, env=environment, capture_output=True, encoding="utf-8", timeout=600
    )


def succeeds(*command, **options):
    result = run(*command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install(source, target):
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check")
    succeeds(sys.executable, "-m", "pip", "install", *offline, "--no-compile", "--target", target, source)


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def bundled_folders(site, cwd):
    code = "from rinfo_desktop._bundled import FORMS, RESOURCES; print(FORMS, RESOURCES, sep='\\n')"
    return [
        Path(line) for line in succeeds(sys.executable, "-c", code, cwd=cwd, PYTHONPATH=site).splitlines()
    ]


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(PACKAGING)
    return lambda name: runpy.run_path(str(PACKAGING / f"{name}.py"))


def test_an_install_from_a_wheel_works_outside_the_checkout(tmp_path):
    succeeds(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    site = tmp_path / "site"
    install(next(tmp_path.glob("*.whl")), site)

    for folder in bundled_folders(site, tmp_path):
        assert folder.is_relative_to(site)
        assert files_in(folder) == files_in(ROOT / folder.name)
    about = ("--agency", "Riksarkivet", "--email", "a@ra.example", "--base-url", "https://ra.example/rinfo")
    succeeds(shutil.which("rinfo", path=site / "bin"), "init", "ws", *about, cwd=tmp_path, PYTHONPATH=site)
    assert (tmp_path / "ws" / "public" / "index.atom").is_file()


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="not a git checkout")
def test_an_install_from_a_git_url_finds_its_forms_and_resources(tmp_path):
    site = tmp_path / "site"
    install(f"git+{ROOT.as_uri()}", site)

    for folder in bundled_folders(site, tmp_path):
        committed = succeeds("git", "ls-tree", "-rz", "--name-only", f"HEAD:{folder.name}", cwd=ROOT)
        assert folder.is_relative_to(site)
        assert files_in(folder) == set(committed.split("\0")[:-1])


@pytest.mark.parametrize(("suffix", "largest"), [(".ico", 256), (".icns", 1024), (".png", 256)])
def test_the_icon_is_drawn_in_each_format(script, tmp_path, suffix, largest):
    with Image.open(script("icons")["write_icon"](tmp_path / f"icon{suffix}")) as icon:
        assert icon.size == (largest, largest)
        assert icon.convert("RGBA").getpixel((0, 0))[3] == 0
        assert icon.convert("RGBA").getpixel((largest // 8, largest // 2))[3] == 255


def test_the_notices_give_the_licences_of_what_is_bundled_and_of_nothing_else(script, tmp_path, monkeypatch):
    (tmp_path / "LGPL-3").write_text("The system's copy")
    monkeypatch.setenv("COMMON_LICENSES", str(tmp_path))
    text = script("notices")["notices"](["rdflib.graph", "PySide6", "json", "rinfo_desktop._cli"])

    assert "The system's copy" in text
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in text
    assert "RDFLib Team" in text
    assert "paramiko" not in text


def test_pythons_licence_is_found_under_another_name_and_is_never_left_out(script, tmp_path, monkeypatch):
    notices = script("notices")["notices"]
    monkeypatch.setattr("sysconfig.get_path", lambda name: tmp_path / "Lib")
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    (tmp_path / "LICENSE.txt").write_text("That of the program that brought Python")
    with pytest.raises(SystemExit, match="licence must go with the build"):
        notices([])

    (tmp_path / "LICENSE_PYTHON.txt").write_text("PYTHON SOFTWARE FOUNDATION LICENSE, as conda has it")
    assert "as conda has it" in notices([])


@pytest.mark.skipif(not shutil.which("makensis"), reason="NSIS is not installed")
def test_the_installer_compiles_without_warnings_and_asks_for_no_administrator(script, tmp_path):
    folder = tmp_path / "program files"
    folder.mkdir()
    (folder / "rinfo.exe").write_text("a stand-in")

    icon = script("icons")["write_icon"](tmp_path / "icon.ico")
    installer = script("installer")["write_installer"](folder, icon, tmp_path / "rinfo-setup.exe")

    assert b'level="asInvoker"' in installer.read_bytes()


@on_linux
def test_the_programs_are_added_to_the_menu_and_removed_again(tmp_path):
    folder, prefix = tmp_path / "mina program", tmp_path / "min katalog"
    folder.mkdir()
    for name in ("add-to-menu", "rinfo-desktop.desktop"):
        shutil.copy(PACKAGING / name, folder)
    for name in ("rinfo", "rinfo-desktop", "rinfo-desktop.png"):
        (folder / name).touch()

    succeeds(folder / "add-to-menu", prefix)
    entry = (prefix / "share/applications/rinfo-desktop.desktop").read_text("utf-8")
    assert [line for line in entry.splitlines() if line.startswith("Exec")] == [
        f'Exec="{prefix}/bin/rinfo-desktop" %f'
    ]
    assert (prefix / "bin/rinfo-desktop").samefile(folder / "rinfo-desktop")

    succeeds(folder / "add-to-menu", "--remove", prefix)
    assert not files_in(prefix)


@on_linux
@pytest.mark.parametrize("library", ["libEGL.so.1", "libgssapi_krb5.so.2", "libxcb-cursor.so.0"])
def test_the_window_names_a_library_that_cannot_be_loaded(tmp_path, library):
    (tmp_path / library).touch()
    code = "from rinfo_desktop._ui.launch import main; main()"

    result = run(sys.executable, "-c", code, LD_LIBRARY_PATH=tmp_path, QT_QPA_PLATFORM="nonesuch")

    assert result.returncode == 1
    assert result.stderr.startswith("The window cannot be opened")
    assert library in result.stderr


@on_linux
def test_a_remark_on_the_locale_is_not_given_as_the_reason():
    code = "from rinfo_desktop._ui.launch import main; main()"

    result = run(sys.executable, "-c", code, LC_ALL="C", QT_QPA_PLATFORM="nonesuch")

    assert result.returncode == 1
    assert "locale" not in result.stderr
