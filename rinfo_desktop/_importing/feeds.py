"""Taking over the feeds among an import's sources, told in the same report as the rest."""

from collections.abc import Collection

from rinfo_desktop._errors import BadInput, NetworkError, Refused
from rinfo_desktop._importing.report import ImportReport, ImportResult, ReportLine, remark
from rinfo_desktop._importing.takeover import Takeover, apply_takeover, prepare_takeover
from rinfo_desktop._language import tr
from rinfo_desktop._model.citations import describe
from rinfo_desktop._model.problems import Problem
from rinfo_desktop._progress import Progress
from rinfo_desktop._workspace.workspace import Workspace


def prepare_feed(
    workspace: Workspace, source: str, report: ImportReport, progress: Progress
) -> Takeover | None:
    try:
        return prepare_takeover(workspace, source, progress)
    except (BadInput, NetworkError, Refused) as error:
        report.refuse(source, error)
        return None


def import_feed(
    workspace: Workspace, takeover: Takeover, keep_theirs: Collection[str], preview: bool, progress: Progress
) -> ImportReport:
    report, problems = ImportReport(), dict[str, list[Problem]]()
    try:
        remarks = takeover.remarks if preview else apply_takeover(workspace, takeover, keep_theirs, progress)
    except Refused as error:
        report.refuse(takeover.source, error)
        return report
    for uri, message in remarks:
        problems.setdefault(uri, []).append(remark(message))
    clashing = {clash.uri for clash in takeover.conflicts}
    for uri, title, result in takeover.results:
        name, own = describe(uri, workspace.registry), problems.pop(uri, [])
        if uri in clashing and uri in keep_theirs:
            own.append(remark(tr("The feed's version replaces ours.")))
        elif uri in clashing:
            own.append(remark(tr("Our version is kept.")))
            result = ImportResult.SKIPPED
        report.add(ReportLine(name, result, tuple(own), uri, name, title))
    for uri, others in problems.items():
        report.add(ReportLine(uri or takeover.source, ImportResult.NOTED, tuple(others)))
    report.counts[ImportResult.UNCHANGED] += takeover.unchanged
    return report
