"""The icon in each system's format. Every size is drawn from the SVG, so that the small ones stay sharp."""

from pathlib import Path

from PIL import Image
from product import ROOT
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

SOURCE = ROOT / "resources" / "icon.svg"
_SIZES = {
    ".ico": (256, 128, 64, 48, 40, 32, 24, 20, 16),
    ".icns": (1024, 512, 256, 128, 64, 32),
    ".png": (256,),
}


def _drawn(size: int) -> Image.Image:
    image = QImage(size, size, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(SOURCE)).render(painter)
    return Image.frombytes("RGBA", (size, size), bytes(image.constBits()))


def write_icon(path: Path) -> Path:
    largest, *smaller = images = [_drawn(size) for size in _SIZES[path.suffix]]
    largest.save(path, sizes=[image.size for image in images], append_images=smaller)
    return path
