"""A regulation's text as a flat sequence of blocks, from which its parts and their ids are derived."""
