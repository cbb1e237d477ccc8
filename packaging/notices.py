"""The licences of the libraries that a build holds."""

import os
import platform
import re
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution, packages_distributions, version
from pathlib import Path

from product import NAME, RUNTIME, SLUG, VERSION

_LICENCE_FILE = re.compile(r"(?i)\.dist-info/.*(licen[cs]e|copying|notice)|/[^/]*licen[cs]e[^/]*\.txt$")
_QT = """\
The window is made with Qt and Qt for Python (PySide6, Shiboken6) {qt}, copyright The Qt Company Ltd.
and other contributors. They are used unchanged under the GNU Lesser General Public License, version 3,
which builds on the GNU General Public License:
https://www.gnu.org/licenses/lgpl-3.0.txt
https://www.gnu.org/licenses/gpl-3.0.txt

They are separate shared libraries, in the folders PySide6 and shiboken6 under {runtime}
(on macOS, under Contents/Frameworks). You may replace them with your own builds of a compatible version.

Source of Qt: https://download.qt.io/official_releases/qt/
Source of Qt for Python: https://download.qt.io/official_releases/QtForPython/
Others' code within Qt: https://doc.qt.io/qt-6/licenses-used-in-qt.html"""
_WITH_PYTHON = """\
Python comes with OpenSSL (Apache-2.0), SQLite (public domain), libffi and Expat (MIT), zlib (Zlib),
bzip2 (bzip2-1.0.6), liblzma (0BSD) and mpdecimal (BSD-2-Clause)."""


def _section(title: str, *texts: str) -> str:
    return "\n\n".join([f"{'=' * 100}\n{title}\n{'=' * 100}", *(text.strip("\n") for text in texts if text)])


def _read(path: Path) -> str:
    return path.read_text("utf-8", errors="replace")


def _common_licences() -> Path:
    """Return the folder with the GNU licences, which Debian and Ubuntu have and Qt's wheels lack."""
    return Path(os.environ.get("COMMON_LICENSES") or "/usr/share/common-licenses")


def _python() -> str:
    folders = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    found = (path for folder in folders for path in sorted(folder.glob("LICENSE*")) if path.is_file())
    licence = next((path for path in found if "PYTHON SOFTWARE FOUNDATION" in _read(path)), None)
    if not licence:
        sys.exit(f"Python's licence must go with the build, but is not in {' or '.join(map(str, folders))}.")
    return _section(f"Python {platform.python_version()}", _WITH_PYTHON, _read(licence))


def _library(library: Distribution) -> str:
    about = library.metadata
    files = [file for file in library.files or () if _LICENCE_FILE.search(file.as_posix())]
    return _section(
        f"{library.name} {library.version}",
        about.get("License-Expression") or about.get("License") or "",
        "\n".join(about.get_all("Project-URL") or about.get_all("Home-page") or ()),
        *(f"--- {file.name}\n\n{_read(Path(file.locate()))}" for file in files),
    )


def notices(modules: Iterable[str]) -> str:
    """Return the licences of Python, Qt and the libraries that these modules belong to."""
    owners = packages_distributions()
    names = {name for module in modules for name in owners.get(module.partition(".")[0], ())}
    libraries = [distribution(name) for name in sorted(names - {SLUG}, key=str.lower)]
    qt = _QT.format(qt=version("PySide6_Essentials"), runtime=RUNTIME)
    qt_licences = filter(Path.is_file, (_common_licences() / name for name in ("LGPL-3", "GPL-3")))
    sections = [
        f"{NAME} {VERSION} includes the following software, each under its own licence.",
        _section("Qt", qt, *map(_read, qt_licences)),
        _python(),
        *map(_library, libraries),
    ]
    return "\n\n\n".join(sections) + "\n"
