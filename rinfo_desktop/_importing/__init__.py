"""Moving in with an existing collection: tables, folders of documents, and feeds."""
