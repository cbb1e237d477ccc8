"""Records, document types, registries, URIs, citations and rules. No files and no network."""
