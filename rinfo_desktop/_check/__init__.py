"""Reading and checking any feed, as the collector does."""
