"""The Atom feed: its entries, its pages, and writing their files to `public/`."""
