"""What `scale` times inside a process of its own. Each prints its figures as JSON."""

import json
import os
import re
import subprocess
import sys
import time
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path
from statistics import median

ROUNDS = 31
COPY = "`cp -r` of `public/`"


def bare_window():
    from PySide6.QtWidgets import QApplication, QMainWindow

    qt = QApplication([])
    window = QMainWindow()
    window.resize(1366, 768)
    window.show()
    qt.processEvents()
    os._exit(0)


def _until_idle(qt, but=()):
    from rinfo_desktop._ui.background_tasks import Background

    qt.processEvents()
    while pending := [
        b for w in qt.topLevelWidgets() for b in w.findChildren(Background) if b.is_pending and b not in but
    ]:
        pending[0].finish()
    qt.processEvents()


def real_window(path):
    """The program itself, which leaves when the window shows its list and can be used."""
    from rinfo_desktop._ui import launch

    start_qt = launch._start_qt

    def start_qt_to_leave():
        qt = start_qt()
        qt.exec = lambda: (
            _until_idle(qt, [w.home.judging for w in qt.topLevelWidgets() if hasattr(w, "home")]),
            os._exit(0),
        )
        return qt

    launch._start_qt = start_qt_to_leave
    sys.argv[1:] = [path]
    launch.main()


def publish_one(*paths):
    """In turns, so that other load on the machine falls on all sizes alike."""
    from rinfo_desktop._model.attachments import with_document
    from rinfo_desktop._operations.new_drafts import new_record
    from rinfo_desktop._operations.text import approve, set_text
    from rinfo_desktop._workspace import records
    from rinfo_desktop._workspace.workspace import Workspace
    from tests.benchmarks import collection
    from tests.reading.typesetting import SECTION
    from tests.texts import sections
    from tests.workspaces import publish_drafts, stored_pdf, typed

    def seconds(workspace, made):
        # A regulation gets the next number in its year, as staff would give it.
        counted = "WHERE number" if made is collection.regulation else ""
        texts = made(workspace.database.value(f"SELECT count(*) FROM records {counted}"))
        blank = new_record(workspace, workspace.catalogue.types[texts.pop("type")])
        record = with_document(typed(workspace, blank, **texts), stored_pdf(workspace, texts["title"]))
        draft = records.create(workspace, record)
        if made is collection.regulation:
            approve(workspace, set_text(workspace, draft.id, sections(*[SECTION] * 20)))
        started = time.perf_counter()
        publish_drafts(workspace, draft)
        return time.perf_counter() - started

    figures = {}
    with ExitStack() as stack:
        workspaces = [stack.enter_context(Workspace(Path(path))) for path in paths]
        for made in (collection.decision, collection.regulation):
            turns = [[seconds(workspace, made) for workspace in workspaces] for _ in range(ROUNDS)]
            figures[made.__name__] = [median(times) for times in zip(*turns, strict=True)]
    print(json.dumps(figures))


def _desk(path):
    from PySide6.QtWidgets import QApplication

    from rinfo_desktop._ui.application import Application
    from rinfo_desktop._ui.watcher import Indexer
    from tests.staff import Desk

    Indexer.start = lambda _: None  # It would read every PDF, between the steps that are timed.
    qt = QApplication([])
    qt.program = Application()
    qt.program.start(Path(path))
    _until_idle(qt)
    return qt, Desk(qt.program.window)


def _leave(figures):
    print(json.dumps(figures), flush=True)
    os._exit(0)


def _peak_megabytes():
    """Since it was last asked."""
    kilobytes = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    Path("/proc/self/clear_refs").write_text("5")
    return kilobytes // 1024


class _Steps(dict):
    """For each step, the seconds and the peak memory of each time that it was taken."""

    def take(self, name, work, *arguments):
        os.sync()  # so that no step pays for what the one before left unwritten
        started = time.perf_counter()
        work(*arguments)
        self.setdefault(name, []).append((time.perf_counter() - started, _peak_megabytes()))
        print(name, self[name][-1], file=sys.stderr, flush=True)


def _wizard(desk, table, steps):
    from rinfo_desktop._ui.dialogs.importing.wizard import ImportWizard

    wizard = ImportWizard(desk.window, desk.workspace)
    wizard.show()
    wizard.source.add([table])
    steps.take("Read a table", wizard.advance)
    return wizard


def preview(path, table):
    (_, desk), steps = _desk(path), _Steps()
    steps.take("Preview its import", _wizard(desk, table, steps).advance)
    _leave(steps)


def bulk_work(path, table, rounds):
    """In one window, as staff would do it, but for the preview."""
    from tests.staff import answering, confirm_publishing

    (_, desk), steps = _desk(path), _Steps()
    public, spare = desk.workspace.public, Path(table).parent
    wizard = _wizard(desk, table, steps)
    wizard._show(wizard.preview)
    steps.take("Import it", wizard.advance)
    wizard.advance()
    wizard.deleteLater()
    del wizard
    desk.window.watch()
    with answering(confirm_publishing, interval=200):
        steps.take("Publish all", desk.window.action.publish_all.trigger)
    for turn in range(int(rounds)):
        steps.take("Rebuild in place", desk.window.commands.rebuild)
        steps.take(COPY, subprocess.check_call, ["cp", "-r", public, spare / f"copy-{turn}"])
        public.rename(spare / f"old-{turn}")
        steps.take("Rebuild from nothing", desk.window.commands.rebuild)
    _leave(steps)


def keystrokes(path):
    """For each key, the time until its hits or offers are painted, and the longest of the waits in that."""
    from rinfo_desktop._ui.background_tasks import Background
    from rinfo_desktop._ui.panes.tabs import RDF
    from tests.staff import keys

    qt, desk = _desk(path)

    def stroke(box, letter, searches):
        moments = [time.perf_counter()]
        keys(box, letter)
        moments.append(time.perf_counter())
        is_pending = True
        while is_pending:
            is_pending = any(search.is_pending for search in searches)
            time.sleep(0.0002 * is_pending)  # as the event loop does, so that the search gets to run
            qt.processEvents()
            moments.append(time.perf_counter())
        return moments[-1] - moments[0], max(end - start for start, end in pairwise(moments))

    def typing(box, *texts):
        searches, times = box.parent().findChildren(Background), []
        for text in texts * 2:
            box.setFocus()
            box.clear()
            _until_idle(qt)
            times += [stroke(box, letter, searches) for letter in text]
        box.clear()
        return times

    search = typing(desk.window.list.search, "foreskrift", "2004:2", "T 171-08", "finns inte")
    desk.new()
    desk.window.panes.setCurrentIndex(RDF)
    form = typing(desk.editor("title").box, "Domstolsverkets föreskrifter om arv")
    form += typing(desk.editor("bemyndigande").box, "11 § arkivförordningen")
    form += typing(desk.editor("andrar").box, "DVFS 2004:2")
    _leave({"search": search, "form": form})


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
