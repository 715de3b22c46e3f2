"""LaTeX, for the PDF."""
