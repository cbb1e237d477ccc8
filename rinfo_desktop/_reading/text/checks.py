"""Doubts about a text that has been read, where its words suggest that something went wrong."""

import re
from collections.abc import Iterator

from rinfo_desktop._language import tr
from rinfo_desktop._model.regulation_text.blocks import Block, BlockKind, RegulationText, without_references
from rinfo_desktop._model.regulation_text.parts import all_parts
from rinfo_desktop._reading.text.phrases import CLOSING, ends_sentence

_UNREADABLE = re.compile("[\ufffd\ue000-\uf8ff]")
_BROKEN = re.compile(r"[a-zåäö]- (?!och\b|eller\b|samt\b|respektive\b|resp\b|som\b|än\b|till\b)[a-zåäö]")
_NOTE = re.compile(r" ?\([^()]*\d:\d+\)\.?$")
_WORDED = (BlockKind.PARAGRAF, BlockKind.STYCKE, BlockKind.ITEM, BlockKind.TABLE, BlockKind.PICTURE)


def _doubts_on(blocks: list[Block]) -> Iterator[tuple[Block, str]]:
    """Yield the doubts about the binding blocks of one paragraf."""
    last = blocks[-1]
    words = without_references(last.text).strip()
    if last.kind in (BlockKind.PARAGRAF, BlockKind.STYCKE) and not last.repealed:
        is_whole = (
            ends_sentence(words)
            or ends_sentence(_NOTE.sub("", words))
            or (len(blocks) > 1 and _NOTE.fullmatch(words))
        )
        if words.endswith(":") or not (is_whole or words.endswith(" kap.")):
            yield last, tr("The paragraf does not end with a full stop. Check where it ends.")
    for block in blocks:
        if _BROKEN.search(block.words):
            yield block, tr("A word seems to be left broken at a hyphen.")
        if block is not blocks[0] and CLOSING.match(block.text):
            yield block, tr("This may be the closing provisions, and no part of the paragraf.")


def with_doubts(text: RegulationText) -> RegulationText:
    found: dict[int, list[str]] = {}
    for part in all_parts(text):
        binding = [
            block
            for block in text.blocks[part.start : part.end]
            if block.kind in _WORDED and not block.advice
        ]
        for block, message in _doubts_on(binding) if part.is_provision else ():
            found.setdefault(id(block), []).append(message)
    blocks = []
    for block in text.blocks:
        messages = found.get(id(block), [])
        if block.kind is not BlockKind.NOT_TEXT and _UNREADABLE.search(block.words):
            messages.append(tr("It has a sign that could not be read."))
        for message in messages:
            block = block.doubted(message)
        blocks.append(block)
    return RegulationText(tuple(blocks), text.doubts)
