"""The form: one renderer for every document type."""
