"""The legal status of the published regulations, and the list of those in force."""
