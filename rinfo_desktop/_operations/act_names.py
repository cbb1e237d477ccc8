"""Learning the names of acts from what is published, and letting staff confirm, correct or forget them."""

from collections.abc import Iterable, Mapping

from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._model.registry import NamedAct
from rinfo_desktop._model.text import clean
from rinfo_desktop._progress import Progress, silent
from rinfo_desktop._public_folder import write_recorded
from rinfo_desktop._workspace import learnt_names
from rinfo_desktop._workspace.workspace import Workspace


def learn_names(workspace: Workspace, given: Iterable[NamedAct]) -> None:
    known = {(act.uri, act.name) for act in workspace.registry.acts}
    learnt_names.add(workspace.database, (act for act in given if (act.uri, act.name) not in known))


def own_names(workspace: Workspace) -> list[NamedAct]:
    """Return the names that the workspace has learnt or staff have confirmed, in alphabetical order."""
    return sorted(set(workspace.registry.acts) - set(builtin_registry().acts), key=lambda act: act.name)


def correct_names(workspace: Workspace, names: Mapping[NamedAct, str], progress: Progress = silent) -> None:
    """Put each act in the registry by the name given, which every page then uses. A blank forgets a name."""
    confirmed = {act.uri: "" for act in names if not act.learnt}
    confirmed |= {act.uri: clean(name) for act, name in names.items() if clean(name)}
    abbreviations = {act.uri: act.abbreviation for act in own_names(workspace) if not act.learnt}
    with workspace.locked(progress):
        workspace.register(
            *(NamedAct(uri, name, abbreviations.get(uri, "")) for uri, name in confirmed.items())
        )
        learnt_names.remove(workspace.database, names)
        write_recorded(workspace, progress)
