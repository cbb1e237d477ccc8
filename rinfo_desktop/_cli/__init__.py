"""The `rinfo` command."""
