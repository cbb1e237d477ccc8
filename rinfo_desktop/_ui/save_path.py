"""Asking where to save a file."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget


def path_to_save(parent: QWidget | None, title: str, offered: Path, kinds: str = "") -> Path | None:
    """A name of none of the kinds gets the offered suffix, which only some systems' dialogs see to."""
    if not (name := QFileDialog.getSaveFileName(parent, title, str(offered), kinds)[0]):
        return None
    suffix = Path(name).suffix.lower()
    is_named = suffix and (not kinds or f"*{suffix})" in kinds)
    return Path(name if is_named else name + offered.suffix)
