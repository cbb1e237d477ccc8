from datetime import datetime

from rinfo_desktop._model import stamps


class AsOnWindows(datetime):
    def astimezone(self, tz=None):
        raise OSError(22, "Invalid argument")


def test_a_stamp_with_no_local_time_is_shown_as_written(monkeypatch):
    monkeypatch.setattr(stamps, "moment", lambda _: AsOnWindows(1970, 1, 1))
    assert stamps.local_time("1970-01-01T00:00:00Z") == "1970-01-01T00:00:00Z"
