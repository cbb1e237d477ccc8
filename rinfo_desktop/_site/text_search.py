"""What the site's search needs of a text: its passages, and a small filter of its words.

Each text is a script of its own, so a publication writes one file however large the site is. The filter is a
Bloom filter of the words' beginnings. It stands in the index, and tells the browser which texts to fetch.
"""

from base64 import b64encode
from itertools import groupby

from rinfo_desktop._formats.record_json import to_json
from rinfo_desktop._model.regulation_text.blocks import BlockKind, RegulationText, without_references
from rinfo_desktop._model.regulation_text.parts import innermost_parts
from rinfo_desktop._model.regulation_text.wording import part_name
from rinfo_desktop._model.word_forms import words_in

BEGINNINGS, PROBES = (3, 5, 8), 5
_BITS_PER_KEY = 9


def passages(text: RegulationText) -> list[tuple[str, str, str]]:
    """Return the anchor, name and words of each part. Allmänna råd are passages of their own, and say so."""
    held = zip(text.blocks, innermost_parts(text), strict=True)
    shown = (pair for pair in held if pair[0].kind is not BlockKind.NOT_TEXT)
    found = []
    for (_, is_advice), group in groupby(shown, lambda pair: (pair[1] and pair[1].id, pair[0].advice)):
        blocks, parts = zip(*group, strict=True)
        anchor, name = (parts[0].id, part_name(parts[0])) if parts[0] else ("text", "")
        words = without_references(" ".join(block.words for block in blocks))
        found.append((anchor, f"{name} (allmänna råd)".strip() if is_advice else name, words))
    return found


def _hash(key: str) -> int:
    """FNV-1a, which is three lines in a browser too."""
    value = 0x811C9DC5
    for letter in key:
        value = ((value ^ ord(letter)) * 0x01000193) & 0xFFFFFFFF
    return value


def word_filter(text: RegulationText) -> str:
    words = {word for _, _, passage in passages(text) for word in words_in(passage)}
    keys = {word[:length] for word in words for length in BEGINNINGS}
    bits = bytearray(len(keys) * _BITS_PER_KEY // 8 + 8)
    for value in map(_hash, keys):
        for probe in range(PROBES):
            bit = (value + probe * (value >> 15 | 1)) % (8 * len(bits))
            bits[bit // 8] |= 1 << bit % 8
    return b64encode(bits).decode()


def text_script(path: str, text: RegulationText) -> bytes:
    return f"rinfoText({to_json(path)}, {to_json(passages(text))});\n".encode()
