"""What must hold of each parser whatever it is given, and a way to spoil sound input.

Run `python -m tests.faults.fuzzing TARGET -max_total_time=60` for a coverage-guided search. It needs atheris.
"""

import re
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from random import Random

from rinfo_desktop._check.check import Check
from rinfo_desktop._errors import BadInput, Refused
from rinfo_desktop._feed.entries import render
from rinfo_desktop._formats.page_content import PageContent, Word
from rinfo_desktop._formats.rdf_reader import read_rdf
from rinfo_desktop._importing.export import table_bytes
from rinfo_desktop._importing.job import import_drafts
from rinfo_desktop._importing.sources import survey
from rinfo_desktop._importing.takeover import apply_takeover, prepare_takeover
from rinfo_desktop._model.citations import act_names, describe, find_citations, read_references
from rinfo_desktop._model.dates import iso_date, parse_date, swedish_date
from rinfo_desktop._model.field_text import read_field, show_value
from rinfo_desktop._model.rules import apply_fixes
from rinfo_desktop._model.stamps import instant, local_time, write_stamp
from rinfo_desktop._operations import publishing
from rinfo_desktop._operations.intake import Intake
from rinfo_desktop._operations.new_drafts import blank
from rinfo_desktop._operations.overview import is_unfinished
from rinfo_desktop._progress import silent
from rinfo_desktop._reading import reading
from rinfo_desktop._reading.pages import TEXT_PAGES, Pages
from rinfo_desktop._workspace import records
from rinfo_desktop._workspace.creation import create_workspace
from rinfo_desktop._workspace.listing import draft_ids
from rinfo_desktop._workspace.workspace import Workspace
from tests.faults import seeds
from tests.foreign_feeds import ForeignFeed
from tests.soundness import all_records
from tests.workspaces import BASE_URL, regulation

AWKWARD = (
    *("", " ", "0", "-1", "00", "9" * 20, "9" * 5000, "²", "٣", "½", "İ", "ß", "ǅ", "e\u0301", "\U0001f4a5"),
    *(
        "\x00",
        "\x0b",
        "\x85",
        "\u2028",
        "\ufffe",
        "\n",
        "\t",
        "&#10;",
        "&amp;",
        "'",
        '"',
        "\\",
        "%",
        "%00",
        "%ff",
    ),
    *("{", "{0}", "(", ")", "[", "*", "?", "#", "/", ":", ";", ",", ".", "..", "-", "–", "§", "§§", "=1+1"),
    *("_:", "_:a", "http://[", "http://", "//", "a b", "x" * 300, "0000-00-00", "0001-01-01", "9999-12-31"),
    *(
        "0001-01-01T00:00:00+23:59",
        "2262-04-11T23:47:15.9999Z",
        "1677-09-21T00:12:45Z",
        "1970-01-01T00:00:00Z",
    ),
)
_PIECES = (
    r"\w+",
    r"\d+",
    r"[^\w\s]",
    r"\S+",
    r'(?<==")[^"]*',
    r"(?<=>)[^<]+",
    r"[^;\n]+",
    r".+\n?",
    r"<[^<>]*/>",
)


def spoil(text, random):
    """A few words, values or lines are replaced, repeated or moved."""
    for _ in range(random.randint(1, 3)):
        if pieces := list(re.finditer(random.choice(_PIECES), text)):
            piece, other, odd = random.choice(pieces), random.choice(pieces)[0], random.choice(AWKWARD)
            new = random.choice((odd, odd, other, other, piece[0] + odd, odd + piece[0], piece[0] * 2, ""))
            text = text[: piece.start()] + new + text[piece.end() :]
    return text


class Bench:
    """Each target is given text. It may refuse it, but must neither crash nor leave the workspace stuck."""

    def __init__(self, folder):
        self.folder = folder
        with create_workspace(
            folder / "ws", "Exempelmyndigheten", "reg@rinfo.example", BASE_URL
        ) as workspace:
            self.catalogue, self.registry = workspace.catalogue, workspace.registry
            self.regulation = regulation(workspace)
        self._new_database = workspace.database.path.read_bytes()
        self._new_settings = (workspace.path / "settings.toml").read_bytes()

    def _new_workspace(self, text):
        """The web site takes most of the time, so only some inputs get one."""
        site = b"\n[site]\nenabled = false\n" if len(text) % 4 else b""
        (self.folder / "ws/workspace.sqlite").write_bytes(self._new_database)
        (self.folder / "ws/settings.toml").write_bytes(self._new_settings + site)
        return Workspace(self.folder / "ws")

    def _file(self, name, text):
        (self.folder / name).write_bytes(text.encode(errors="surrogateescape"))
        return self.folder / name

    def _show_and_publish(self, workspace):
        for stored in all_records(workspace):
            for _, value in stored.record.root.statements:
                show_value(value, self.catalogue)
            render(stored.record, self.catalogue)  # as the preview does
            records.save(workspace, stored, apply_fixes(stored.record, self.catalogue))
        for item in publishing.publish(workspace, publishing.plan(workspace, draft_ids(workspace))):
            assert read_rdf(records.load(workspace, item.id).live.rdf).root.uri == item.identity.uri
        assert not is_unfinished(workspace)
        table_bytes(workspace, "csv")

    def citations(self, text):
        for citation in find_citations(text, self.registry, act=seeds.ACT):
            assert 0 <= citation.start < citation.end <= len(text)
            assert not re.search(r"[\s<>]", citation.uri)
            assert describe(citation.uri, self.registry)
        read_references(text, self.registry)
        act_names(text)

    def dates(self, text):
        for day in filter(None, (parse_date(text), iso_date(text))):
            assert parse_date(day.isoformat()) == day
            assert day.year < 1000 or parse_date(swedish_date(day)) == day
        if (moment := instant(text)) is not None:
            assert instant(write_stamp(moment)) in (None, moment - moment % 10**6)
        local_time(text)

    def fields(self, text):
        """A type's name, then a line for each field."""
        name, *lines = text.split("\n")
        record = blank(form := self.catalogue.types.get(name) or self.catalogue.types["Myndighetsforeskrift"])
        for key, _, typed in (line.partition("=") for line in lines):
            if field := form.fields.get(key):
                record = field.assign(record, read_field(field, typed, record, self.catalogue))
        with self._new_workspace(text) as workspace:
            records.create(workspace, record)
            self._show_and_publish(workspace)

    def pdf_text(self, text):
        pages = Pages(Typeset(text), text.count("\f") + 1, TEXT_PAGES, silent)
        for suggestion in reading._read(pages, self.registry).suggestions:
            show_value(suggestion.value, self.catalogue)

    def tables(self, text):
        with self._new_workspace(text) as workspace:
            import_drafts(workspace, survey(workspace, [str(self._file("tabell.csv", text))]))
            self._show_and_publish(workspace)

    def rdf(self, text):
        with self._new_workspace(text) as workspace, Intake(workspace) as intake:
            with suppress(BadInput):
                intake.add(self._file("post.rdf", text))
            self._show_and_publish(workspace)

    def feeds(self, text):
        seeds.feed(ForeignFeed(self.folder / "feed"))
        source = str(self._file("feed/index.atom", text))
        list(Check(source, self.catalogue).findings())
        with self._new_workspace(text) as workspace:
            with suppress(BadInput, Refused):
                apply_takeover(workspace, prepare_takeover(workspace, source))
            records.create(workspace, self.regulation)
            self._show_and_publish(workspace)
            assert workspace.database.value("SELECT 1 FROM heads WHERE uri LIKE '%/emfs/2020:1'")


class Typeset:
    """Text as a PDF's words. A line may begin with its left edge, baseline and size; "^" raises a digit."""

    def __init__(self, text):
        self._pages = re.sub("[\ud800-\udfff]", " ", text).split("\f")

    def text(self, index):
        return self._pages[index]

    def content(self, index):
        words, baseline = [], 50
        for line in self._pages[index].split("\n"):
            placed = re.match(r"(-?[0-9]{1,4}) (-?[0-9]{1,4}) ([0-9]{1,3})\|", line)
            left, baseline, size = map(int, placed.groups()) if placed else (70, baseline + 13, 11)
            for blank_, raised, text in re.findall(
                r"(\s*)(\^?)(\d|[^\s\d^]+)", line[placed.end() if placed else 0 :]
            ):
                left += size / 4 * bool(blank_)
                height, lift = (size * 0.65, size * 0.35) if raised else (size, 0)
                right = left + height * 0.45 * len(text)
                words.append(Word(text, left, right, baseline - lift, height, bool(blank_)))
                left = right
        return PageContent(words)


def search(target, folder):
    import atheris

    def mutate(data, most, seed):
        if seed % 4 == 0:
            return atheris.Mutate(data, most)
        return spoil(data.decode(errors="surrogateescape"), Random(seed)).encode(errors="surrogateescape")[
            :most
        ]

    (corpus := folder / "corpus").mkdir()
    for number, text in enumerate(seeds.sound_inputs(folder)[target]):
        (corpus / str(number)).write_bytes(text.encode())
    run = getattr(Bench(folder), target)
    for name, module in list(sys.modules.items()):
        if name.startswith("rinfo_desktop"):
            _instrument(atheris, name, vars(module).values())
    arguments = [sys.argv[0], str(corpus), "-max_len=16000", "-len_control=0", "-timeout=20", *sys.argv[2:]]
    atheris.Setup(arguments, lambda data: run(data.decode(errors="surrogateescape")), custom_mutator=mutate)
    atheris.Fuzz()


def _instrument(atheris, module, members):
    for member in list(members):
        if getattr(member, "__module__", "") == module:
            if isinstance(member, type):
                _instrument(atheris, module, vars(member).values())
            elif hasattr(member, "__code__"):
                atheris.instrument_func(member)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        search(sys.argv[1], Path(scratch))
