"""Rinfo Desktop. Its public interface is the `rinfo` and `rinfo-desktop` commands; all modules are private."""

__all__ = ["__version__"]
__version__ = "1.0.0"
