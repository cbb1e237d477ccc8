"""RDF compared as graphs, by a parser that is not the product's own reader."""

from collections import Counter

from rdflib import BNode, Graph, Literal


def _written(graph, term):
    """A blank node is written as all that is said of it. Blanks in text do not count."""
    if isinstance(term, BNode):
        return f"[{'; '.join(sorted(_said_of(graph, term)))}]"
    if isinstance(term, Literal):
        term = Literal(" ".join(term.split()), term.language, term.datatype, normalize=False)
    return term.n3()


def _said_of(graph, subject):
    return [
        f"{predicate.n3()} {_written(graph, value)}" for predicate, value in graph.predicate_objects(subject)
    ]


def statements_in(data):
    graph = Graph().parse(data=data, format="xml")
    subjects = [
        s for s in graph.subjects(unique=True) if not isinstance(s, BNode) or (None, None, s) not in graph
    ]
    return Counter(
        f"{'[]' if isinstance(s, BNode) else s.n3()} {said}" for s in subjects for said in _said_of(graph, s)
    )


def graph_differences(expected, found):
    """What only `expected` has, and what only `found` has, as sorted lines."""
    wanted, present = statements_in(expected), statements_in(found)
    return [sorted((wanted - present).elements()), sorted((present - wanted).elements())]
