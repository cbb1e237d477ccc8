"""The dialogs. A module is imported when it is first used, as in `dialogs.site`, to keep the start quick."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rinfo_desktop._ui.dialogs import (  # noqa: I001
        act_names as act_names,
        backups as backups,
        bulk as bulk,
        check as check,
        clash as clash,
        consolidate as consolidate,
        doubts as doubts,
        guide as guide,
        importing as importing,
        keywords as keywords,
        location as location,
        publish as publish,
        register as register,
        registry as registry,
        settings as settings,
        site as site,
        upload as upload,
        welcome as welcome,
    )
else:

    def __getattr__(name):
        try:
            return import_module(f"{__name__}.{name}")
        except ModuleNotFoundError as error:
            raise AttributeError(name) from error
