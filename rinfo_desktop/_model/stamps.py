"""The feed's time stamps. They are kept as written and compared as nanoseconds."""

import re
from datetime import UTC, datetime, timedelta

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MILLISECOND = 1_000_000
_SECOND = 1_000_000_000
_STAMP = re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:?\d\d)", re.ASCII)


def instant(stamp: str) -> int | None:
    """Return nanoseconds since 1970, or None if `stamp` is no RFC 3339 time that 64 bits can hold."""
    found = _STAMP.fullmatch(stamp.strip())
    if not found:
        return None
    try:
        seconds = (datetime.fromisoformat(found[1] + found[3]) - _EPOCH) // timedelta(seconds=1)
    except ValueError:
        return None
    nanoseconds = seconds * _SECOND + int((found[2] or "")[:9].ljust(9, "0"))
    return nanoseconds if abs(nanoseconds) < 2**63 - _SECOND else None


def moment(nanoseconds: int) -> datetime:
    return _EPOCH + timedelta(microseconds=nanoseconds // 1000)


def write_stamp(nanoseconds: int) -> str:
    return moment(nanoseconds).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def next_instant(now: int, latest: int) -> int:
    """Return a whole millisecond after `latest`, whatever the clock says: a collector loses earlier ones."""
    return max(now // _MILLISECOND, latest // _MILLISECOND + 1) * _MILLISECOND


def local_time(stamp: str) -> str:
    nanoseconds = instant(stamp)
    if nanoseconds is None:
        return stamp
    try:
        return f"{moment(nanoseconds).astimezone():%Y-%m-%d %H:%M}"
    except OSError:  # Windows has no local time around or before 1970, which a feed may well name.
        return stamp
