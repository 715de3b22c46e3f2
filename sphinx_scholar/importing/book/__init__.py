"""Making a book of a manuscript: its chapters, figures, labels, front page and settings."""
