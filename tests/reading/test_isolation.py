import multiprocessing
import os

import pytest

from rinfo_desktop._errors import BadInput, Cancelled
from rinfo_desktop._formats.registry_files import builtin_registry
from rinfo_desktop._language import set_language
from rinfo_desktop._reading.isolation import PdfReader
from rinfo_desktop._reading.reading import read_pdf
from tests.reading.typesetting import regulation


@pytest.fixture
def pdf(tmp_path):
    return regulation(tmp_path / "a.pdf")


@pytest.fixture
def stuck(tmp_path):
    """A file that never finishes opening."""
    if not hasattr(os, "mkfifo"):
        pytest.skip("needs a named pipe")
    os.mkfifo(tmp_path / "stuck.pdf")
    return tmp_path / "stuck.pdf"


@pytest.fixture
def children():
    others = set(multiprocessing.active_children())
    return lambda: set(multiprocessing.active_children()) - others


def test_one_child_serves_every_file_in_the_users_language(pdf, tmp_path, children):
    (empty := tmp_path / "empty.pdf").touch()
    with PdfReader(builtin_registry()) as reader:
        assert not children()
        assert reader.look_over(pdf).pages == 1
        [child] = children()
        set_language("sv")
        with pytest.raises(BadInput, match="Filen är tom"):
            reader.read(empty)
        assert reader.read(pdf) == read_pdf(pdf, builtin_registry())
        assert children() == {child}
    assert not children()


def test_a_crash_is_reported_and_the_next_file_is_read(pdf, stuck, children):
    def crash(done, total, what):
        for child in children():
            child.kill()

    with PdfReader(builtin_registry()) as reader:
        with pytest.raises(BadInput, match="could not be read"):
            reader.read(stuck, crash)
        assert reader.look_over(pdf).pages == 1


def test_a_file_that_hangs_is_given_up(stuck, children):
    with PdfReader(builtin_registry(), timeout=0.2) as reader:
        with pytest.raises(BadInput, match="too long"):
            reader.read(stuck)
        assert not children()


def test_cancel_does_not_leave_an_answer_for_the_next_file(pdf):
    def cancel(done, total, what):
        raise Cancelled

    with PdfReader(builtin_registry()) as reader:
        with pytest.raises(Cancelled):
            reader.read(pdf, cancel)
        assert reader.look_over(pdf).pages == 1
