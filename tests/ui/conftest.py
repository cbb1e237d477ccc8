import pytest
from PySide6.QtWidgets import QApplication

from rinfo_desktop._ui.window import MainWindow
from tests.staff import Desk


@pytest.fixture
def desk_for(qtbot):
    windows = []

    def open_window(workspace):
        window = MainWindow(workspace)
        windows.append(window)
        window.showNormal()
        window.resize(1366, 700)
        window.activateWindow()
        QApplication.processEvents()
        return Desk(window)

    yield open_window
    for window in windows:
        window.close()
        window.deleteLater()


@pytest.fixture
def desk(desk_for, workspace):
    return desk_for(workspace)
