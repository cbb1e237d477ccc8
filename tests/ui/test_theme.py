import pytest
from PySide6.QtWidgets import QCheckBox, QRadioButton

from rinfo_desktop._ui.theme import apply_theme
from rinfo_desktop._ui.widgets import column, holding


@pytest.mark.parametrize("kind", [QCheckBox, QRadioButton])
@pytest.mark.parametrize("theme", ["dark", "light"])
def test_an_empty_box_to_tick_stands_out_from_the_window(qtbot, theme, kind):
    apply_theme(theme)
    window = holding(column(kind(), margin=4))
    qtbot.addWidget(window)
    picture = window.grab().toImage()
    shades = [
        picture.pixelColor(x, y).lightness() for x in range(picture.width()) for y in range(picture.height())
    ]
    apply_theme("light")
    assert max(abs(shade - shades[0]) for shade in shades) > 60
