"""The readers of a regulation's facts: its number, title, dates, authority and effects on others."""
