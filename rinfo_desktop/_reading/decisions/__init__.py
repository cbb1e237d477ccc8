"""Reading judgments, agencies' decisions and referat."""
