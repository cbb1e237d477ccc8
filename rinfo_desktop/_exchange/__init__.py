"""The outside: checking, importing and uploading feeds, and looking up case law."""
