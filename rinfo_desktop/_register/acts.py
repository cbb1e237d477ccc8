"""The legal facts of one published document, as the index keeps them."""

from typing import NamedTuple
from urllib.parse import unquote

from rinfo_desktop._model import citations
from rinfo_desktop._model.act_names import names_of
from rinfo_desktop._model.effects import Effect, Verb, effects_of, unread_repeals
from rinfo_desktop._model.forms import Catalogue
from rinfo_desktop._model.identity import identify
from rinfo_desktop._model.legal_status import (
    PARTLY_WORKED_IN,
    SAID_ENDED,
    ActRole,
    Timing,
    role_of,
    timing_of,
)
from rinfo_desktop._model.record import Node, Record, Text
from rinfo_desktop._model.references import target_uris, words_of
from rinfo_desktop._model.text import clean, natural_key
from rinfo_desktop._model.uris import EUR_LEX, PUBL, document_of, numbered_act
from rinfo_desktop._workspace.history import Change

UNDERLAG = "rpubl:konsolideringsunderlag"
_EU_ACTS = ("rpubl:genomforDirektiv", "rpubl:kompletterarForordning")


class Act(NamedTuple):
    uri: str
    record_id: int
    role: ActRole
    identifier: str
    title: str
    series: str  # a URI
    basis: str  # the bemyndigande, as text
    celex: str
    timing: Timing
    effects: tuple[Effect, ...]
    underlag: tuple[str, ...]  # what is worked in whole
    unread: tuple[str, ...] = ()  # the words of each repeal that points to nothing
    said_ended: tuple[str, ...] = ()

    @property
    def is_promulgated(self) -> bool:
        """Tell whether it is in a författningssamling. Other rules have a part of their own in the list."""
        return bool(numbered_act(self.uri))

    @property
    def sort_key(self) -> str:
        series, _, number = self.uri.removeprefix(PUBL).rpartition("/")
        return f"{1 if self.is_promulgated else 2} {series} {natural_key(number)}"

    def targets(self, *verbs: Verb) -> list[str]:
        return [effect.target for effect in self.effects if effect.verb in verbs]

    def effect_on(self, uri: str) -> Effect:
        return next(effect for effect in self.effects if effect.target == uri)


def uris_under(root: Node, *props: str) -> list[str]:
    return [uri for prop in props for value in root.values(prop) for uri in target_uris(value)]


def wholly_worked_in(version: Record) -> tuple[str, ...]:
    partly = version.notes.get(PARTLY_WORKED_IN, ())
    return tuple(uri for uri in uris_under(version.root, UNDERLAG) if uri not in partly)


def _in_words(root: Node, *props: str) -> list[str]:
    """Return the text of the references that have no URI."""
    values = (value for prop in props for value in root.values(prop) if not target_uris(value))
    return [v.value if isinstance(v, Text) else words_of(v) if isinstance(v, Node) else "" for v in values]


def _joined(texts: list[str], joiner: str) -> str:
    return joiner.join(dict.fromkeys(filter(None, map(clean, texts))))


def read_act(change: Change, catalogue: Catalogue) -> Act | None:
    """Return a document's legal facts, or None if it is no regulation and bears on none."""
    root = change.record.root
    effects = effects_of(root, change.uri, catalogue.registry)
    role = role_of(root, catalogue.type_of(root), effects)
    if role is ActRole.OTHER and not effects:
        return None
    basis = citations.describe_all(
        uris_under(root, "rpubl:bemyndigande"), catalogue.registry, names_of(change.record)
    )
    celex = [unquote(document_of(uri).removeprefix(EUR_LEX)) for uri in uris_under(root, *_EU_ACTS)]
    return Act(
        uri=change.uri,
        record_id=change.record_id,
        role=role,
        identifier=identify(root, catalogue).identifier or change.uri,
        title=clean(change.record.title).rstrip(";"),
        series=root.ref("rpubl:forfattningssamling") or root.ref("rpubl:allmannaRadSerie"),
        basis=_joined([basis, *_in_words(root, "rpubl:bemyndigande")], "; "),
        celex=_joined([*celex, *_in_words(root, *_EU_ACTS)], ", "),
        timing=timing_of(root),
        effects=tuple(effects),
        underlag=wholly_worked_in(change.record),
        said_ended=tuple(change.record.notes.get(SAID_ENDED, ())),
        unread=()
        if any(effect.verb is Verb.MAY_REPEAL for effect in effects)
        else tuple(unread_repeals(root)),
    )
