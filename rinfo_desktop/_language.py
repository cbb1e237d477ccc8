"""The user's language, and messages in it."""

import gettext
import locale
import os
import sys
from functools import cache

from rinfo_desktop._bundled import RESOURCES

LOCALE = RESOURCES / "locale"
LANGUAGES = {"sv": "Svenska", "en": "English"}


def system_language() -> str:
    names = [os.environ.get(name) for name in ("RINFO_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    if sys.platform == "win32":
        import ctypes

        names.append(locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage()))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "sv" if name.lower().startswith("sv") else "en"


_current = system_language()


def language() -> str:
    return _current


def set_language(code: str) -> None:
    global _current
    _current = code if code in LANGUAGES else system_language()


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    return gettext.translation("rinfo", LOCALE, [code], fallback=True)


def tr(text: str, /, **values: object) -> str:
    """Return a message in the user's language. Values are filled in last, so braces in them stay text."""
    return _catalogue(_current).gettext(text).format(**values)


def tr_count(n: int, one: str, many: str, /, **values: object) -> str:
    """Return the form of a message that suits a count, which it names as `{n}`."""
    return _catalogue(_current).ngettext(one, many, n).format(n=n, **values)
