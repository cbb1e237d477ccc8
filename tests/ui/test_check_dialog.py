import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from rinfo_desktop._ui.dialogs.check import CheckDialog, check_feed
from tests.feed_server import serving
from tests.foreign_feeds import ForeignFeed, rdf, stamp
from tests.workspaces import publish, regulation


@pytest.fixture
def dialog(qtbot, workspace):
    made = CheckDialog(None, workspace)
    qtbot.addWidget(made)
    return made


def test_a_finding_in_our_feed_opens_the_record_at_the_field(qtbot, workspace):
    publish(workspace, regulation(workspace, 1))
    stored = publish(workspace, regulation(workspace, 2, bemyndigande=""))

    def use():
        dialog = QApplication.activeModalWidget()
        dialog.check_button.click()
        qtbot.keyClick(dialog.table, Qt.Key.Key_Return)
        if dialog.isVisible():
            dialog.reject()

    QTimer.singleShot(0, use)
    assert check_feed(None, workspace) == (stored.id, "rpubl:bemyndigande")


def test_the_public_address_is_checked_on_the_web(dialog, workspace):
    with serving(workspace.public) as server:
        workspace.change_settings({"feed": {"base_url": server.url}})
        publish(workspace, regulation(workspace))
        dialog.own_address.click()
        dialog.check_button.click()
    assert len(server.requests) == 3
    assert dialog.summary.text().startswith("The collector would accept the whole feed. Entries: 1.")
    assert not dialog.copy_button.isEnabled()


def test_another_feeds_findings_are_listed_errors_first_and_open_nothing(dialog, workspace, tmp_path):
    ours = publish(workspace, regulation(workspace)).live.uri
    feed = ForeignFeed(tmp_path / "feed")
    warned = feed.entry(1, stamp(0), feed.rdf(1, rdf(1, title="Blank ")))
    dialog.address.setText(f'"{feed.page(warned, feed.entry(2, stamp(1), feed.pdf(2), id=ours))}"')
    dialog.check_button.click()
    assert [finding.rule for finding in dialog.findings.rows] == ["no-rdf", "title-blanks"]
    assert dialog.details.toPlainText().startswith("It has no RDF.")
    assert not dialog.open_button.isEnabled()
    dialog.copy_button.click()
    assert QApplication.clipboard().text().splitlines()[1].startswith("Warning\tRA-FS 2010:1\tThe title")
