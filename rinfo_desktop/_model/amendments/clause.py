"""Reads an amendment's opening clause: "dels att 3 § ska upphöra att gälla, dels att ..."."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from rinfo_desktop._model.amendments.orders import Action, Clause, Order, Target, TargetKind, UnreadOrder
from rinfo_desktop._model.amendments.targets import read_targets
from rinfo_desktop._model.amendments.tokens import VERBS, Token, tokens

_ACTIONS = {
    "insert": Action.INSERT,
    "repeal": Action.REPEAL,
    "renumber": Action.RENUMBER,
    "move": Action.MOVE,
    "swap": Action.REWORD,  # unless it is words that are swapped
    "reword": Action.REWORD,
}
_HEADED = (TargetKind.TITLE, TargetKind.HEADING, TargetKind.HEADING_AFTER, TargetKind.KAPITEL_HEADING)
_A_NEW_ONE = re.compile(r"\b(?:en ny|ett nytt|(?<!de )(?<!den )(?<!det )nya?) (?:\d|para|kap|bil|rub)")
_FROM_THEN_ON = re.compile(r"(?:därför|därmed|därefter|således).* lydelse|lydelse från och med den dag")


def read_clause(text: str) -> Clause:
    """Return the orders in an amendment's preamble. What is not understood is returned as unread."""
    orders: list[Order] = []
    unread: list[UnreadOrder] = []
    is_reprint = False
    for sentence in _split(list(tokens(text)), "stop"):
        parts = [order for part in _split(sentence, "opening") for order in _by_verb(part)]
        for at, part in enumerate(parts):
            words = text[part[0].start : part[-1].end].strip(" ,")
            verb = _verb(part)
            if verb and (verb.kind == "reprint" or _FROM_THEN_ON.search(words)):
                is_reprint = True
                continue
            if not verb and not read_targets(part):
                continue
            # "dels 3 §, dels 5 § ska ha följande lydelse" has one verb for both.
            verb = verb or next(filter(None, map(_verb, [*parts[at:], *reversed(parts[:at])])), None)
            order = verb and _order(part, verb, words, orders[-1] if orders and at else None)
            if order:
                orders.append(order)
            else:
                unread.append(UnreadOrder(words, tuple(read_targets(part))))
    # After orders about its parts, a new wording of the whole is a reprint.
    detailed = [order for order in orders if order.action is not Action.REWORD or not _is_whole(order)]
    if detailed and len(detailed) < len(orders):
        orders, is_reprint = detailed, True
    return Clause(tuple(orders), tuple(unread), is_reprint)


def _is_whole(order: Order) -> bool:
    return order.targets[0].kind is TargetKind.REGULATION


def _split(phrases: list[Token], kind: str) -> list[list[Token]]:
    groups: list[list[Token]] = [[]]
    for phrase in phrases:
        if phrase.kind == kind:
            groups.append([])
        else:
            groups[-1].append(phrase)
    return [group for group in groups if group]


def _verb(part: list[Token]) -> Token | None:
    return next((phrase for phrase in part if phrase.kind in VERBS), None)


def _by_verb(part: list[Token]) -> Iterator[list[Token]]:
    """Divide "4 § ska upphöra att gälla och 5 § ha följande lydelse" at the conjunction after each verb."""
    verbs = [at for at, phrase in enumerate(part) if phrase.kind in VERBS]
    start = 0
    for verb, following in pairwise(verbs):
        if joins := [at for at in range(verb, following) if part[at].kind == "and"]:
            # What is inserted, and a new number, may stand after the verb.
            has_object = any(phrase.kind != "filler" for phrase in part[verb + 1 : joins[0]])
            cut = joins[-1] if has_object else joins[0]
            yield part[start:cut]
            start = cut + 1
    yield part[start:]


def _order(part: list[Token], verb: Token, words: str, previous: Order | None) -> Order | None:
    before = [phrase for phrase in part if phrase.start < verb.start]
    after = [phrase for phrase in part if phrase.start > verb.start]
    kinds = [phrase.kind for phrase in part]
    action = _ACTIONS.get(verb.kind)
    if not action or any(phrase.kind in VERBS and phrase != verb for phrase in part):
        return None
    names_heading = any(one.kind == "heading" and other.kind == "quote" for one, other in pairwise(before))
    if verb.kind in ("swap", "reword") and _quotes(after) and _quotes(before) and not names_heading:
        return _swap(part, _quotes(before), _quotes(after), words)
    order = Order(action, (), words, is_unclear=not {"unknown", "except", "day"}.isdisjoint(kinds))
    if action in (Action.RENUMBER, Action.MOVE):
        return _relocation(order, before, after)
    if "except" in kinds or (action is Action.REPEAL and "quote" in kinds and "heading" not in kinds):
        return None
    targets = read_targets([phrase for phrase in part if phrase.kind != "quote" or phrase in before])
    if not targets and previous and previous.destinations and action is Action.REWORD:
        targets = [replace(target, is_new=True) for target in previous.destinations]
    elif not targets:
        if action is Action.INSERT or not {"piece", "quote", "before", "after"}.isdisjoint(kinds):
            return None
        targets = [Target(TargetKind.REGULATION)]
    if action is Action.REWORD and verb.kind == "reword" and _A_NEW_ONE.match(words):
        order = replace(order, action=Action.INSERT)
    if verb.text.startswith("utgå") and {TargetKind.HEADING, TargetKind.PARAGRAF} <= {
        t.kind for t in targets
    }:
        # "rubriken före 5 § och 7 § ska utgå" may mean two headings.
        order = replace(order, is_unclear=order.is_unclear or targets[0].kind is TargetKind.HEADING)
    if (quotes := _quotes(after)) and targets[-1].kind in _HEADED:
        if len(quotes) > 1 or sum(target.kind in _HEADED for target in targets) > 1:
            return None
        order = replace(order, wording=quotes[0])
    return replace(order, targets=tuple(targets))


def _quotes(phrases: list[Token]) -> list[str]:
    return [phrase.text[1:-1].strip() for phrase in phrases if phrase.kind == "quote"]


def _swap(part: list[Token], old: list[str], new: list[str], words: str) -> Order | None:
    if len(new) not in (1, len(old)):
        return None
    kinds = [phrase.kind for phrase in part]
    cut = kinds.index("except") if "except" in kinds else len(part)
    unquoted = [[phrase for phrase in half if phrase.kind != "quote"] for half in (part[:cut], part[cut:])]
    targets, excepted = map(read_targets, unquoted)
    return Order(
        Action.SWAP_WORDS,
        tuple(targets) or (Target(TargetKind.REGULATION),),
        words,
        excepted=tuple(excepted),
        swaps=tuple(zip(old, new * (len(old) // len(new)), strict=True)),
        inflected="inflected" in kinds,
        is_unclear="unknown" in kinds or (cut < len(part) and not excepted),
    )


def _relocation(order: Order, before: list[Token], after: list[Token]) -> Order | None:
    old = read_targets(before)
    if not old:
        return None
    if old[0].kind in (TargetKind.HEADING, TargetKind.HEADING_AFTER):
        order, after = replace(order, action=Action.MOVE), [Token("heading", "rubriker", 0, 0), *after]
    else:
        order = replace(order, action=Action.RENUMBER)
    chapters = {target.chapter for target in old}
    new = read_targets(after, chapters.pop() if len(chapters) == 1 else "")
    if not new or not all(target.number for target in new if target.kind is not TargetKind.BILAGA):
        return None
    return replace(order, targets=tuple(old), destinations=tuple(new))
