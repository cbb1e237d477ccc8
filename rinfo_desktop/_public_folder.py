"""The writer of `public/`, which follows the history. It can be stopped anywhere and run again."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

from rinfo_desktop._errors import RinfoError, StorageError
from rinfo_desktop._feed.entries import DOCUMENTS
from rinfo_desktop._feed.folder_writer import BULK, FileWriter, PublicFolder
from rinfo_desktop._feed.heading import INDEX
from rinfo_desktop._feed.pages import ARCHIVES, arrange, index_page
from rinfo_desktop._formats.limits import METADATA_BYTES, read_limited
from rinfo_desktop._language import tr
from rinfo_desktop._packed import PackedList
from rinfo_desktop._parallel import shared, using_all_cores
from rinfo_desktop._progress import Progress, silent, tracked
from rinfo_desktop._register.index import update_index
from rinfo_desktop._workspace import archives, meta, public_files
from rinfo_desktop._workspace.history import head_uris, heads_of, require_whole
from rinfo_desktop._workspace.public_files import Listed
from rinfo_desktop._workspace.workspace import KEYWORDS, Workspace

KEYWORD_LIST = "amnesord.rdf"


def _write_documents(workspace: Workspace, writer: FileWriter, uris: Iterable[str]) -> Iterator[list[Listed]]:
    for change in heads_of(workspace, uris):
        yield [writer.put_stored(f) if f.sha256 else writer.put(f.path, change.rdf) for f in change.files]


def _write_keywords(workspace: Workspace, folder: PublicFolder) -> None:
    if workspace.catalogue.keywords:
        folder.put(KEYWORD_LIST, read_limited(workspace.path / KEYWORDS, METADATA_BYTES))
    elif public_files.find(workspace.database, KEYWORD_LIST):
        folder.remove([KEYWORD_LIST])


def write_public(workspace: Workspace, progress: Progress = silent, everything: bool = False) -> None:
    """Write what `public/` lacks. index.atom comes last, so the folder is always a sound feed."""
    from rinfo_desktop._site.site_writer import write_site

    database = workspace.database
    with workspace.locked(progress), using_all_cores():
        workspace.refresh()
        require_whole(workspace)
        with database.transaction():
            meta.WRITING.set(database, 1)
            arrange(workspace)
        update_index(workspace, progress)
        everything = everything or not (workspace.public / INDEX).exists()
        uris = head_uris(workspace) if everything else public_files.unwritten_uris(database)
        folder, written = PublicFolder(workspace, durable=len(uris) < BULK), PackedList[str]()
        documents = shared(partial(_write_documents, workspace, folder.writer), uris, len(uris))
        for file in chain.from_iterable(tracked(documents, len(uris), tr("Writing files…"), progress)):
            folder.note(file)
            written.append(file[0])
        for path, number in archives.numbers(database, unwritten=not everything).items():
            folder.put(path, archives.page(database, number))
            written.append(path)
        _write_keywords(workspace, folder)
        write_site(workspace, progress, everything)
        folder.put(INDEX, index_page(workspace), durable=True)
        stale = public_files.stale_paths(database)
        if everything:
            # Only in the feed's own folders: IT may keep a web.config or the like elsewhere in `public/`.
            stale.update(set(folder.files_in(DOCUMENTS, ARCHIVES)).difference(written))
        folder.remove(stale)
        with database.transaction():
            folder.flush()
            public_files.clear_queue(database)
            meta.WRITING.clear(database)


def write_recorded(workspace: Workspace, progress: Progress) -> None:
    """Call `write_public` after a change to the history. Its errors say that the change still stands."""
    try:
        write_public(workspace, progress)
    except RinfoError as failure:
        message = tr(
            "The change is recorded, but the feed folder could not be finished. That is done the next time."
        )
        raise StorageError(f"{failure}\n{message}") from failure
