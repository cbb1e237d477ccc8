"""From the history to `public/`."""
