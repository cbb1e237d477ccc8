"""Taking over the feeds among an import's sources, told in the same report as the rest."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from rinfo_desktop._errors import BadInput, NetworkError, Refused
from rinfo_desktop._importing.report import ImportReport, ImportResult, ReportLine, remark
from rinfo_desktop._importing.takeover import Takeover, apply_takeover, prepare_takeover
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._packed import PackedList
from rinfo_desktop._progress import Progress
from rinfo_desktop._workspace.history import head
from rinfo_desktop._workspace.workspace import Workspace


@dataclass(frozen=True)
class PreparedFeed:
    source: str
    takeover: Takeover
    entries: PackedList[tuple[str, str, ImportResult]]  # the URI and title of each that comes in

    def tell(
        self,
        workspace: Workspace,
        report: ImportReport,
        keep_theirs: Collection[str],
        remarks: Iterable[tuple[str, str]] | None = None,
    ) -> None:
        problems: dict[str, list[Problem]] = {}
        for uri, message in self.takeover.remarks if remarks is None else remarks:
            problems.setdefault(uri, []).append(remark(message))
        clashing = {clash.uri for clash in self.takeover.conflicts}
        for uri, title, result in self.entries:
            name, own = describe(uri, workspace.registry), problems.pop(uri, [])
            if uri in clashing:
                own.append(remark(_choice(uri in keep_theirs)))
            kept = uri in clashing and uri not in keep_theirs
            report.add(
                ReportLine(name, ImportResult.SKIPPED if kept else result, tuple(own), uri, name, title)
            )
        for uri, others in problems.items():
            report.add(ReportLine(uri or self.source, ImportResult.NOTED, tuple(others)))
        report.counts[ImportResult.UNCHANGED] += self.takeover.unchanged

    def apply(
        self, workspace: Workspace, report: ImportReport, keep_theirs: Collection[str], progress: Progress
    ) -> None:
        try:
            remarks = apply_takeover(workspace, self.takeover, keep_theirs, progress)
        except Refused as error:
            report.refuse(self.source, error)
        else:
            self.tell(workspace, report, keep_theirs, remarks)


def _choice(theirs: bool) -> str:
    if theirs:
        return tr("The feed's version replaces ours.")
    return tr("Our version is kept.")


def prepare_feed(
    workspace: Workspace, source: str, report: ImportReport, progress: Progress
) -> PreparedFeed | None:
    try:
        takeover = prepare_takeover(workspace, source, progress)
    except (BadInput, NetworkError, Refused) as error:
        report.refuse(source, error)
        return None
    entries = PackedList[tuple[str, str, ImportResult]]()
    for change in takeover.incoming:
        ours = head(workspace, change.uri)
        result = ImportResult.CHANGED if ours and ours.live else ImportResult.NEW
        entries.append((change.uri, change.title, result if change.live else ImportResult.WITHDRAWN))
    return PreparedFeed(source, takeover, entries)
