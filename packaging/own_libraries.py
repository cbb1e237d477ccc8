"""Run at each start of a Linux build, so that the file manager or Tesseract is not handed our libraries."""

import os

os.environ.pop("LD_LIBRARY_PATH", None)
if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
    os.environ["LD_LIBRARY_PATH"] = original
# The PDF reader is this program started again, and must then find them for itself.
os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"
