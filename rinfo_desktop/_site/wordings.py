"""A regulation's wordings by date, and what each amendment changed, as the pages show them."""

from datetime import date
from itertools import groupby
from typing import Any

from rinfo_desktop._model.amendments.changes import ChangeKind
from rinfo_desktop._model.amendments.working import WorkedChange, working_of
from rinfo_desktop._model.effects import Verb
from rinfo_desktop._model.record import Record
from rinfo_desktop._model.regulation_text.blocks import RegulationText
from rinfo_desktop._model.regulation_text.parts import parts_by_id
from rinfo_desktop._register.acts import UNDERLAG, Act, uris_under
from rinfo_desktop._register.law import Law
from rinfo_desktop._site.addresses import document_path

Values = dict[str, Any]
_KINDS = {
    ChangeKind.REWORDED: "Ny lydelse",
    ChangeKind.NEW: "Nytt",
    ChangeKind.REPEALED: "Upphävt",
    ChangeKind.RENUMBERED: "Ny beteckning",
}


def wordings_of(law: Law, act: Act, list_day: date) -> tuple[Values | None, date | None]:
    """Return the versions of the regulation that the act is or consolidates, and when the next takes over.

    Each is named by its day, since the page stays as it is until something is published.
    """
    base = next(iter(act.targets(Verb.CONSOLIDATES)), act.uri)
    versions = law.versions(base)
    amendments = law.acting_on(base, Verb.AMENDS)
    if not (versions or amendments):
        return None, None
    current = next((one for one in reversed(versions) if (one.timing.made or date.min) <= list_day), None)
    coming = versions[versions.index(current) + 1 if current else 0 :]

    def shown(version: Act) -> Values:
        lacking = law.left_out(base, version.underlag)
        # An amendment that a coming wording holds is no gap in the current one.
        missed = [one.identifier for one in lacking if not any(one.uri in later.underlag for later in coming)]
        return {
            "day": str(version.timing.made or ""),
            "path": document_path(version.uri),
            "is_this": version.uri == act.uri,
            "is_coming": version in coming,
            "lacking": missed if version is current else [],
        }

    values = {
        "is_base": base == act.uri,
        "current": current and shown(current),
        "all": [shown(version) for version in reversed(versions)],
        "coming": [shown(version) for version in coming if version.uri != act.uri],
    }
    return values, coming[0].timing.made if coming else None


def changes_in(law: Law, act: Act, record: Record, text: RegulationText | None) -> list[Values]:
    """Return what each amendment changed, but not the earlier words, which nobody has approved."""
    if not (text and (working := working_of(record))):
        return []
    ids, paths = (
        parts_by_id(text),
        {law.name(uri): document_path(uri) for uri in uris_under(record.root, UNDERLAG) if law.act(uri)},
    )

    def named(change: WorkedChange) -> Values:
        was = f" (tidigare {change.old_label})" if change.old_label else ""
        return {"text": change.label + was, "id": change.id if change.id in ids else ""}

    found = []
    for (name, day), group in groupby(working.changes, lambda change: (change.amendment, change.day)):
        changes = list(group)
        kinds = (
            {"label": label, "parts": [named(c) for c in changes if c.kind is kind]}
            for kind, label in _KINDS.items()
        )
        found.append(
            {"name": name, "day": day, "path": paths.get(name, ""), "kinds": [k for k in kinds if k["parts"]]}
        )
    return found
