"""Rinfo Desktop. The commands `rinfo` and `rinfo-desktop` are public; all modules are private."""

__all__ = ["__version__"]
__version__ = "1.1.0"
