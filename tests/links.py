"""Symbolic links, where the system makes them."""

import sys

import pytest


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        if sys.platform != "win32":
            raise
        pytest.skip("Windows lets only administrators and developers make links")
    if not path.is_symlink():
        pytest.skip("a gap in Wine 8: CreateSymbolicLinkW reports success and makes nothing")
