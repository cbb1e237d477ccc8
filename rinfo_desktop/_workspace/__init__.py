"""The database, the file store and the settings."""
