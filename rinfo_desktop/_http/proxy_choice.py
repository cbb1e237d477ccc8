"""Which proxy the system prescribes for an address."""

import os
import sys
from contextlib import suppress
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

from rinfo_desktop._errors import NetworkError
from rinfo_desktop._language import tr
from rinfo_desktop._model.uris import is_loopback

SCRIPT_VARIABLE = "RINFO_PROXY_SCRIPT"
# Web servers give a .pac or .dat file any of these.
_SCRIPT_TYPES = ("proxy-autoconfig", "javascript", "text/plain", "octet-stream")
_DETECTS_SETTINGS = 0x08


def _detects_settings() -> bool:
    """Tell whether Windows' "Automatically detect settings" is on. WPAD is used only then."""
    if sys.platform == "win32":
        import winreg

        path = r"Software\Microsoft\Windows\CurrentVersion\Internet Settings\Connections"
        with suppress(OSError, IndexError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, path) as key:
            return bool(winreg.QueryValueEx(key, "DefaultConnectionSettings")[0][8] & _DETECTS_SETTINGS)
    return False


def _scripted(url: str) -> list[str]:
    """Return the PAC script's choices for the address, or nothing if there is no script."""
    named = os.environ.get(SCRIPT_VARIABLE)
    if not named and sys.platform == "linux":
        return []
    import pypac.resolver

    try:
        script = pypac.get_pac(named, from_dns=_detects_settings(), allowed_content_types=_SCRIPT_TYPES)
        return list(pypac.resolver.ProxyResolver(script).get_proxies(url)) if script else []
    except Exception as error:  # It is a program, in which anything can go wrong.
        message = tr("The system's proxy script cannot be used. Tell IT this: {reason}", reason=error)
        raise NetworkError(message) from error


def proxies_for(url: str) -> list[str]:
    """Return the proxies to try in turn, where "" is a direct connection.

    httpx alone would ignore scripts, and the exceptions in Windows' settings.
    """
    parts = urlsplit(url)
    if is_loopback(host := parts.hostname or ""):
        return [""]
    if not os.environ.get(f"{parts.scheme}_proxy".upper()) and (choices := _scripted(url)):
        return ["" if choice == "DIRECT" else choice for choice in choices]
    fixed = {} if proxy_bypass(host) else getproxies()
    proxy = fixed.get(parts.scheme) or fixed.get("all", "")
    return [f"http://{proxy}" if proxy and "://" not in proxy else proxy]
