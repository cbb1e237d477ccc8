"""Stating a regulation's status where its record cannot tell. The feed is not touched."""

from rinfo_desktop._errors import BadInput, Refused
from rinfo_desktop._language import tr
from rinfo_desktop._model.legal_status import ActRole, Stated
from rinfo_desktop._model.stamps import write_stamp
from rinfo_desktop._model.text import clean
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._public_folder import write_recorded
from rinfo_desktop._register.index import update_index
from rinfo_desktop._register.law import Law
from rinfo_desktop._register.store import add_absent, add_stated
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace


def state_status(workspace: Workspace, uri: str, stated: Stated, progress: Progress = silent) -> None:
    """Replace what was stated of a regulation. An empty `Stated()` takes the earlier statement back."""
    if stated.starts and stated.ends and stated.ends < stated.starts:
        raise BadInput(tr("It cannot end before it enters into force. Check the dates."))
    with workspace.locked(progress):
        update_index(workspace, progress)
        act = Law(workspace).act(uri)
        if not act or act.role is ActRole.OTHER:
            raise Refused(tr("A status can be stated only for a published regulation."))
        stamp = write_stamp(workspace.clock())
        add_stated(
            workspace.database, act, stated._replace(note=clean(stated.note), author=user_name(), stamp=stamp)
        )
        write_recorded(workspace, progress)


def confirm_absent(workspace: Workspace, uris: list[str], progress: Progress = silent) -> None:
    """Note that repeals name these regulations rightly, though the workspace does not hold them."""
    with workspace.locked(progress):
        add_absent(workspace.database, uris, user_name(), write_stamp(workspace.clock()))
        write_recorded(workspace, progress)
