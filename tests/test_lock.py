import re
import tomllib
from importlib.metadata import distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
LINES = [line for line in (ROOT / "requirements.lock").read_text("utf-8").splitlines() if line[0] != "#"]
SYSTEMS = [
    {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt"},
    {"sys_platform": "darwin", "platform_system": "Darwin", "os_name": "posix"},
    {"sys_platform": "linux", "platform_system": "Linux", "os_name": "posix"},
]


def applying(lines, system, extra=""):
    requirements = map(Requirement, lines)
    return [
        each for each in requirements if not each.marker or each.marker.evaluate(system | {"extra": extra})
    ]


def not_locked(lines, system):
    """Return what the lock lacks of these requirements, and of what the installed ones require in turn."""
    locked = {pin.name: str(pin.specifier).removeprefix("==") for pin in applying(LINES, system)}
    installed = {(canonicalize_name(each.name), each.version): each for each in distributions()}
    waiting, seen, missing = applying(lines, system), set(), []
    while waiting:
        if (wanted := waiting.pop()) in seen:
            continue
        seen.add(wanted)
        name = canonicalize_name(wanted.name)
        if name not in locked or not wanted.specifier.contains(locked[name], prereleases=True):
            missing.append(str(wanted))
        elif library := installed.get((name, locked[name])):
            for extra in ("", *wanted.extras):
                waiting += applying(library.requires or (), system, extra)
    return missing


@pytest.mark.parametrize("system", SYSTEMS, ids=lambda system: system["sys_platform"])
def test_the_lock_covers_every_dependency(system):
    groups = [PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()]

    assert not not_locked([line for group in groups for line in group], system), "run packaging/lock.py"


@pytest.mark.parametrize("line", ["a-new-library", "click>=1000"])
def test_a_dependency_that_is_new_or_raised_is_noticed(line):
    assert not_locked([line], SYSTEMS[0]) == [line]


def test_the_lock_holds_exact_versions_and_no_address_or_path():
    assert not [line for line in LINES if not re.fullmatch(r"[a-z0-9-]+==[\w.!]+( ; [^/\\]+)?", line)]
