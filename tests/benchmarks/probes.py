"""What `scale` times inside a process of its own. Each prints its figures as JSON."""

import json
import os
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import median

ROUNDS = 31


def bare_window():
    from PySide6.QtWidgets import QApplication, QMainWindow

    qt = QApplication([])
    window = QMainWindow()
    window.resize(1366, 768)
    window.show()
    qt.processEvents()
    os._exit(0)


def real_window(path):
    """The program itself, which leaves when the window has been painted and has no more to do."""
    from rinfo_desktop._ui import launch

    start_qt = launch._start_qt

    def start_qt_to_leave():
        qt = start_qt()
        qt.exec = lambda: (qt.processEvents(), qt.processEvents(), os._exit(0))
        return qt

    launch._start_qt = start_qt_to_leave
    sys.argv[1:] = [path]
    launch.main()


def publish_one(*paths):
    """In turns, so that other load on the machine falls on all sizes alike."""
    from rinfo_desktop._model.attachments import with_document
    from rinfo_desktop._workspace.starting import new_record
    from rinfo_desktop._workspace.workspace import Workspace
    from tests.benchmarks import collection
    from tests.workspaces import publish, stored_pdf, typed

    def seconds(workspace, made):
        texts = made(workspace.database.value("SELECT count(*) FROM records"))
        blank = new_record(workspace, workspace.catalogue.types[texts.pop("type")])
        record = with_document(typed(workspace, blank, **texts), stored_pdf(workspace, texts["title"]))
        started = time.perf_counter()
        publish(workspace, record)
        return time.perf_counter() - started

    figures = {}
    with ExitStack() as stack:
        workspaces = [stack.enter_context(Workspace(Path(path))) for path in paths]
        for made in (collection.decision, collection.regulation):
            turns = [[seconds(workspace, made) for workspace in workspaces] for _ in range(ROUNDS)]
            figures[made.__name__] = [median(times) for times in zip(*turns, strict=True)]
    print(json.dumps(figures))


def keystrokes(path):
    """From the key to the repainted window, with the RDF/XML in view."""
    from PySide6.QtWidgets import QApplication

    from rinfo_desktop._ui.application import Application
    from rinfo_desktop._ui.panes.tabs import RDF
    from tests.staff import Desk, keys

    qt = QApplication([])
    application = Application()
    application.start(Path(path))
    desk = Desk(application.window)

    def typing(box, *texts):
        times = []
        for text in texts * 3:
            box.setFocus()
            box.clear()
            qt.processEvents()
            for letter in text:
                started = time.perf_counter()
                keys(box, letter)
                qt.processEvents()
                times.append(time.perf_counter() - started)
        box.clear()
        return sorted(times)

    search = typing(desk.window.list.search, "foreskrift", "2004:2", "T 171-08", "finns inte")
    desk.new()
    desk.window.panes.setCurrentIndex(RDF)
    form = typing(desk.editor("title").box, "Domstolsverkets föreskrifter om arv")
    form += typing(desk.editor("bemyndigande").box, "11 § arkivförordningen")
    form = sorted(form + typing(desk.editor("andrar").box, "DVFS 2004:2"))
    print(
        json.dumps(
            {name: [median(t), t[len(t) * 95 // 100]] for name, t in (("search", search), ("form", form))}
        ),
        flush=True,
    )
    os._exit(0)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
