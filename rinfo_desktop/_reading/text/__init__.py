"""From the pages of a PDF, or the paragraphs of a Word file, to a regulation's text."""
