"""Whether cited cases still stand under their ECLIs."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto

from rinfo_desktop._ecli.cases import Case
from rinfo_desktop._ecli.client import Client, NotFound, Unavailable
from rinfo_desktop._ecli.search import Query, search
from rinfo_desktop._errors import BadInput, NetworkError
from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import iso_date
from rinfo_desktop._model.ecli import as_ecli, parse_ecli

_MOST_REPLACEMENTS = 10


class Standing(Enum):
    """What has become of a cited case. Those that need attention come first."""

    REPLACED = auto()
    WITHDRAWN = auto()
    TEXT_WITHDRAWN = auto()
    UNKNOWN = auto()
    FAILED = auto()
    NOT_DUTCH = auto()
    CURRENT = auto()


@dataclass(frozen=True, slots=True)
class CheckedCase:
    ecli: str
    standing: Standing
    replacement: str = ""
    reason: str = ""


def current_case(client: Client, ecli: str, *, with_text: bool = True) -> tuple[str, Case]:
    """Return the ECLI that the case has now and its record, after any chain of replacements."""
    current = parse_ecli(ecli)
    case = client.case(current, with_text=with_text)
    for _ in range(_MOST_REPLACEMENTS):
        if case.replaced_by in ("", current):
            return current, case
        if not (current := as_ecli(case.replaced_by)):
            break
        try:
            case = client.case(current, with_text=with_text)
        except NotFound:
            # The new ECLI does not always arrive in the same update as the old one's replacement.
            return current, case
    raise NetworkError(
        tr("{ecli} has been replaced, but the service does not say clearly by what.", ecli=ecli)
    )


def _deleted(client: Client, ecli: str, case: Case) -> set[str]:
    """Return the case's deletion marks. Only the index has them, so search it for the court's day."""
    day = iso_date(case.date)
    if not day:
        return set()
    courts = (case.court.identifier,) if case.court else ()
    entries = search(client, Query(courts=courts, dates=(day,), limit=None)).entries
    return {entry.deleted for entry in entries if entry.ecli == ecli}


def _check(client: Client, ecli: str) -> CheckedCase:
    try:
        current, case = current_case(client, ecli, with_text=False)
    except NotFound:
        return CheckedCase(ecli, Standing.UNKNOWN)
    if current != parse_ecli(ecli):
        return CheckedCase(ecli, Standing.REPLACED, current)
    deleted = _deleted(client, current, case)
    if "ecli" in deleted:
        return CheckedCase(ecli, Standing.WITHDRAWN)
    return CheckedCase(ecli, Standing.TEXT_WITHDRAWN if "doc" in deleted else Standing.CURRENT)


def check_cases(client: Client, eclis: Collection[str]) -> list[CheckedCase]:
    """Check each ECLI. If the service goes away, what was learnt stays and no more is asked."""
    checked, outage = [], ""
    for done, ecli in enumerate(eclis):
        client.report(done, len(eclis), ecli)
        if not as_ecli(ecli).startswith("ECLI:NL:"):
            checked.append(CheckedCase(ecli, Standing.NOT_DUTCH))
        elif outage:
            checked.append(CheckedCase(ecli, Standing.FAILED, reason=outage))
        else:
            try:
                checked.append(_check(client, ecli))
            except (NetworkError, BadInput) as error:
                checked.append(CheckedCase(ecli, Standing.FAILED, reason=str(error)))
                outage = str(error) if isinstance(error, Unavailable) else ""
    return sorted(checked, key=lambda one: (one.standing.value, one.ecli))
