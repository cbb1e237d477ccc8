"""Other cores that get all the shared work, however little there is. The functions are run there."""

import os
import time
from contextlib import contextmanager
from multiprocessing import parent_process
from pathlib import Path
from unittest.mock import patch

from rinfo_desktop import _parallel
from rinfo_desktop._language import language


@contextmanager
def other_cores(taking_back=False):
    """Yield a list of the futures of the work that was given away."""
    give, given = _parallel._Workers.give, []

    def give_when_started(workers, work, items):
        future = give(workers, work, items)
        if not future and not workers._first.exception():
            future = give(workers, work, items)
        given.append(future)
        return future

    take_back = _parallel._Batch.take_back if taking_back else lambda _: False
    with (
        patch.multiple(_parallel, FEWEST_SHARED=1, _BATCH=3, cores=lambda: 2),
        patch.object(_parallel._Workers, "give", give_when_started),
        patch.object(_parallel._Batch, "take_back", take_back),
    ):
        yield given


def with_process(items):
    return ((item, os.getpid(), language()) for item in items)


def dying_at_seven(items):
    for item in items:
        if item == 7 and parent_process():
            os._exit(1)
        yield item


def inverted(items):
    return (1 / item for item in items)


def slowly_touching(paths):
    for path in paths:
        time.sleep(0.02)
        yield Path(path).touch()
