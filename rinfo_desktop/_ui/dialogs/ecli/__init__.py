"""Looking up and checking cited case law."""
