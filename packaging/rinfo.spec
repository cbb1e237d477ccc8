"""Both programs in one folder, over one copy of Python and Qt. build.py runs this."""

import re
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

sys.path.insert(0, SPECPATH)

from icons import write_icon
from notices import notices
from product import NAME, NOTICES, NUMBERS, PACKAGING, PROJECT, ROOT, RUNTIME, SLUG, VERSION

WORK = Path(workpath)
# Qt's other languages, and its software OpenGL on Windows.
UNUSED = re.compile(r".*(?<!qtbase_sv)(?<!qtbase_en)\.qm|.*opengl32sw\.dll")
# Other system libraries (X11, fonts, the C++ runtime) work best as the user's own Linux has them.
PYTHONS_LIBRARIES = [f"lib{name}.so*" for name in ("ssl", "crypto", "sqlite3", "ffi", "bz2", "lzma", "mpdec")]


def own_modules():
    """Return every module of the program, since commands and dialogs are imported by name."""
    files = (path.relative_to(ROOT).with_suffix("") for path in (ROOT / "rinfo_desktop").rglob("*.py"))
    return sorted(".".join(file.parts).removesuffix(".__init__") for file in files)


def starter(program, entry_point):
    module, function = entry_point.split(":")
    path = WORK / f"{program}.py"
    path.write_text(f"from {module} import {function}\n\n{function}()\n", "utf-8")
    return str(path)


def windows_version(program):
    from PyInstaller.utils.win32 import versioninfo as info

    strings = {
        "FileDescription": NAME,
        "FileVersion": VERSION,
        "InternalName": program,
        "OriginalFilename": f"{program}.exe",
        "ProductName": NAME,
        "ProductVersion": VERSION,
    }
    table = info.StringTable("040904B0", [info.StringStruct(*pair) for pair in strings.items()])
    return info.VSVersionInfo(
        ffi=info.FixedFileInfo(filevers=NUMBERS, prodvers=NUMBERS),
        kids=[info.StringFileInfo([table]), info.VarFileInfo([info.VarStruct("Translation", [0x409, 1200])])],
    )


# The window comes first, since a macOS bundle starts its first program.
programs = PROJECT["gui-scripts"] | PROJECT["scripts"]
analysis = Analysis(
    [starter(*program) for program in programs.items()],
    pathex=[str(ROOT)],
    hookspath=[str(PACKAGING / "hooks")],
    runtime_hooks=[str(PACKAGING / "own_libraries.py")] if sys.platform == "linux" else [],
    hiddenimports=[*own_modules(), *collect_submodules("pyRdfa"), *collect_submodules("filelock"), "tzdata"],
    datas=[
        *((str(ROOT / name), f"rinfo_desktop/_data/{name}") for name in ("forms", "resources")),
        *collect_data_files("lucide", includes=["lucide.zip"]),
        *collect_data_files("reportlab", includes=["fonts/Vera*.ttf"]),
    ],
    excludes=["tkinter", "readline", "curses", "setuptools", "pkg_resources", "PIL._avif"],
)
if sys.platform == "linux":
    analysis.exclude_system_libraries(PYTHONS_LIBRARIES)
files = [entry for entry in analysis.binaries + analysis.datas if not UNUSED.fullmatch(entry[0])]
extensions = [Path(name).parts[0] for name, _, kind in files if kind == "EXTENSION"]
modules = ["PyInstaller", *(entry[0] for entry in analysis.pure), *extensions]
(WORK / NOTICES).write_text(notices(modules), "utf-8")
files.append((NOTICES, str(WORK / NOTICES), "DATA"))

archive = PYZ(analysis.pure)
executables = [
    EXE(
        archive,
        [script for script in analysis.scripts if script[0] == program or script[0] not in programs],
        name=program,
        console=program in PROJECT["scripts"],
        exclude_binaries=True,
        contents_directory=RUNTIME,
        upx=False,
        icon=str(write_icon(WORK / "icon.ico")) if sys.platform == "win32" else None,
        version=windows_version(program) if sys.platform == "win32" else None,
    )
    for program in programs
]
folder = COLLECT(*executables, files, name=SLUG, upx=False)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=str(write_icon(WORK / "icon.icns")),
        version=VERSION,
        bundle_identifier=SLUG,
        info_plist={
            "CFBundleExecutable": next(iter(programs)),
            "CFBundleLocalizations": ["sv", "en"],
            # It would follow from the console program, and hide the window.
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
        },
    )
