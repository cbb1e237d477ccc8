"""From a PDF's text to suggested values."""
