"""From `public/` to the web server, and the proof that the world sees it."""
