"""What a lawyer would say of a regulation's heading and dates."""

import re
from collections.abc import Iterator

from rinfo_desktop._language import tr
from rinfo_desktop._model.act_names import document_day
from rinfo_desktop._model.citations.names import full_name, namesake_on
from rinfo_desktop._model.legal_status import DECIDED, PRINTED, STARTS, days_of
from rinfo_desktop._model.problems import Problem, warning
from rinfo_desktop._model.record import Node
from rinfo_desktop._model.references import target_uris
from rinfo_desktop._model.registry import Registry
from rinfo_desktop._model.text import fold
from rinfo_desktop._model.uris import document_of

_TITLE = "dct:title"
# An agency may go by a short or an earlier name, so any name in the genitive will do.
_SOMEONES_RULES = re.compile(r"\ws\)? (?:\(.*?\) )?(?:\w+a )?(?:foreskrift|allmanna rad|anvisning)")


def heading_problems(root: Node, registry: Registry) -> Iterator[Problem]:
    """Yield a warning for each breach of 18 b § författningssamlingsförordningen (1976:725)."""
    title = fold(root.text(_TITLE))
    if root.type != "rpubl:Myndighetsforeskrift" or not title:
        return
    # The heading of an amendment or a repeal quotes another's, and the subject may be anything.
    if "anvisningar" in re.split(r" (?:om|for|till) ", title)[0]:
        message = tr("Regulations may not be called “anvisningar” (18 b § författningssamlingsförordningen).")
        yield warning("heading-anvisningar", _TITLE, message)
    if "foreskrifter" not in title:
        message = tr(
            "The title should hold the word “föreskrifter” (18 b § författningssamlingsförordningen)."
        )
        yield warning("heading-foreskrifter", _TITLE, message)
    agency = registry.organisations.get(root.ref("rpubl:beslutadAv") or root.ref("dct:publisher"))
    if not _SOMEONES_RULES.search(title) and not (agency and fold(agency.name) in title):
        message = tr("The title should hold the agency's name (18 b § författningssamlingsförordningen).")
        yield warning("heading-agency", _TITLE, message)


def date_problems(root: Node) -> Iterator[Problem]:
    decided, printed, starts = days_of(root, *DECIDED), days_of(root, PRINTED[0]), days_of(root, STARTS)
    if decided and printed and printed[0] < decided[-1]:
        message = tr(
            "It is printed {printed}, before it was decided {decided}. Check the dates.",
            printed=printed[0],
            decided=decided[-1],
        )
        yield warning("printed-before-decided", PRINTED[0], message)
    issued, made = days_of(root, "dct:issued"), days_of(root, *DECIDED, "rpubl:avgorandedatum")
    if issued and made and issued[0] < made[-1]:
        message = tr(
            "It is made public {issued}, before it was decided {decided}. Check the dates.",
            issued=issued[0],
            decided=made[-1],
        )
        yield warning("issued-before-decided", "dct:issued", message)
    if starts and printed and starts[0] < printed[0]:
        message = tr(
            "It enters into force {starts}, before it was printed {printed}. Check the dates.",
            starts=starts[0],
            printed=printed[0],
        )
        yield warning("in-force-before-printed", STARTS, message)


def anachronisms(root: Node, registry: Registry) -> Iterator[Problem]:
    """Warn of a cited act that is younger than the document, and has the name of one that is not."""
    day = document_day(root)
    for prop in ("rpubl:bemyndigande", "rpubl:lagrum"):
        for act in dict.fromkeys(
            document_of(uri) for value in root.values(prop) for uri in target_uris(value)
        ):
            if day and (earlier := namesake_on(act, registry, day)):
                message = tr(
                    "{act} is younger than the document. In {year} the name meant {earlier}.",
                    act=full_name(act, registry),
                    year=day.year,
                    earlier=full_name(earlier, registry),
                )
                yield warning("act-too-young", prop, message)
