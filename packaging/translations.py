"""Bring the Swedish catalogue into line with the source, and compile the catalogues."""

import ast
from collections.abc import Iterator
from pathlib import Path

import polib

PROJECT = Path(__file__).resolve().parents[1]
CATALOGUES = PROJECT / "resources" / "locale" / "sv" / "LC_MESSAGES"
_TEXT_ARGUMENTS = {"tr": slice(0, 1), "tr_count": slice(1, 3)}


def _messages_in(path: Path) -> Iterator[list[str]]:
    calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in _TEXT_ARGUMENTS:
            yield [ast.literal_eval(text) for text in call.args[_TEXT_ARGUMENTS[call.func.id]]]


def updated_catalogue() -> polib.POFile:
    """The source's messages in its order, with the Swedish that they have."""
    old = polib.pofile(str(CATALOGUES / "rinfo.po"))
    known, entries = {(entry.msgid, entry.msgid_plural): entry for entry in old}, {}
    source = PROJECT / "rinfo_desktop"
    for name in sorted(path.relative_to(source).as_posix() for path in source.rglob("*.py")):
        for text, *plural in _messages_in(source / name):
            key = text, "".join(plural)
            if key not in entries:
                blank = polib.POEntry(
                    msgid=text, msgid_plural=key[1], msgstr_plural={0: "", 1: ""} if plural else {}
                )
                entries[key] = known.get(key, blank)
                entries[key].occurrences = [(name, "")]
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = old.metadata
    catalogue.extend(entries.values())
    return catalogue


if __name__ == "__main__":
    catalogue = updated_catalogue()
    catalogue.save(str(CATALOGUES / "rinfo.po"), newline="\n")
    for path in CATALOGUES.glob("*.po"):
        polib.pofile(str(path)).save_as_mofile(str(path.with_suffix(".mo")))
    for entry in catalogue.untranslated_entries():
        print(f"Not translated: {entry.msgid}")
