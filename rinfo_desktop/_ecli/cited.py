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
    """What needs attention comes first."""

    REPLACED = auto()
    WITHDRAWN = auto()
    TEXT_WITHDRAWN = auto()
    UNKNOWN = auto()
    FAILED = auto()
    NOT_DUTCH = auto()
    CURRENT = auto()


@dataclass(frozen=True, slots=True)
class Checked:
    ecli: str
    standing: Standing
    replacement: str = ""
    reason: str = ""


def current_case(client: Client, ecli: str, *, with_text: bool = True) -> tuple[str, Case]:
    """The ECLI that the case has now, and its record. A replacement may have been replaced in its turn."""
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
    """Only the index marks deletions, and it cannot be asked for an ECLI: so ask for the court's day."""
    day = iso_date(case.date)
    if not day:
        return set()
    courts = (case.court.identifier,) if case.court else ()
    entries = search(client, Query(courts=courts, dates=(day,), limit=None)).entries
    return {entry.deleted for entry in entries if entry.ecli == ecli}


def _check(client: Client, ecli: str) -> Checked:
    try:
        current, case = current_case(client, ecli, with_text=False)
    except NotFound:
        return Checked(ecli, Standing.UNKNOWN)
    if current != parse_ecli(ecli):
        return Checked(ecli, Standing.REPLACED, current)
    deleted = _deleted(client, current, case)
    if "ecli" in deleted:
        return Checked(ecli, Standing.WITHDRAWN)
    return Checked(ecli, Standing.TEXT_WITHDRAWN if "doc" in deleted else Standing.CURRENT)


def check_cases(client: Client, eclis: Collection[str]) -> list[Checked]:
    """One answer for each. If the service goes away, what was learnt stays and no more is asked."""
    checked, outage = [], ""
    for done, ecli in enumerate(eclis):
        client.report(done, len(eclis), ecli)
        if not as_ecli(ecli).startswith("ECLI:NL:"):
            checked.append(Checked(ecli, Standing.NOT_DUTCH))
        elif outage:
            checked.append(Checked(ecli, Standing.FAILED, reason=outage))
        else:
            try:
                checked.append(_check(client, ecli))
            except (NetworkError, BadInput) as error:
                checked.append(Checked(ecli, Standing.FAILED, reason=str(error)))
                outage = str(error) if isinstance(error, Unavailable) else ""
    return sorted(checked, key=lambda one: (one.standing.value, one.ecli))
