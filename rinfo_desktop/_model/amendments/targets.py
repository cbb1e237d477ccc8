"""From the phrases of one order to the parts of the regulation that it names."""

from collections.abc import Sequence
from dataclasses import replace

from rinfo_desktop._model.amendments.orders import Piece, Target, TargetKind
from rinfo_desktop._model.amendments.tokens import ORDINALS, Token

_PIECES = ("stycke", "punkt", "piece")
_NUMBERED = ("kapitel", "paragraf")
_WHOLES = {"bilaga": TargetKind.BILAGA, "transitional": TargetKind.TRANSITIONAL, "other": TargetKind.OTHER}
_HEADINGS = {"before": TargetKind.HEADING, "after": TargetKind.HEADING_AFTER}


def read_targets(phrases: Sequence[Token], chapter: str = "") -> list[Target]:
    """Return the parts that the phrases name. A paragraf is in `chapter` until another kapitel is named."""
    return _TargetReader([phrase for phrase in phrases if phrase.kind != "filler"], chapter).read()


class _TargetReader:
    def __init__(self, phrases: list[Token], chapter: str) -> None:
        self._phrases, self._at, self._chapter = phrases, 0, chapter
        self._found: list[Target] = []
        self._latest: list[Target] = []  # the last of those found, if the phrase just read named them
        self._piece: Piece | None = None  # named before the part that it is a piece of
        self._places: list[tuple[str, list[Target]]] = []  # "före 3 §", said before what is to stand there
        self._is_new = False

    def read(self) -> list[Target]:
        while self._at < len(self._phrases):
            phrase = self._phrases[self._at]
            if phrase.kind in _NUMBERED:
                self._add(self._numbered())
                continue
            self._at += 1
            if phrase.kind in _WHOLES:
                self._whole(phrase)
            elif phrase.kind in _PIECES:
                self._add_piece(phrase)
            elif phrase.kind == "heading":
                self._heading(phrase)
            elif phrase.kind == "advice":
                self._advice(phrase)
            elif phrase.kind in _HEADINGS:
                self._places.append((phrase.kind, self._list()))
            elif phrase.kind == "new":
                self._is_new = True
            elif phrase.kind == "unknown" and self._next("of"):
                self._piece = Piece()  # "bestämmelsen om avgifter i 3 §"
        if self._piece and (self._piece.stycken or self._piece.punkter) and not self._found:
            self._found.append(Target(TargetKind.OTHER))
        numbered = {target.kind for target in self._found if target.number}
        # "en ny bilaga, bilaga 3" names one.
        return [
            t for t in self._found if t.number or t.kind is not TargetKind.BILAGA or t.kind not in numbered
        ]

    def _next(self, *kinds: str, ahead: int = 0) -> Token | None:
        at = self._at + ahead
        return self._phrases[at] if 0 <= at < len(self._phrases) and self._phrases[at].kind in kinds else None

    def _take(self, *kinds: str) -> Token | None:
        if phrase := self._next(*kinds):
            self._at += 1
        return phrase

    def _add(self, targets: list[Target]) -> None:
        self._latest = [replace(t, piece=t.piece or self._piece, is_new=self._is_new) for t in targets]
        self._found += self._latest
        self._piece = None
        self._is_new = self._is_new and bool(self._next("and")) and bool(self._next(*_NUMBERED, ahead=1))

    def _numbered(self) -> list[Target]:
        """Read "3 och 4 kap.", "2 kap. 1–3 §§" or "5 §"."""
        found, start = [], self._phrases[self._at].start
        if kapitel := self._take("kapitel"):
            ranges, span = kapitel.ranges(), (start, kapitel.end)
            if self._next("and") and self._phrases[self._at].text == "," and self._next("paragraf", ahead=1):
                self._at += len(ranges) == 1  # "2 kap., 4 §"
            if self._next("paragraf"):
                self._chapter = ranges.pop()[0]
            found = [Target(TargetKind.KAPITEL, "", *ends, span=span) for ends in ranges]
        if paragraf := self._take("paragraf"):
            if not kapitel and self._next("of") and (late := self._next("kapitel", ahead=1)):
                self._chapter = late.ranges()[0][0]  # "4 § i 2 kap."
                self._at += 2
            span = start, paragraf.end
            found += [Target(TargetKind.PARAGRAF, self._chapter, *e, span=span) for e in paragraf.ranges()]
        return found

    def _list(self, goes_on: bool = True) -> list[Target]:
        """Read the kapitel and paragrafer that follow, with the commas and conjunctions between them."""
        found = []
        self._take("new")
        while self._next(*_NUMBERED):
            found += self._numbered()
            joins = 1 + bool(self._next("and", ahead=1))
            if not (goes_on and self._next("and") and self._next(*_NUMBERED, ahead=joins)):
                break
            self._at += joins
        return found

    def _whole(self, phrase: Token) -> None:
        if self._next("of", ahead=-2) and self._latest and self._next(*_NUMBERED, "other", ahead=-3):
            del self._found[-len(self._latest) :]  # "3 § i bilaga 2"
            self._piece = Piece()
        ranges = phrase.ranges() or [("", "")]
        self._add(
            [Target(_WHOLES[phrase.kind], "", *ends, span=(phrase.start, phrase.end)) for ends in ranges]
        )
        while phrase.kind == "bilaga" and self._take(*_NUMBERED, "other"):
            self._set_piece(Piece())

    def _add_piece(self, phrase: Token) -> None:
        numbers = [
            number
            for first, last in phrase.ranges()
            for number in Target(TargetKind.OTHER, "", _as_digits(first), _as_digits(last)).numbers
        ]
        leads = self._next("of") and self._next(*_NUMBERED, *_WHOLES, *_PIECES, ahead=1)
        follows = self._next(*_NUMBERED, *_WHOLES, *_PIECES, ahead=-2)
        trails = bool(self._latest and not self._piece and (follows or not leads))
        known = self._latest[-1].piece if trails else self._piece
        piece = known or Piece()
        if phrase.kind == "piece" or known == Piece():
            piece = Piece()
        elif phrase.kind == "stycke":
            piece = replace(piece, stycken=(*piece.stycken, *map(int, filter(str.isdigit, numbers))))
        else:
            piece = replace(piece, punkter=(*piece.punkter, *numbers))
        if trails:
            self._set_piece(piece)
        else:
            self._piece = piece

    def _set_piece(self, piece: Piece) -> None:
        self._found[-1] = self._latest[-1] = replace(self._latest[-1], piece=piece)

    def _heading(self, phrase: Token) -> None:
        is_plural = phrase.text.endswith(("er", "erna"))
        quoted = self._take("quote")
        link = self._take("before", "after", "of")
        side = link.kind if link else ""
        if link and self._next(*_WHOLES):
            self._piece = Piece()  # a bilaga's heading is a piece of it
            return
        places = [(side, anchors)] if link and (anchors := self._list(is_plural)) else self._places
        if not places and self._latest and (side == "before" or self._next(*_NUMBERED, ahead=-2)):
            places = [("before", self._latest)]  # "5 § och rubriken närmast före den"
        found = [_heading_at(side, anchor, bool(quoted)) for side, anchors in places for anchor in anchors]
        if not found:
            is_title = not (quoted or is_plural or self._is_new or side in _HEADINGS)
            kind = TargetKind.TITLE if is_title else TargetKind.HEADING
            found = [Target(kind, span=(phrase.start, phrase.end))]
        self._places, self._piece = [], None
        self._add([replace(target, quoted=quoted.text[1:-1] if quoted else "") for target in found])

    def _advice(self, phrase: Token) -> None:
        ahead = next((n for n in range(4) if not self._next("insert", "of", "after", ahead=n)), 0)
        if ahead and self._next(*_NUMBERED, ahead=ahead):
            self._at += ahead
            anchors = self._list(goes_on=not phrase.text.endswith(("rådet", "t råd")))
        else:
            anchors = [anchor for _, anchors in self._places for anchor in anchors] or self._found
            self._places = []
        found = [
            replace(t, kind=TargetKind.ADVICE, piece=None) for t in anchors if t.kind is TargetKind.PARAGRAF
        ]
        self._add(found or [Target(TargetKind.OTHER, span=(phrase.start, phrase.end))])


def _heading_at(side: str, anchor: Target, is_quoted: bool) -> Target:
    if anchor.kind is not TargetKind.KAPITEL:
        return replace(anchor, kind=_HEADINGS.get(side, TargetKind.HEADING), piece=None)
    if side in _HEADINGS or is_quoted:
        return Target(TargetKind.HEADING, anchor.number, span=anchor.span)
    return replace(anchor, kind=TargetKind.KAPITEL_HEADING)


def _as_digits(number: str) -> str:
    return str(ORDINALS.index(number)) if number in ORDINALS else number
