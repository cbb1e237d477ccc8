"""New drafts, with all that the workspace can fill in."""

from dataclasses import replace

from rinfo_desktop._model.act_names import names_of, with_act_names
from rinfo_desktop._model.dates import today
from rinfo_desktop._model.field_text import read_field, reference_value, show_value
from rinfo_desktop._model.forms import DocumentType, Field, FieldKind, FollowUp
from rinfo_desktop._model.identity import IDENTIFIER, identify
from rinfo_desktop._model.numbering import NUMBER, numbering_of
from rinfo_desktop._model.record import TYPE, Record, Ref, Text, Value, date_value, typed_node
from rinfo_desktop._model.text import natural_key
from rinfo_desktop._model.titles import cited_title
from rinfo_desktop._model.uris import BASE, SERIE
from rinfo_desktop._reading.suggestions import DEFAULTED, marked
from rinfo_desktop._workspace.history import citing
from rinfo_desktop._workspace.listing import next_number, used_types
from rinfo_desktop._workspace.workspace import Workspace

_AMENDING = (
    "rpubl:andrar",
    "rpubl:ersatter",
    "rpubl:inforsI",
    "rpubl:upphaver",
    "rpubl:paragraf",
    "rpubl:kapitel",
)
_SEPTEMBER = 9


def usual_types(workspace: Workspace) -> list[DocumentType]:
    """The types that the workspace uses, after those that its kind of agency starts with."""
    series = [uri.removeprefix(SERIE) for uri in workspace.settings.series]
    organisation = workspace.registry.organisations.get(workspace.settings.organisation)
    names = []
    if "fs/sfs" in series:
        names += ["Forordning", "Lag"]
    elif any(path.startswith(("fs/", "ar/")) for path in series) or not (
        organisation and organisation.symbol
    ):
        names += ["Myndighetsforeskrift", "AllmannaRad"]
    else:
        names += ["VagledandeDomstolsavgorande", "Rattsfallsreferat"]
    offered = {form.name: form for form in workspace.catalogue.offered_types()}
    return [offered[name] for name in dict.fromkeys(names + used_types(workspace)) if name in offered]


def free_number(workspace: Workspace, record: Record, own_id: int = 0) -> Text:
    numbering, year, _ = numbering_of(record.root, workspace.catalogue.type_of(record.root))
    return Text(str(next_number(workspace, numbering, year, own_id)))


def _default(workspace: Workspace, field: Field, record: Record) -> Value | None:
    day, form = today(), workspace.catalogue.type_of(record.root)
    match field.default:
        case "":
            return None
        case "series":
            chosen = any(
                f.kind is FieldKind.SERIES and record.root.values(f.prop) for f in form.fields.values()
            )
            own = (uri for uri in workspace.settings.series if uri.startswith(f"{SERIE}{field.series}/"))
            return None if chosen else next(map(Ref, own), None)
        case "agency":
            series = workspace.registry.series.get(record.root.ref("rpubl:forfattningssamling"))
            foreign = series.publisher if series and series.uri not in workspace.settings.series else ""
            return Ref(foreign or workspace.settings.organisation)
        case "today":
            return date_value(day)
        case "year":
            return Text(str(day.year))
        case "session":
            first = day.year - (day.month < _SEPTEMBER)
            return Text(f"{first}/{(first + 1) % 100:02}")
        case "next-number":
            return free_number(workspace, record)
    if field.kind in (FieldKind.SERIES, FieldKind.ORGANISATION) and field.default.startswith(
        ("serie/", "org/")
    ):
        return Ref(BASE + field.default)
    return next((value for _, value in read_field(field, field.default, record, workspace.catalogue)), None)


def with_defaults(
    workspace: Workspace, record: Record, kinds: tuple[FieldKind, ...] = tuple(FieldKind)
) -> Record:
    """Fill the empty fields that have a default. The number comes last, since it depends on the others."""
    fields = workspace.catalogue.type_of(record.root).fields.values()
    for field in sorted(fields, key=lambda field: field.prop == NUMBER):
        if (
            field.kind in kinds
            and not field.statements(record.root)
            and (value := _default(workspace, field, record))
        ):
            record = marked(record.with_values(field.prop, [value]), DEFAULTED, [field.prop])
    return record


def blank(form: DocumentType) -> Record:
    return Record(typed_node(form.rdf_class))


def new_record(workspace: Workspace, form: DocumentType) -> Record:
    return with_defaults(workspace, blank(form))


def duplicate(workspace: Workspace, source: Record) -> Record:
    """The same description, without what belongs to one document alone: number, dates and files."""
    form = workspace.catalogue.type_of(source.root)
    naming = {name for template in form.uris for name in template.names}
    record = with_act_names(Record(source.root, summary=source.summary), names_of(source))
    for field in form.fields.values():
        if field.kind is FieldKind.DATE or (field.name in naming and field.kind is FieldKind.TEXT):
            record = field.assign(record, [])
    for prop in (IDENTIFIER, "rpubl:bilaga", "owl:sameAs", "dct:bibliographicCitation"):
        record = record.with_values(prop, [])
    return with_defaults(workspace, record)


def underlag_of(workspace: Workspace, uri: str) -> list[str]:
    """The regulation and its published amendments, in number order."""
    amendments = {source for source, prop in citing(workspace, uri) if prop in _AMENDING}
    return [uri, *sorted(amendments, key=lambda source: natural_key(source.rpartition("/")[2]))]


def follow_up(workspace: Workspace, source: Record, kind: FollowUp) -> Record:
    catalogue = workspace.catalogue
    form, source_form = catalogue.types[kind.type], catalogue.type_of(source.root)
    identity, record = identify(source.root, catalogue), with_act_names(blank(form), names_of(source))
    for name, source_name in kind.copy.items():
        if name in form.fields and source_name in source_form.fields:
            field, found = form.fields[name], source_form.fields[source_name].statements(source.root)
            record = field.assign(record, [(p if p in field.properties else field.prop, v) for p, v in found])
    related = {kind.relation: [identity.uri], kind.underlag: underlag_of(workspace, identity.uri)}
    for name, uris in related.items():
        if field_for_uris := form.fields.get(name):
            record = record.with_values(
                field_for_uris.prop, [reference_value(field_for_uris, uri) for uri in uris]
            )
    if kind.title:
        cited = cited_title(source.title, identity.identifier)
        record = record.with_values(
            "dct:title", [Text(kind.title.format(cited=cited, identifier=identity.identifier), "sv")]
        )
    return with_defaults(workspace, _in_courts_reports(workspace, record, source))


def _in_courts_reports(workspace: Workspace, record: Record, decision: Record) -> Record:
    court = workspace.registry.organisations.get(decision.root.ref("dct:publisher"))
    prop, day = "rpubl:rattsfallspublikation", decision.root.day("rpubl:avgorandedatum")
    if (
        not (court and court.reports and day)
        or prop not in workspace.catalogue.type_of(record.root).by_property
    ):
        return record
    return record.with_values(prop, [Ref(court.reports)]).with_values(
        "rpubl:arsutgava", [Text(str(day.year))]
    )


def retyped(workspace: Workspace, record: Record, form: DocumentType) -> tuple[Record, list[str]]:
    """The record as another type, and the values that the new form has no place for and that would go."""
    catalogue = workspace.catalogue
    old = catalogue.type_of(record.root)
    same_meaning = {"rpubl:beslutsdatum": "rpubl:utfardandedatum", "dct:title": "rpubl:referatrubrik"}
    same_meaning |= {new: former for former, new in same_meaning.items()}
    statements, lost = [], []
    for prop, value in record.root.statements:
        if prop == TYPE and value == Ref(record.root.type):
            continue
        twin = form.by_property.get(same_meaning.get(prop, ""))
        if twin and twin.min and not record.root.values(twin.prop):
            statements.append((twin.prop, value))
        elif prop in form.by_property or prop not in old.by_property:
            statements.append((prop, value))
        else:
            lost.append(f"{old.by_property[prop].label}: {show_value(value, catalogue)}")
    root = typed_node(form.rdf_class, *statements)
    return with_defaults(
        workspace, replace(record, root=root), (FieldKind.SERIES, FieldKind.ORGANISATION)
    ), lost
