"""The work on the Word file itself: its template before Pandoc writes, and its XML after."""
