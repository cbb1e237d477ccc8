import pytest
from click.testing import CliRunner

from rinfo_desktop._cli.main import rinfo
from rinfo_desktop._model.uris import PUBL


def cite(*arguments, stdin=None):
    return CliRunner().invoke(rinfo, ["cite", *arguments], input=stdin)


def test_prints_each_uri_once_in_order():
    result = cite("NJA 1998 s. 22, 3 kap. 1 § BrB och NJA 1998 s. 22")
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [PUBL + "rf/nja/1998/s_22", PUBL + "sfs/1962:700#k_3-p_1"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_reads_standard_input_as_windows_writes_it(encoding):
    result = cite("-", stdin="8 kap. 2 §\r\nrättegångsbalken\r\n".encode(encoding))
    assert result.stdout == PUBL + "sfs/1942:740#k_8-p_2\n"


@pytest.mark.parametrize("arguments", [["1991:446"], ["SFS", "1991:446"], ["- SFS 1991:446"]])
def test_a_lone_number_unquoted_words_and_a_list_item(arguments):
    assert cite(*arguments).stdout == PUBL + "sfs/1991:446\n"


@pytest.mark.parametrize("text", ["3 § provlagen", "", "https://example.org/"])
def test_says_so_when_nothing_resolves(text):
    result = cite(text)
    assert (result.exit_code, result.stdout) == (1, "")
    assert "No citation" in result.stderr


def test_text_is_required():
    assert cite().exit_code == 2
