"""The words of scanned pages, read by Tesseract where it is installed with Swedish."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from rinfo_desktop._formats.page_content import Frame, PageContent, Word

_PIXELS_PER_POINT = 300 / 72
_LONGEST_SIDE = 4000
_SECONDS_PER_PAGE = 45
_SCATTERED_TEXT = "11"  # Tesseract's other modes run the margin into the title


def find_tesseract() -> str | None:
    # Its Windows installer leaves PATH alone.
    homes = [os.environ.get("PROGRAMFILES"), os.environ.get("LOCALAPPDATA")]
    folders = [Path(home, part, "Tesseract-OCR") for home in homes if home for part in ("", "Programs")]
    search = os.pathsep.join([os.environ.get("PATH", ""), *map(str, folders)])
    program = shutil.which("tesseract", path=search)
    return program if program and b"swe" in _run([program, "--list-langs"]).split() else None


class ScannedText:
    """The text in the pictures of an open document's pages. A page that Tesseract fails on has none."""

    def __init__(self, document: Any, tesseract: str) -> None:
        self._document = document
        self._tesseract = tesseract
        self._words: dict[int, list[Word]] = {}

    def text(self, index: int) -> str:
        return " ".join(word.text for word in self.content(index).words)

    def content(self, index: int) -> PageContent:
        if index not in self._words:
            picture, scale = self._picture(index)
            options = f"-l swe --psm {_SCATTERED_TEXT} --dpi {round(72 * scale)} -c tessedit_create_hocr=1"
            hocr = _run([self._tesseract, "stdin", "stdout", *options.split()], picture)
            self._words[index] = list(_hocr_words(hocr, scale))
        return PageContent(self._words[index], Frame(*self._document.get_page_size(index)))

    def _picture(self, index: int) -> tuple[bytes, float]:
        with closing(self._document[index]) as page:
            scale = min(_PIXELS_PER_POINT, _LONGEST_SIDE / max(page.get_size()))
            with closing(page.render(scale=scale, grayscale=True)) as bitmap:
                return b"P5 %d %d 255\n" % (bitmap.stride, bitmap.height) + bytes(bitmap.buffer), scale


def _run(command: list[str], data: bytes = b"") -> bytes:
    try:
        return subprocess.run(
            command,
            input=data,
            capture_output=True,
            check=True,
            timeout=_SECONDS_PER_PAGE,
            # Its threads slow it down many times over on a busy machine.
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        ).stdout
    except (OSError, subprocess.SubprocessError):
        return b""


def _hocr_words(hocr: bytes, scale: float) -> Iterator[Word]:
    try:
        lines = ElementTree.fromstring(hocr).iterfind(".//*[@class='ocr_par']/*")
    except ElementTree.ParseError:
        return
    for line in lines:
        facts = _facts(line)
        if "baseline" not in facts:
            continue  # not level text
        baseline = (facts["bbox"][3] + facts["baseline"][1]) / scale
        for word in line:
            left, _, right, _ = _facts(word)["bbox"]
            if text := "".join("".join(word.itertext()).split()):
                yield Word(text, left / scale, right / scale, baseline, facts["x_size"][0] / scale)


def _facts(element: ElementTree.Element) -> dict[str, list[float]]:
    found = re.findall(r"(\w+) ([-\d. ]+)", element.get("title", ""))
    return {name: [float(number) for number in numbers.split()] for name, numbers in found}
