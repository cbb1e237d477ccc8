"""The Dutch courts' open data service."""
