"""The tabs beside the form."""
