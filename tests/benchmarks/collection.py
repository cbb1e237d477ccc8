"""A made-up collection as a table: nine decisions to each regulation, over thirty years."""

import csv
from datetime import date, timedelta

from tests.pdfs import make_pdf

AGENCY, SERIES = "Domstolsverket", "DVFS"
_YEARS, _FIRST_YEAR = 30, 1996
_SUBJECTS = ("skadestånd", "hyra", "arv", "rättegångskostnad", "utmätning", "vårdnad", "påföljd")


def decision(n):
    subject = _SUBJECTS[n % len(_SUBJECTS)]
    return {
        "type": "VagledandeDomstolsavgorande",
        "publisher": "Högsta domstolen",
        "malnummer": f"T {n}-08",
        "avgorandedatum": str(date(_FIRST_YEAR, 1, 1) + timedelta(n * 53 % (365 * _YEARS))),
        "title": f"Fråga om {subject} när en part har varit i god tro, fall {n}.",
        "lagrum": f"{n % 50 + 1} kap. {n % 13 + 1} § rättegångsbalken (1942:740)",
        "keywords": f"{subject.capitalize()}; Sökord {n // 20}",
    }


def regulation(n):
    """Every fourth amends an earlier one, and every tenth repeals one."""
    year, number = _FIRST_YEAR + n % _YEARS, n // _YEARS + 1
    earlier = f"{SERIES} {year - 1}:{number}" if year > _FIRST_YEAR else ""
    return {
        "type": "Myndighetsforeskrift",
        "arsutgava": str(year),
        "lopnummer": str(number),
        "title": f"Domstolsverkets föreskrifter om {_SUBJECTS[n % len(_SUBJECTS)]}, del {n}",
        "beslutsdatum": f"{year}-01-10",
        "utkomFranTryck": f"{year}-01-20",
        "ikrafttradandedatum": f"{year}-03-01",
        "bemyndigande": f"{n % 20 + 1} § arkivförordningen (1991:446)",
        "andrar": earlier * (n % 4 == 3),
        "upphaver": earlier * (n % 10 == 2),
        "keywords": f"Ämne {n % 40}",
    }


def write_table(folder, size, own_files=False):
    for n in range(size if own_files else 1):
        (folder / f"{n}.pdf").write_bytes(make_pdf(f"Text {n}"))
    with (folder / "table.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, [*{**decision(0), **regulation(0)}, "file"])
        table.writeheader()
        table.writerows(
            {**(decision(n) if n % 10 else regulation(n // 10)), "file": f"{n * own_files}.pdf"}
            for n in range(size)
        )
    return folder / "table.csv"
