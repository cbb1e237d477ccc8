"""What a check reports."""

from dataclasses import dataclass
from enum import StrEnum

from rinfo_desktop._language import tr


class Level(StrEnum):
    ERROR = "error"  # the collector would reject or lose something
    WARNING = "warning"
    INFO = "info"  # it could not be checked from here

    @property
    def label(self) -> str:
        return {"error": tr("Error"), "warning": tr("Warning"), "info": tr("Not checked")}[self]


@dataclass(frozen=True, slots=True)
class Finding:
    severity: Level
    entry: str  # "" for the feed as a whole
    rule: str
    message: str
    prop: str = ""  # where in the form it is mended, as in a Problem
