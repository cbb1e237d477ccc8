"""The public web site in `public/`. docs/web-site.md says how it is kept up to date."""
