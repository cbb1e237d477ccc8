import pytest

from rinfo_desktop._model.identity import identify
from rinfo_desktop._operations.new_drafts import new_record
from tests.workspaces import PUBL, typed


def with_form(workspace, name, text, encoding="utf-8"):
    (workspace.path / "forms").mkdir(exist_ok=True)
    (workspace.path / "forms" / f"{name}.toml").write_text(text, encoding)
    workspace.refresh()
    return workspace.catalogue.types.get(name)


def test_a_file_overrides_only_the_keys_that_it_names(workspace):
    form = with_form(
        workspace, "Myndighetsforeskrift", '[fields.keywords]\nmin = 1\nlabel.sv = "Område"', "cp1252"
    )
    assert (form.fields["keywords"].min, form.fields["keywords"].label.sv) == (1, "Område")
    assert form.fields["bemyndigande"].min == 1


def test_a_new_type_is_a_file(workspace):
    text = 'extends = "_fs-dokument"\nclass = "rpubl:FSDokument"\nlabel.sv = "Meddelande"'
    record = typed(
        workspace, new_record(workspace, with_form(workspace, "Meddelande", text)), arsutgava="2020"
    )
    assert identify(record.root, workspace.catalogue).uri == PUBL + "emfs/2020:1"


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ('[fields.title]\nkind = "colour"', "fields.title.kind"),
        ('[fields.title]\nmin = "one"', "fields.title.min"),
        ('[fields.title]\npattern = "("', "fields.title.pattern"),
        ('[groups]\nheading = ["nothing"]', "groups.heading"),
        ('extends = "Lag"', "extends"),
        ('uri = [{ template = "publ/{nothing}" }]', "template"),
        ('lable.sv = "Lag"', "lable"),
        ("label = Lag", "line 1"),
    ],
)
def test_a_faulty_file_is_named_with_its_key_and_left_out(workspace, text, key):
    assert with_form(workspace, "Lag", text).fields["title"].min == 1
    [fault] = workspace.faults
    assert "Lag.toml" in fault
    assert key in fault
