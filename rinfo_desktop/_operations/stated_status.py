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
from rinfo_desktop._workspace.user import user_name
from rinfo_desktop._workspace.workspace import Workspace


def state_status(workspace: Workspace, uri: str, stated: Stated, progress: Progress = silent) -> None:
    """It takes the place of what was stated before, so an empty `Stated()` takes that back."""
    if stated.starts and stated.ends and stated.ends < stated.starts:
        raise BadInput(tr("It cannot end before it enters into force. Check the dates."))
    with workspace.locked(progress):
        update_index(workspace, progress)
        act = Law(workspace).act(uri)
        if not act or act.role is ActRole.OTHER:
            raise Refused(tr("A status can be stated only for a published regulation."))
        with workspace.database.transaction():
            workspace.database.run(
                "INSERT INTO stated_statuses VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                *(act.record_id, str(stated.starts or ""), str(stated.ends or ""), stated.ending),
                *(clean(stated.note), user_name(), write_stamp(workspace.clock())),
            )
            workspace.database.run("REPLACE INTO news VALUES (?)", uri)
        write_recorded(workspace, progress)
