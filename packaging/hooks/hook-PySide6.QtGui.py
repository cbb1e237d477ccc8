"""Only the Qt plugins that the window needs. Left out here, they take their libraries with them."""

import re
from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

_WANTED = re.compile(
    r"(lib)?("
    r"qwindows|qcocoa|qxcb|qwayland|qoffscreen"  # platforms
    r"|xdg-shell|adwaita|bradient|qxdgdesktopportal"  # window frames and file dialogs on Linux
    r"|(compose|ibus)platforminputcontextplugin"  # dead keys on Linux
    r"|qsvgicon|qsvg|qjpeg"
    r")\.\w+"
)

hiddenimports, binaries, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in binaries if _WANTED.fullmatch(Path(source).name)]
