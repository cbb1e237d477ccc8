"""Where the forms and resources that ship with the program are."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel or frozen build holds them inside the package; a checkout, beside it.
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

FORMS = _ROOT / "forms"
RESOURCES = _ROOT / "resources"
