"""Citations as lawyers write them, read into URIs and written back as Swedish text.

Their patterns take long to compile, so they are loaded when a name in `_interface` is first asked for.
A module that the window needs to start therefore imports this package, and not the names in it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rinfo_desktop._model.citations._interface import *  # noqa: F403
else:

    def __getattr__(name):
        if name.startswith("_"):
            raise AttributeError(name)
        globals()[name] = found = getattr(import_module(f"{__name__}._interface"), name)
        return found
