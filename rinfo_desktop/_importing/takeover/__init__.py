"""Taking over a feed: moving in, restoring a lost workspace, and bringing in a colleague's changes."""

from rinfo_desktop._importing.takeover.applying import apply_takeover
from rinfo_desktop._importing.takeover.plan import Clash, Takeover
from rinfo_desktop._importing.takeover.preparing import is_feed, prepare_takeover

__all__ = ["Clash", "Takeover", "apply_takeover", "is_feed", "prepare_takeover"]
