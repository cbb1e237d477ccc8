"""Regulations that bear on each other, for the tests of the status, the list and the site."""

from rinfo_desktop._operations.new_drafts import new_record
from tests.workspaces import PUBL, publish, regulation, typed


def uri(number):
    return f"{PUBL}emfs/{number}"


def amendment(workspace, of, number=1, year=2021, **texts):
    title = f"Föreskrifter om ändring i Exempelmyndighetens föreskrifter (EMFS {of})"
    return regulation(workspace, number, year, **{"title": title, "andrar": f"EMFS {of}"} | texts)


def repeal(workspace, of, number=1, year=2023, **texts):
    title = f"Föreskrifter om upphävande av Exempelmyndighetens föreskrifter (EMFS {of})"
    return regulation(workspace, number, year, **{"title": title, "upphaver": f"EMFS {of}"} | texts)


def other(workspace, form, **texts):
    return typed(workspace, new_record(workspace, workspace.catalogue.types[form]), **texts)


def consolidation(workspace, of, *amendments, **texts):
    usual = {"title": "Exempelmyndighetens föreskrifter om hamnar", "issued": "2022-01-01"}
    usual["konsolideringsunderlag"] = "; ".join(f"EMFS {number}" for number in (of, *amendments))
    return other(workspace, "KonsolideradGrundforfattning", konsoliderar=f"EMFS {of}", **usual | texts)


def decision(workspace, number=1, **texts):
    usual = {"publisher": "Högsta domstolen", "avgorandedatum": "2020-05-04", "title": f"Fråga {number}"}
    return other(workspace, "VagledandeDomstolsavgorande", malnummer=f"T {number}-19", **usual | texts)


def publish_collection(workspace):
    """One of each kind of thing that a page can show."""
    made = [
        regulation(workspace, 1, keywords="Hamnar; Åtgärder", genomforDirektiv="direktiv 2006/48/EG"),
        regulation(workspace, 2, keywords="hamnar", homepage="https://rinfo.example/regler"),
        regulation(workspace, 3, ikrafttradandedatum="", ikrafttradandetext="Den dag regeringen bestämmer."),
        amendment(workspace, "2020:1", upphaver="3 § EMFS 2020:1"),
        consolidation(workspace, "2020:1", "2021:1"),
        amendment(workspace, "2020:1", year=2022, ikrafttradandedatum="2099-01-01"),
        repeal(workspace, "2020:2"),
        decision(workspace, lagrum="2 § EMFS 2020:1"),
    ]
    return [publish(workspace, record) for record in made]
