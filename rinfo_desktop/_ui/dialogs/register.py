"""The list of regulations on screen, for any date."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QDialog, QHeaderView, QLineEdit, QMenu, QPushButton, QTableView, QWidget

from rinfo_desktop._language import tr
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.legal_status import Standing
from rinfo_desktop._operations.register_export import FORMATS, export
from rinfo_desktop._register.regulation_list import Register, RegisterLine, register_on
from rinfo_desktop._ui.background_tasks import run_task
from rinfo_desktop._ui.messages import reporting
from rinfo_desktop._ui.panes.status import typed_day
from rinfo_desktop._ui.save_path import path_to_save
from rinfo_desktop._ui.widgets import button, column, label, row
from rinfo_desktop._workspace.backup import require_outside
from rinfo_desktop._workspace.disk import write_file
from rinfo_desktop._workspace.workspace import Workspace

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROWS_AT_A_TIME = 100
_COLUMN_WIDTHS = {0: 170, 2: 280, 3: 100, 4: 170}


def _cells(line: RegisterLine, is_head: bool) -> tuple[str, ...]:
    is_unknown = line.standing is Standing.UNKNOWN
    status = tr("Status unknown") if is_unknown else tr("In force")
    return (
        line.identifier if is_head else f"    {line.identifier}",
        "\n".join(filter(None, (line.title if is_head else "", line.wording))),
        line.basis,
        line.celex,
        "\n".join(filter(None, (status, line.remark))),
    )


class _Model(QAbstractTableModel):
    """The list as a table. It hands out rows as they are scrolled to, since each has to be measured."""

    def __init__(self, register: Register, parent: QWidget) -> None:
        super().__init__(parent)
        self._lines = [(line, line is e.head) for e in register.entries for line in (e.head, *e.amendments)]
        self._shown = min(len(self._lines), _ROWS_AT_A_TIME)
        self._bold = QFont()
        self._bold.setBold(True)
        self._headings = (tr("Identifier"), tr("Title or changes"), tr("Legal basis"), "Celex", "Status")

    def rowCount(self, parent: _Index = _TOP) -> int:
        return 0 if parent.isValid() else self._shown

    def columnCount(self, parent: _Index = _TOP) -> int:
        return len(self._headings)

    def canFetchMore(self, parent: _Index) -> bool:
        return self._shown < len(self._lines)

    def fetchMore(self, parent: _Index) -> None:
        shown = min(len(self._lines), self._shown + _ROWS_AT_A_TIME)
        self.beginInsertRows(_TOP, self._shown, shown - 1)
        self._shown = shown
        self.endInsertRows()

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        is_heading = role == Qt.ItemDataRole.DisplayRole and orientation is Qt.Orientation.Horizontal
        return self._headings[section] if is_heading else None

    def data(self, index: _Index, role: int = 0) -> object:
        line, is_head = self._lines[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return _cells(line, is_head)[index.column()]
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft
        return self._bold if role == Qt.ItemDataRole.FontRole and is_head and not index.column() else None


class RegisterDialog(QDialog):
    def __init__(self, parent: QWidget | None, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._register = Register(workspace.settings.agency, today(), [])
        self.setWindowTitle(tr("List of regulations in force"))
        self.resize(1180, 640)
        self.day = QLineEdit(str(today()))
        self.day.setMaximumWidth(150)
        self.day.setAccessibleName(tr("In force on"))
        caption = label(self.day.accessibleName(), wrap=False)
        caption.setBuddy(self.day)
        show = button(tr("&Show"), self.refresh)
        show.setDefault(True)
        self.summary, self.table = label(wrap=False), QTableView()
        self.table.setAccessibleName(self.windowTitle())
        self.table.setTabKeyNavigation(False)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        settled = QTimer(self, singleShot=True, interval=0)
        settled.timeout.connect(self.table.resizeRowsToContents)
        self.table.horizontalHeader().sectionResized.connect(lambda: settled.start())
        save = QPushButton(tr("Save &as"))
        save.setAutoDefault(False)
        save.setMenu(menu := QMenu(save))
        for file_format in FORMATS[::-1]:
            menu.addAction(f"{file_format.upper()}…", partial(self.save_as, file_format))
        top = row(caption, self.day, show, None, self.summary)
        self.setLayout(column(top, self.table, row(None, save, button(tr("Close"), self.reject)), margin=12))

    def refresh(self) -> bool:
        """Show the list for the typed date, and tell whether that succeeded."""
        with reporting(self):
            day = typed_day(self.day) or today()
            self._show(
                run_task(
                    self, self.windowTitle(), lambda progress: register_on(self._workspace, day, progress)
                )
            )
            return True
        return False

    def _show(self, register: Register) -> None:
        self._register, previous, model = register, self.table.model(), _Model(register, self)
        self.day.setText(str(register.day))
        self.table.setModel(model)
        if previous:
            previous.deleteLater()
        model.rowsInserted.connect(lambda _, first, last: self._measure(first, last))
        self.table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        for place, width in _COLUMN_WIDTHS.items():
            self.table.setColumnWidth(place, width)
        self.table.resizeRowsToContents()
        self.summary.setText(
            tr(
                "Regulations on {day}: {count}. Unknown status: {unknown}.",
                day=register.day,
                count=len(register.entries),
                unknown=register.unknown,
            )
        )

    def _measure(self, first: int, last: int) -> None:
        for place in range(first, last + 1):
            self.table.resizeRowToContents(place)

    def save_as(self, file_format: str) -> None:
        if self.day.text() != str(self._register.day) and not self.refresh():
            return
        title, kind = tr("Save the list"), f"{file_format.upper()} (*.{file_format})"
        if path := path_to_save(self, title, Path(f"forteckning-{self._register.day}.{file_format}"), kind):
            with reporting(self):
                require_outside(self._workspace, path)
                data = run_task(
                    self, title, lambda progress: export(self._workspace, self._register, file_format)
                )
                write_file(path, data)


def show_register(parent: QWidget | None, workspace: Workspace) -> None:
    dialog = RegisterDialog(parent, workspace)
    if dialog.refresh():
        dialog.exec()
    dialog.deleteLater()
