"""What staff cannot see in a PDF, and should know before it goes public."""

from collections.abc import Iterable, Iterator
from enum import StrEnum

from rinfo_desktop._language import tr, tr_count
from rinfo_desktop._model.problems import FILES, Problem, warning
from rinfo_desktop._model.record import Attachment


class Flaw(StrEnum):
    NO_TAGS = "no-tags"
    NO_LANGUAGE = "no-language"
    NO_TITLE = "no-title"
    EMBEDDED_FILES = "files"
    COMMENTS = "comments"
    SCRIPTS = "scripts"
    PASSWORD = "password"
    PERSON = "person"
    PERSONNUMMER = "personnummer"


def _named(files: Iterable[Attachment], names: dict[Flaw, str]) -> str:
    found = {flaw for file in files for flaw in file.flaws.split()}
    return ", ".join(name for flaw, name in names.items() if flaw in found)


def hidden_contents(files: Iterable[Attachment]) -> Iterator[Problem]:
    """Warn of each file that holds more than its pages."""
    names = {
        Flaw.EMBEDDED_FILES: tr("embedded files"),
        Flaw.COMMENTS: tr("comments"),
        Flaw.SCRIPTS: tr("scripts"),
        Flaw.PASSWORD: tr("a password that limits its use"),
    }
    for file in files:
        if held := _named([file], names):
            message = tr(
                "{name} has {held}. In Word, use File › Info › Inspect Document, and save it as a PDF "
                "again, without a password.",
                name=file.name,
                held=held,
            )
            yield warning("pdf-hidden-contents", FILES, message)


def remark_on(files: list[Attachment]) -> str:
    """Return one line on what the PDFs lack or tell of their authors, however many they are, or ""."""
    names = {
        Flaw.NO_TAGS: tr("no tags for screen readers"),
        Flaw.NO_LANGUAGE: tr("no language"),
        Flaw.NO_TITLE: tr("no title"),
        Flaw.PERSON: tr("a person's name as author"),
    }
    if not (flawed := [file for file in files if _named([file], names)]):
        return ""
    found = tr_count(
        len(flawed),
        "{name} has {flaws}.",
        "{n} of the PDFs have one or more of these: {flaws}.",
        name=flawed[0].name,
        flaws=_named(flawed, names),
    )
    advice = tr(
        "In Word, set the title and author under File › Info, and save as PDF with “Document structure tags "
        "for accessibility”."
    )
    return f"{found} {advice}"
